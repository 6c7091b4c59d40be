package algebra

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/plan"
)

// startPower takes the first steps to a power, for as long as an engine takes their
// coefficients as digits. It returns that power and how many steps it took. There, making
// and collecting big.Ints is half of a product, so the powers between stay digits.
func (r Integers) startPower(j work.Job, o spec.Options, f []*big.Int, steps []powerStep) (power []*big.Int, taken int) {
	if r.M != nil || len(steps) < 2 {
		return f, 0
	}
	base := coeff.Measure(j, f)
	if base.Bits <= digit.PolyBits && float64(base.Nonzero)*float64(base.Nonzero) >= float64(base.Len) {
		base = coeff.Dense(base.Len, base.Bits) // its square is, and big.Ints for that would cost more than its zeros
	}
	o = o.Less(8 * digit.PolyWords(base.Len, base.Bits))
	describe := func(s powerStep, shape coeff.Shape) spec.Poly {
		p := spec.Poly{F: shape, G: base, Chained: true}
		if s.square {
			p.G = shape
		}
		p.Range = spec.Range{Lens: [2]int{p.F.Len, p.G.Len}, Hi: s.len, Square: s.square}
		return p
	}
	inDigits := func(p spec.Poly, o spec.Options) engine.DigitProduct {
		plan, _ := plan.Poly(p, o) // which has no Product on an error
		product, _ := plan.Product.(engine.DigitProduct)
		return product
	}
	// Each step has a plan that ends in big.Ints before the one before it makes digits.
	last := inDigits(describe(steps[0], base), o)
	if last == nil || plan.IsUneven(base) {
		return f, 0
	}

	var powers [2]*digit.Poly // in turn
	release := func(k int) {
		if powers[k] != nil {
			powers[k].Release()
			powers[k] = nil
		}
	}
	first := digit.NewPoly(len(f), base.Bits)
	defer func() { release(0); release(1); first.Release() }()
	first.Split(j.Silent(), 1, f)
	for digits, shape := first, base; ; taken++ {
		s, other := steps[taken], first
		if s.square {
			other = digits
		}
		p := describe(s, shape)
		bits := coeff.ProductBits(p.F, p.G)
		product := inDigits(p, o.Less(8*digit.PolyWords(s.len, bits)))
		var next engine.DigitProduct
		if product != nil {
			if last = product; taken+1 < len(steps) {
				next = inDigits(describe(steps[taken+1], coeff.Dense(s.len, bits)), o)
			}
		}
		if next == nil {
			power = make([]*big.Int, s.len)
			last.MulDigits(s.job, coeff.Output{H: power, Bits: bits}, digits, other)
			return power, taken + 1
		}
		h := digit.NewPoly(s.len, bits)
		powers[taken%2] = h
		product.MulToDigits(s.job, h, digits, other)
		digits, shape, last = h, coeff.Dense(s.len, h.Bits), next
		release(1 - taken%2)
	}
}
