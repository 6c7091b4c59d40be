package float

import (
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// The transform splits its modulus along a tree. With X = x⁴, the whole modulus is X^m − i.
// A node of size s is a factor X^s − u, and an operand modulo that factor is s vectors.
//
// Let r be the odd factor of m. The top nodes are numbered r to 2r−1, and the pass of radix r
// makes them, unless r is 1. Node r+t has u = ρ·exp(2πi·t/r), where ρ = i^r, which is the one
// of ±i whose r-th power is i. The children of node j are 2j and 2j+1. If the angle of u at
// node j is θ, from 0 to 2π, it is θ/2 at node 2j and θ/2 + π at node 2j+1. For m = 12:
//
//	size 4    |      3      |      4      |      5      |
//	size 2    |  6   |  7   |  8   |  9   |  10  |  11  |
//	size 1    |12 |13|14 |15|16 |17|18 |19|20 |21|22 |23|    the leaves
//
// So a level starts with the node whose number is the count of its nodes, and node j of size s
// starts at vector j·s − m. The u of a node does not depend on m, but only on r.

// A root holds w, w² and w³ for a node, where w has a quarter of the angle of u. The
// node's children have u = ±w², and its grandchildren u = w, −w, iw and −iw.
type root [3]complex128

// trees[r/2] holds the roots by node, for the odd factor r. A table is never changed once it is
// stored here: a longer one replaces it.
var trees [maxOdd/2 + 1]atomic.Pointer[[]root]

// roots returns a table, indexed by node, with the roots of all nodes of size 4 or more.
func (l *length) roots() []root {
	tree := &trees[l.odd/2]
	need := l.m / 2
	old := tree.Load()
	if old != nil && len(*old) >= need {
		return *old
	}

	table := make([]root, need)
	known := 0
	if old != nil {
		known = copy(table, *old)
	}
	for depth := 0; l.odd<<depth < need; depth++ {
		if first := l.odd << depth; first >= known {
			cpu.WithRounding(func() { fillLevel(table[first:2*first], l.odd, depth) })
		}
	}
	// If another goroutine has stored a table meanwhile, that one stays.
	tree.CompareAndSwap(old, &table)
	return table
}

// fillLevel sets level to the roots of the nodes that lie depth levels below the top nodes of
// the odd factor. Below one top node, the values of w are equally spaced on the circle, in
// bit-reversed order.
//
// Each w comes from fewer than 2^15 products by step, and each of those adds an error below 2^−99,
// step's own included. So w, w² and w³ are within the 2^−80 that bound.go assumes. At small depths
// step is less accurate, but there are far fewer products.
func fillLevel(level []root, odd, depth int) {
	step := turn(1, 4<<depth)
	for t := range odd {
		// The u of top node odd+t is this many (4·odd)ths of a turn.
		angle := (odd%4*odd + 4*t) % (4 * odd)
		w := turn(angle, 16*odd<<depth)
		for k := range uint32(1) << depth {
			reversed := int(bits.Reverse32(k) >> (32 - depth))
			square := w.mul(w)
			level[t<<depth+reversed] = root{w.round(), square.round(), square.mul(w).round()}
			w = w.mul(step)
		}
	}
}

// A circle holds the constants of a pass of odd radix, each repeated in all four lanes.
type circle struct {
	radix    int
	cos, sin [maxOdd / 2][4]float64 // element j−1 is for the angle 2π·j/radix, up to j = radix/2
	sign     [4]uint64              // the sign bit of a float64, with which the assembly negates
}

// circles[r/2] is the circle of radix r.
var circles = func() (all [maxOdd/2 + 1]circle) {
	for h := range all {
		c := &all[h]
		c.radix = 2*h + 1
		c.sign = [4]uint64{1 << 63, 1 << 63, 1 << 63, 1 << 63}
		for j := range h {
			w := turn(j+1, c.radix).round()
			for lane := range 4 {
				c.cos[j][lane], c.sin[j][lane] = real(w), imag(w)
			}
		}
	}
	return all
}()
