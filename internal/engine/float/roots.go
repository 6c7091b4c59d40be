package float

import (
	"math"
	"math/bits"
	"sync/atomic"
)

// The transform splits its modulus along a tree. With X = x⁴, a node is a modulus
// X^s − u, and is s vectors. The pass of odd radix r makes nodes r to 2r−1: node r+t has
// u = ρ·exp(2πi·t/r), where ρ is the one of ±i whose r-th power is i. If the angle of u at
// node j is θ, from 0 to 2π, it is θ/2 at node 2j and θ/2 + π at node 2j+1.

// A root holds w, w² and w³ for a node, where w has a quarter of the angle of u. So the
// node's children have u = ±w², and its grandchildren u = w, −w, iw and −iw.
type root [3]complex128

// trees holds the roots by node, for each odd factor. A table grows by being replaced.
var trees [maxOdd/2 + 1]atomic.Pointer[[]root]

// roots returns the roots of all nodes with at least four vectors.
func (l *length) roots() []root {
	slot, need := &trees[l.odd/2], l.m/2
	old := slot.Load()
	if old != nil && len(*old) >= need {
		return *old
	}
	table, known := make([]root, need), 0
	if old != nil {
		known = copy(table, *old)
	}
	for depth := 0; l.odd<<depth < need; depth++ {
		if first := l.odd << depth; first >= known {
			fillLevel(table[first:2*first], l.odd, depth)
		}
	}
	slot.CompareAndSwap(old, &table)
	return table
}

// fillLevel computes the roots of the nodes at one depth. Below one top node they are
// equally spaced, in bit-reversed order.
func fillLevel(level []root, odd, depth int) {
	step := turn(1, 4<<depth)
	for t := range odd {
		w := turn((odd%4*odd+4*t)%(4*odd), 16*odd<<depth)
		for k := range uint32(1) << depth {
			square := w.mul(w)
			level[t<<depth+int(bits.Reverse32(k)>>(32-depth))] = root{w.round(), square.round(), square.mul(w).round()}
			w = w.mul(step)
		}
	}
}

// A circle holds the constants of a pass of odd radix r, in every lane: those of the
// angles 2π·j/r for j = 1 to r/2.
type circle struct {
	radix    int
	cos, sin [maxOdd / 2][4]float64
	sign     [4]uint64 // of a float64
}

var circles = func() (all [maxOdd/2 + 1]circle) {
	for h := range all {
		c := &all[h]
		c.radix, c.sign = 2*h+1, [4]uint64{1 << 63, 1 << 63, 1 << 63, 1 << 63}
		for j := range h {
			w := turn(j+1, c.radix).round()
			for lane := range 4 {
				c.cos[j][lane], c.sin[j][lane] = real(w), imag(w)
			}
		}
	}
	return all
}()

// A wide is a real number as a sum of two float64. Each operation here is off by less
// than 2^−100 times its operands, and no root takes 2^17 of them.
type wide struct{ high, low float64 }

// twoSum returns a + b exactly.
func twoSum(a, b float64) wide {
	sum := a + b
	bPart := sum - a
	return wide{sum, (a - (sum - bPart)) + (b - bPart)}
}

func (a wide) add(b wide) wide {
	s := twoSum(a.high, b.high)
	return twoSum(s.high, s.low+(a.low+b.low))
}

func (a wide) neg() wide { return wide{-a.high, -a.low} }

func (a wide) mul(b wide) wide {
	p := float64(a.high * b.high) // the conversion forbids fusing
	return twoSum(p, math.FMA(a.high, b.high, -p)+(a.high*b.low+a.low*b.high))
}

func (a wide) div(n int) wide {
	q := a.high / float64(n)
	return twoSum(q, (math.FMA(-q, float64(n), a.high)+a.low)/float64(n))
}

type wideComplex struct{ re, im wide }

func (a wideComplex) mul(b wideComplex) wideComplex {
	return wideComplex{a.re.mul(b.re).add(a.im.mul(b.im).neg()), a.re.mul(b.im).add(a.im.mul(b.re))}
}

func (a wideComplex) round() complex128 { return complex(a.re.high, a.im.high) }

// turn returns exp(2πi·k/n), for 0 ≤ k ≤ n/2, by its Taylor series. math.Sincos promises
// no accuracy.
func turn(k, n int) wideComplex {
	const piHigh = 0x1.921fb54442d18p1
	angle := wide{piHigh, math.Pi - piHigh}.mul(wide{high: float64(2 * k)}).div(n)
	term := wideComplex{re: wide{high: 1}}
	sum := term
	for j := 1; math.Abs(term.re.high+term.im.high) > 0x1p-110; j++ {
		factor := angle.div(j)
		term = wideComplex{term.im.mul(factor).neg(), term.re.mul(factor)}
		sum = wideComplex{sum.re.add(term.re), sum.im.add(term.im)}
	}
	return sum
}
