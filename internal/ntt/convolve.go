package ntt

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/cpu"
)

const (
	// minPoints is the shortest transform, one leaf of the widest tier.
	minPoints = 64

	// maxPoints is the longest, for which the primes still have roots of unity.
	maxPoints = min(1<<36, math.MaxInt/8)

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
	roots *roots
	scale factor
}

// newConvolver returns a convolver whose products of length n come out
// multiplied by c.
func (f *Field) newConvolver(roots *roots, n int, c uint64) convolver {
	// The inverse transform multiplies by n/4.
	for n /= 4; n > 1; n /= 2 {
		c = (c + c%2*f.p) / 2
	}
	return convolver{f, roots, f.factor(f.montgomery(c))}
}

// rootCount returns how many roots the products of length n need, at the nodes
// below end.
func rootCount(n, end int64) int64 { return end * n / 8 }

// radix returns the radix of the first pass over n points. It leaves no pass of
// a single layer where two of two will do.
func (c *convolver) radix(n int) int {
	layers := bits.TrailingZeros(uint(n)) - c.leafLog
	if layers == 4 {
		return 4
	}
	return 1 << min(layers, 3)
}

// convolve sets x to x·y modulo the node. y may be x, and is left transformed.
// If ready, it already is.
func (c *convolver) convolve(x, y []uint64, node int, ready bool) {
	square := &x[0] == &y[0]
	if len(x) <= cachePoints {
		if c.forward(x, node); !square && !ready {
			c.forward(y, node)
		}
		c.multiplyLeaves(x, y, &c.roots.forward, node*(len(x)>>c.leafLog), &c.scale)
		c.inverseInCache(x, node)
		return
	}
	radix := c.radix(len(x))
	if c.longPass(x, radix, node, true); !square && !ready {
		c.longPass(y, radix, node, true)
	}
	part := len(x) / radix
	for i := range radix {
		c.convolve(x[i*part:][:part], y[i*part:][:part], node*radix+i, ready)
	}
	c.longPass(x, radix, node, false)
}

// forward transforms x, a residue modulo the node.
func (c *convolver) forward(x []uint64, node int) {
	if len(x) > cachePoints {
		radix := c.radix(len(x))
		c.longPass(x, radix, node, true)
		part := len(x) / radix
		for i := range radix {
			c.forward(x[i*part:][:part], node*radix+i)
		}
		return
	}
	blocks := 1
	for n := len(x); n > 1<<c.leafLog; {
		radix := c.radix(n)
		n >>= bits.TrailingZeros(uint(radix))
		c.forwardPass(x, pass{radix, n, n, blocks}, &c.roots.forward, node*blocks)
		blocks *= radix
	}
	c.forwardLeaves(x, &c.roots.forward, node*blocks)
}

func (c *convolver) inverseInCache(x []uint64, node int) {
	n, blocks := 1<<c.leafLog, len(x)>>c.leafLog
	c.inverseLeaves(x, &c.roots.inverse, node*blocks)
	for blocks > 1 {
		radix := c.radix(blocks << c.leafLog)
		blocks >>= bits.TrailingZeros(uint(radix))
		c.inversePass(x, pass{radix, n, n, blocks}, &c.roots.inverse, node*blocks)
		n *= radix
	}
}

// longPass does one pass over x in several calls.
func (c *convolver) longPass(x []uint64, radix, node int, forward bool) {
	stride := len(x) / radix
	p := pass{radix, stride, min(stride, maxCall/radix), 1}
	for at := 0; at < stride; at += p.width {
		if forward {
			c.forwardPass(x[at:], p, &c.roots.forward, node)
		} else {
			c.inversePass(x[at:], p, &c.roots.inverse, node)
		}
		cpu.Preempt()
	}
}

// A pass splits each of some consecutive nodes into radix descendants, or joins
// them. Each node is radix rows, stride apart, of which it takes width columns.
type pass struct{ radix, stride, width, blocks int }
