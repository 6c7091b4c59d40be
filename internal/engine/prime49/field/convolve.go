package field

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

const (
	// cachePoints is the length of the longest product whose operands stay in the first-level
	// cache. It takes one pass after another. Longer products recurse, depth first.
	cachePoints = 2048

	// maxCall is the most residues in one call of assembly, which nothing can preempt.
	maxCall = 1 << 15
)

// A convolver multiplies polynomials in place, modulo the nodes of package transform's tree.
//
// Passes of up to three layers split a node down to its leaves, which are nodes of eight vectors.
// The kernels for leaves do the remaining layers in registers, each form in an order of its own.
// They stop at residues modulo x^4 − c. Multiplying those costs no more than two further layers
// would, and takes a quarter of the roots.
type convolver struct {
	*Field
	productScale factor   // the task's Normalizer
	job          work.Job // to poll
}

// A pass splits each of some consecutive nodes into its descendants, or joins them again. Think
// of a node as a matrix with a row for each descendant. The pass takes its first columns.
type pass struct {
	radix  int // the rows of a node: 2, 4 or 8
	stride int // the length of a row
	width  int // how many columns to take
	blocks int // how many nodes
}

// Normalizer implements [transform.Field].
func (f *Field) Normalizer(n int, c uint64) transform.Normalizer {
	// The inverse transform multiplies by n/4, and the product divides by 2^montgomeryBits.
	for gain := n / 4; gain > 1; gain /= 2 {
		c = word.Halve(c, f.p)
	}
	scale := f.factor(f.montgomery(c))
	return transform.Normalizer{scale.w, scale.quotient}
}

// Convolve implements [transform.Field].
func (f *Field) Convolve(j work.Job, t transform.Task) {
	cpu.CheckRounding()
	c := convolver{Field: f, productScale: factor{w: t.Normalizer[0], quotient: t.Normalizer[1]}, job: j}
	c.convolve(t)
}

// convolve finds the roots for the task t, and does it.
func (c *convolver) convolve(t transform.Task) {
	n, node := len(t.Y), t.Node
	if count := rootCount(n, node+1); count <= maxCachedRoots {
		c.walk(t, c.cachedRoots(count))
		return
	}

	// The roots must be computed. In their tables, the task's node is node 1.
	t.Node = 1
	if n <= localPoints {
		slab := scratch.Get(n)
		r := c.subtree(slab.Words, node)
		c.walk(t, &r)
		slab.Release()
		return
	}

	// The subtree is too large. Compute the roots for one pass, and let each child find its own.
	var words [rootWords * transform.MaxRadix]uint64
	r := c.subtree(words[:], node)
	c.descend(t, &r, func(child transform.Task, radix int) {
		child.Node += (node - 1) * radix // its number in the whole tree
		c.convolve(child)
	})
}

// walk does the task t, given tables r that have the roots of its whole subtree.
func (c *convolver) walk(t transform.Task, r *roots) {
	if len(t.Y) > cachePoints {
		c.descend(t, r, func(child transform.Task, _ int) { c.walk(child, r) })
		return
	}

	if t.Takes(transform.Forward) {
		c.forwardInCache(t.X, t.Node, &r.forward)
	}
	if t.NeedsY() {
		c.forwardInCache(t.Y, t.Node, &r.forward)
	}
	if t.X == nil {
		c.scaleLeaves(t.Y, &c.productScale)
		return
	}

	if t.Takes(transform.Multiply) {
		scale := &c.productScale
		if t.Ready {
			scale = nil // Y has been scaled
		}
		firstLeaf := t.Node * (len(t.X) >> c.leafLog)
		c.multiplyLeaves(t.X, t.Y, &r.forward, firstLeaf, scale, t.Ahead)
	}
	if t.Addend != nil {
		c.mix(t.X, t.X, t.Addend[:len(t.X)], c.unit, c.unit)
	}
	if t.Takes(transform.Inverse) {
		c.inverseInCache(t.X, t.Node, &r.inverse)
	}
}

// descend splits the node of t by one pass, calls visit with the task of each descendant, and
// joins the descendants again.
func (c *convolver) descend(t transform.Task, r *roots, visit func(child transform.Task, radix int)) {
	radix := c.firstRadix(len(t.Y))
	stride := len(t.Y) / radix
	p := pass{radix: radix, stride: stride, width: min(stride, maxCall/radix), blocks: 1}

	if t.Takes(transform.Forward) {
		c.split(t.X, p, &r.forward, t.Node)
	}
	if t.NeedsY() {
		c.split(t.Y, p, &r.forward, t.Node)
	}
	for i := range radix {
		visit(t.Child(i, radix), radix)
	}
	if t.Takes(transform.Inverse) {
		c.join(t.X, p, &r.inverse, t.Node)
	}
}

// split does the forward pass p on all the columns of x, p.width at a time, and polls between.
func (c *convolver) split(x []uint64, p pass, roots *table, node int) {
	for at := 0; at < p.stride; at += p.width {
		c.job.Poll()
		c.forward(x[at:], p, roots, node)
	}
}

// join is like split for the inverse pass.
func (c *convolver) join(x []uint64, p pass, roots *table, node int) {
	for at := 0; at < p.stride; at += p.width {
		c.job.Poll()
		c.inverse(x[at:], p, roots, node)
	}
}

// firstRadix returns the radix of the first pass over a node of n points. It is the largest
// possible, except that four layers go as two and two, rather than leave a pass of one layer.
func (c *convolver) firstRadix(n int) int {
	layers := bits.TrailingZeros(uint(n)) - c.leafLog
	if layers == 4 {
		return 4
	}
	return 1 << min(layers, 3)
}

// forwardInCache does the whole forward transform of x, from the given node.
func (c *convolver) forwardInCache(x []uint64, node int, roots *table) {
	// x is count nodes of n points, and the first of them is node·count.
	n, count := len(x), 1
	for n > 1<<c.leafLog {
		radix := c.firstRadix(n)
		n >>= bits.TrailingZeros(uint(radix))
		c.forward(x, pass{radix: radix, stride: n, width: n, blocks: count}, roots, node*count)
		count *= radix
	}
	c.forwardLeaves(x, roots, node*count)
}

// inverseInCache undoes forwardInCache, given the inverse roots, but leaves x multiplied by a
// quarter of its length.
func (c *convolver) inverseInCache(x []uint64, node int, roots *table) {
	n, count := 1<<c.leafLog, len(x)>>c.leafLog // as in forwardInCache
	c.inverseLeaves(x, roots, node*count)
	for count > 1 {
		radix := c.firstRadix(count << c.leafLog) // for as many layers as remain
		count >>= bits.TrailingZeros(uint(radix))
		c.inverse(x, pass{radix: radix, stride: n, width: n, blocks: count}, roots, node*count)
		n *= radix
	}
}
