package float

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine"
)

// planNegacyclic implements [engine.Engine.Negacyclic].
func planNegacyclic(minN, maxN, step int64) engine.NegacyclicPlan {
	g := negacyclicGeometry(minN, maxN, step)
	if g.length == nil {
		return engine.NegacyclicPlan{}
	}
	return engine.NegacyclicPlan{
		N:            64 * int64(g.limbs()),
		Time:         3 * g.time(),
		ScratchWords: int64(g.scratchWords(2)),
		New:          func() engine.Negacyclic { return &negacyclic{g.ready()} },
	}
}

// negacyclicGeometry returns the fastest geometry that is exact for all residues, and whose N is a
// multiple of step from minN to maxN. If there is none, it returns the zero geometry.
func negacyclicGeometry(minN, maxN, step int64) (best geometry) {
	candidates := lengthsFrom(vectorsForBits(minN))
	for i := range candidates {
		l := &candidates[i]
		if leastN := int64(8 * minBits * l.m); leastN > maxN {
			break
		}
		if best.length != nil && l.m > 2*best.m {
			break // too long to be faster
		}
		g, ok := l.narrowest(minN, step)
		if !ok || 64*int64(g.limbs()) > maxN || !g.exact(g.limbs(), g.limbs()) {
			continue
		}
		if best.length == nil || g.time() < best.time() {
			best = g
		}
	}
	return best
}

// A negacyclic implements [engine.Negacyclic]: it multiplies modulo 2^N+1.
type negacyclic struct{ transform }

func (n *negacyclic) Mul(z, x, y []uint64) int64 {
	operands := 2
	if &x[0] == &y[0] {
		operands = 1
	}
	slab, a, b, _ := n.borrow(operands)
	if operands == 2 {
		n.loadOperand(b, y)
	}
	n.loadOperand(a, x)
	n.convolve(work.Job{}, a, b, false)
	rest := n.store(z, a)
	slab.Release()
	return rest
}

// loadOperand sets z to the digits of x, which has its margins.
func (n *negacyclic) loadOperand(z []vector, x []uint64) {
	n.loadInPlace(z, x[engine.Margin-1:], n.limbs())
}

func (n *negacyclic) Prepare(y []uint64) []uint64 {
	prepared := scratch.Aligned(vectorWords * n.m)
	n.prepare(asVectors(prepared), y[engine.Margin:][:n.limbs()])
	return prepared
}

func (n *negacyclic) MulPrepared(z, x, prepared []uint64) int64 {
	slab, a, _, _ := n.borrow(1)
	n.loadOperand(a, x)
	n.convolve(work.Job{}, a, asVectors(prepared), true)
	rest := n.store(z, a)
	slab.Release()
	return rest
}

// prepare sets z to the transform of the number y, which has at most N bits.
func (t *transform) prepare(z []vector, y []uint64) {
	buffer := scratch.Get(t.bufferWords())
	t.load(z, y, buffer.Words)
	t.forward(z)
	buffer.Release()
}
