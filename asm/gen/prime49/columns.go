package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// planeBytes is the distance between two planes of columns, as in package field.
const planeBytes = 8 * (256 + 8)

// A multiple emits the search for k, the integer nearest to Σ y_i/p_i.
type multiple struct {
	tier
	origin, sum VecVirtual
}

// rounding returns the constant by which a multiple and a columnSum round to an integer.
func (t tier) rounding() VecVirtual {
	if t.Width == AVX2 {
		return float(magic)
	}
	return zmm.Const(1 << 47) // a half, in the units of the reciprocals
}

func (t tier) newMultiple(rounding VecVirtual) multiple {
	if t.Width == AVX2 {
		return multiple{tier: t, origin: rounding, sum: t.Zero()}
	}
	return multiple{tier: t, origin: rounding, sum: t.Load(rounding)}
}

// add adds y/p to the sum, for the residues y modulo one prime p. On AVX2 it first reduces y in
// place. of addresses that prime's element of the named array of the basis.
func (m multiple) add(y VecVirtual, of func(array string) Mem) {
	if m.Width == AVX512 {
		addHigh(m.sum, y, of("reciprocals"))
		return
	}
	f, reciprocal := fma{magic: m.origin}, ymm.Splat(of("floatReciprocals"))
	VFNMADD231PD(ymm.Splat(of("floatPrimes")), f.round(y, reciprocal), y)
	VFMADD231PD(reciprocal, y, m.sum)
}

// k returns the sum, rounded to the nearest integer.
func (m multiple) k() VecVirtual {
	if m.Width == AVX512 {
		return zmm.Op(VPSRLQ, U8(48), m.sum)
	}
	return ymm.Op(VSUBPD, m.origin, ymm.Op(VADDPD, m.origin, m.sum))
}

// A reader loads the residues y of the vector of points at i, and finds their k.
type reader func(i GPVirtual) (y []VecVirtual, k VecVirtual)

// residueReader returns the reader for a fixed number of primes.
func (t tier) residueReader(primes int, basis gotypes.Component, rounding VecVirtual) reader {
	table := Arg("residues")
	var pointers []GPVirtual
	for p := range primes {
		pointers = append(pointers, Row(table, p))
	}
	return func(i GPVirtual) (y []VecVirtual, k VecVirtual) {
		m := t.newMultiple(rounding)
		for p, residues := range pointers {
			y = append(y, t.Load(Word(residues, i)))
			m.add(y[p], func(array string) Mem { return FieldAt(basis, array, p) })
		}
		return y, m.k()
	}
}

// A columnSum emits the columns of a vector of points, lowest first. Each column takes a call of
// open, one of add for each prime, and one of close, which returns it. The top column takes only
// a call of last.
type columnSum interface {
	open(productDigit Mem)
	add(y VecVirtual, cofactorDigit Mem)
	close() VecVirtual
	last(productDigit Mem) VecVirtual
}

// columnSums returns a function that starts the columns of the points with that k.
func (t tier) columnSums(c gotypes.Component, rounding VecVirtual) func(k VecVirtual) columnSum {
	digitBits := t.Splat(Field(c, "digitBits"))
	if t.Width == AVX512 {
		zero, lift := t.Zero(), t.Sub(t.Const(52), digitBits)
		return func(k VecVirtual) columnSum {
			return &ifmaColumns{zero: zero, lift: lift, k: k, carried: t.Load(zero)}
		}
	}
	// The last place of lowMagic is worth 2^−w, so its bits count in digits' units.
	lowMagic := t.Sub(rounding, t.Op(VPSLLQ, U8(52), digitBits))
	return func(k VecVirtual) columnSum {
		return &fmaColumns{magic: rounding, lowMagic: lowMagic, k: k, carried: t.Zero()}
	}
}

// eachColumn emits the loop over the columns of the points from i, with a
// columnSum for each vector of them. addAll adds the terms of all the primes,
// whose digits follow row.
func (t tier) eachColumn(c gotypes.Component, i GPVirtual, sums []columnSum, addAll func(row GPVirtual)) {
	out, row, count := Arg("planes"), GP64(), Copy(Field(c, "cofactorDigits"))
	LEAQ(Word(out, i), out)
	Load(c.Field("digits").Base(), row)
	Label("column")
	for _, s := range sums {
		s.open(Mem{Base: row})
	}
	addAll(row)
	for side, s := range sums {
		t.Move(s.close(), Mem{Base: out, Disp: side * t.Bytes()})
	}
	ADDQ(U32(planeBytes), out)
	ADDQ(Field(c, "rowBytes"), row)
	DECQ(count)
	JNE(LabelRef("column"))
	for side, s := range sums {
		t.Move(s.last(Mem{Base: row}), Mem{Base: out, Disp: side * t.Bytes()})
	}
}

// columns emits the variant of the kernel of that name for a few primes, whose residues stay in
// registers.
func (t tier) columns(primes int) {
	t.VariantFor("columns", "len(residues)", primes)
	c, rounding := Dereference(Param("c")), t.rounding()
	read := t.residueReader(primes, Dereference(Param("b")), rounding)
	start := t.columnSums(c, rounding)
	For(Arg("n"), t.Lanes(), func(i GPVirtual) {
		y, k := read(i)
		sum := start(k)
		t.eachColumn(c, i, []columnSum{sum}, func(row GPVirtual) {
			for p := range y {
				sum.add(y[p], Mem{Base: row, Disp: 8 * (p + 1)})
			}
		})
	})
	VectorReturn()
}

// manyColumns is for more primes than registers hold, on AVX-512. It takes two vectors of
// points at a time, to hide the latency of its inner loop.
func (t tier) manyColumns() {
	t.Kernel("columns")
	c, basis, table := Dereference(Param("c")), Dereference(Param("b")), Arg("residues")
	rounding := t.rounding()
	start := t.columnSums(c, rounding)
	For(Arg("n"), 2*t.Lanes(), func(i GPVirtual) {
		eachPrime := func(body func(side int, residues Mem, p GPVirtual)) {
			For(Field(basis, "count"), 1, func(p GPVirtual) {
				row := GP64()
				LEAQ(Mem{Base: p, Index: p, Scale: 2}, row) // a slice is three words
				MOVQ(Word(table, row), row)
				residues := Word(row, i)
				body(0, residues, p)
				body(1, residues.Offset(t.Bytes()), p)
			})
		}
		multiples := []multiple{t.newMultiple(rounding), t.newMultiple(rounding)}
		eachPrime(func(side int, residues Mem, p GPVirtual) {
			multiples[side].add(t.Load(residues), func(array string) Mem { return FieldAt(basis, array, 0).Idx(p, 8) })
		})
		sums := []columnSum{start(multiples[0].k()), start(multiples[1].k())}
		t.eachColumn(c, i, sums, func(row GPVirtual) {
			eachPrime(func(side int, residues Mem, p GPVirtual) {
				sums[side].add(t.Load(residues), Word(row, p).Offset(8))
			})
		})
	})
	VectorReturn()
}

// sides is how many vectors of points manyFloatColumns takes at a time.
const sides = 4

// manyFloatColumns is like manyColumns, for AVX2. It first copies −k and the y_i of its points side
// by side, behind the planes. Each column is then one dot product with a row of digits.
func (t tier) manyFloatColumns() {
	t.Kernel("columns")
	c, basis := Dereference(Param("c")), Dereference(Param("b"))
	rounding := t.rounding()
	lowMagic := t.Sub(rounding, t.Op(VPSLLQ, U8(52), t.Splat(Field(c, "digitBits"))))
	terms := Copy(Field(c, "cofactorDigits"))
	IMUL3Q(U32(planeBytes), terms, terms)
	ADDQ(U32(planeBytes), terms)
	ADDQ(Arg("planes"), terms)

	// Each high part comes with the bits of magic. This is the negative of their sum.
	highOrigin := Copy(Field(basis, "count"))
	IMULQ(Copy(U64(math.Float64bits(magic))), highOrigin)
	NEGQ(highOrigin)

	For(Arg("n"), sides*t.Lanes(), func(i GPVirtual) {
		t.copyTerms(terms, i, basis, rounding)

		// Each plane first gets the high part of the column before.
		out, row, left := Arg("planes"), GP64(), Copy(Field(c, "cofactorDigits"))
		LEAQ(Word(out, i), out)
		Load(c.Field("digits").Base(), row)
		at := func(base GPVirtual, side int) Mem { return Mem{Base: base, Disp: side * t.Bytes()} }
		for side := range sides {
			t.Move(t.Zero(), at(out, side))
		}

		Label("column")
		var low, high [sides]VecVirtual
		productDigit := t.Splat(Mem{Base: row})
		for side := range sides {
			low[side], high[side] = t.Load(lowMagic), t.Splat(highOrigin)
			VFMADD231PD(at(terms, side), productDigit, low[side])
		}
		y, primes := Copy(terms), Copy(Field(basis, "count"))
		Label("prime")
		ADDQ(U32(sides*t.Bytes()), y)
		ADDQ(U8(8), row)
		digit := t.Splat(Mem{Base: row})
		for side := range sides {
			rounded := t.Load(at(y, side))
			VFMADD213PD(rounding, digit, rounded)
			VPADDQ(rounded, high[side], high[side])
			dropped := t.Op(VSUBPD, rounded, rounding)
			VFMADD231PD(at(y, side), digit, dropped)
			VADDPD(dropped, low[side], low[side])
		}
		DECQ(primes)
		JNE(LabelRef("prime"))
		ADDQ(U8(8), row)

		for side := range sides {
			t.Move(t.Add(t.Sub(low[side], lowMagic), at(out, side)), at(out, side))
			t.Move(high[side], at(out, side).Offset(planeBytes))
		}
		ADDQ(U32(planeBytes), out)
		DECQ(left)
		JNE(LabelRef("column"))

		Comment("The top column needs k times its digit to be below 2^51.")
		productDigit = t.Splat(Mem{Base: row})
		for side := range sides {
			product := t.Load(rounding)
			VFMADD231PD(at(terms, side), productDigit, product)
			t.Move(t.Add(t.Sub(product, rounding), at(out, side)), at(out, side))
		}
	})
	VectorReturn()
}

// copyTerms writes −k to terms, and then the reduced y_i, for the points from i.
func (t tier) copyTerms(terms, i GPVirtual, basis gotypes.Component, rounding VecVirtual) {
	var multiples [sides]multiple
	for side := range multiples {
		multiples[side] = t.newMultiple(rounding)
	}
	table, to := Arg("residues"), Copy(terms)
	For(Field(basis, "count"), 1, func(p GPVirtual) {
		residues := Word(Row(table, 0), i)
		ADDQ(U8(3*8), table) // a slice is three words
		ADDQ(U32(sides*t.Bytes()), to)
		for side, m := range multiples {
			y := t.Load(residues.Offset(side * t.Bytes()))
			m.add(y, func(array string) Mem { return FieldAt(basis, array, 0).Idx(p, 8) })
			t.Move(y, Mem{Base: to, Disp: side * t.Bytes()})
		}

		// The processor does not follow so many rows by itself.
		PREFETCHT1(residues.Offset(sides * t.Bytes()))
		PREFETCHT1(residues.Offset(sides*t.Bytes() + 64))
	})
	for side, m := range multiples {
		t.Move(t.Op(VSUBPD, m.k(), t.Zero()), Mem{Base: terms, Disp: side * t.Bytes()})
	}
}

// ifmaColumns is the columnSum of AVX-512. lo and hi sum the low and the high 52 bits of the
// products. Shifted left by lift, which is 52 − w, hi is carried into the next column.
type ifmaColumns struct {
	zero, lift         VecVirtual
	k, carried, lo, hi VecVirtual
}

func (s *ifmaColumns) open(digit Mem) { s.lo, s.hi = s.last(digit), zmm.Load(s.zero) }

func (s *ifmaColumns) add(y VecVirtual, digit Mem) {
	addLow(s.lo, y, digit)
	addHigh(s.hi, y, digit)
}

func (s *ifmaColumns) close() VecVirtual {
	VPSLLVQ(s.lift, s.hi, s.carried)
	return s.lo
}

func (s *ifmaColumns) last(digit Mem) VecVirtual {
	return zmm.Sub(s.carried, zmm.Op(VPMULLQ_BCST, digit, s.k))
}

// fmaColumns is the columnSum of AVX2. Its digits have been divided by 2^w, so the high part of a
// product is its integer part. That is below 2^48, and is summed as an integer. The low parts,
// and k times a digit, come to at most a half for each prime, and lowMagic has room for 2^(51−w)
// of them.
type fmaColumns struct {
	magic, lowMagic    VecVirtual
	k, carried, lo, hi VecVirtual
}

func (s *fmaColumns) open(digit Mem) {
	s.lo, s.hi = ymm.Load(s.lowMagic), ymm.Zero()
	VFNMADD231PD(ymm.Splat(digit), s.k, s.lo)
}

func (s *fmaColumns) add(y VecVirtual, digit Mem) {
	high, low := accumulate(s.magic, y, ymm.Splat(digit))
	VADDPD(low, s.lo, s.lo)
	VPADDQ(ymm.Sub(high, s.magic), s.hi, s.hi)
}

func (s *fmaColumns) close() VecVirtual {
	column := ymm.Add(ymm.Sub(s.lo, s.lowMagic), s.carried)
	ymm.Move(s.hi, s.carried)
	return column
}

// last needs k times the digit to be below 2^51.
func (s *fmaColumns) last(digit Mem) VecVirtual {
	product := ymm.Load(s.magic)
	VFNMADD231PD(ymm.Splat(digit), s.k, product)
	return ymm.Add(s.carried, ymm.Sub(product, s.magic))
}
