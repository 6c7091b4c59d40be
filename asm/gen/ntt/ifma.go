package main

import (
	"math"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// ifma keeps a residue in the low 52 bits of a lane. The bits above are
// garbage, which the multiplier ignores, so nothing is ever masked.
//
// The modulus has 2^49·63/64 < p < 2^49, so 52 bits hold any value in [0, 8p].
type ifma struct {
	m                  gotypes.Component
	negP, zero, one    VecVirtual
	twoP, fourP, lower VecVirtual
}

const zmm = AVX512

var lane52 = interval{0, 8}

// slack bounds 2^49/p.
const slack = 64.0 / 63

func newIFMA(m gotypes.Component) *ifma {
	f := &ifma{m: m, zero: zmm.Zero(), one: zmm.Const(1)}
	p := zmm.Splat(Field(m, "p"))
	f.negP, f.twoP = zmm.Sub(f.zero, p), zmm.Add(p, p)
	f.fourP = zmm.Add(f.twoP, f.twoP)
	f.lower = zmm.Load(FieldAt(m, "lower", 0))
	return f
}

func (*ifma) interval(s stage) interval {
	return []interval{narrow: {0, 2}, wide: lane52, transformed: {0, 3.2}, multiplied: {0, 3.3}}[s]
}

// low and high return acc plus one half of x·y, in a new register.
func low(acc VecVirtual, x, y Op) VecVirtual  { return madd(VPMADD52LUQ, acc, x, y) }
func high(acc VecVirtual, x, y Op) VecVirtual { return madd(VPMADD52HUQ, acc, x, y) }

func madd(instruction func(...Op), acc VecVirtual, x, y Op) VecVirtual {
	v := zmm.Load(acc)
	instruction(y, x, v)
	return v
}

// subtractTop subtracts the multiple of p that table gives for the top three
// bits of x. If that is (i − offset)·p for the bits i, less than
// 2^49 + 7·(2^49 − p) is left above offset·p.
func (f *ifma) subtractTop(x value, table Op, offset float64) value {
	x.require(lane52)
	multiple := zmm.Op(VPERMQ, table, zmm.Op(VPSRLQ, U8(49), x.reg))
	return value{zmm.Sub(x.reg, multiple), interval{offset, offset + 8*slack - 7}}
}

func (f *ifma) reduce(x value) value { return f.subtractTop(x, f.lower, 0) }

// shoup adds x·w − (q + excess)·p to acc, in place, where q is the estimate of
// x·w/p. The quotient is ⌊w·2^52/p⌋, so q is short by less than 1 + x/2^52.
func (f *ifma) shoup(acc VecVirtual, x value, w factor, excess VecVirtual) interval {
	x.require(lane52)
	c, quotient := w()
	q := high(excess, x.reg, quotient)
	VPMADD52LUQ(c, x.reg, acc)
	VPMADD52LUQ(f.negP, q, acc)
	return interval{0, 1 + x.hi/8}
}

func (f *ifma) mul(x value, w factor) value {
	acc := zmm.Load(f.zero)
	return value{acc, f.shoup(acc, x, w, f.zero)}
}

// fit reduces x or y, or both, until their sum fits in a lane.
func (f *ifma) fit(x, y value) (_, _ value) {
	for !x.plus(y.interval).within(lane52) {
		if x.hi > y.hi {
			x = f.reduce(x)
		} else {
			y = f.reduce(y)
		}
	}
	return x, y
}

func (f *ifma) add(x, y value) value {
	x, y = f.fit(x, y)
	return value{zmm.Add(x.reg, y.reg), x.plus(y.interval)}
}

// prepare centres the values that the first layer does not multiply, since
// each layer may move them by p either way.
func (f *ifma) prepare(v []value, layers int) {
	table, offset := FieldAt(f.m, "toThree", 0), 3.0
	if layers == 1 {
		table, offset = FieldAt(f.m, "toOne", 0), 1
	}
	for i := range v[:len(v)/2] {
		v[i] = f.subtractTop(v[i], table, offset)
	}
}

func (f *ifma) mulAdd(x, y value, w factor) (_, _ value) {
	twice := zmm.Add(x.reg, x.reg)
	product := f.shoup(x.reg, y, w, f.one).minus(interval{1, 1})
	return value{x.reg, x.plus(product)}, value{zmm.Sub(twice, x.reg), x.minus(product)}
}

func (f *ifma) addMul(x, y value, w factor) (_, _ value) {
	if y.hi > 4 {
		y = f.reduce(y)
	}
	bias, by := f.twoP, 2.0
	if y.hi > 2 {
		bias, by = f.fourP, 4
	}
	if x.hi+by > 8 {
		x = f.reduce(x)
	}
	diff := value{zmm.Sub(zmm.Add(x.reg, bias), y.reg), x.minus(y.interval).plus(interval{by, by})}
	return f.add(x, y), f.mul(diff, w)
}

func (f *ifma) negate(w factor) factor {
	c, quotient := w()
	c = zmm.Sub(zmm.Sub(f.zero, f.negP), c)
	quotient = zmm.Sub(zmm.Sub(f.zero, f.one), quotient)
	return func() (_, _ VecVirtual) { return c, quotient }
}

func (f *ifma) left(x value) value { return x }

func (f *ifma) right(x value, scale factor) operand {
	x = f.mul(x, scale)
	return operand{x.reg, x.interval}
}

// dot sums the two halves of the products, and divides by 2^52 as Montgomery
// does. The low sum starts at 2^52 − 1, so that its top bits are the carry that
// adding the multiple of p will cause.
func (f *ifma) dot(a []value, b []operand) value {
	lo, hi, bound := zmm.Splat(Field(f.m, "mask52")), zmm.Load(f.zero), 1.0
	for i := range a {
		a[i].require(lane52)
		VPMADD52LUQ(b[i].op, a[i].reg, lo)
		VPMADD52HUQ(b[i].op, a[i].reg, hi)
		bound += a[i].hi * b[i].hi / 8
	}
	negInverse := zmm.Splat(Field(f.m, "negInverse"))
	VPMADD52HUQ_BCST(Field(f.m, "p"), low(negInverse, lo, negInverse), hi)
	return value{zmm.Add(hi, zmm.Op(VPSRLQ, U8(52), lo)), interval{0, bound}}
}

func (f *ifma) digit(x VecVirtual) value {
	return value{x, interval{0, math.Ldexp(slack, -1)}}
}

// root takes c scaled by 2^52. If r is w·2^52 mod p, then w·2^52 = q·p + r for
// the quotient q, which gives q from the low half and then w from the high.
func (f *ifma) root(x VecVirtual, c factor) (w, quotient VecVirtual) {
	r := zmm.And(zmm.Splat(Field(f.m, "mask52")), f.mul(value{x, interval{0, 1}}, c).reg)
	r = zmm.Op(VPMINUQ, r, zmm.Add(r, f.negP))
	quotient = low(f.zero, r, zmm.Splat(Field(f.m, "negInverse")))
	return high(f.one, quotient, zmm.Splat(Field(f.m, "p"))), quotient
}
