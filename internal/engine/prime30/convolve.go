package prime30

import (
	"math/bits"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

const (
	// leafPoints is the length of a leaf, which is one vector of eight residues. The transforms
	// stop at the leaves, and multiply those as polynomials modulo x^8 − c.
	leafPoints = 4

	// cachePoints is the length of the longest product whose operands stay in the first-level
	// cache. It takes one pass after another. Longer products recurse, depth first.
	cachePoints = 2048

	// maxCall is the most points of a row in one call of assembly, which nothing can preempt.
	maxCall = 1 << 12
)

// Convolve implements [transform.Field].
func (f *field) Convolve(j work.Job, t transform.Task) {
	n := len(t.Y)
	if n <= cachePoints {
		f.convolveInCache(&t)
		return
	}

	// One pass of two or three layers splits the node, and another joins its descendants again.
	radix := min(transform.MaxRadix, max(4, n/cachePoints))
	if t.Takes(transform.Forward) {
		f.longPass(j, t.X, radix, t.Node, forwardRoots)
	}
	if t.NeedsY() {
		f.longPass(j, t.Y, radix, t.Node, forwardRoots)
	}
	for i := range radix {
		f.Convolve(j, t.Child(i, radix))
	}
	if t.Takes(transform.Inverse) {
		f.longPass(j, t.X, radix, t.Node, inverseRoots)
	}
}

// longPass splits x, which is modulo the given node, into that node's radix descendants. If d is
// inverseRoots, it joins them instead. It polls j.
func (f *field) longPass(j work.Job, x []uint64, radix, node int, d direction) {
	var twiddles [transform.MaxRadix]factor
	f.subtree(twiddles[:radix], d, node)

	var rows [transform.MaxRadix][]uint64
	stride := len(x) / radix
	for at := 0; at < stride; at += maxCall {
		for i := range radix {
			rows[i] = x[i*stride+at:][:min(stride, maxCall)]
		}
		j.Poll()
		if d == forwardRoots {
			f.mulAddCells(rows[:radix], &twiddles)
		} else {
			f.addMulCells(rows[:radix], &twiddles)
		}
	}
}

// convolveInCache finds the roots for a task of up to cachePoints, and does the task.
func (f *field) convolveInCache(t *transform.Task) {
	pairs := len(t.Y) / (2 * leafPoints) // of leaves, each of which has one root
	if count := (t.Node + 1) * pairs; count <= maxCachedRoots {
		f.convolveWith(t, t.Node, f.roots(count))
		return
	}

	slab := scratch.Get(localRootWords)
	factors := unsafe.Slice((*factor)(unsafe.Pointer(&slab.Words[0])), localRootWords)
	size := 2 * pairs
	local := roots{factors[:size], factors[size:][:size]}
	f.subtree(local[forwardRoots], forwardRoots, t.Node)
	f.subtree(local[inverseRoots], inverseRoots, t.Node)
	f.convolveWith(t, 1, &local)
	slab.Release()
}

// convolveWith does a task of up to cachePoints, given tables r that have the roots of its whole
// subtree. node is the number of the task's node in those tables.
func (f *field) convolveWith(t *transform.Task, node int, r *roots) {
	pairs := len(t.Y) / (2 * leafPoints)
	end := (node + 1) * pairs // slicing checks the bound that the assembly does not
	forward, inverse := r[forwardRoots][:end], r[inverseRoots][:end]
	scale := factor{w: uint32(t.Normalizer[0]), quotient: uint32(t.Normalizer[1])}

	if t.NeedsY() {
		f.descend(t.Y, forward, node)
	}
	if t.X == nil {
		f.scale(t.Y, t.Y, scale)
		return
	}
	if t.Ready {
		scale = factor{} // which tells multiplyLeaves that Y has been scaled
	}

	if t.Takes(transform.Forward) {
		f.descend(t.X, forward, node)
	}
	if t.Takes(transform.Multiply) {
		f.multiplyLeaves(t.X, t.Y[:len(t.X)], forward[node*pairs:], scale)
	}
	if t.Addend != nil {
		f.addLeaves(t.X, t.Addend[:len(t.X)])
	}
	if t.Takes(transform.Inverse) {
		f.ascend(t.X, len(t.X), inverse, node)
	}
}

// firstRadix returns the radix of the first pass over a node of n points. It is the largest
// possible, except that four layers go as two and two, rather than leave a pass of one layer.
func firstRadix(n int) int {
	if n == 16*leafPoints {
		return 4
	}
	return min(n/leafPoints, transform.MaxRadix)
}

// descend transforms x from the given node down to its leaves.
func (f *field) descend(x []uint64, roots []factor, node int) {
	// x is consecutive nodes of n points, and node is the first of them.
	for n := len(x); n > leafPoints; {
		radix := firstRadix(n)
		n >>= bits.TrailingZeros(uint(radix))
		f.forward(x, radix, n, roots, node)
		node *= radix
	}
}

// ascend transforms x from its leaves up to consecutive nodes of n points, of which the given node
// is the first. roots is the inverse roots.
func (f *field) ascend(x []uint64, n int, roots []factor, node int) {
	if n <= leafPoints {
		return
	}
	radix := firstRadix(n)
	stride := n >> bits.TrailingZeros(uint(radix))
	f.ascend(x, stride, roots, node*radix)
	f.inverse(x, radix, stride, roots, node)
}
