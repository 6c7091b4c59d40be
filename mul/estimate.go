package mul

import (
	"cmp"
	"math"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/internal/plan"
)

// An Estimate says beforehand how a product of some shape would be computed on
// this machine. It is for operands that fill the shape; a square, or operands
// with smaller coefficients, may take another algorithm.
//
// An estimate takes microseconds, or about a millisecond if the product needs blocks. It fails as
// the product would, or with [ErrArgument] for a negative size.
type Estimate struct {
	Algorithm Algorithm // never Auto
	Blocks    int64     // how many smaller products it is cut into, or 1
	Scratch   int64     // the bytes that MaxMemory counts, at most
	Result    int64     // the bytes of the result, about
}

// estimate returns the estimate of a call with operands of those lengths, and a result of that
// many bytes. It calls cost only if the sizes are within the limits.
func estimate(c call.Call, lens [2]int, result float64, cost func(spec.Options) (spec.Cost, error)) (Estimate, error) {
	o, err := c.Unless(spec.CheckResult(result)).Options()
	if err != nil {
		return Estimate{}, err
	}
	if lens[0] == 0 || lens[1] == 0 {
		return Estimate{Algorithm: cmp.Or(Algorithm(o.Algorithm), Schoolbook), Blocks: 1}, nil
	}
	best, err := cost(o)
	if err != nil {
		return Estimate{}, err
	}
	return Estimate{
		Algorithm: Algorithm(best.Algorithm),
		Blocks:    int64(min(max(1, best.Tiles), math.MaxInt64/2)),
		Scratch:   best.Scratch,
		Result:    int64(result),
	}, nil
}

// EstimatePoly describes [Multiplier.Poly] for operands of lenF and lenG coefficients, which
// have bitsF and bitsG bits.
func (m Multiplier) EstimatePoly(lenF, lenG int, bitsF, bitsG int64) (Estimate, error) {
	if err := cmp.Or(checkShape(lenF, bitsF), checkShape(lenG, bitsG)); err != nil {
		return Estimate{}, err
	}
	p := spec.Poly{Range: spec.Whole(lenF, lenG, false), F: coeff.Dense(lenF, bitsF), G: coeff.Dense(lenG, bitsG)}
	result := coeff.ProductBytes(p.F, p.G, productLen(lenF, lenG))
	return estimate(m.call(call.Polynomials()), p.Lens, result, func(o spec.Options) (spec.Cost, error) {
		best, err := plan.Poly(p, o)
		return best.Cost, err
	})
}

// EstimatePolyMod describes [Multiplier.PolyMod] for reduced operands with
// those lengths.
func (m Multiplier) EstimatePolyMod(lenF, lenG int, mod uint64) (Estimate, error) {
	c := m.call(call.Mod(mod)).Unless(checkShape(lenF, 0)).Unless(checkShape(lenG, 0))
	p := plan.Residues(spec.Whole(lenF, lenG, false), mod)
	return estimate(c, p.Lens, size.SliceBytes(productLen(lenF, lenG)), func(o spec.Options) (spec.Cost, error) {
		best, err := plan.Words(p, o)
		return best.Cost, err
	})
}

// EstimateInt describes [Multiplier.Int] for operands of bitsX and bitsY bits, and a
// new z.
func (m Multiplier) EstimateInt(bitsX, bitsY int64) (Estimate, error) {
	c := m.call(call.Integers()).Unless(checkShape(0, bitsX)).Unless(checkShape(0, bitsY))
	p := spec.WholeInt(limb.Count(bitsX), limb.Count(bitsY), false)
	return estimate(c, p.Lens, size.SliceBytes(p.Lens[0])+size.SliceBytes(p.Lens[1]), func(o spec.Options) (spec.Cost, error) {
		best, err := plan.Int(p, o)
		return best.Cost, err
	})
}
