package ssa

import (
	"math/big"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A PreparedPoly is a second operand, transformed. The first values of a
// transform do not depend on its length, so it serves shorter products too.
type PreparedPoly struct {
	longest, shape coeff.Shape // of the first operand, and its own
	plan           ringPlan
	ring           *fermat.Ring
	factors        []*fermat.Factor
}

// oneOperand returns the window of a product of those lengths, of which only
// the first is loaded. To package conv that is a square.
func oneOperand(a, b int) spec.Range { return spec.Whole(a, b, true) }

// PlanPreparedPoly plans whole products, whose second operand is to be prepared.
func PlanPreparedPoly(f, g coeff.Shape, o spec.Options) (*PreparedPoly, spec.Cost) {
	p := &PreparedPoly{longest: f, shape: g, plan: planRing(oneOperand(g.Len, f.Len), coeff.ProductBits(f, g)+1, o)}
	return p, p.plan.Cost
}

// Prepare transforms the second operand.
func (p *PreparedPoly) Prepare(j work.Job, g []*big.Int) {
	p.ring, p.factors = p.plan.newRing(j), make([]*fermat.Factor, p.plan.layout.N())
	p.plan.layout.ForwardOnly = true
	client := &polyClient{operands: [2][]*big.Int{g}, workers: p.plan.Workers}
	p.plan.runIn(j, p.ring, client, func(i int, x, _ *fermat.Element) { p.factors[i] = p.ring.NewFactor(x) })
}

// Plan returns the cost of the whole product with a first operand of that
// shape, if it can be done, and the function that does it.
func (p *PreparedPoly) Plan(shape coeff.Shape, o spec.Options) (spec.Cost, func(j work.Job, out coeff.Output, f []*big.Int)) {
	if shape.Len > p.longest.Len || coeff.ProductBits(shape, p.shape) >= int64(p.plan.n) {
		return spec.Cost{}, nil
	}
	q := ringPlan{layout: conv.NewPlan(oneOperand(shape.Len, p.shape.Len)), n: p.plan.n}
	q.Cost = ringCost(q.layout, int64(q.n), o)
	return q.Cost, func(j work.Job, out coeff.Output, f []*big.Int) {
		client := &polyClient{[2][]*big.Int{f}, q.Workers, out.Sinks(q.Workers), shape.Signed || p.shape.Signed}
		q.runIn(j, p.ring, client, func(i int, x, _ *fermat.Element) { p.ring.MulFactor(x, x, p.factors[i]) })
	}
}
