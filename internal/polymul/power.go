package polymul

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/ntt"
)

// A PowerStep is one product on the way to a power of f.
type PowerStep struct {
	Job    work.Job
	Square bool // the power so far is multiplied by itself, and not by f
	Len    int  // of the product, which may be cut short
}

// StartPower takes the first steps, for as long as their coefficients are small
// enough for the primes, and returns that power and how many it took. There, making
// and collecting big.Ints is half of a product, so the powers between stay digits.
func StartPower(j work.Job, o spec.Options, f []*big.Int, steps []PowerStep) (power []*big.Int, taken int) {
	if len(steps) < 2 || o.MaxMemory > 0 {
		return f, 0
	}
	base := measure(j, f).shape
	window := func(s PowerStep, shape coeff.Shape) (w spec.Range, factor coeff.Shape) {
		if factor = base; s.Square {
			factor = shape
		}
		return spec.Range{Lens: [2]int{shape.Len, factor.Len}, Hi: s.Len, Square: s.Square}, factor
	}
	suits := func(s PowerStep, shape coeff.Shape) bool {
		w, factor := window(s, shape)
		p, err := NewPlan(w, shape, factor, o)
		_, byPrimes := p.method.(*ntt.PolyPlan)
		return err == nil && byPrimes
	}
	if unevenness(base) >= minUnevenness || !suits(steps[0], base) {
		return f, 0
	}

	var arenas [3]scratch.Arena // for the powers in turn, and for f
	defer func() {
		for i := range arenas {
			arenas[i].Release()
		}
	}()
	first := ntt.SplitDigits(j.Silent(), 1, &arenas[2], f, base.Bits)
	for digits, shape := first, base; ; taken++ {
		s, other := steps[taken], first
		if s.Square {
			other = digits
		}
		w, factor := window(s, shape)
		p, bits := ntt.PlanPoly(w, shape, factor, o), coeff.ProductBits(shape, factor)
		if taken+1 == len(steps) || !suits(steps[taken+1], coeff.Dense(s.Len, bits)) {
			power = make([]*big.Int, s.Len)
			p.MulDigits(s.Job, coeff.Output{H: power, Bits: bits}, digits, other)
			return power, taken + 1
		}
		digits = p.MulToDigits(s.Job, &arenas[taken%2], bits, digits, other)
		shape = coeff.Dense(s.Len, digits.Bits)
		arenas[1-taken%2].Release()
	}
}
