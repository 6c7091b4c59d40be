package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// The kernels of this file convert between limbs and digits.
//
// Segments and digits are whole bytes, so the conversion only moves bytes. It
// takes two rows at a time, since a pair of digits fits in 128 bits. One vector
// holds such a pair from each even segment, and another from each odd segment.
// Interleaving the 64-bit lanes of the two vectors gives the two rows.

// pairBytes is the length of two digits within the limbs.
const pairBytes = 2 * digitBits / 8

// interleaves are the instructions that take the first, and the second, word of
// each 128 bits from two vectors.
var interleaves = []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ}

// segments walks along all the segments of the limbs at once.
type segments struct {
	tier
	at          [2]GPVirtual // the position in segments 0 and 4
	size, size3 GPVirtual    // of a segment in bytes, and three times as much
}

// newSegments returns a walk that is at the start of each segment.
func (t tier) newSegments() segments {
	s := segments{tier: t, size: Arg("l.segment"), size3: GP64()}
	SHRQ(U8(3), s.size) // from bits to bytes
	s.at[0], s.at[1] = Arg("limbs"), GP64()
	LEAQ(Mem{Base: s.size, Index: s.size, Scale: 2}, s.size3)
	LEAQ(Mem{Base: s.at[0], Index: s.size, Scale: 4}, s.at[1])
	return s
}

// addr returns the position in segment j.
func (s segments) addr(j int) Mem { return Strided(s.at[j/4], s.size, s.size3, j%4) }

// advance moves past a pair of digits in each segment.
func (s segments) advance() {
	for _, at := range s.at[:s.Lanes()/4] {
		ADDQ(U8(pairBytes), at)
	}
}

// load returns 16 bytes from each even segment if parity is 0, or from each odd
// segment if it is 1.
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
	if s.Width == AVX2 {
		VMOVDQU(v.AsX(), s.addr(parity))
		VEXTRACTI128(U8(1), v, s.addr(parity+2))
		return
	}
	for i := range 4 {
		VEXTRACTI32X4(U8(i), v, s.addr(parity+2*i))
	}
}

// putRows stores the low 56 bits of the digits of the rows a and b, and advances.
// It also zeroes the two bytes after each pair. order comes from packingOrder.
// The result is what was stored, by parity.
func (s segments) putRows(a, b, order VecVirtual) (stored [2]VecVirtual) {
	for parity, interleave := range interleaves {
		stored[parity] = s.Op(VPSHUFB, order, s.Op(interleave, b, a))
		s.store(parity, stored[parity])
	}
	s.advance()
	return stored
}

// byteOrder returns a control for VPSHUFB, with the words low and high in each
// 128 bits. Each byte is the index of a byte to take, or 0x80 for a zero.
func (t tier) byteOrder(low, high uint64) VecVirtual {
	return t.Op(VPUNPCKLQDQ, t.Const(high), t.Const(low))
}

// spreadingOrder returns the control that widens two digits of 7 bytes to 8.
func (t tier) spreadingOrder() VecVirtual { return t.byteOrder(0x8006050403020100, 0x800d0c0b0a090807) }

// packingOrder returns the control that narrows two digits of 8 bytes to 7.
func (t tier) packingOrder() VecVirtual { return t.byteOrder(0x0806050403020100, 0x80800e0d0c0b0a09) }

// spread emits the kernel that turns limbs into digits.
func (t tier) spread() {
	t.Kernel("spread")
	z, top := Arg("z"), Arg("l.words")
	s := t.newSegments()
	SUBQ(U8(t.Lanes()), top)
	order := t.spreadingOrder()

	i := Zeroed()
	Label("loop")
	even := t.Op(VPSHUFB, order, s.load(0))
	odd := t.Op(VPSHUFB, order, s.load(1))
	s.advance()
	for _, interleave := range interleaves {
		t.Move(t.Op(interleave, odd, even), Word(z, i))
		CMPQ(i, top)
		JEQ(LabelRef("done"))
		ADDQ(U8(t.Lanes()), i)
	}
	JMP(LabelRef("loop"))

	// The top row took bits of the next segment too.
	Label("done")
	t.Move(t.And(Word(z, top), t.topMask()), Word(z, top))
	VectorReturn()
}

// A carryChain reads the rows of an element from the bottom, and passes the
// carries up within each segment.
//
// AVX2 has no signed shift, so on that tier nothing in the chain is negative.
// The carry is kept at carryBias more than its value, and the sum of a digit and
// a carry at carryBias·2^56 more. The low 56 bits of the sum are unaffected.
type carryChain struct {
	tier
	x, i      GPVirtual  // the digits, and the index of the next row
	carry     VecVirtual // into the next row
	pastDigit signedShift
	bias      VecVirtual // on AVX2, what a sum needs besides the bias of its carry
}

// carryBias·2^56 exceeds any digit, by maxBound in package fermat.
const carryBias = 64

// newCarryChain returns a chain at row 0 of x, with the given carry into that row.
func (t tier) newCarryChain(x GPVirtual, carry VecVirtual, pastDigit signedShift) carryChain {
	c := carryChain{tier: t, x: x, carry: carry, pastDigit: pastDigit}
	if t.Width == AVX2 {
		c.bias = t.Const(carryBias<<digitBits - carryBias)
		c.carry = t.Add(carry, t.Const(carryBias))
	}
	c.i = Zeroed()
	return c
}

// next returns the sum of the next row and its carry, and moves on.
func (c carryChain) next() (sum VecVirtual) {
	if c.Width == AVX2 {
		sum = c.Add(c.carry, c.Add(c.bias, Word(c.x, c.i)))
		VPSRLQ(U8(digitBits), sum, c.carry)
	} else {
		sum = c.Add(c.carry, Word(c.x, c.i))
		c.Move(c.pastDigit.of(sum), c.carry)
	}
	ADDQ(U8(c.Lanes()), c.i)
	return sum
}

// unbiased returns the true value of a sum from next.
func (c carryChain) unbiased(sum VecVirtual) VecVirtual {
	if c.Width == AVX2 {
		return c.Sub(sum, c.Const(carryBias<<digitBits))
	}
	return sum
}

// gather emits the kernel that turns digits into limbs. It needs five rows: a
// first pair, a pair for the loop, and at least the top row after the loop.
func (t tier) gather() {
	t.Kernel("gather")
	x, top := Arg("x"), Arg("l.words")
	s := t.newSegments()
	SUBQ(U8(t.Lanes()), top)
	pastDigit, pastTop := t.pastDigit(), t.pastTop()
	order := t.packingOrder()

	Comment("The top two rows nearly always settle what a segment carries out.")
	below := t.Load(Word(x, top).Offset(-t.Bytes()))
	guess := pastTop.of(t.Add(pastDigit.of(below), Word(x, top)))
	rows := t.newCarryChain(x, t.nextSegment(guess), pastDigit)

	// Store the pairs of rows before the pair that has the top row.
	firstPair := s.putRows(rows.next(), rows.next(), order)
	lastPair := Copy(top)
	ANDQ(I32(-2*t.Lanes()), lastPair)
	Label("loop")
	s.putRows(rows.next(), rows.next(), order)
	CMPQ(rows.i, lastPair)
	JLT(LabelRef("loop"))

	// One or two rows remain. Either way b is the top row, whose carry out shows
	// what the guess missed.
	a := rows.next()
	b := t.Load(a)
	CMPQ(rows.i, top)
	JGT(LabelRef("last"))
	t.Move(rows.next(), b)
	Label("last")
	b = rows.unbiased(b)
	t.Move(t.Sub(pastTop.of(b), guess), Mem{Base: Arg("left")})

	Comment("The last two stores may run into the next segment, so its start is written again.")
	// The loop's last store may have reached the first word of a segment, so that
	// word comes from firstPair. The second word is still right in memory.
	const lowAndHigh = 0xaa // makes VSHUFPD take one word from each vector
	starts := t.newSegments()
	var start [2]VecVirtual
	for parity := range start {
		start[parity] = t.Op(VSHUFPD, U8(lowAndHigh), starts.load(parity), firstPair[parity])
	}
	s.putRows(a, b, order)
	for parity := range start {
		starts.store(parity, start[parity])
	}
	VectorReturn()
}
