package prime30

import (
	"math/bits"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

const (
	// leafPoints is one vector. The transforms stop there, at residues modulo x^8 − c.
	leafPoints = 4

	// cachePoints is the longest product that goes pass by pass. Longer ones recurse.
	cachePoints = 2048

	// maxCall is the most points of a row in one call of assembly, which nothing can preempt.
	maxCall = 1 << 12
)

// radix returns that of the first pass over n points. It leaves no pass of a single layer
// where two of two will do.
func radix(n int) int {
	if n == 16*leafPoints {
		return 4
	}
	return min(n/leafPoints, 8)
}

// Convolve is as in [transform.Field].
func (f *field) Convolve(j work.Job, t transform.Task) {
	n := len(t.Y)
	if n <= cachePoints {
		f.convolveInCache(&t)
		return
	}
	r := min(8, max(4, n/cachePoints))
	if t.Takes(transform.Forward) {
		f.split(j, t.X, r, t.Node, false)
	}
	if t.NeedsY() {
		f.split(j, t.Y, r, t.Node, false)
	}
	for i := range r {
		f.Convolve(j, t.Child(i, r))
	}
	if t.Takes(transform.Inverse) {
		f.split(j, t.X, r, t.Node, true)
	}
}

// split takes a node to r descendants, or joins them again.
func (f *field) split(j work.Job, x []uint64, r, node int, join bool) {
	k := 0
	if join {
		k = 1
	}
	var twiddles [8]factor
	base := f.roots(rootLanes)[k]
	for n, c := r/2, f.root(k, node*r/2); n > 0; n, c = n/2, f.mul(c, c) {
		for i := range n {
			twiddles[n+i] = f.factor(f.mul(c, base[i].w))
		}
	}
	var rows [8][]uint64
	for at, stride := 0, len(x)/r; at < stride; at += maxCall {
		for i := range r {
			rows[i] = x[i*stride+at:][:min(stride, maxCall)]
		}
		if j.Poll(); join {
			f.addMulCells(rows[:r], &twiddles)
		} else {
			f.mulAddCells(rows[:r], &twiddles)
		}
	}
}

func (f *field) convolveInCache(t *transform.Task) {
	pairs := len(t.Y) / (2 * leafPoints)
	if count := (t.Node + 1) * pairs; count <= maxCachedRoots {
		f.walk(t, t.Node, f.roots(count))
		return
	}
	slab := scratch.Get(localRootWords)
	all := unsafe.Slice((*factor)(unsafe.Pointer(&slab.Words[0])), localRootWords)
	local := roots{all[:2*pairs], all[2*pairs:][:2*pairs]}
	for k, table := range local {
		f.subtree(table, k, t.Node)
	}
	f.walk(t, 1, &local)
	slab.Release()
}

// walk does the task at a node whose whole subtree has roots in r.
func (f *field) walk(t *transform.Task, node int, r *roots) {
	pairs, scale := len(t.Y)/(2*leafPoints), factor{uint32(t.Normalizer[0]), uint32(t.Normalizer[1])}
	forward, inverse := r[0][:(node+1)*pairs], r[1][:(node+1)*pairs]
	if t.NeedsY() {
		f.descend(t.Y, forward, node)
	}
	if t.X == nil {
		f.scale(t.Y, t.Y, scale)
		return
	}
	if t.Ready {
		scale = factor{}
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

// descend takes x from a node down to its leaves.
func (f *field) descend(x []uint64, roots []factor, node int) {
	for n := len(x); n > leafPoints; {
		r := radix(n)
		n >>= bits.TrailingZeros(uint(r))
		f.forward(x, r, n, roots, node)
		node *= r
	}
}

// ascend takes x from its leaves up to consecutive nodes of n points.
func (f *field) ascend(x []uint64, n int, roots []factor, node int) {
	if n > leafPoints {
		r := radix(n)
		n >>= bits.TrailingZeros(uint(r))
		f.ascend(x, n, roots, node*r)
		f.inverse(x, r, n, roots, node)
	}
}
