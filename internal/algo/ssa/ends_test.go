package ssa

import (
	"fmt"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/forms"
)

func TestEndsOfAProductJustTooLong(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range limbtest.Rounds(80) {
		cyclic := 32 << rng.IntN(3)
		whole := cyclic + 1 + rng.IntN(cyclic/16)
		a := cyclic/4 + rng.IntN(cyclic/2)
		f, g := rng.Poly(a, rng.Size(9)), rng.Poly(whole+1-a, rng.Size(9))

		p := spec.Poly{Range: spec.Whole(len(f), len(g), false), F: coeff.ShapeOf(f), G: coeff.ShapeOf(g)}
		plan := planEnds(p, spec.Options{Threads: 1})
		if !plan.Found() {
			t.Fatalf("%+v has no plan", p)
		}
		want := limbtest.Product(f, g)
		out := forms.Output(rng, want, p.Bits())
		plan.Product.Mul(work.Job{}, out, forms.Poly(rng, f), forms.Poly(rng, g))
		limbtest.EqualPolys(t, forms.Stored(out), want, fmt.Sprintf("%+v", p))
	}
}
