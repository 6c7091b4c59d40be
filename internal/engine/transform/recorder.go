package transform

import (
	"math/bits"

	"github.com/limbfft/limbfft/tft"
)

// A recorder is a [tft.Fuser] that computes nothing, and writes down what it is asked to do.
//
// A weight zeta is an exponent: it stands for ω^zeta, where ω has the order length. The whole
// transform has zeta = 0, and then each transform of m cells within it has zeta < length/m.
type recorder struct {
	length  int // L, of the whole transform
	program program
}

func (r *recorder) emit(o op) { r.program = append(r.program, o) }

// last returns the op that was recorded last.
func (r *recorder) last() *op { return &r.program[len(r.program)-1] }

// reversed returns i with its log2(n) bits in reverse order, for i < n, a power of two.
func reversed(i, n int) int { return int(uint64(bits.Reverse32(uint32(i))) * uint64(n) >> 32) }

// The methods of a [tft.Ring].

func (r *recorder) Twist(zeta, u, L int) int { return zeta + u*(r.length/L) }
func (r *recorder) Pow(zeta, e int) int      { return zeta * e }

func (r *recorder) Add(k, i, j int) {
	if i == j {
		r.emit(scaleOp(int32(k), term{int32(i), two}))
		return
	}
	r.emit(mixOp(int32(k), term{int32(i), one}, term{int32(j), one}))
}

func (r *recorder) Sub(k, i, j int) {
	r.emit(mixOp(int32(k), term{int32(i), one}, term{int32(j), minusOne}))
}

func (r *recorder) Scale(k, i, zeta int) {
	if k == i && zeta == 0 {
		return
	}
	root := multiplier(reversed(zeta, r.length/2)) // the index of ω^zeta in W
	r.emit(scaleOp(int32(k), term{int32(i), root}))
}

func (r *recorder) Halve(i int) {
	if len(r.program) > 0 && r.last().isSumInto(i) {
		// A sum multiplies its terms anyway, so halving them costs nothing more.
		terms := &r.last().terms
		terms[0].multiplier, terms[1].multiplier = half, half
		return
	}
	r.emit(scaleOp(int32(i), term{int32(i), half}))
}

// isSumInto reports whether o sets the given cell to the plain sum of two cells.
func (o *op) isSumInto(cell int) bool {
	return o.kind == opMix && o.target == int32(cell) &&
		o.terms[0].multiplier == one && o.terms[1].multiplier == one
}

func (r *recorder) Butterfly(i, j, zeta int) {
	r.emitPass(tft.Span{Start: i, Stride: j - i, Len: 2}, zeta, false)
}

func (r *recorder) InverseButterfly(i, j, zeta int) {
	r.emitPass(tft.Span{Start: i, Stride: j - i, Len: 2}, zeta, true)
}

// FuseForward records a transform of 4 or 8 cells as one pass, unless it is so truncated that
// separate ops do less work. A pass computes all its outputs, wanted or not.
func (r *recorder) FuseForward(x tft.Span, zeta, z, n int) bool {
	mostlyTruncated := 4*min(z, n) <= x.Len
	if x.Len > MaxRadix || x.Len == 2 || mostlyTruncated {
		return false
	}
	r.emitPass(x, zeta, false)
	for i := z; i < x.Len; i++ {
		r.last().pass.zeros |= 1 << reversed(i, x.Len)
	}
	return true
}

// FuseInverse records an inverse transform of up to 8 cells as one pass, if it is not truncated.
func (r *recorder) FuseInverse(x tft.Span, zeta, _, n int, _ bool) bool {
	if x.Len > MaxRadix || n < x.Len {
		return false
	}
	r.emitPass(x, zeta, true)
	return true
}

// emitPass records the complete transform of x with the weight zeta, or its inverse.
//
// The forward butterflies of package tft add first, and start with the cells that are farthest
// apart. With the cells in bit-reversed order, that is the kernel AddMul, and the twiddles are
// those below one node: the one whose number is zeta reversed.
func (r *recorder) emitPass(x tft.Span, zeta int, inverse bool) {
	p := pass{
		radix:    uint8(x.Len),
		node:     uint8(reversed(zeta, r.length/x.Len)),
		inverted: inverse,
		mulFirst: inverse,
	}
	for j := range x.Len {
		p.cells[j] = int32(x.Cell(reversed(j, x.Len)))
	}
	r.emit(op{kind: opPass, pass: p})
}
