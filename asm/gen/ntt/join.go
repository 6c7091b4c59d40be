package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// planeBytes is the distance between two planes of columns, as in package ntt.
const planeBytes = 8 * (256 + 8)

// A columnSum emits one tier's part of columns, for a vector of points.
type columnSum interface {
	// start reads the residues and finds the multiple k of the product of primes.
	start(residues []Mem)
	// next returns the column whose digits of the constants are at row.
	next(row GPVirtual) VecVirtual
	// last returns the top column, which has only a digit of the product.
	last(row GPVirtual) VecVirtual
}

func (t tier) columns(primes int) {
	t.variant("columns", "primes", primes, "func(planes *uint64, residues *[5]*uint64, n int, c *crt)")
	c, table, planes := Dereference(Param("c")), Arg("residues"), Arg("planes")
	sum := newFMAColumns(c)
	if t.Width == AVX512 {
		sum = newIFMAColumns(c)
	}
	var pointers []GPVirtual
	for p := range primes {
		pointers = append(pointers, Copy(Mem{Base: table, Disp: 8 * p}))
	}
	For(Arg("n"), t.Lanes(), func(i GPVirtual) {
		var residues []Mem
		for _, p := range pointers {
			residues = append(residues, Word(p, i))
		}
		sum.start(residues)
		out, row, count := GP64(), GP64(), Copy(Field(c, "cofactorDigits"))
		LEAQ(Word(planes, i), out)
		Load(c.Field("digits").Base(), row)
		Label("column")
		t.Move(sum.next(row), Mem{Base: out})
		ADDQ(U32(planeBytes), out)
		ADDQ(U8(8*(primes+1)), row)
		DECQ(count)
		JNE(LabelRef("column"))
		t.Move(sum.last(row), Mem{Base: out})
	})
	VectorReturn()
}

type ifmaColumns struct {
	c                gotypes.Component
	zero, half, lift VecVirtual
	y                []VecVirtual
	k, carried       VecVirtual
}

func newIFMAColumns(c gotypes.Component) columnSum {
	lift := zmm.Sub(zmm.Const(52), zmm.Splat(Field(c, "digitBits")))
	return &ifmaColumns{c: c, zero: zmm.Zero(), half: zmm.Const(1 << 47), lift: lift}
}

func (s *ifmaColumns) start(residues []Mem) {
	sum := zmm.Load(s.half)
	for p, residue := range residues {
		s.y = append(s.y, zmm.Load(residue))
		addHigh(sum, s.y[p], FieldAt(s.c, "reciprocals", p))
	}
	s.k, s.carried = zmm.Op(VPSRLQ, U8(48), sum), zmm.Load(s.zero)
}

func (s *ifmaColumns) next(row GPVirtual) VecVirtual {
	lo, hi := s.last(row), zmm.Load(s.zero)
	for p, y := range s.y {
		digit := Mem{Base: row, Disp: 8 * (p + 1)}
		addLow(lo, y, digit)
		addHigh(hi, y, digit)
	}
	VPSLLVQ(s.lift, hi, s.carried)
	return lo
}

func (s *ifmaColumns) last(row GPVirtual) VecVirtual {
	multiple := ZMM()
	VPMULLQ_BCST(Mem{Base: row}, s.k, multiple)
	return zmm.Sub(s.carried, multiple)
}

// fmaColumns has its constants divided by 2^w, so the high part of a product
// is its integer part. Each residue is below 2^48 in magnitude, and the digits
// of the constants below 2^w, so a sum of five rounds under magic.
type fmaColumns struct {
	c                     gotypes.Component
	magic, lowMagic, bias VecVirtual
	y                     []VecVirtual
	k, carried            VecVirtual
}

func newFMAColumns(c gotypes.Component) columnSum {
	s := &fmaColumns{c: c, magic: float(magic)}
	// The last place of lowMagic is worth 2^−w, so its bits count in digits' units.
	s.lowMagic = ymm.Sub(s.magic, ymm.Op(VPSLLQ, U8(52), ymm.Splat(Field(c, "digitBits"))))
	s.bias = ymm.Add(s.magic, s.lowMagic)
	return s
}

func (s *fmaColumns) start(residues []Mem) {
	f := &fma{magic: s.magic}
	sum := ymm.Zero()
	for p, residue := range residues {
		y, reciprocal := ymm.Load(residue), ymm.Splat(FieldAt(s.c, "reciprocals", p))
		VFNMADD231PD(ymm.Splat(FieldAt(s.c, "floatPrimes", p)), f.round(y, reciprocal), y)
		VFMADD231PD(reciprocal, y, sum)
		s.y = append(s.y, y)
	}
	s.k, s.carried = ymm.Op(VSUBPD, s.magic, ymm.Op(VADDPD, s.magic, sum)), ymm.Load(s.magic)
}

func (s *fmaColumns) next(row GPVirtual) VecVirtual {
	hi, lo := s.magic, ymm.Load(s.lowMagic)
	VFNMADD231PD(ymm.Splat(Mem{Base: row}), s.k, lo)
	for p, y := range s.y {
		hi = accumulate(hi, lo, y, ymm.Splat(Mem{Base: row, Disp: 8 * (p + 1)}))
	}
	column := ymm.Sub(ymm.Add(lo, s.carried), s.bias)
	ymm.Move(hi, s.carried)
	return column
}

func (s *fmaColumns) last(row GPVirtual) VecVirtual {
	VFNMADD231PD(ymm.Splat(Mem{Base: row}), s.k, s.carried)
	return ymm.Sub(s.carried, s.magic)
}
