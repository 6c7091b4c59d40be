package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The kernels of this file convert between residues and single words.

func (t tier) maxWord() {
	t.kernel("maxWord", "func(x *uint64, n int, signed uint64, lanes *[8]uint64)")
	x, signed, zero, top := Arg("x"), t.Splat(Arg("signed")), t.Zero(), t.Const(1<<63)
	// Four maxima hide the latency. AVX2 compares only with signs, so there the
	// top bits are flipped.
	maxima := make([]VecVirtual, 4)
	for k := range maxima {
		maxima[k] = t.Load(map[Width]Op{AVX512: zero, AVX2: top}[t.Width])
	}
	raise := func(best, v VecVirtual) {
		if t.Width == AVX512 {
			VPMAXUQ(v, best, best)
		} else {
			greater := YMM()
			VPCMPGTQ(best, v, greater)
			VBLENDVPD(greater, v, best, best)
		}
	}
	For(Arg("n"), len(maxima)*t.Lanes(), func(i GPVirtual) {
		for k, best := range maxima {
			v := t.Load(Word(x, i).Offset(k * t.Bytes()))
			if t.Width == AVX512 {
				VPTERNLOGQ(U8(0x78), signed, t.Op(VPSRAQ, U8(63), v), v)
			} else {
				negative := YMM()
				VPCMPGTQ(v, zero, negative)
				v = t.Xor(t.Xor(top, v), t.And(signed, negative))
			}
			raise(best, v)
		}
	})
	for _, v := range maxima[1:] {
		raise(maxima[0], v)
	}
	if t.Width == AVX2 {
		maxima[0] = t.Xor(top, maxima[0])
	}
	t.Move(maxima[0], Mem{Base: Arg("lanes")})
	VectorReturn()
}

func (t tier) loadWords(digits int) {
	t.variant("loadWords", "digits", digits, "func(z, x *uint64, n int, c *wordLoad, m *modulus)")
	f, z, x, c := t.field(), Arg("z"), Arg("x"), Dereference(Param("c"))
	bias, offset, mask := t.Splat(Field(c, "bias")), t.Splat(Field(c, "offset")), t.Const(1<<32-1)
	power := t.hold(constant(c.Field("power")))
	t.eachVector(func(at func(GPVirtual) Mem) {
		v := t.Add(bias, at(x))
		var sum value
		if digits == 1 {
			sum = f.digit(v)
		} else {
			sum = f.addProduct(f.digit(t.And(mask, v)), f.digit(t.Op(VPSRLQ, U8(32), v)), power)
		}
		t.store(f, f.addReduced(sum, offset), at(z), narrow)
	})
}

func (t tier) addDigits() {
	t.kernel("addDigits", "func(z, digits *uint64, n int, power *factor, m *modulus)")
	f, z, digits := t.field(), Arg("z"), Arg("digits")
	power := t.hold(constant(Dereference(Param("power"))))
	t.eachVector(func(at func(GPVirtual) Mem) {
		t.store(f, f.addProduct(t.load(f, at(z), narrow), f.digit(t.Load(at(digits))), power), at(z), narrow)
	})
}

func (t tier) storeWords(primes int) {
	t.variant("storeWords", "primes", primes, "func(z *uint64, residues *[maxPrimes]*uint64, n int, basis *basis, c *wordCRT)")
	z, c, basis := Arg("z"), Dereference(Param("c")), Dereference(Param("basis"))
	read := t.residueReader(primes, basis, t.rounding())
	combiner := ifmaWords
	if t.Width == AVX2 {
		combiner = fmaWords
	}
	combine := combiner(c)
	For(Arg("n"), t.Lanes(), func(i GPVirtual) {
		y, k := read(i)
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
// term is below 2^48, so each product comes out below 0.51·m.
func fmaWords(c gotypes.Component) func(terms []VecVirtual) VecVirtual {
	f := newFMA(c)
	return func(terms []VecVirtual) VecVirtual {
		sum := ymm.Zero()
		for i, v := range terms {
			product := f.mul(value{v, symmetric(0.5)}, constant(c.Field("terms").Index(i).Field("float")))
			VADDPD(product.reg, sum, sum)
		}
		f.remainder(sum)
		r, negative := ymm.Sub(ymm.Op(VADDPD, f.magic, sum), f.magic), YMM()
		VPCMPGTQ(r, ymm.Zero(), negative)
		return ymm.Add(r, ymm.And(negative, ymm.Splat(Field(c, "m"))))
	}
}

// plain is for AVX2 alone, where a modulus of 49 bits or more is left to Go.
func plain() {
	Kernel("plainAVX2", "func(z, x *uint64, n int, m *modulus)", "sets z to the residues x as plain integers below 2p.")
	t, z, x := tier{AVX2}, Arg("z"), Arg("x")
	f := newFMA(Dereference(Param("m")))
	shifted := ymm.Op(VADDPD, f.p, f.magic)
	t.eachVector(func(at func(GPVirtual) Mem) {
		v := f.reduce(t.load(f, at(x), wide))
		t.Move(ymm.Sub(ymm.Op(VADDPD, shifted, v.reg), f.magic), at(z))
	})
}
