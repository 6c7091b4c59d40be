package ssa

import (
	"math/big"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A polyProduct multiplies in Z[x], with one cell for each coefficient.
type polyProduct struct {
	ringPlan
	signed bool

	factors []*fermat.Factor // the transform of the second operand, if that is prepared
}

// ringBits returns the least N for p. A ring tells apart all integers of N bits, or of
// N−1 bits and a sign. A coefficient past the range may wrap around, which harms no other.
func ringBits(p *spec.Poly) (bits int64, signed bool) {
	if p.F.Signed || p.G.Signed {
		return p.Bits() + 1, true
	}
	return p.Bits(), false
}

// oneOperand returns the whole product of those lengths, of which only the first is
// loaded. To package conv that is a square.
func oneOperand(a, b int) spec.Range { return spec.Whole(a, b, true) }

func planPoly(p spec.Poly, o spec.Options) spec.PolyPlan {
	bits, signed := ringBits(&p)
	if p.Reused {
		q := &polyPreparer{polyProduct{ringPlan: planRing(oneOperand(p.Lens[1], p.Lens[0]), bits, o)}, p.G}
		return spec.PolyPlan{Cost: q.Cost, Product: q}
	}
	q := &polyProduct{ringPlan: planRing(p.Range, bits, o), signed: signed}
	return spec.PolyPlan{Cost: q.Cost, Product: q}
}

func (p *polyProduct) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	r, sinks := runs.Get().(*run), out.Sinks(p.Workers)
	defer r.release()
	defer sinks.Release()
	r.poly = polyClient{[2][]*big.Int{f, g}, p.Workers, sinks, p.signed, p.factors}
	r.multiply(j, &p.ringPlan, &r.poly)
}

// A polyPreparer is the plan of a transform of the second operand alone.
type polyPreparer struct {
	polyProduct
	shape coeff.Shape
}

// Prepare returns a planner for whole products up to the planned length, as the first
// values of a transform do not depend on its length.
func (p *polyPreparer) Prepare(j work.Job, g []*big.Int, _ scratch.Carver) spec.PolyPlanner {
	forward, factors, tables := p.ringPlan, make([]*fermat.Factor, p.layout.N()), runs.Get().(*run)
	defer tables.release()
	forward.layout.ForwardOnly = true
	tables.multiply(j, &forward, &polyClient{operands: [2][]*big.Int{g}, workers: p.Workers, factors: factors})
	return func(r spec.Poly, o spec.Options) spec.PolyPlan {
		bits, signed := ringBits(&r)
		if !r.IsWhole() || r.G != p.shape || r.Len() > len(factors) || bits > int64(p.n) {
			return spec.PolyPlan{}
		}
		layout := conv.NewPlan(oneOperand(r.Lens[0], r.Lens[1]), o)
		q := &polyProduct{ringPlan{ringCost(layout, int64(p.n), o), layout, p.n, p.ring}, signed, factors}
		return spec.PolyPlan{Cost: q.Cost, Product: q}
	}
}

type polyClient struct {
	operands [2][]*big.Int
	workers  int
	sinks    *coeff.Sinks // nil if the factors are to be made
	signed   bool
	factors  []*fermat.Factor
}

func (p *polyClient) load(ring *fermat.Ring, c *fermat.Element, operand, i int) {
	f := p.operands[operand]
	// The threads take columns in turn, so this is likely in our next one.
	if next := i + p.workers; next < len(f) && f[next] != nil && limb.Words == 1 {
		x := limb.Of(f[next])
		cpu.Prefetch(x[:min(len(x), 1024)])
	}
	ring.SetInt(c, f[i])
}

func (p *polyClient) multiply(ring *fermat.Ring, i int, x, y *fermat.Element) {
	switch {
	case p.factors == nil:
		ring.Mul(x, x, y)
	case p.sinks == nil:
		p.factors[i] = ring.NewFactor(x)
	default:
		ring.MulFactor(x, x, p.factors[i])
	}
}

func (p *polyClient) store(ring *fermat.Ring, worker, i int, c *fermat.Element) {
	if sink := &p.sinks.Of[worker]; p.signed {
		sink.Keep(i, ring.SignedInt(sink.Next(), c))
	} else {
		sink.Keep(i, ring.Int(sink.Next(), c))
	}
}

func (*polyClient) finish(work.Job, *fermat.Ring, []fermat.Element) {}
