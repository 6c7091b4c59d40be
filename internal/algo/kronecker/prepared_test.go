package kronecker

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// The bounds must hold for a first operand far longer than was planned. Package mul
// cannot show that, as it takes a plain product where that is faster.
func TestPreparedBoundsHoldWhenOutgrown(t *testing.T) {
	const n = 127
	limbtest.Tiers(t, func(t *testing.T) {
		ran := 0
		for bits := 1; bits <= 80; bits++ {
			// The zeros carry the borrow of −1, so that all their pieces are full.
			g := make([]*big.Int, n)
			g[0], g[n-1] = big.NewInt(-1), limbtest.Pow2(500+37*bits, -1)
			f := limbtest.Fill(n, func() *big.Int { return limbtest.Pow2(bits, -1) })
			p, _ := PlanPreparedPoly(coeff.Dense(8, int64(bits)), coeff.ShapeOf(g), spec.Options{})
			p.Prepare(work.Job{}, g)
			cost, multiply := p.Plan(coeff.ShapeOf(f), spec.Options{})
			if !cost.Found() { // the transform has no room for a window
				continue
			}
			ran++
			h := make([]*big.Int, 2*n-1)
			multiply(work.Job{}, coeff.Output{H: h, Bits: coeff.ProductBits(coeff.ShapeOf(f), coeff.ShapeOf(g))}, f)
			limbtest.EqualPolys(t, h, limbtest.Product(f, g), fmt.Sprint(bits, " bits"))
		}
		if ran < 40 {
			t.Errorf("only %d sizes had a plan", ran)
		}
	})
}
