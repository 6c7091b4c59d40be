package field

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/scratch"
)

// The transforms walk down the tree of moduli that [transform.Field] describes.

// A table holds the factors W[j], or their inverses.
type table struct{ w, quotient []uint64 }

func (t *table) at(j int) factor { return factor{t.w[j], t.quotient[j]} }

// roots is the two tables of a Field.
type roots struct{ forward, inverse table }

// rootCount returns how many roots the products of length n need, at the nodes
// below end.
func rootCount(n, end int) int { return end * (n / 8) }

const (
	// maxCachedRoots bounds the tables that a Field keeps, at 32 bytes a root.
	maxCachedRoots = 1 << 14

	// Past those, each product of this length computes the roots of its own
	// subtree. That is cheaper than reading them from memory.
	localPoints = 1 << 14
)

// ScratchWords returns the scratch for the roots of a transform of n points.
func ScratchWords(n int64) int64 {
	if n/8 <= maxCachedRoots {
		return 0
	}
	return localPoints
}

// cachedRoots returns at least count ≤ maxCachedRoots roots.
func (f *Field) cachedRoots(count int) *roots {
	r := f.cached.Load()
	if r == nil || len(r.forward.w) < count {
		count = 1 << bits.Len(uint(max(count, minCachedRoots)-1))
		r = new(rootsIn(scratch.Aligned(4 * count)))
		f.fill(r.forward, f.unity)
		f.fill(r.inverse, f.unityInverse)
		f.cached.Store(r)
	}
	return r
}

const minCachedRoots = 64

// MinOrder is the least order of the roots of unity that a Field needs.
const MinOrder = 4 * minCachedRoots

func rootsIn(words []uint64) roots {
	n := len(words) / 4
	return roots{table{words[:n], words[n : 2*n]}, table{words[2*n : 3*n], words[3*n:]}}
}

// root returns W[j], or its inverse. Bit k of j contributes unity[k+2].
func (f *Field) root(j int, unity []uint64) uint64 {
	w := uint64(1)
	for ; j > 0; j &= j - 1 {
		w = f.mul(w, unity[bits.TrailingZeros(uint(j))+2])
	}
	return w
}

// setRoots sets the n entries of t from at to c·W[0], c·W[1], and so on. Whole
// vectors of them come from base, which has those W.
func (f *Field) setRoots(t table, at, n int, c uint64, base *table, unity []uint64) {
	if n < scratch.Line {
		for i := range n {
			w := f.twiddle(f.mul(c, f.root(i, unity)))
			t.w[at+i], t.quotient[at+i] = w.w, w.quotient
		}
		return
	}
	if f.form == Low52 {
		c = f.montgomery(c)
	}
	f.extendRoots(table{t.w[at : at+n], t.quotient[at : at+n]}, base.w[:n], f.factor(c))
}

func (f *Field) fill(t table, unity []uint64) {
	f.setRoots(t, 0, 1, 1, nil, unity)
	for n := 1; n < len(t.w); n *= 2 {
		f.setRoots(t, n, n, f.root(n, unity), &t, unity)
	}
}

// fillSubtree makes node 1 of t stand for the given node, down to a level of
// width roots. That level is W[node·width + i] = W[node·width]·W[i], and the
// first root of each level above is the square of the one below.
func (f *Field) fillSubtree(t table, node, width int, base *table, unity []uint64) {
	for c := f.root(node*width, unity); width > 0; width, c = width/2, f.mul(c, c) {
		f.setRoots(t, width, width, c, base, unity)
	}
}
