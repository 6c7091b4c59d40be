package zpoly

import (
	"cmp"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/plan"
)

// With small coefficients, making and collecting big.Ints is half of a product. So the first steps
// to a power keep their results as digits, for as long as an engine takes those.

// A digitChain multiplies its way to a power of a base.
type digitChain struct {
	options spec.Options // that the digits of the base leave
	base    coeff.Shape
}

// powerInDigits takes the first steps to a power of f, and returns their result and how many they
// are. If it takes none, the result is f. If it takes all, the result is in h.
func powerInDigits(a arith, h, f []*big.Int, steps []polynomial.Step) (power []*big.Int, taken int) {
	if len(steps) < 2 {
		return f, 0
	}
	c := newDigitChain(a, f)
	shape := c.base // of the power so far
	product := c.product(steps[0], shape, 0)
	if product == nil || plan.IsUneven(c.base) {
		return f, 0
	}

	base := digit.NewPoly(len(f), c.base.Bits)
	defer base.Release()
	base.Split(a.Job.Silent(), 1, f)
	digits := base // of the power so far
	var next *digit.Poly
	release := func(p *digit.Poly) {
		if p != nil && p != base {
			p.Release()
		}
	}
	defer func() {
		release(digits)
		release(next)
	}()

	// A step makes digits only if the next step has a plan that takes them. Otherwise it ends the
	// chain, and makes big.Ints.
	for i := 0; ; i++ {
		s := steps[i]
		factor := base
		if s.Square {
			factor = digits
		}
		p := c.describe(s, shape)
		bits := coeff.ProductBits(p.F, p.G)
		toDigits, following := c.planLink(steps[i:], shape, bits)

		if following == nil {
			power = h
			if i+1 < len(steps) {
				power = make([]*big.Int, s.Len)
			}
			// The plan for the real shape is no worse than the one made beforehand, if there is one.
			cmp.Or(c.product(s, shape, 0), product).MulDigits(s.Job, coeff.Output{H: power, Bits: bits}, digits, factor)
			return power, i + 1
		}
		next = digit.NewPoly(s.Len, bits)
		toDigits.MulToDigits(s.Job, next, digits, factor)
		release(digits)
		digits, next = next, nil
		shape = coeff.Dense(s.Len, digits.Bits)
		product = following
	}
}

// planLink plans the first of the steps, from a power of that shape to digits of up to bits. It
// also plans the step that follows, from those digits to big.Ints. following is nil unless both
// have a plan.
func (c digitChain) planLink(steps []polynomial.Step, power coeff.Shape, bits int64) (toDigits, following engine.DigitProduct) {
	if len(steps) < 2 {
		return nil, nil
	}
	n := steps[0].Len
	toDigits = c.product(steps[0], power, 8*digit.PolyWords(n, bits))
	if toDigits == nil {
		return nil, nil
	}
	return toDigits, c.product(steps[1], coeff.Dense(n, bits), 0)
}

func newDigitChain(a arith, f []*big.Int) digitChain {
	base := coeff.Measure(a.Job, f)
	// If the square of f is dense, its big.Ints would cost more than the zeros of f do.
	if base.Bits <= digit.PolyBits && float64(base.Nonzero)*float64(base.Nonzero) >= float64(base.Len) {
		base = coeff.Dense(base.Len, base.Bits)
	}
	return digitChain{a.Options.Less(8 * digit.PolyWords(base.Len, base.Bits)), base}
}

// describe returns the product of a step from a power of that shape.
func (c digitChain) describe(s polynomial.Step, power coeff.Shape) spec.Poly {
	p := spec.Poly{F: power, G: c.base, Chained: true}
	if s.Square {
		p.G = power
	}
	p.Range = spec.Range{Lens: [2]int{p.F.Len, p.G.Len}, Hi: s.Len, Square: s.Square}
	return p
}

// product plans a step from a power of that shape, with bytes taken from the limit. It returns
// nil unless the fastest plan takes digits.
func (c digitChain) product(s polynomial.Step, power coeff.Shape, bytes int64) engine.DigitProduct {
	best, _ := plan.Poly(c.describe(s, power), c.options.Less(bytes)) // which has no Product on an error
	product, _ := best.Product.(engine.DigitProduct)
	return product
}
