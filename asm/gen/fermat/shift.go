package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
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

	// put takes v as row i of the result. Each row is put once.
	put func(i GPVirtual, v VecVirtual)
	// add adds v to row i of the result, which has been put.
	add func(i GPVirtual, v VecVirtual)
}

// into returns a stream that shifts what read gives, and writes the result to z.
func (t tier) into(z GPVirtual, read func(i GPVirtual) Op) stream {
	return stream{
		read: read,
		put:  func(i GPVirtual, v VecVirtual) { t.Move(v, Word(z, i)) },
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
		put: func(i GPVirtual, v VecVirtual) {
			a := t.Load(Word(x, i))
			t.Move(t.Add(a, v), Word(sum, i))
			t.Move(t.Sub(a, v), Word(diff, i))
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
	tw := Dereference(Param("tw"))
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
	stay := t.newMover(tw.Field("stay"))
	s.run(stay, top)
	CMPB(Field(tw, "straddles"), U8(0))
	JEQ(LabelRef("whole"))

	Comment("The next row straddles the end of the segment.")
	row := t.Load(s.read(s.from))
	ADDQ(U8(t.Lanes()), s.from)
	s.put(top, stay.step(row, t.Splat(Field(tw, "topMask")), s.carry))
	row = stay.turned(row)
	wrap := t.newMover(tw.Field("wrap"))
	t.Move(t.nextSegment(wrap.right.of(row)), s.carry)
	XORQ(s.to, s.to)
	s.run(wrap, junction)
	s.add(junction, s.carry)
	VectorReturn()

	Label("whole")
	Comment("The other rows wrap whole, and the last lands on the first.")
	s.put(top, s.carry)
	wrap = t.newMover(tw.Field("wrap"))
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

// runByLoads is the loop of run for one or more rows, by m.loader. The loader
// reaches into neighbouring rows, so the first and last rows are permuted instead.
// The code ends at the label done, or jumps to it.
func (s shifter) runByLoads(m *mover, end GPVirtual, done string) {
	middle, last := NewLabel("middle"), NewLabel("last")
	s.putRow(m, m.turned(s.read(s.from)), end)
	JEQ(LabelRef(done))

	load := m.loader(s.source)
	lastRow := GP64()
	LEAQ(Mem{Base: end, Disp: -s.Lanes()}, lastRow)
	CMPQ(s.to, lastRow)
	JEQ(LabelRef(last))
	Label(middle)
	s.putRow(m, load(s.from), lastRow)
	JNE(LabelRef(middle))

	Label(last)
	s.putRow(m, m.turned(s.read(s.from)), end)
}

// putRow cuts and puts the turned row v, moves on to the next row, and compares
// s.to with end.
func (s shifter) putRow(m *mover, v VecVirtual, end GPVirtual) {
	s.put(s.to, m.cut(v, s.mask, s.carry))
	ADDQ(U8(s.Lanes()), s.from)
	ADDQ(U8(s.Lanes()), s.to)
	CMPQ(s.to, end)
}

// A mover carries out a move of package fermat, whose fields it keeps in registers.
type mover struct {
	tier
	turn           gotypes.Component // in memory
	source, negate VecVirtual        // of the turn
	left           VecVirtual
	right          signedShift

	// AVX-512 negates by subtracting from zero under a mask.
	negateMask OpmaskVirtual
	zero       VecVirtual
}

// newMover loads the fields of move.
func (t tier) newMover(move gotypes.Component) *mover {
	m := &mover{tier: t, turn: Dereference(move.Field("turn"))}
	m.left = t.Splat(Field(move, "left"))
	m.right = t.newSignedShift(t.Splat(Field(move, "right")))
	m.source = t.Load(FieldAt(m.turn, "source", 0))
	m.negate = t.Load(FieldAt(m.turn, "negate", 0))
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

// loader returns a function that loads row i of x and turns it, by two unaligned
// loads. On AVX2 those take half as long as a permutation. They reach into the
// neighbouring rows, so row i must be neither the first of x nor the last.
func (m *mover) loader(x GPVirtual) func(i GPVirtual) VecVirtual {
	plus, minus := Copy(Field(m.turn, "plus")), Copy(Field(m.turn, "minus"))
	LEAQ(Word(x, plus), plus)
	LEAQ(Word(x, minus), minus)
	return func(i GPVirtual) VecVirtual {
		kept := m.AndNot(m.negate, Word(plus, i))
		negated := m.And(Word(minus, i), m.negate)
		return m.Sub(kept, negated)
	}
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
