package field

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

const (
	// cachePoints is the longest product whose operands stay in the first-level
	// cache. Longer ones recurse, depth first.
	cachePoints = 2048

	// maxCall is the most residues in one call of assembly, which nothing can
	// preempt.
	maxCall = 1 << 15
)

// A convolver multiplies polynomials modulo the nodes of the tree, in place.
//
// The transforms stop at residues modulo x^4 − c. Multiplying those costs no
// more than two further layers would, and takes a quarter of the roots.
type convolver struct {
	*Field
	productScale factor
	job          work.Job // to poll
}

// Normalizer is as in [transform.Field].
func (f *Field) Normalizer(n int, c uint64) transform.Normalizer {
	// The inverse transform multiplies by n/4.
	for n /= 4; n > 1; n /= 2 {
		c = word.Halve(c, f.p)
	}
	scale := f.factor(f.montgomery(c))
	return transform.Normalizer{scale.w, scale.quotient}
}

// Convolve is as in [transform.Field].
func (f *Field) Convolve(j work.Job, t transform.Task) {
	c := convolver{f, factor{t.Normalizer[0], t.Normalizer[1]}, j}
	c.convolve(t)
}

// radix returns the radix of the first pass over n points. It leaves no pass of
// a single layer where two of two will do.
func (c *convolver) radix(n int) int {
	layers := bits.TrailingZeros(uint(n)) - c.leafLog
	if layers == 4 {
		return 4
	}
	return 1 << min(layers, 3)
}

// eachForward calls forward on the operands that need it.
func eachForward(t *transform.Task, forward func(x []uint64)) {
	if t.Takes(transform.Forward) {
		forward(t.X)
	}
	if t.NeedsY() {
		forward(t.Y)
	}
}

// convolve finds the roots for a task, and does it.
func (c *convolver) convolve(t transform.Task) {
	n, node := len(t.Y), t.Node
	if count := rootCount(n, node+1); count <= maxCachedRoots {
		c.walk(t, c.cachedRoots(count))
		return
	}
	t.Node = 1
	if n > localPoints {
		// The roots of one pass, and each child finds its own.
		var words [4 * 8]uint64
		r := c.subtree(words[:], node)
		c.descend(t, &r, func(child transform.Task, radix int) {
			child.Node += (node - 1) * radix
			c.convolve(child)
		})
		return
	}
	slab := scratch.Get(n)
	r := c.subtree(slab.Words, node)
	c.walk(t, &r)
	slab.Release()
}

// subtree returns tables in words whose node 1 stands for the given node.
func (c *convolver) subtree(words []uint64, node int) roots {
	r, base := rootsIn(words), c.cachedRoots(len(words)/8)
	c.fillSubtree(r.forward, node, len(words)/8, &base.forward, c.unity)
	c.fillSubtree(r.inverse, node, len(words)/8, &base.inverse, c.unityInverse)
	return r
}

// walk is convolve with roots for the whole subtree.
func (c *convolver) walk(t transform.Task, r *roots) {
	if len(t.Y) > cachePoints {
		c.descend(t, r, func(child transform.Task, _ int) { c.walk(child, r) })
		return
	}
	eachForward(&t, func(x []uint64) { c.forwardInCache(x, t.Node, &r.forward) })
	scale := &c.productScale
	if t.X == nil {
		c.scaleLeaves(t.Y, scale)
	} else if t.Ready {
		scale = nil
	}
	if t.Takes(transform.Multiply) {
		c.multiplyLeaves(t.X, t.Y, &r.forward, t.Node*(len(t.X)>>c.leafLog), scale, t.Ahead)
	}
	if t.Addend != nil {
		c.mix(t.X, t.X, t.Addend[:len(t.X)], c.unit, c.unit)
	}
	if t.Takes(transform.Inverse) {
		c.inverseInCache(t.X, t.Node, &r.inverse)
	}
}

// descend splits the node, visits its descendants, and joins them.
func (c *convolver) descend(t transform.Task, r *roots, visit func(child transform.Task, radix int)) {
	radix := c.radix(len(t.Y))
	stride := len(t.Y) / radix
	p := pass{radix, stride, min(stride, maxCall/radix), 1}
	eachForward(&t, func(x []uint64) {
		for at := 0; at < stride; at += p.width {
			c.job.Poll()
			c.forward(x[at:], p, &r.forward, t.Node)
		}
	})
	for i := range radix {
		visit(t.Child(i, radix), radix)
	}
	for at := 0; at < stride && t.Takes(transform.Inverse); at += p.width {
		c.job.Poll()
		c.inverse(t.X[at:], p, &r.inverse, t.Node)
	}
}

func (c *convolver) forwardInCache(x []uint64, node int, roots *table) {
	blocks := 1
	for n := len(x); n > 1<<c.leafLog; {
		radix := c.radix(n)
		n >>= bits.TrailingZeros(uint(radix))
		c.forward(x, pass{radix, n, n, blocks}, roots, node*blocks)
		blocks *= radix
	}
	c.forwardLeaves(x, roots, node*blocks)
}

func (c *convolver) inverseInCache(x []uint64, node int, roots *table) {
	n, blocks := 1<<c.leafLog, len(x)>>c.leafLog
	c.inverseLeaves(x, roots, node*blocks)
	for blocks > 1 {
		radix := c.radix(blocks << c.leafLog)
		blocks >>= bits.TrailingZeros(uint(radix))
		c.inverse(x, pass{radix, n, n, blocks}, roots, node*blocks)
		n *= radix
	}
}

// A pass splits each of some consecutive nodes into radix descendants, or joins
// them. Each node is radix rows, stride apart, of which it takes width columns.
type pass struct{ radix, stride, width, blocks int }
