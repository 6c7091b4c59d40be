package kronecker

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/intmul"
	"github.com/limbfft/limbfft/internal/ntt"
)

// A PreparedPoly is a second operand, packed and transformed.
type PreparedPoly struct {
	plan     PolyPlan
	bits     int64 // the most that the first operand's coefficients may have
	negative bool
	product  ntt.IntPlan
	packed   *ntt.PreparedInt
}

// PlanPreparedPoly plans whole products, whose second operand is to be prepared.
func PlanPreparedPoly(f, g coeff.Shape, o spec.Options) (*PreparedPoly, spec.Cost) {
	longest := f
	longest.Nonzero = g.Nonzero // the first may turn out longer
	slot := slotLimbs(coeff.ProductBits(longest, g))
	if tooLong(slot, f.Len, g.Len) {
		return nil, spec.Cost{}
	}
	w, p := spec.Whole(f.Len, g.Len, false), &PreparedPoly{bits: f.Bits}
	if comb, ok := newComb(f, g, slot, g.Len, o); ok {
		p.plan = newPolyPlan(w, f, g, comb.Spacing, comb)
		p.product = comb.PlanPrepared(intmul.Whole(p.plan.limbs[0], p.plan.limbs[1], false), o)
	} else {
		p.plan = newPolyPlan(w, f, g, int(slot), ntt.Comb{})
		p.product = ntt.PlanPreparedInt(intmul.Whole(p.plan.limbs[0], p.plan.limbs[1], false), o)
	}
	p.plan.setCost(p.product.Cost, o)
	p.plan.Algorithm = p.product.Algorithm
	p.plan.Scratch += 8 * scratch.Bound(int64(p.plan.words(1)))
	return p, p.plan.Cost
}

// Prepare packs and transforms the second operand.
func (p *PreparedPoly) Prepare(j work.Job, g []*big.Int) {
	slab := scratch.Get(p.plan.words(1))
	defer slab.Release()
	p.negative = p.plan.pack(j.Part(0, 0.1), slab.Words, 1, g)
	p.packed = p.product.Prepare(j.Part(0.1, 1), slab.Words)
}

// Plan returns the cost of the whole product with a first operand of that
// shape, if it can be done, and the function that does it.
func (p *PreparedPoly) Plan(shape coeff.Shape, o spec.Options) (spec.Cost, func(j work.Job, out coeff.Output, f []*big.Int)) {
	q := p.plan
	if shape.Bits > p.bits || tooLong(int64(q.slot), shape.Len, q.window.Lens[1]) {
		return spec.Cost{}, nil
	}
	q.window, q.limbs[0] = spec.Whole(shape.Len, q.window.Lens[1], false), packedLimbs(shape, q.slot)
	product := p.packed.Plan(q.limbs[0], o)
	q.setCost(product.Cost, o)
	q.Algorithm = product.Algorithm
	q.Scratch += 8 * (scratch.Bound(int64(q.words(0))) + scratch.Bound(int64(q.resultLimbs())))
	return q.Cost, func(j work.Job, out coeff.Output, f []*big.Int) {
		var arena scratch.Arena
		defer arena.Release()
		x := arena.Take(q.words(0))
		negative := q.pack(j.Part(0, 0.05), x, 0, f) != p.negative
		q.finish(j.Part(0.05, 1), out, arena.Take(q.resultLimbs()), negative, func(j work.Job, z []uint64) { product.Mul(j, z, x, nil) })
	}
}
