package kronecker_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
	"github.com/limbfft/limbfft/internal/plan"
)

func TestMethods(t *testing.T) { methodtest.Check(t, kronecker.New(plan.Integers{}).Methods) }

// The bounds of a prepared operand must hold for a first operand far longer than was planned.
// A test of package mul cannot show this, since mul ignores the preparation where that is faster.
func TestPreparedBoundsHoldWhenOutgrown(t *testing.T) {
	const n = 127
	limbtest.Tiers(t, func(t *testing.T) {
		ran := 0
		for bits := 1; bits <= 80; bits++ {
			// The zeros carry the borrow of −1, so that all their pieces are full.
			g := make([]*big.Int, n)
			g[0] = big.NewInt(-1)
			g[n-1] = limbtest.Pow2(500+37*bits, -1)
			f := limbtest.Fill(n, func() *big.Int { return limbtest.Pow2(bits, -1) })

			// Prepare g for a first operand of 8 terms, and then multiply by one of n.
			p := spec.Poly{Range: spec.Whole(8, n, false), F: coeff.Dense(8, int64(bits)), G: coeff.ShapeOf(g)}
			p.Reused = true
			first := kronecker.New(plan.Integers{}).Poly[0].Plan(p, spec.Options{Algorithm: spec.NTT})
			preparer := first.Product.(spec.Preparer[spec.Poly, coeff.Output, coeff.Poly])
			planner := preparer.Prepare(work.Job{}, coeff.Ints(g), scratch.Allocate)
			p.Range = spec.Whole(n, n, false)
			p.F = coeff.ShapeOf(f)
			longer := planner(p, spec.Options{})
			if !longer.Found() { // the transform has no room for a segment
				continue
			}
			ran++
			h := make([]*big.Int, 2*n-1)
			longer.Mul(work.Job{}, coeff.Output{H: h, Bits: p.Bits()}, coeff.Ints(f), coeff.Poly{})
			limbtest.EqualPolys(t, h, limbtest.Product(f, g), fmt.Sprint(bits, " bits"))
		}
		if ran < 40 {
			t.Errorf("only %d sizes had a plan", ran)
		}
	})
}
