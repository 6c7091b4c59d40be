package polymul

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/algo/ssa"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/ntt"
)

// A transformed is a second operand in the form that one algorithm wants.
type transformed interface {
	Prepare(j work.Job, g []*big.Int)
	// Plan returns the cost of the whole product with a first operand of that
	// shape, if it can be done, and the function that does it.
	Plan(f coeff.Shape, o spec.Options) (spec.Cost, func(j work.Job, out coeff.Output, f []*big.Int))
}

// A Prepared is an operand, with a transform of it if that pays.
type Prepared struct {
	g           operand
	transformed transformed
	serves      []spec.Algorithm // those that the transform is a way to run
}

// Prepare readies g for products with operands of about that shape.
func Prepare(j work.Job, o spec.Options, g []*big.Int, f coeff.Shape) *Prepared {
	p := &Prepared{g: measure(j, g)}
	shape := p.g.shape
	j.Check(o.CheckResult(f.Bytes()))
	j.Check(o.CheckResult(coeff.ProductBytes(f, shape, f.Len+shape.Len)))
	p.g.c = coeff.Clone(j, g, nil)
	// An uneven operand is better split than padded.
	if shape.Len == 0 || f.Len == 0 || shape.Bits > 1024 && unevenness(shape) > 4*minUnevenness {
		return p
	}
	var best spec.Cost
	consider := func(t transformed, c spec.Cost, serves ...spec.Algorithm) {
		if serves = append(serves, spec.Auto); slices.Contains(serves, o.Algorithm) && o.Improve(&best, c) {
			p.transformed, p.serves = t, serves
		}
	}
	multimodular, cost := ntt.PlanPreparedPoly(f, shape, o)
	consider(multimodular, cost, spec.NTT)
	packed, cost := kronecker.PlanPreparedPoly(f, shape, o)
	consider(packed, cost, spec.NTT, spec.Kronecker)
	inRing, cost := ssa.PlanPreparedPoly(f, shape, o)
	consider(inRing, cost, spec.SchonhageStrassen)
	if p.transformed != nil {
		p.transformed.Prepare(j, p.g.c)
	}
	return p
}

// Mul returns the product with f.
func (p *Prepared) Mul(j work.Job, o spec.Options, f []*big.Int) []*big.Int {
	if len(f) == 0 || len(p.g.c) == 0 {
		return nil
	}
	w := spec.Whole(len(f), len(p.g.c), false)
	if slices.Contains(p.serves, o.Algorithm) {
		a := measure(j, f)
		j.Check(o.CheckResult(coeff.ProductBytes(a.shape, p.g.shape, w.Len())))
		if cost, multiply := p.transformed.Plan(a.shape, o); o.Fits(&cost) {
			if plain, err := planSteps(j, o, w, a, p.g); err != nil || cost.Time < totalTime(plain) {
				h := make([]*big.Int, w.Len())
				multiply(j, coeff.Output{H: h, Bits: coeff.ProductBits(a.shape, p.g.shape)}, f)
				return h
			}
		}
	}
	return Range(j, o, f, p.g.c, nil, 0, w.Len())
}
