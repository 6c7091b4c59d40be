package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// ifma keeps a residue in the low 52 bits of a lane. The bits above are
// garbage, which the multiplier ignores, so nothing is ever masked.
//
// The modulus has 2^49·63/64 < p < 2^49, so 52 bits hold any value in [0, 8p].
type ifma struct {
	m                          gotypes.Component
	zero, p, negP, twoP, fourP VecVirtual
}

const zmm = AVX512

// lane52 is the residues that the low 52 bits of a lane can hold.
var lane52 = interval{0, 8}

// slack bounds 2^49/p.
const slack = 64.0 / 63

func newIFMA(m gotypes.Component) *ifma {
	f := &ifma{m: m, zero: zmm.Zero(), p: zmm.Splat(Field(m, "p"))}
	f.negP, f.twoP = zmm.Sub(f.zero, f.p), zmm.Add(f.p, f.p)
	f.fourP = zmm.Add(f.twoP, f.twoP)
	return f
}

func (*ifma) interval(s stage) interval {
	return []interval{
		reduced:     {0, 2},
		unreduced:   lane52,
		transformed: {0, 3.2},
		multiplied:  {0, 3.3},
		scaled:      {0, 1.41},
	}[s]
}

// addLow and addHigh add one half of x·y to acc, and return acc. y is a vector,
// or a word in memory.
func addLow(acc, x VecVirtual, y Op) VecVirtual {
	if IsMem(y) {
		VPMADD52LUQ_BCST(y, x, acc)
	} else {
		VPMADD52LUQ(y, x, acc)
	}
	return acc
}

func addHigh(acc, x VecVirtual, y Op) VecVirtual {
	if IsMem(y) {
		VPMADD52HUQ_BCST(y, x, acc)
	} else {
		VPMADD52HUQ(y, x, acc)
	}
	return acc
}

// subtractTop subtracts from x the entry of the named table for its top three bits i. That entry
// must be (i − offset)·p. The result is then at least offset·p, and exceeds that by less than
// 2^49 + 7·(2^49 − p).
func (f *ifma) subtractTop(x value, table string, offset float64) value {
	x.require(lane52)
	multiple := zmm.Op(VPERMQ, FieldAt(f.m, table, 0), zmm.Op(VPSRLQ, U8(49), x.reg))
	return value{zmm.Sub(x.reg, multiple), interval{offset, offset + 8*slack - 7}}
}

func (f *ifma) reduce(x value) value { return f.subtractTop(x, "lower", 0) }

// shoup adds x·w − q·p to acc, where q = ⌊x·quotient/2^52⌋, and returns the
// interval of what it added. The quotient is w·2^52/p, rounded one way or the
// other, which moves q by up to x/2^52.
//
// The factor holds w + p. That lets q be added to x's own register, and the
// extra x·p cancels.
func (f *ifma) shoup(acc VecVirtual, x value, w factor) interval {
	x.require(lane52)
	addLow(acc, x.reg, w.w)
	addLow(acc, addHigh(x.reg, x.reg, w.quotient), f.negP)
	if w.twiddle {
		return interval{-x.hi / 8, 1}
	}
	return interval{0, 1 + x.hi/8}
}

func (f *ifma) origin(products int) value {
	return value{zmm.Load([]Op{f.zero, f.p, f.twoP}[products]), interval{float64(products), float64(products)}}
}

func (f *ifma) mul(x value, w factor) value {
	if w.twiddle {
		return f.addProduct(f.origin(1), x, w)
	}
	return f.addProduct(f.origin(0), x, w)
}

func (f *ifma) addReduced(x value, c VecVirtual) value {
	return value{zmm.Add(x.reg, c), x.plus(interval{0, 1})}
}

func (f *ifma) addProduct(sum, x value, w factor) value {
	return value{sum.reg, sum.plus(f.shoup(sum.reg, x, w))}
}

func (f *ifma) keep(x value) value { return value{zmm.Load(x.reg), x.interval} }

// prepare centres the values that the first layer does not multiply, since
// each layer may move them by p either way.
func (f *ifma) prepare(v []value, layers int) {
	table, offset := "toThree", 3.0
	if layers == 1 {
		table, offset = "toOne", 1
	}
	for i := range v[:len(v)/2] {
		v[i] = f.subtractTop(v[i], table, offset)
	}
}

func (f *ifma) mulAdd(x, y value, w factor) (_, _ value) {
	twice := zmm.Add(x.reg, x.reg)
	product := f.shoup(x.reg, y, w)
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
	return value{zmm.Add(x.reg, y.reg), x.plus(y.interval)}, f.mul(diff, w)
}

// negate turns w + p into 2p − w, and the rounded-up quotient q into 2^52 + 1 − q.
func (f *ifma) negate(w factor) factor {
	w.w = zmm.Sub(zmm.Add(f.twoP, f.p), w.w)
	w.quotient = zmm.Sub(zmm.Splat(Field(f.m, "one")), w.quotient)
	return w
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
	lo, bound := zmm.Splat(Field(f.m, "mask52")), 1.0
	for i := range a {
		a[i].require(lane52)
		addLow(lo, a[i].reg, b[i].op)
		bound += a[i].hi * b[i].hi / 8
	}
	hi, multiple := zmm.Op(VPSRLQ, U8(52), lo), zmm.Splat(Field(f.m, "negInverse"))
	addLow(multiple, lo, multiple)
	for i := range a {
		addHigh(hi, a[i].reg, b[i].op)
	}
	return value{addHigh(hi, multiple, f.p), interval{0, bound}}
}

func (f *ifma) digit(x VecVirtual) value { return value{x, interval{0, slack / 2}} }

// root needs a c that has been multiplied by 2^52, so that the product is r = w·2^52 mod p. Then
// w·2^52 = q·p + r, where q is the rounded-down quotient. The low 52 bits of that equation give
// q, and the high ones give w.
func (f *ifma) root(x VecVirtual, c factor) (w, quotient VecVirtual) {
	r := zmm.And(zmm.Splat(Field(f.m, "mask52")), f.mul(value{x, interval{0, 2}}, c).reg)
	r = zmm.Op(VPMINUQ, r, zmm.Add(r, f.negP))
	q, one := addLow(zmm.Load(f.zero), r, Field(f.m, "negInverse")), zmm.Splat(Field(f.m, "one"))
	return addHigh(zmm.Add(one, f.p), q, f.p), zmm.Add(q, one)
}
