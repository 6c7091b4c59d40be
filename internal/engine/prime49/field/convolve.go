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
	ahead        int      // the distance to memory that is needed later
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
	c := convolver{f, factor{t.Normalizer[0], t.Normalizer[1]}, t.Ahead, j}
	c.convolve(task{t.X, t.Y, t.Ready}, t.Node)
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

// A task is the polynomials that a convolver works on at a node.
type task struct {
	x, y  []uint64 // x is nil if y is only to be readied, and y may be x
	ready bool     // y is already transformed and scaled
}

// part returns the task of the child i, of n points.
func (t task) part(i, n int) task {
	if t.y = t.y[i*n:][:n]; t.x != nil {
		t.x = t.x[i*n:][:n]
	}
	return t
}

// eachForward calls forward on the operands that need it.
func (t task) eachForward(forward func(x []uint64)) {
	if t.x != nil {
		forward(t.x)
	}
	if !t.ready && (t.x == nil || &t.x[0] != &t.y[0]) {
		forward(t.y)
	}
}

// convolve sets x to x·y modulo the node. It overwrites y, unless that is ready.
func (c *convolver) convolve(t task, node int) {
	n := len(t.y)
	if count := rootCount(n, node+1); count <= maxCachedRoots {
		c.walk(t, node, c.cachedRoots(count))
		return
	}
	if n > localPoints {
		// The roots of one pass, and each child finds its own.
		var words [4 * 8]uint64
		r := c.subtree(words[:], node)
		c.descend(t, 1, &r, func(child task, i, radix int) { c.convolve(child, node*radix+i) })
		return
	}
	slab := scratch.Get(n)
	r := c.subtree(slab.Words, node)
	c.walk(t, 1, &r)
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
func (c *convolver) walk(t task, node int, r *roots) {
	if len(t.y) > cachePoints {
		c.descend(t, node, r, func(child task, i, radix int) { c.walk(child, node*radix+i, r) })
		return
	}
	t.eachForward(func(x []uint64) { c.forwardInCache(x, node, &r.forward) })
	scale := &c.productScale
	if t.x == nil {
		c.scaleLeaves(t.y, scale)
		return
	} else if t.ready {
		scale = nil
	}
	c.multiplyLeaves(t.x, t.y, &r.forward, node*(len(t.x)>>c.leafLog), scale, c.ahead)
	c.inverseInCache(t.x, node, &r.inverse)
}

// descend splits the node, visits its descendants, and joins them.
func (c *convolver) descend(t task, node int, r *roots, visit func(child task, i, radix int)) {
	radix := c.radix(len(t.y))
	stride := len(t.y) / radix
	p := pass{radix, stride, min(stride, maxCall/radix), 1}
	t.eachForward(func(x []uint64) {
		for at := 0; at < stride; at += p.width {
			c.job.Poll()
			c.forward(x[at:], p, &r.forward, node)
		}
	})
	for i := range radix {
		visit(t.part(i, stride), i, radix)
	}
	for at := 0; at < stride && t.x != nil; at += p.width {
		c.job.Poll()
		c.inverse(t.x[at:], p, &r.inverse, node)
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
