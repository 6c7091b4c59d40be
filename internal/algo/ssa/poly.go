package ssa

import (
	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A polyProduct multiplies in Z[x], with one cell for each coefficient.
type polyProduct struct {
	ringPlan
	signed  bool             // a coefficient of the product may be negative
	factors []*fermat.Factor // the transform of the second operand if it is prepared, or nil
}

// planPoly plans a product in Z[x].
func planPoly(p spec.Poly, o spec.Options) spec.PolyPlan {
	if p.Reused {
		return planPreparer(&p, o)
	}
	minN, signed := leastRing(&p)
	product := &polyProduct{ringPlan: planRing(p.Range, minN, o), signed: signed}
	best := spec.PolyPlan{Cost: product.Cost, Product: product}
	if cut := planEnds(p, o); o.Improve(&best.Cost, cut.Cost) {
		return cut
	}
	return best
}

// leastRing returns the least N for p, and whether its coefficients have signs.
//
// The ring tells apart all natural numbers of N bits, or all integers of N−1 bits
// and a sign. A coefficient past the range may be larger. It then wraps around
// the modulus, which harms no other coefficient.
func leastRing(p *spec.Poly) (minN int64, signed bool) {
	if p.F.Signed || p.G.Signed {
		return p.Bits() + 1, true
	}
	return p.Bits(), false
}

// Mul writes the planned range of f·g to out. It ignores g if that is prepared.
func (p *polyProduct) Mul(j work.Job, out coeff.Output, f, g coeff.Poly) {
	r := newRun()
	defer r.release()
	sinks := out.Sinks(p.Workers)
	defer sinks.Release()

	r.poly = polyClient{
		operands: [2]coeff.Poly{f, g},
		workers:  p.Workers,
		sinks:    sinks,
		signed:   p.signed,
		factors:  p.factors,
	}
	r.multiply(j, &p.ringPlan, &r.poly)
}

// A polyClient is the client of a polyProduct.
type polyClient struct {
	operands [2]coeff.Poly
	workers  int
	sinks    *coeff.Sinks // one for each worker

	// These are as in polyProduct.
	signed  bool
	factors []*fermat.Factor
}

func (p *polyClient) load(ring *fermat.Ring, worker int, c *fermat.Element, operand, i int) {
	// The workers take columns in turn, so coefficient i+workers is likely in this worker's next column.
	f := &p.operands[operand]
	f.Prefetch(i + p.workers)
	ring.SetInt(c, f.Int(i, &p.sinks.Of[worker].Term))
}

func (p *polyClient) multiply(ring *fermat.Ring, i int, x, y *fermat.Element) {
	if p.factors != nil {
		ring.MulFactor(x, x, p.factors[i])
	} else {
		ring.Mul(x, x, y)
	}
}

func (p *polyClient) store(worker, i int, limbs []uint64) {
	// A residue from 2^(N−1) up stands for a negative number, which is 2^N + 1 less.
	x := limbs[1:]
	n := len(x) - 1
	if p.signed && x[n-1]>>63|x[n] != 0 {
		limb.Decrement(x)
		x[n]--
	}
	p.sinks.Of[worker].PutSlots(i, limbs, len(x), false)
}
