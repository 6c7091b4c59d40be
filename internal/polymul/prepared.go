package polymul

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/kronecker"
	"github.com/limbfft/limbfft/internal/ntt"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/work"
)

// A Prepared is an operand, with at most one kind of transform of it.
type Prepared struct {
	g            operand
	multimodular *ntt.PreparedPoly
	packed       *kronecker.PreparedPoly
}

// allows reports whether o lets one of the transforms be used.
func allows(o plan.Options) (multimodular, packed bool) {
	multimodular = o.Algorithm == plan.Auto || o.Algorithm == plan.NTT
	return multimodular, multimodular || o.Algorithm == plan.Kronecker
}

// Prepare readies g for products with operands of about that shape.
func Prepare(j work.Job, o plan.Options, g []*big.Int, f coeff.Shape) *Prepared {
	p := &Prepared{g: measure(j, g)}
	shape := p.g.shape
	j.Check(o.CheckResult(f.Bytes()))
	j.Check(o.CheckResult(coeff.ProductBytes(f, shape, f.Len+shape.Len)))
	p.g.c = coeff.Clone(j, g, nil)
	multimodularAllowed, packedAllowed := allows(o)
	if !packedAllowed || shape.Len == 0 || f.Len == 0 {
		return p
	}
	// An uneven operand is better split than padded.
	if shape.Bits > 1024 && unevenness(shape) > 4*minUnevenness {
		return p
	}
	var best plan.Cost
	packed, cost := kronecker.PlanPreparedPoly(f, shape, o)
	o.Improve(&best, cost)
	if multimodular := ntt.PlanPreparedPoly(f, shape, o); multimodularAllowed && o.Improve(&best, multimodular.Cost) {
		p.multimodular = multimodular.Prepare(j, p.g.c)
	} else if best.Found() {
		packed.Prepare(j, p.g.c)
		p.packed = packed
	}
	return p
}

// Mul returns the product with f.
func (p *Prepared) Mul(j work.Job, o plan.Options, f []*big.Int) []*big.Int {
	if len(f) == 0 || len(p.g.c) == 0 {
		return nil
	}
	a, w := measure(j, f), plan.Whole(len(f), len(p.g.c), false)
	j.Check(o.CheckResult(coeff.ProductBytes(a.shape, p.g.shape, w.Len())))
	var cost plan.Cost
	var multiply func(j work.Job, out coeff.Output, f []*big.Int)
	if multimodularAllowed, packedAllowed := allows(o); multimodularAllowed && p.multimodular != nil {
		q := p.multimodular.Plan(a.shape, o)
		cost, multiply = q.Cost, func(j work.Job, out coeff.Output, f []*big.Int) { q.Mul(j, out, f, p.g.c) }
	} else if packedAllowed && p.packed != nil {
		cost, multiply = p.packed.Plan(a.shape, o)
	}
	if o.Fits(&cost) {
		if plain, err := planSteps(j, o, w, a, p.g); err != nil || cost.Time < totalTime(plain) {
			h := make([]*big.Int, w.Len())
			multiply(j, coeff.Output{H: h, Bits: coeff.ProductBits(a.shape, p.g.shape)}, f)
			return h
		}
	}
	return Range(j, o, f, p.g.c, nil, 0, w.Len())
}
