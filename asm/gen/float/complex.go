package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The sizes of the package's types, in bytes.
const (
	partBytes   = 32
	vectorBytes = 2 * partBytes
	rootBytes   = 48
)

// A vector is four complex numbers in registers.
type vector struct{ re, im VecVirtual }

func load(m Mem) vector { return vector{w.Load(m), w.Load(m.Offset(partBytes))} }

func (v vector) store(m Mem) {
	w.Move(v.re, m)
	w.Move(v.im, m.Offset(partBytes))
}

// power returns w^k of a root, in every lane.
func power(root Mem, k int) vector {
	return vector{w.Splat(root.Offset(16 * (k - 1))), w.Splat(root.Offset(16*(k-1) + 8))}
}

func add(x, y Op) VecVirtual { return w.Op(VADDPD, y, x) }
func sub(x, y Op) VecVirtual { return w.Op(VSUBPD, y, x) }
func mul(x, y Op) VecVirtual { return w.Op(VMULPD, y, x) }

// fuse applies an instruction of the form 231 to x·y and z, and returns z.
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
	// The parts of v·u and their negatives, in the order in which a turn brings them up.
	parts := [4]func() VecVirtual{
		func() VecVirtual { return fuse(VFMSUB231PD, v.re, u.re, mul(v.im, u.im)) },
		func() VecVirtual { return fuse(VFMADD231PD, v.im, u.re, mul(v.re, u.im)) },
		func() VecVirtual { return fuse(VFNMADD231PD, v.re, u.re, mul(v.im, u.im)) },
		func() VecVirtual { return fuse(VFNMSUB231PD, v.im, u.re, mul(v.re, u.im)) },
	}
	return vector{parts[-turns&3](), parts[(1-turns)&3]()}
}

// over returns v times the conjugate of u.
func (v vector) over(u vector) vector {
	return vector{fuse(VFMADD231PD, v.re, u.re, mul(v.im, u.im)), fuse(VFMSUB231PD, v.im, u.re, mul(v.re, u.im))}
}
