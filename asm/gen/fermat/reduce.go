package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// topMask returns the mask of the bits of the top row that lie in the segment.
func (t tier) topMask() VecVirtual {
	one := t.Const(1)
	return t.Sub(t.Op(VPSLLVQ, t.Splat(Arg("l.topBits")), one), one)
}

// nextSegment moves what each segment carries out to the start of the next.
func (t tier) nextSegment(carry VecVirtual) VecVirtual {
	return t.turn(carry, t.Sub(t.Zero(), carry), 1)
}

func (t tier) normalize() {
	t.Kernel("normalize")
	x, top := Arg("x"), Arg("l.words")
	SUBQ(U8(t.Lanes()), top)
	last := t.Load(Word(x, top))
	carry := t.nextSegment(t.newSignedShift(t.Splat(Arg("l.topBits"))).of(last))
	mask, high := t.Const(1<<digitBits-1), t.newSignedShift(t.Const(digitBits))
	For(top, t.Lanes(), func(i GPVirtual) {
		v := t.Load(Word(x, i))
		t.Move(t.Add(t.And(mask, v), carry), Word(x, i))
		t.Move(high.of(v), carry)
	})
	t.Move(t.Add(t.And(t.topMask(), last), carry), Word(x, top))
	VectorReturn()
}

// segments walks along all the segments of the limbs at once. Two digits are
// 14 bytes, so 16 bytes from each segment make two rows.
type segments struct {
	tier
	at          [2]GPVirtual // the position in segments 0 and 4
	size, size3 GPVirtual    // of a segment in bytes, and three times that
}

func (t tier) newSegments() segments {
	s := segments{tier: t, size: Arg("l.segment"), size3: GP64()}
	SHRQ(U8(3), s.size)
	s.at[0], s.at[1] = Arg("limbs"), GP64()
	LEAQ(Mem{Base: s.size, Index: s.size, Scale: 2}, s.size3)
	LEAQ(Mem{Base: s.at[0], Index: s.size, Scale: 4}, s.at[1])
	return s
}

func (s segments) addr(j int) Mem { return Strided(s.at[j/4], s.size, s.size3, j%4) }

func (s segments) advance(by Op) {
	for _, at := range s.at[:s.Lanes()/4] {
		ADDQ(by, at)
	}
}

// load returns 16 bytes from each even segment, or from each odd one.
func (s segments) load(parity int) VecVirtual {
	v := s.New()
	if s.Width == AVX2 {
		VBROADCASTI128(s.addr(parity), v)
		VINSERTI128(U8(1), s.addr(parity+2), v, v)
		return v
	}
	VBROADCASTI32X4(s.addr(parity), v)
	for i := 1; i < 4; i++ {
		VINSERTI32X4(U8(i), s.addr(parity+2*i), v, v)
	}
	return v
}

// store is the opposite of load.
func (s segments) store(parity int, v VecVirtual) {
	for i := range s.Lanes() / 2 {
		if s.Width == AVX2 && i == 0 {
			VMOVDQU(v.AsX(), s.addr(parity))
		} else if s.Width == AVX2 {
			VEXTRACTI128(U8(i), v, s.addr(parity+2*i))
		} else {
			VEXTRACTI32X4(U8(i), v, s.addr(parity+2*i))
		}
	}
}

// byteOrder returns the VPSHUFB control with the given 16 bytes throughout.
func (t tier) byteOrder(low, high uint64) VecVirtual {
	return t.Op(VPUNPCKLQDQ, t.Const(high), t.Const(low))
}

func (t tier) spread() {
	t.Kernel("spread")
	z, top, s := Arg("z"), Arg("l.words"), t.newSegments()
	SUBQ(U8(t.Lanes()), top)
	order := t.byteOrder(0x8006050403020100, 0x800d0c0b0a090807)
	i := Zeroed()
	Label("loop")
	even, odd := t.Op(VPSHUFB, order, s.load(0)), t.Op(VPSHUFB, order, s.load(1))
	s.advance(U8(14))
	for _, unpack := range []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ} {
		t.Move(t.Op(unpack, odd, even), Word(z, i))
		CMPQ(i, top)
		JEQ(LabelRef("done"))
		ADDQ(U8(t.Lanes()), i)
	}
	JMP(LabelRef("loop"))
	Label("done")
	t.Move(t.And(Word(z, top), t.topMask()), Word(z, top))
	VectorReturn()
}

func (t tier) gather() {
	t.Kernel("gather")
	x, top, s := Arg("x"), Arg("l.words"), t.newSegments()
	SUBQ(U8(t.Lanes()), top)
	high, pastTop := t.newSignedShift(t.Const(digitBits)), t.newSignedShift(t.Splat(Arg("l.topBits")))
	order := t.byteOrder(0x0806050403020100, 0x80800e0d0c0b0a09)

	Comment("The top two rows nearly always settle what a segment carries out.")
	below := t.Load(Word(x, top).Offset(-t.Bytes()))
	guess := pastTop.of(t.Add(high.of(below), Word(x, top)))
	carry := t.nextSegment(guess)
	// AVX2 has no signed shift, so there the carry is kept at excess more than its value,
	// and a sum at excess·2^56 more. No digit is as large as that.
	const excess = 64
	var bias VecVirtual
	if t.Width == AVX2 {
		bias, carry = t.Const(excess<<digitBits-excess), t.Add(carry, t.Const(excess))
	}
	i := Zeroed()
	next := func() VecVirtual {
		var v VecVirtual
		if t.Width == AVX2 {
			v = t.Add(carry, t.Add(bias, Word(x, i)))
			VPSRLQ(U8(digitBits), v, carry)
		} else {
			v = t.Add(carry, Word(x, i))
			t.Move(high.of(v), carry)
		}
		ADDQ(U8(t.Lanes()), i)
		return v
	}
	put := func(a, b VecVirtual) (stored [2]VecVirtual) {
		for parity, unpack := range []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ} {
			stored[parity] = t.Op(VPSHUFB, order, t.Op(unpack, b, a))
			s.store(parity, stored[parity])
		}
		s.advance(U8(14))
		return stored
	}
	first := put(next(), next())
	lastPair := Copy(top)
	ANDQ(I32(-2*t.Lanes()), lastPair)
	Label("loop")
	put(next(), next())
	CMPQ(i, lastPair)
	JLT(LabelRef("loop"))

	a := next()
	b := t.Load(a)
	CMPQ(i, top)
	JGT(LabelRef("last"))
	t.Move(next(), b)
	Label("last")
	if t.Width == AVX2 {
		b = t.Sub(b, t.Const(excess<<digitBits))
	}
	t.Move(t.Sub(pastTop.of(b), guess), Mem{Base: Arg("left")})

	Comment("The last two stores may run into the next segment, so its start is written again.")
	starts := t.newSegments()
	var start [2]VecVirtual
	for parity := range start {
		start[parity] = t.Op(VSHUFPD, U8(0xaa), starts.load(parity), first[parity])
	}
	put(a, b)
	for parity := range start {
		starts.store(parity, start[parity])
	}
	VectorReturn()
}

func (t tier) ripple() {
	t.Kernel("rippleVectors")
	z, n, fill := Arg("z"), Arg("len(z)"), Arg("fill")
	before := t.Splat(fill)
	NOTQ(fill)
	after := t.Splat(fill)
	i := Zeroed()
	Label("loop")
	if t.Width == AVX512 {
		differs := K()
		VPCMPQ(U8(4), Word(z, i), before, differs)
		KORTESTB(differs, differs)
	} else {
		differs := t.Xor(Word(z, i), before)
		VPTEST(differs, differs)
	}
	JNE(LabelRef("done"))
	t.Move(after, Word(z, i))
	ADDQ(U8(t.Lanes()), i)
	CMPQ(i, n)
	JLT(LabelRef("loop"))
	Label("done")
	Store(i, ReturnIndex(0))
	VectorReturn()
}
