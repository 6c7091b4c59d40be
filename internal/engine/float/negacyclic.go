package float

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine"
)

// A negacyclic multiplies modulo 2^N+1.
type negacyclic struct{ transform }

// negacyclicGeometry returns the fastest that is exact for all residues, or the zero one.
func negacyclicGeometry(minN, maxN, step int64) (best geometry) {
	candidates := lengthsFrom(minN)
	for i := range candidates {
		g, ok := candidates[i].narrowest(minN, step)
		if int64(8*minBits*g.m) > maxN || best.length != nil && g.m > 2*best.m {
			break
		}
		if ok && 64*int64(g.limbs()) <= maxN && g.exact(g.limbs(), g.limbs()) && (best.length == nil || g.time() < best.time()) {
			best = g
		}
	}
	return best
}

func planNegacyclic(minN, maxN, step int64) engine.NegacyclicPlan {
	g := negacyclicGeometry(minN, maxN, step)
	if g.length == nil {
		return engine.NegacyclicPlan{}
	}
	return engine.NegacyclicPlan{
		N: 64 * int64(g.limbs()), Time: 3 * g.time(), ScratchWords: int64(g.scratchWords(2)),
		New: func() engine.Negacyclic { return &negacyclic{g.ready()} },
	}
}

// scratchWords is the size of that many operands, and then a buffer.
func (g geometry) scratchWords(operands int) int { return operands*vectorWords*g.m + g.bufferWords() }

// borrow returns memory for one operand or two, and a buffer. With one, y is x.
func (g geometry) borrow(operands int) (slab *scratch.Slab, x, y []vector, buffer []uint64) {
	slab = scratch.Get(g.scratchWords(operands))
	all := asVectors(slab.Words)
	return slab, all[:g.m], all[(operands-1)*g.m:][:g.m], slab.Words[operands*vectorWords*g.m:]
}

func (n *negacyclic) Mul(z, x, y []uint64) int64 {
	operands := 2
	if &x[0] == &y[0] {
		operands = 1
	}
	slab, a, b, buffer := n.borrow(operands)
	if operands == 2 {
		n.load(b, y[:n.limbs()], buffer)
	}
	n.load(a, x[:n.limbs()], buffer)
	n.convolve(work.Job{}, a, b, false)
	rest := n.store(z, a)
	slab.Release()
	return rest
}

func (n *negacyclic) Prepare(y []uint64) []uint64 {
	prepared := scratch.Aligned(vectorWords * n.m)
	n.prepare(asVectors(prepared), y[:n.limbs()])
	return prepared
}

// prepare sets z to the transform of y.
func (t *transform) prepare(z []vector, y []uint64) {
	buffer := scratch.Get(t.bufferWords())
	t.load(z, y, buffer.Words)
	t.forward(z)
	buffer.Release()
}

func (n *negacyclic) MulPrepared(z, x, prepared []uint64) int64 {
	slab, a, _, buffer := n.borrow(1)
	n.load(a, x[:n.limbs()], buffer)
	n.convolve(work.Job{}, a, asVectors(prepared), true)
	rest := n.store(z, a)
	slab.Release()
	return rest
}
