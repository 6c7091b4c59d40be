package mul

import (
	"cmp"
	"math"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/plan"
)

// An Estimate says beforehand how a product of some shape would be computed on
// this machine. It is for operands that fill the shape; a square, or operands
// with smaller coefficients, may take another algorithm.
type Estimate struct {
	Algorithm Algorithm // never Auto
	Blocks    int64     // how many smaller products it is cut into, or 1
	Scratch   int64     // the bytes that MaxMemory counts, at most
	Result    int64     // the bytes of the result, about
}

// estimate returns the estimate for operands of those lengths and a result of
// that many bytes. It calls cost only if the sizes are within the limits.
func (m Multiplier) estimate(invalid error, lens [2]int, result float64, cost func(spec.Options) (spec.Cost, error)) (Estimate, error) {
	o := m.options()
	if err := cmp.Or(o.Check(), invalid, o.CheckResult(result)); err != nil {
		return Estimate{}, err
	}
	if lens[0] == 0 || lens[1] == 0 {
		return Estimate{Algorithm: cmp.Or(m.Algorithm, Schoolbook), Blocks: 1}, nil
	}
	c, err := cost(o)
	if err != nil {
		return Estimate{}, err
	}
	return Estimate{Algorithm(c.Algorithm), int64(min(max(1, c.Tiles), math.MaxInt64/2)), c.Scratch, int64(result)}, nil
}

// EstimatePoly describes [Multiplier.Poly] for operands with those lengths, and
// coefficients of that many bits.
func (m Multiplier) EstimatePoly(lenF, lenG int, bitsF, bitsG int64) (Estimate, error) {
	if err := cmp.Or(checkShape(lenF, bitsF), checkShape(lenG, bitsG)); err != nil {
		return Estimate{}, err
	}
	f, g := coeff.Dense(lenF, bitsF), coeff.Dense(lenG, bitsG)
	return m.estimate(m.checkPoly(), [2]int{lenF, lenG}, coeff.ProductBytes(f, g, productLen(lenF, lenG)), func(o spec.Options) (spec.Cost, error) {
		p, err := plan.Poly(spec.Poly{Range: spec.Whole(lenF, lenG, false), F: f, G: g}, o)
		return p.Cost, err
	})
}

// EstimatePolyMod describes [Multiplier.PolyMod] for reduced operands with
// those lengths.
func (m Multiplier) EstimatePolyMod(lenF, lenG int, mod uint64) (Estimate, error) {
	invalid := cmp.Or(m.checkMod(mod), checkShape(lenF, 0), checkShape(lenG, 0))
	return m.estimate(invalid, [2]int{lenF, lenG}, 8*float64(productLen(lenF, lenG)), func(o spec.Options) (spec.Cost, error) {
		p, err := plan.Words(spec.Words{Range: spec.Whole(lenF, lenG, false), Operands: word.Operands{M: mod, Max: [2]uint64{mod - 1, mod - 1}}}, o)
		return p.Cost, err
	})
}

// EstimateInt describes [Multiplier.Int] for operands of that many bits, and a
// new z.
func (m Multiplier) EstimateInt(bitsX, bitsY int64) (Estimate, error) {
	invalid := cmp.Or(m.checkInt(), checkShape(0, bitsX), checkShape(0, bitsY))
	a, b := limb.Count(bitsX), limb.Count(bitsY)
	return m.estimate(invalid, [2]int{a, b}, 8*(float64(a)+float64(b)), func(o spec.Options) (spec.Cost, error) {
		p, err := plan.Int(spec.WholeInt(a, b, false), o)
		return p.Cost, err
	})
}
