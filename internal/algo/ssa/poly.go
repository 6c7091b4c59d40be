package ssa

import (
	"math/big"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A PolyPlan multiplies in Z[x], with one cell for each coefficient.
type PolyPlan struct {
	ringPlan
	signed bool
}

// PlanPoly plans a clipped window of a product.
func PlanPoly(w spec.Range, f, g coeff.Shape, o spec.Options) PolyPlan {
	// The ring tells apart all integers of N bits, or of N−1 bits and a sign.
	// A coefficient past the window may wrap around, which harms no other.
	bits, signed := coeff.ProductBits(f, g)-w.Slack, f.Signed || g.Signed
	if signed {
		bits++
	}
	return PolyPlan{planRing(w, bits, o), signed}
}

// Mul gives the planned coefficients of f·g to out.
func (p *PolyPlan) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	p.run(j, &polyClient{[2][]*big.Int{f, g}, p.Workers, out.Sinks(p.Workers), p.signed})
}

type polyClient struct {
	operands [2][]*big.Int
	workers  int
	sinks    []coeff.Sink
	signed   bool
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

func (p *polyClient) store(ring *fermat.Ring, worker, i int, c *fermat.Element) {
	if sink := &p.sinks[worker]; p.signed {
		sink.Keep(i, ring.SignedInt(sink.Next(), c))
	} else {
		sink.Keep(i, ring.Int(sink.Next(), c))
	}
}

func (*polyClient) finish(work.Job, *fermat.Ring, []fermat.Element) {}
