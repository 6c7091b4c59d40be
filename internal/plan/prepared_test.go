package plan

import (
	"fmt"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// These tests spoil the copy of the operand, so only its transform can give the product.

func TestPreparedPolyUsesItsTransform(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for _, c := range []struct {
			algorithm spec.Algorithm
			n, f, g   int
		}{
			{spec.Auto, 1500, 100, 100}, {spec.Auto, 200, 9000, 9000}, {spec.NTT, 300, 200, 200}, {spec.NTT, 60, 4000, 4000},
			{spec.Kronecker, 200, 4000, 4000}, {spec.Kronecker, 300, 16, 6000}, {spec.SchonhageStrassen, 100, 4000, 4000},
		} {
			f, g, o := rng.UniformPoly(c.n, c.f), rng.UniformPoly(c.n, c.g), spec.Options{Algorithm: c.algorithm}
			p := PreparePoly(work.Job{}, o, g, coeff.Dense(c.n, int64(c.f)))
			clear(p.ints)
			limbtest.EqualPolys(t, p.Mul(work.Job{}, o, f), limbtest.Product(f, g), fmt.Sprintf("%+v", c))
		}
	})
}

func TestPreparedWordsUseTheirTransform(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for _, m := range []uint64{998244353, 1<<40 - 87, 1<<64 - 59} {
			for _, lens := range [][2]int{{3000, 3000}, {2050, 2049}, {20_000, 1500}} {
				for _, o := range []spec.Options{{}, {Algorithm: spec.NTT, MaxMemory: 1 << 30}} {
					f, g := rng.UniformWords(lens[0], m), rng.UniformWords(lens[1], m)
					p, h := PrepareWords(work.Job{}, o, g, m, len(f)), make([]uint64, len(f)+len(g)-1)
					copy(p.g, slices.Repeat([]uint64{1}, len(p.g)))
					p.Mul(work.Job{}, o, h, f, 0)
					limbtest.EqualWords(t, h, limbtest.ProductMod(f, g, m), fmt.Sprint(lens, " modulo ", m))
				}
			}
		}
	})
}
