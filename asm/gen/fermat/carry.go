package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// The kernels of this file pass carries on.

// A signedShift shifts signed lanes right by a count that is fixed for a while.
type signedShift struct {
	tier
	count VecVirtual
	// AVX2 has only a logical shift. This is where that shift puts the sign bit,
	// which is extended afterwards.
	sign VecVirtual
}

func (t tier) newSignedShift(count VecVirtual) signedShift {
	s := signedShift{tier: t, count: count}
	if t.Width == AVX2 {
		s.sign = t.Op(VPSRLVQ, count, t.Const(1<<63))
	}
	return s
}

// of returns v >> count.
func (s signedShift) of(v VecVirtual) VecVirtual {
	if s.Width == AVX512 {
		return s.Op(VPSRAVQ, s.count, v)
	}
	logical := s.Op(VPSRLVQ, s.count, v)
	return s.Sub(s.Xor(s.sign, logical), s.sign)
}

// pastDigit returns the shift that leaves the carry out of a digit.
func (t tier) pastDigit() signedShift { return t.newSignedShift(t.Const(digitBits)) }

// pastTop returns the shift that leaves the carry out of a digit of the top row.
func (t tier) pastTop() signedShift { return t.newSignedShift(t.Splat(Arg("l.topBits"))) }

// topMask returns the mask of the bits of the top row that lie in the segment.
func (t tier) topMask() VecVirtual {
	one := t.Const(1)
	return t.Sub(t.Op(VPSLLVQ, t.Splat(Arg("l.topBits")), one), one)
}

// nextSegment moves what each segment carries out to the start of the next.
func (t tier) nextSegment(carry VecVirtual) VecVirtual {
	return t.turn(carry, t.Sub(t.Zero(), carry), 1)
}

// normalize emits the kernel that passes the excess of each digit to the next.
func (t tier) normalize() {
	t.Kernel("normalize")
	x, top := Arg("x"), Arg("l.words")
	SUBQ(U8(t.Lanes()), top)

	// The top row carries into row 0.
	topRow := t.Load(Word(x, top))
	carry := t.nextSegment(t.pastTop().of(topRow))

	mask := t.Const(digitMask)
	pastDigit := t.pastDigit()
	For(top, t.Lanes(), func(i GPVirtual) {
		v := t.Load(Word(x, i))
		t.Move(t.Add(t.And(mask, v), carry), Word(x, i))
		t.Move(pastDigit.of(v), carry)
	})
	t.Move(t.Add(t.And(t.topMask(), topRow), carry), Word(x, top))
	VectorReturn()
}

// ripple emits the kernel that complements vectors of limbs, up to the first
// vector with a limb other than fill.
func (t tier) ripple() {
	t.Kernel("rippleVectors")
	z, n, fill := Arg("z"), Arg("len(z)"), Arg("fill")
	before := t.Splat(fill)
	NOTQ(fill)
	after := t.Splat(fill)

	i := Zeroed()
	Label("loop")
	t.compare(Word(z, i), before)
	JNE(LabelRef("done"))
	t.Move(after, Word(z, i))
	ADDQ(U8(t.Lanes()), i)
	CMPQ(i, n)
	JLT(LabelRef("loop"))

	Label("done")
	Store(i, ReturnIndex(0))
	VectorReturn()
}

// compare sets the zero flag if x and y are equal in every lane, and else clears it.
func (t tier) compare(x Mem, y VecVirtual) {
	if t.Width == AVX2 {
		differs := t.Xor(x, y)
		VPTEST(differs, differs)
		return
	}
	const notEqual = 4 // a predicate of VPCMPQ
	differs := K()
	VPCMPQ(U8(notEqual), x, y, differs)
	KORTESTB(differs, differs)
}
