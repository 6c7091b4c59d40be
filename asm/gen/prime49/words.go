package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// The kernels of this file convert between residues and single words or digits.

// centring returns a function that takes m from the words above m/2.
func (t tier) centring(m VecVirtual) func(v VecVirtual) VecVirtual {
	half := t.Op(VPSRLQ, U8(1), m)
	return func(v VecVirtual) VecVirtual {
		if t.Width == AVX512 {
			above := K()
			VPCMPUQ(U8(1), v, half, above)
			VPSUBQ(m, v, above, v)
			return v
		}
		// v is above half if it has its top bit set, or else if half − v is negative.
		VBLENDVPD(t.Or(v, t.Sub(half, v)), t.Sub(v, m), v, v)
		return v
	}
}

func (t tier) loadWords(digits int) {
	t.VariantFor("loadWords", "c.digits", digits)
	f, z, x, c := t.field(), Arg("z"), Arg("x"), Dereference(Param("c"))
	bias, offset, mask := t.Splat(Field(c, "bias")), t.Splat(Field(c, "offset")), t.Const(1<<32-1)
	power := t.hold(constant(c.Field("power")))
	centre := t.centring(t.Splat(Field(c, "m")))
	t.eachVector("z", func(at func(GPVirtual) Mem) {
		v := t.Add(bias, centre(t.Load(at(x))))
		var sum value
		if digits == 1 {
			sum = f.digit(v)
		} else {
			sum = f.addProduct(f.digit(t.And(mask, v)), f.digit(t.Op(VPSRLQ, U8(32), v)), power)
		}
		t.store(f, f.addReduced(sum, offset), at(z), reduced)
	})
}

// A combiner loads what it needs of the crt.Words c, and returns a function that emits the sum
// modulo m of its terms, each times its weight. The terms are k and then the y_i. k is nil where
// it is known to be zero.
type combiner func(c gotypes.Component) func(terms []VecVirtual) VecVirtual

// storeWords emits a variant of the kernel of that name, for one number of primes.
func (t tier) storeWords(suffix, condition string, primes int, newCombiner combiner) {
	t.Variant("storeWords", fmt.Sprint(suffix, primes), fmt.Sprint("len(residues) == ", primes, condition))
	z, basis := Arg("z"), Dereference(Param("b"))
	read := t.residueReader(primes, basis, t.rounding())
	combine := newCombiner(Dereference(Param("c")))
	For(Arg("len(z)"), t.Lanes(), func(i GPVirtual) {
		y, k := read(i)
		if t.Width == AVX2 && primes == 1 { // the one residue has been centred, so k is zero
			k = nil
		}
		t.Move(combine(append([]VecVirtual{k}, y...)), Word(z, i))
	})
	VectorReturn()
}

// ifmaWords finds the sum of the terms modulo 2^64, and its quotient by m from
// fractions of 104 bits. Rounded to nearest, that leaves a remainder in
// [−m/2, m/2 + a little), which is negative only if it was rounded up.
func ifmaWords(c gotypes.Component) func(terms []VecVirtual) VecVirtual {
	zero, mask, m := zmm.Zero(), zmm.Const(1<<52-1), zmm.Splat(Field(c, "m"))
	roundedUp := zmm.Const(1 << 51)
	return func(terms []VecVirtual) VecVirtual {
		whole, fraction := zmm.Load(zero), zmm.Load(zero)
		var sum VecVirtual
		for i, v := range terms {
			term := c.Field("terms").Index(i)
			addHigh(whole, v, Field(term, "fractionHigh"))
			addLow(fraction, v, Field(term, "fractionHigh"))
			addHigh(fraction, v, Field(term, "fractionLow"))
			if i == 0 {
				sum = zmm.Op(VPMULLQ_BCST, Field(term, "w"), v)
			} else {
				sum = zmm.Add(sum, zmm.Op(VPMULLQ_BCST, Field(term, "w"), zmm.And(mask, v)))
			}
		}
		q := zmm.Add(whole, zmm.Op(VPSRLQ, U8(52), zmm.Add(fraction, roundedUp)))
		r, negative := zmm.Sub(sum, zmm.Op(VPMULLQ, m, q)), K()
		VPMOVQ2M(zmm.And(r, zmm.Op(VPSLLQ, U8(12), fraction)), negative)
		VPADDQ(m, r, negative, r)
		return r
	}
}

// fmaWords is for m < 2^49, which then serves as the modulus of fma.mul. Each
// y is below 2^48, so its product comes out below 0.51·m. k is at most 2, and its
// product needs no reduction.
func fmaWords(c gotypes.Component) func(terms []VecVirtual) VecVirtual {
	f := newFMA(c)
	return func(terms []VecVirtual) VecVirtual {
		sum := terms[1] // with one prime, the weight is 1
		if terms[0] != nil {
			term := func(i int) factor { return constant(c.Field("terms").Index(i).Field("float")) }
			sum = ymm.Op(VMULPD, ymm.Splat(term(0).w), terms[0])
			for i, y := range terms[1:] {
				VADDPD(f.mul(value{y, symmetric(0.5)}, term(1+i)).reg, sum, sum)
			}
		}
		f.remainder(sum)
		r, negative := ymm.Sub(ymm.Op(VADDPD, f.magic, sum), f.magic), YMM()
		VPCMPGTQ(r, ymm.Zero(), negative)
		return ymm.Add(r, ymm.And(negative, ymm.Splat(Field(c, "m"))))
	}
}

// fmaWideWords is for any m. It finds the sum of the terms modulo 2^64 from
// products of 32 bits, and its quotient by m in floating point.
//
// Each term is at most 2^48 and each fraction at most a half, so the estimate is
// at most 2^49 and off by under 0.15. Rounding it less a quarter leaves a
// remainder in (−0.4·m, 0.9·m). That is negative if and only if its top bit is
// set and the estimate was rounded up.
func fmaWideWords(c gotypes.Component) func(terms []VecVirtual) VecVirtual {
	rounding, start := float(magic), float(-0.25)
	return func(terms []VecVirtual) VecVirtual {
		estimate, low, cross := ymm.Load(start), ymm.Zero(), ymm.Zero()
		// addProduct adds v·w to low + cross·2^32, where v is an integer with magic added.
		addProduct := func(v VecVirtual, w Mem) {
			v = ymm.Sub(v, rounding)
			wLow, wHigh := ymm.Splat(w), ymm.New()
			VPBROADCASTD(w.Offset(4), wHigh)
			VPADDQ(ymm.Op(VPMULUDQ, v, wLow), low, low)
			VPADDQ(ymm.Op(VPMULUDQ, v, wHigh), cross, cross)
			VPADDQ(ymm.Op(VPMULUDQ, ymm.Op(VPSRLQ, U8(32), v), wLow), cross, cross)
		}
		for i, v := range terms {
			if v != nil {
				term := c.Field("terms").Index(i)
				VFMADD231PD(ymm.Splat(Field(term.Field("float"), "quotient")), v, estimate)
				addProduct(ymm.Op(VADDPD, rounding, v), Field(term, "centred"))
			}
		}
		negatedQ := ymm.Op(VSUBPD, estimate, rounding)
		addProduct(negatedQ, Field(c, "m"))
		r := ymm.Add(low, ymm.Op(VPSLLQ, U8(32), cross))
		rest := ymm.Op(VADDPD, ymm.Op(VSUBPD, rounding, negatedQ), estimate)
		VBLENDVPD(ymm.And(r, rest), ymm.Add(r, ymm.Splat(Field(c, "m"))), r, r)
		return r
	}
}

func (t tier) fold(digits int) {
	t.VariantFor("fold", "len(powers)+1", digits)
	f, z, planes, table := t.field(), Arg("z"), Arg("planes"), Arg("powers")
	powers := make([]factor, digits)
	for k := 1; k < digits; k++ {
		at := Mem{Base: table, Disp: 16 * (k - 1)}
		powers[k] = t.hold(factor{w: at, quotient: at.Offset(8)})
	}
	t.eachVector("z", func(at func(GPVirtual) Mem) {
		digit := func(k int) value { return f.digit(t.Load(at(planes).Offset(k * planeBytes))) }
		sum := digit(0)
		for k := 1; k < digits; k++ {
			sum = f.addProduct(sum, digit(k), powers[k])
		}
		t.store(f, sum, at(z), reduced)
	})
}
