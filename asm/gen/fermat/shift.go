package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// The kernels of this file shift an element as a twiddle plans. They differ only
// in what they read and write, which a stream describes.

// A stream is what a kernel shifts, and what it does with the result. A row is
// given by the index of its first word.
type stream struct {
	// read returns row i of the operand. Each row is read once.
	read func(i GPVirtual) Op
	// source is the operand if read does nothing but address it, and else nil.
	source GPVirtual

	// put takes v as the row of the result that is offset bytes past row i. Each row is put once.
	put func(i GPVirtual, offset int, v VecVirtual)
	// add adds v to row i of the result, which has been put.
	add func(i GPVirtual, v VecVirtual)
}

// into returns a stream that shifts what read gives, and writes the result to z.
func (t tier) into(z GPVirtual, read func(i GPVirtual) Op) stream {
	return stream{
		read: read,
		put:  func(i GPVirtual, offset int, v VecVirtual) { t.Move(v, Word(z, i).Offset(offset)) },
		add:  func(i GPVirtual, v VecVirtual) { t.Move(t.Add(v, Word(z, i)), Word(z, i)) },
	}
}

// rowsOf returns the read function that addresses the rows of x.
func rowsOf(x GPVirtual) func(i GPVirtual) Op {
	return func(i GPVirtual) Op { return Word(x, i) }
}

// shift emits the kernel that sets z to x shifted.
func (t tier) shift() {
	t.Kernel("shift")
	x := Arg("x")
	s := t.into(Arg("z"), rowsOf(x))
	s.source = x
	t.shiftStream(s)
}

// butterfly emits the kernel that shifts x − y, and stores x + y as it reads.
func (t tier) butterfly() {
	t.Kernel("butterfly")
	sum, x, y := Arg("sum"), Arg("x"), Arg("y")
	t.shiftStream(t.into(Arg("diff"), func(i GPVirtual) Op {
		a, b := t.Load(Word(x, i)), t.Load(Word(y, i))
		t.Move(t.Add(a, b), Word(sum, i))
		return t.Sub(a, b)
	}))
}

// inverseButterfly emits the kernel that shifts y, and stores x plus and minus
// each row of the result.
func (t tier) inverseButterfly() {
	t.Kernel("inverseButterfly")
	sum, diff, x, y := Arg("sum"), Arg("diff"), Arg("x"), Arg("y")
	t.shiftStream(stream{
		read:   rowsOf(y),
		source: y,
		put: func(i GPVirtual, offset int, v VecVirtual) {
			a := t.Load(Word(x, i).Offset(offset))
			t.Move(t.Add(a, v), Word(sum, i).Offset(offset))
			t.Move(t.Sub(a, v), Word(diff, i).Offset(offset))
		},
		add: func(i GPVirtual, v VecVirtual) {
			t.Move(t.Add(v, Word(sum, i)), Word(sum, i))
			t.Move(t.Sub(t.Load(Word(diff, i)), v), Word(diff, i))
		},
	})
}

// A shifter is a shift in progress.
type shifter struct {
	tier
	stream
	from, to GPVirtual  // the next row to read, and the next row to put
	mask     VecVirtual // of a digit's 56 bits
	carry    VecVirtual // the high part of the last row that was read
}

// shiftStream emits the body of a kernel. It follows shiftGeneric step by step,
// but takes all lanes at once.
func (t tier) shiftStream(rows stream) {
	tw := Param("tw")
	top, junction := Arg("l.words"), Copy(Field(tw, "junction"))
	SUBQ(U8(t.Lanes()), top)
	s := shifter{
		tier:   t,
		stream: rows,
		mask:   t.Const(digitMask),
		carry:  t.Zero(),
		from:   Zeroed(),
		to:     Copy(junction),
	}

	Comment("The rows that stay in their segment.")
	stay := t.newMover(0, "tw.left")
	s.run(stay, top)
	CMPQ(Arg("tw.left"), Addr(Part("l.topBits")))
	JCC(LabelRef("whole"))

	Comment("The next row straddles the end of the segment.")
	row := t.Load(s.read(s.from))
	ADDQ(U8(t.Lanes()), s.from)
	s.put(top, 0, stay.step(row, t.topMask(), s.carry))
	row = stay.turned(row)
	wrap := t.newMover(1, "tw.wrapLeft")
	t.Move(t.nextSegment(wrap.right.of(row)), s.carry)
	XORQ(s.to, s.to)
	s.run(wrap, junction)
	s.add(junction, s.carry)
	VectorReturn()

	Label("whole")
	Comment("The other rows wrap whole, and the last lands on the first.")
	s.put(top, 0, s.carry)
	wrap = t.newMover(1, "tw.wrapLeft")
	t.Move(t.Zero(), s.carry)
	XORQ(s.to, s.to)
	s.run(wrap, junction)
	s.add(junction, wrap.step(s.read(s.from), s.mask, s.carry))
	ADDQ(U8(t.Lanes()), junction)
	s.add(junction, s.carry)
	VectorReturn()
}

// run moves rows by m until s.to reaches end, which it may have done already.
func (s shifter) run(m *mover, end GPVirtual) {
	done := NewLabel("done")
	CMPQ(s.to, end)
	JEQ(LabelRef(done))
	if s.Width == AVX2 && s.source != nil {
		s.runByLoads(m, end, done)
	} else {
		loop := NewLabel("loop")
		Label(loop)
		s.putRow(m, m.turned(s.read(s.from)), end)
		JNE(LabelRef(loop))
	}
	Label(done)
}

// runByLoads is the loop of run for one or more rows. It takes the middle rows by
// s.runMiddle, which reaches into neighbouring rows, so it permutes the first and
// the last. The code ends at the label done, or jumps to it.
func (s shifter) runByLoads(m *mover, end GPVirtual, done string) {
	last := NewLabel("last")
	s.putRow(m, m.turned(s.read(s.from)), end)
	JEQ(LabelRef(done))

	lastRow := GP64()
	LEAQ(Mem{Base: end, Disp: -s.Lanes()}, lastRow)
	CMPQ(s.to, lastRow)
	JEQ(LabelRef(last))
	s.runMiddle(m, lastRow)

	Label(last)
	s.putRow(m, m.turned(s.read(s.from)), end)
}

// runMiddle moves one or more rows, until s.to reaches end. It is the hot loop of
// AVX2, which has neither a quick permutation nor a signed shift.
//
// It turns a row by blending two unaligned loads. One exclusive or then does two
// jobs. It complements the lanes that change sign, which leaves them 1 too small.
// And it adds 2^63 to every lane, so that a logical shift gives the high part plus
// a bias. One constant corrects both errors.
//
// The digits may differ from those of mover.cut, but their value is the same.
func (s shifter) runMiddle(m *mover, end GPVirtual) {
	flip := s.Xor(s.Const(1<<63), m.negate)
	bias := m.right.sign
	shiftedOnes := s.Op(VPSLLVQ, m.left, s.Op(VPSRLQ, U8(63), m.negate))
	correction := s.Sub(shiftedOnes, bias)

	// Point to the source so that s.to indexes it too.
	SUBQ(s.to, s.from)
	plus, minus := Copy(m.turn.Offset(plusOffset)), Copy(m.turn.Offset(minusOffset))
	for _, offset := range []GPVirtual{plus, minus} {
		ADDQ(s.from, offset)
		LEAQ(Word(s.source, offset), offset)
	}
	VPADDQ(bias, s.carry, s.carry)

	// The loop takes two rows at a time, after one alone if their number is odd.
	rows := func(n int) {
		for row := range n {
			offset := row * s.Bytes()
			v := s.Load(Word(plus, s.to).Offset(offset))
			VBLENDVPD(m.negate, Word(minus, s.to).Offset(offset), v, v)
			v = s.Xor(flip, v)
			low := s.And(s.mask, s.Op(VPSLLVQ, m.left, v))
			s.put(s.to, offset, s.Add(low, s.Add(s.carry, correction)))
			VPSRLVQ(m.right.count, v, s.carry)
		}
		ADDQ(U8(n*s.Lanes()), s.to)
		CMPQ(s.to, end)
	}
	loop, done, words := NewLabel("middle"), NewLabel("done"), Copy(end)
	SUBQ(s.to, words)
	TESTQ(U32(s.Lanes()), words)
	JEQ(LabelRef(loop))
	rows(1)
	JEQ(LabelRef(done))
	Label(loop)
	rows(2)
	JNE(LabelRef(loop))
	Label(done)

	VPSUBQ(bias, s.carry, s.carry)
	ADDQ(s.to, s.from)
}

// putRow cuts and puts the turned row v, moves on to the next row, and compares
// s.to with end.
func (s shifter) putRow(m *mover, v VecVirtual, end GPVirtual) {
	s.put(s.to, 0, m.cut(v, s.mask, s.carry))
	ADDQ(U8(s.Lanes()), s.from)
	ADDQ(U8(s.Lanes()), s.to)
	CMPQ(s.to, end)
}

// The layout of a turn of package fermat, in bytes.
const (
	sourceOffset = 0
	negateOffset = 64
	plusOffset   = 128
	minusOffset  = 136
	turnBytes    = 144
)

// A mover carries out a move of package fermat, whose fields it keeps in registers.
type mover struct {
	tier
	turn           Mem
	source, negate VecVirtual // of the turn
	left           VecVirtual
	right          signedShift

	// AVX-512 negates by subtracting from zero under a mask.
	negateMask OpmaskVirtual
	zero       VecVirtual
}

// newMover returns the move that turns by Y^(tw.turns+more), and shifts left by the argument left.
func (t tier) newMover(more int, left string) *mover {
	turn := Arg("tw.turns")
	IMUL3Q(U32(turnBytes), turn, turn)
	ADDQ(Addr(Part("l.turns").Base()), turn)
	m := &mover{tier: t, turn: Mem{Base: turn, Disp: more * turnBytes}}
	m.left = t.Splat(Addr(Part(left)))
	m.right = t.newSignedShift(t.Sub(t.Const(digitBits), m.left))
	m.source = t.Load(m.turn.Offset(sourceOffset))
	m.negate = t.Load(m.turn.Offset(negateOffset))
	if t.Width == AVX512 {
		m.negateMask = K()
		m.zero = t.Zero()
		VPMOVQ2M(m.negate, m.negateMask)
	}
	return m
}

// turned returns row after the turn.
func (m *mover) turned(row Op) VecVirtual {
	v := m.Op(VPERMD, row, m.source)
	if m.Width == AVX2 {
		return m.Sub(m.Xor(m.negate, v), m.negate)
	}
	VPSUBQ(v, m.zero, m.negateMask, v)
	return v
}

// cut shifts the turned row v. It returns the low part, under mask, plus carry,
// and leaves the high part in carry.
func (m *mover) cut(v, mask, carry VecVirtual) VecVirtual {
	low := m.And(mask, m.Op(VPSLLVQ, m.left, v))
	out := m.Add(low, carry)
	m.Move(m.right.of(v), carry)
	return out
}

// step turns row, and then cuts it.
func (m *mover) step(row Op, mask, carry VecVirtual) VecVirtual {
	return m.cut(m.turned(row), mask, carry)
}
