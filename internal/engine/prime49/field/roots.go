package field

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
)

// A table holds twiddles by node: entries of the table W that package transform defines, or their
// inverses. The two halves of the factors lie apart, so that a vector can load several of either.
type table struct{ w, quotient []uint64 }

func (t *table) at(j int) factor { return factor{w: t.w[j], quotient: t.quotient[j]} }

// roots is a table of W and one of its inverses, of the same length.
type roots struct{ forward, inverse table }

const (
	// rootWords is the memory of one root in both tables.
	rootWords = 4

	// pointsPerRoot is the length of the shortest nodes that a transform splits. Each takes a root.
	pointsPerRoot = 8

	// A Field keeps the first entries of W: at least minCachedRoots, and at most maxCachedRoots.
	minCachedRoots = 64
	maxCachedRoots = 1 << 14

	// A product of up to localPoints that needs later entries computes the roots of its own
	// subtree. That is cheaper than reading them from memory.
	localPoints = 1 << 14
)

// MinOrder is the least order of the roots of unity that a Field needs. It is enough to fill the
// shortest tables.
const MinOrder = 4 * minCachedRoots

// rootCount returns how many entries of W serve products of n points at all the nodes before end.
func rootCount(n, end int) int { return end * (n / pointsPerRoot) }

// ScratchWords returns the most scratch that a Field borrows for roots, within a transform of n
// points from node 0.
func ScratchWords(n int64) int64 {
	if n/pointsPerRoot <= maxCachedRoots {
		return 0
	}
	return localPoints
}

// cachedRoots returns tables of at least count entries, for count ≤ maxCachedRoots.
func (f *Field) cachedRoots(count int) *roots {
	r := f.cached.Load()
	if r != nil && len(r.forward.w) >= count {
		return r
	}
	size := 1 << bits.Len(uint(max(count, minCachedRoots)-1))
	r = new(rootsIn(scratch.Aligned(rootWords * size)))
	cpu.WithRounding(func() {
		f.fill(r.forward, f.unity)
		f.fill(r.inverse, f.unityInverse)
	})
	f.cached.Store(r)
	return r
}

// rootsIn returns unfilled tables that take up the given words.
func rootsIn(words []uint64) roots {
	n := len(words) / rootWords
	return roots{
		forward: table{w: words[:n], quotient: words[n : 2*n]},
		inverse: table{w: words[2*n : 3*n], quotient: words[3*n:]},
	}
}

// subtree returns tables, in the given words, of the roots of a node and its descendants, as if
// that node were node 1. The number of words is a power of two.
func (f *Field) subtree(words []uint64, node int) roots {
	r := rootsIn(words)
	widest := len(r.forward.w) / 2
	base := f.cachedRoots(widest)
	f.fillSubtree(r.forward, node, widest, &base.forward, f.unity)
	f.fillSubtree(r.inverse, node, widest, &base.inverse, f.unityInverse)
	return r
}

// In the methods below, unity is f.unity to get W, or f.unityInverse to get its inverses.

// root returns W[j], which is the product of unity[k+2] for each bit k of j.
func (f *Field) root(j int, unity []uint64) uint64 {
	w := uint64(1)
	for ; j > 0; j &= j - 1 {
		w = f.mul(w, unity[bits.TrailingZeros(uint(j))+2])
	}
	return w
}

// setRoots sets the n entries of t from at to c·W[0], c·W[1], and so on. n is a power of two. If
// it is enough for the kernel, which takes whole vectors, base must have those entries of W.
func (f *Field) setRoots(t table, at, n int, c uint64, base *table, unity []uint64) {
	if n < scratch.Line {
		for i := range n {
			w := f.twiddle(f.mul(c, f.root(i, unity)))
			t.w[at+i], t.quotient[at+i] = w.w, w.quotient
		}
		return
	}
	if f.form == Low52 {
		c = f.montgomery(c) // that form's kernel finds a quotient from the root times 2^52
	}
	part := table{w: t.w[at : at+n], quotient: t.quotient[at : at+n]}
	f.extendRoots(part, base.w[:n], f.factor(c))
}

// fill sets t, whose length is a power of two, to the start of W.
func (f *Field) fill(t table, unity []uint64) {
	f.setRoots(t, 0, 1, 1, nil, unity)
	for n := 1; n < len(t.w); n *= 2 {
		f.setRoots(t, n, n, f.root(n, unity), &t, unity) // W[n+i] = W[n]·W[i]
	}
}

// fillSubtree makes node 1 of t stand for the given node, down to the level of widest nodes.
//
// The level of n nodes goes to the entries from n. Its roots are W[node·n + i] = W[node·n]·W[i],
// and W[node·n] is the square of the first root of the level below.
func (f *Field) fillSubtree(t table, node, widest int, base *table, unity []uint64) {
	first := f.root(node*widest, unity)
	for n := widest; n > 0; n /= 2 {
		f.setRoots(t, n, n, first, base, unity)
		first = f.mul(first, first)
	}
}
