package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// The kernels of this file reduce long numbers. These constants are as in package field.
const (
	groupDigits = 15
	digitBound  = slack / 4 // a biased digit is below 2^47, here in units of p
)

// toFloats emits the kernel of that name, which only the form Float needs.
func (t tier) toFloats() {
	t.Kernel("toFloats")
	z, rounding := Arg("z"), float(magic)
	t.eachVector("z", func(at func(GPVirtual) Mem) {
		t.Move(t.Op(VSUBPD, rounding, t.Or(at(z), rounding)), at(z))
	})
}

// addDigits emits the kernel of that name. It takes four vectors of numbers at a time, which hides
// the latency of their sums.
func (t tier) addDigits() {
	t.Kernel("addDigits")
	f, z, x, stride := t.field(), Arg("z"), Arg("x"), Arg("stride")
	SHLQ(U8(3), stride)

	For(Arg("len(z)"), sides*t.Lanes(), func(i GPVirtual) {
		var sums [sides]digitSum
		for side := range sums {
			start := f.addReduced(t.load(f, Word(x, i).Offset(side*t.Bytes()), reduced), t.Splat(Addr(Param("offset"))))
			sums[side] = f.newDigitSum(start)
		}

		plane, power, left := Arg("planes"), Arg("powers"), Arg("len(powers)")
		LEAQ(Word(plane, i), plane)
		Label("digit")
		weight := factor{w: t.Splat(Mem{Base: power}), quotient: Mem{Base: power, Disp: 8}}
		for side, sum := range sums {
			sum.add(Mem{Base: plane, Disp: side * t.Bytes()}, weight)
		}
		ADDQ(stride, plane)
		ADDQ(U8(16), power)
		DECQ(left)
		JNE(LabelRef("digit"))

		for side, sum := range sums {
			t.store(f, sum.result(), Word(z, i).Offset(side*t.Bytes()), reduced)
		}
	})
	VectorReturn()
}

// A digitSum adds up to groupDigits products of a digit and a weight, in a loop.
type digitSum interface {
	add(digit Mem, weight factor)
	result() value
}

// An ifmaSum is reduced after each product.
type ifmaSum struct {
	field
	sum value
}

func (f *ifma) newDigitSum(start value) digitSum { return ifmaSum{f, f.reduce(start)} }

func (s ifmaSum) add(digit Mem, weight factor) {
	next := s.reduce(s.addProduct(s.sum, s.digit(zmm.Load(digit)), weight))
	next.require(s.sum.interval)
	zmm.Move(next.reg, s.sum.reg)
}

func (s ifmaSum) result() value { return s.sum }

// An fmaSum is like the sum in fma.dot: high lies on the grid 2^48, and low has what that drops.
type fmaSum struct {
	*fma
	high VecVirtual
	low  value
}

func (f *fma) newDigitSum(start value) digitSum {
	return fmaSum{fma: f, high: ymm.Splat(Field(f.m, "grid48")), low: start}
}

func (s fmaSum) add(digit Mem, weight factor) {
	next := ymm.Load(digit)
	VFMADD213PD(s.high, weight.w, next)
	VSUBPD(next, s.high, s.high)
	VFMADD231PD(digit, weight.w, s.high) // what the rounding dropped
	VADDPD(s.high, s.low.reg, s.low.reg)
	ymm.Move(next, s.high)
}

func (s fmaSum) result() value {
	// The products, in units of p², must fit the grid. Each has dropped at most 2^47.
	value{interval: symmetric(groupDigits * digitBound / 2)}.require(symmetric(2))
	VSUBPD(ymm.Splat(Field(s.m, "grid48")), s.high, s.high)
	s.remainder(s.high)
	dropped := symmetric(0.5 + slack*(0.125+0.25*groupDigits))
	sum := value{ymm.Op(VADDPD, s.low.reg, s.high), s.low.plus(dropped)}
	sum.require(roundable)
	return sum
}
