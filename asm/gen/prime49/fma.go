package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// fma keeps a residue as a signed integer in a float64. A fused multiply-add
// gives the rounding error of a product, so all results are exact.
//
// The modulus has p < 2^49, and a factor has |w| < p/2.
type fma struct {
	m        gotypes.Component
	p, magic VecVirtual
	spills   int // how many results right has put on the stack
	stack    Mem // the room for them
}

const ymm = AVX2

// Adding magic to a number below 2^51 in magnitude rounds it to an integer.
const magic = 3 << 51

func symmetric(bound float64) interval { return interval{-bound, bound} }

// roundable is the values that mul takes. They are below 2^52 in magnitude, so their product with
// a quotient of at most a half can be rounded by magic.
var roundable = symmetric(8)

func float(x float64) VecVirtual { return ymm.Const(math.Float64bits(x)) }

// newFMA starts arithmetic modulo m. Its chains are long, so it has the current
// function scheduled, which must therefore meet the conditions of Schedule.
func newFMA(m gotypes.Component) *fma {
	Schedule()
	return &fma{m: m, p: ymm.Splat(Field(m, "floatP")), magic: float(magic)}
}

func (*fma) interval(s stage) interval {
	bounds := []float64{reduced: 1.3, unreduced: 2.4, transformed: 2.4, multiplied: 1.8, scaled: 0.54}
	return symmetric(bounds[s])
}

// round returns the integer nearest to x·y. y is a vector, or a word in memory.
func (f *fma) round(x VecVirtual, y Op) VecVirtual {
	var q VecVirtual
	if IsMem(y) {
		q = ymm.Splat(y)
		VFMADD213PD(f.magic, x, q)
	} else {
		q = ymm.Load(f.magic)
		VFMADD231PD(y, x, q)
	}
	VSUBPD(f.magic, q, q)
	return q
}

// remainder subtracts from x, in place, the nearest multiple of p. With x below
// 2^e, the rounded reciprocal moves that by at most 2^(e−53).
func (f *fma) remainder(x VecVirtual) {
	VFNMADD231PD(f.p, f.round(x, Field(f.m, "reciprocal")), x)
}

func (f *fma) reduce(x value) value {
	x.require(symmetric(16))
	f.remainder(x.reg)
	return value{x.reg, symmetric(0.5 + 1e-9)}
}

// mul is exact: the rounded product less q·p is an integer below 2^53, and so
// is the rounding error. The quotient w/p is off by at most 2^−55.
func (f *fma) mul(x value, w factor) value {
	x.require(roundable)
	q, c := f.round(x.reg, w.quotient), vector(ymm, w.w)
	product, err := ymm.Op(VMULPD, c, x.reg), x.reg
	VFMSUB213PD(product, c, err)
	VFNMADD231PD(f.p, q, product)
	VADDPD(err, product, product)
	return value{product, symmetric(0.5 + x.hi/64)}
}

func (f *fma) addProduct(sum, x value, w factor) value { return f.add(sum, f.mul(x, w)) }

func (f *fma) origin(int) value { return value{reg: ymm.Zero()} }

func (f *fma) addReduced(x value, c VecVirtual) value { return f.add(x, value{c, symmetric(0.5)}) }

func (f *fma) keep(x value) value { return value{ymm.Load(x.reg), x.interval} }

// fit reduces the larger of x and y until their sum and their difference are roundable.
func (f *fma) fit(x, y value) (_, _ value) {
	for !x.plus(y.interval).within(roundable) {
		if x.hi > y.hi {
			x = f.reduce(x)
		} else {
			y = f.reduce(y)
		}
	}
	return x, y
}

func (f *fma) add(x, y value) value {
	x, y = f.fit(x, y)
	return value{ymm.Op(VADDPD, y.reg, x.reg), x.plus(y.interval)}
}

func (f *fma) sub(x, y value) value {
	return value{ymm.Op(VSUBPD, y.reg, x.reg), x.minus(y.interval)}
}

// prepare reduces the one value that no layer multiplies.
func (f *fma) prepare(v []value, _ int) { v[0] = f.reduce(v[0]) }

func (f *fma) mulAdd(x, y value, w factor) (_, _ value) {
	x, y = f.fit(x, f.mul(y, w))
	return f.add(x, y), f.sub(x, y)
}

func (f *fma) addMul(x, y value, w factor) (_, _ value) {
	x, y = f.fit(x, y)
	sum, diff := f.add(x, y), f.sub(x, y)
	return sum, f.mul(diff, w)
}

func (f *fma) negate(w factor) factor {
	sign := float(math.Copysign(0, -1))
	return factor{w: ymm.Xor(sign, w.w), quotient: ymm.Xor(sign, w.quotient), twiddle: true}
}

func (f *fma) left(x value) value { return f.reduce(x) }

// right puts its result on the stack, as sixteen registers do not hold both
// sides. The last four results are kept.
func (f *fma) right(x value, scale factor) operand {
	if f.spills == 0 {
		f.stack = AllocLocal(4 * ymm.Bytes())
	}
	x = f.mul(x, scale)
	slot := f.stack.Offset(f.spills % 4 * ymm.Bytes())
	f.spills++
	ymm.Move(x.reg, slot)
	return operand{slot, x.interval}
}

// accumulate returns sum + x·y, and the part of it that the rounding dropped. sum must be so
// large that the result rounds to a fixed grid.
func accumulate(sum, x VecVirtual, y Op) (next, dropped VecVirtual) {
	next = ymm.Load(sum)
	VFMADD231PD(y, x, next)
	dropped = ymm.Op(VSUBPD, next, sum)
	VFMADD231PD(y, x, dropped)
	return next, dropped
}

// dot sums on the grid 2^48, which holds sums below 2^99 and drops at most 2^47
// of each product. The remainder of such a sum is off by at most 2^46.
func (f *fma) dot(a []value, b []operand) value {
	origin := ymm.Splat(Field(f.m, "grid48"))
	sum, rest := accumulate(origin, a[0].reg, b[0].op)
	total := a[0].hi * b[0].hi
	for i := 1; i < len(a); i++ {
		var dropped VecVirtual
		sum, dropped = accumulate(sum, a[i].reg, b[i].op)
		VADDPD(dropped, rest, rest)
		total += a[i].hi * b[i].hi
	}
	value{interval: symmetric(total)}.require(symmetric(2))
	VSUBPD(origin, sum, sum)
	f.remainder(sum)
	return value{ymm.Op(VADDPD, rest, sum), symmetric(0.5 + slack*(0.125+0.25*float64(len(a))))}
}

func (f *fma) digit(x VecVirtual) value {
	return value{ymm.Op(VSUBPD, f.magic, ymm.Or(f.magic, x)), symmetric(slack / 2)}
}

func (f *fma) root(x VecVirtual, c factor) (w, quotient VecVirtual) {
	w = f.reduce(f.mul(value{x, symmetric(0.5)}, c)).reg
	return w, ymm.Op(VDIVPD, f.p, w)
}
