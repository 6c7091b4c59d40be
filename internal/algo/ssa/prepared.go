package ssa

import (
	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A second operand that serves many products is transformed once, and each value
// of its transform is kept as a fermat.Factor. The products then load and
// transform only their first operand.

// oneOperand returns the range of a whole product of which only one operand is
// loaded, given the lengths of that operand and of the other. To package conv such
// a product is a square.
func oneOperand(loadedLen, otherLen int) spec.Range { return spec.Whole(loadedLen, otherLen, true) }

// A polyPreparer is the plan of a transform of the second operand alone. It
// embeds a polyProduct only to be a spec.Product, and its Mul is not to be called.
type polyPreparer struct {
	polyProduct
	shape coeff.Shape // of the second operand
}

// planPreparer plans the product p, whose second operand is Reused.
func planPreparer(p *spec.Poly, o spec.Options) spec.PolyPlan {
	minN, _ := leastRing(p)
	preparer := &polyPreparer{shape: p.G}
	preparer.ringPlan = planRing(oneOperand(p.Lens[1], p.Lens[0]), minN, o)
	return spec.PolyPlan{Cost: preparer.Cost, Product: preparer}
}

// Prepare transforms g, and returns the planner of products with it. Package
// fermat allocates the factors, so Prepare takes nothing from the carver.
func (p *polyPreparer) Prepare(j work.Job, g coeff.Poly, _ scratch.Carver) spec.PolyPlanner {
	r := newRun()
	defer r.release()

	forward := p.ringPlan
	forward.layout.ForwardOnly = true
	factors := make([]*fermat.Factor, p.layout.Points())
	sinks := coeff.Output{}.Sinks(p.Workers) // for their temporaries
	defer sinks.Release()
	maker := &factorMaker{polyClient{operands: [2]coeff.Poly{g}, workers: p.Workers, sinks: sinks, factors: factors}}
	r.multiply(j, &forward, maker)

	return func(q spec.Poly, o spec.Options) spec.PolyPlan { return p.planWith(factors, &q, o) }
}

// planWith plans the product q, given the transform of its second operand in factors.
//
// It takes any whole product that fits the ring and is no longer than factors.
// A shorter product has a shorter transform, but the first values of a transform
// do not depend on its length.
func (p *polyPreparer) planWith(factors []*fermat.Factor, q *spec.Poly, o spec.Options) spec.PolyPlan {
	minN, signed := leastRing(q)
	if !q.IsWhole() || q.G != p.shape || q.Len() > len(factors) || minN > int64(p.n) {
		return spec.PolyPlan{}
	}

	// Keep the ring that made the factors, and lay the product out anew.
	product := &polyProduct{ringPlan: p.ringPlan, signed: signed, factors: factors}
	product.prepared = true
	product.layout = newLayout(oneOperand(q.Lens[0], q.Lens[1]), o)
	product.Cost = ringCost(&product.layout, int64(p.n), o)
	return spec.PolyPlan{Cost: product.Cost, Product: product}
}

// A factorMaker is the client that prepares an operand. It loads as a polyClient
// does, and fills in factors where a polyClient would multiply. Its plan is
// ForwardOnly, so nothing is stored.
type factorMaker struct{ polyClient }

func (m *factorMaker) multiply(ring *fermat.Ring, i int, x, _ *fermat.Element) {
	m.factors[i] = ring.NewFactor(x)
}
