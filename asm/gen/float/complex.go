package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The sizes of the package's types, in bytes.
const (
	partBytes    = 32 // the real or the imaginary parts of a vector
	vectorBytes  = 2 * partBytes
	complexBytes = 16
	rootBytes    = 3 * complexBytes
)

// A vector is four complex numbers in registers.
type vector struct{ re, im VecVirtual }

func load(m Mem) vector { return vector{w.Load(m), w.Load(m.Offset(partBytes))} }

func (v vector) store(m Mem) {
	w.Move(v.re, m)
	w.Move(v.im, m.Offset(partBytes))
}

// power returns w^k in every lane, for k from 1 to 3, from the root at the given address.
func power(root Mem, k int) vector {
	at := root.Offset(complexBytes * (k - 1))
	return vector{re: w.Splat(at), im: w.Splat(at.Offset(8))}
}

func add(x, y Op) VecVirtual { return w.Op(VADDPD, y, x) }
func sub(x, y Op) VecVirtual { return w.Op(VSUBPD, y, x) }
func mul(x, y Op) VecVirtual { return w.Op(VMULPD, y, x) }

// fuse emits a fused multiply-add of the form 231, which sets z to ±x·y ± z. It returns z.
func fuse(instruction func(...Op), x, y Op, z VecVirtual) VecVirtual {
	instruction(y, x, z)
	return z
}

// plusMinus returns a + b and a − b.
func plusMinus(a, b vector) (sum, difference vector) {
	sum.re, difference.re = add(a.re, b.re), sub(a.re, b.re)
	sum.im, difference.im = add(a.im, b.im), sub(a.im, b.im)
	return sum, difference
}

// plusMinusI returns a + ib and a − ib.
func plusMinusI(a, b vector) (sum, difference vector) {
	sum.re, difference.re = sub(a.re, b.im), add(a.re, b.im)
	sum.im, difference.im = add(a.im, b.re), sub(a.im, b.re)
	return sum, difference
}

// times returns v·u·i^turns.
func (v vector) times(u vector, turns int) vector {
	// These make the real and the imaginary part of v·u, and then their negatives. A product by i
	// takes each part from one place earlier in this list, at no cost.
	parts := [4]func() VecVirtual{
		func() VecVirtual { return fuse(VFMSUB231PD, v.re, u.re, mul(v.im, u.im)) },
		func() VecVirtual { return fuse(VFMADD231PD, v.im, u.re, mul(v.re, u.im)) },
		func() VecVirtual { return fuse(VFNMADD231PD, v.re, u.re, mul(v.im, u.im)) },
		func() VecVirtual { return fuse(VFNMSUB231PD, v.im, u.re, mul(v.re, u.im)) },
	}
	return vector{re: parts[-turns&3](), im: parts[(1-turns)&3]()}
}

// over returns v times the conjugate of u.
func (v vector) over(u vector) vector {
	return vector{
		re: fuse(VFMADD231PD, v.re, u.re, mul(v.im, u.im)),
		im: fuse(VFMSUB231PD, v.im, u.re, mul(v.re, u.im)),
	}
}
