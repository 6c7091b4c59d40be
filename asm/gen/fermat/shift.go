package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A signedShift shifts signed lanes right by a count that is fixed for a while.
type signedShift struct {
	tier
	count VecVirtual
	// AVX2 has only a logical shift, so it extends this sign bit afterwards.
	sign VecVirtual
}

func (t tier) newSignedShift(count VecVirtual) signedShift {
	s := signedShift{tier: t, count: count}
	if t.Width == AVX2 {
		s.sign = t.Op(VPSRLVQ, count, t.Const(1<<63))
	}
	return s
}

func (s signedShift) of(v VecVirtual) VecVirtual {
	if s.Width == AVX512 {
		return s.Op(VPSRAVQ, s.count, v)
	}
	return s.Sub(s.Xor(s.sign, s.Op(VPSRLVQ, s.count, v)), s.sign)
}

// A mover carries out a move, as package fermat defines it.
type mover struct {
	tier
	source, left VecVirtual
	negate       VecVirtual
	negateMask   OpmaskVirtual
	zero         VecVirtual
	right        signedShift
	turn         gotypes.Component
}

func (t tier) newMover(move gotypes.Component) *mover {
	turn := Dereference(move.Field("turn"))
	m := &mover{tier: t, turn: turn, left: t.Splat(Field(move, "bits"))}
	m.right = t.newSignedShift(t.Splat(Field(move, "rest")))
	m.source, m.negate = t.Load(FieldAt(turn, "source", 0)), t.Load(FieldAt(turn, "negate", 0))
	if t.Width == AVX512 {
		m.negateMask, m.zero = K(), t.Zero()
		VPMOVQ2M(m.negate, m.negateMask)
	}
	return m
}

// turned returns the row with its lanes moved.
func (m *mover) turned(row Op) VecVirtual {
	if m.Width == AVX2 {
		return m.Sub(m.Xor(m.negate, m.Op(VPERMD, row, m.source)), m.negate)
	}
	v := m.Op(VPERMD, row, m.source)
	VPSUBQ(v, m.zero, m.negateMask, v)
	return v
}

// loader returns a function that loads the turned row at an index of x, which must be
// neither its first nor its last. On AVX2, two loads that reach into the neighbours take
// half as long as a permutation.
func (m *mover) loader(x GPVirtual) func(i GPVirtual) VecVirtual {
	plus, minus := Copy(Field(m.turn, "plus")), Copy(Field(m.turn, "minus"))
	LEAQ(Word(x, plus), plus)
	LEAQ(Word(x, minus), minus)
	return func(i GPVirtual) VecVirtual {
		return m.Sub(m.AndNot(m.negate, Word(plus, i)), m.And(Word(minus, i), m.negate))
	}
}

// step returns the low part of the moved row, under mask, plus carry, and
// leaves its high part in carry.
func (m *mover) step(row Op, mask, carry VecVirtual) VecVirtual {
	return m.cut(m.turned(row), mask, carry)
}

// cut is step for a row that has been turned.
func (m *mover) cut(v, mask, carry VecVirtual) VecVirtual {
	out := m.Add(m.And(mask, m.Op(VPSLLVQ, m.left, v)), carry)
	m.Move(m.right.of(v), carry)
	return out
}

// A stream is what a kernel shifts, and what it does with the result. Rows are
// given by their index in words. Each is read once and put once.
type stream struct {
	read     func(i GPVirtual) Op
	source   GPVirtual // if not nil, read only addresses this element
	put, add func(i GPVirtual, v VecVirtual)
}

// shiftStream follows shiftGeneric step by step.
func (t tier) shiftStream(s stream) {
	tw := Dereference(Param("tw"))
	top, junction := Arg("l.words"), Copy(Field(tw, "junction"))
	SUBQ(U8(t.Lanes()), top)
	mask, carry := t.Const(1<<digitBits-1), t.Zero()
	from, to := Zeroed(), Copy(junction)
	run := func(m *mover, end GPVirtual) {
		done := NewLabel("done")
		// next puts a row, and compares the next with end.
		next := func(v VecVirtual, end GPVirtual) {
			s.put(to, m.cut(v, mask, carry))
			ADDQ(U8(t.Lanes()), from)
			ADDQ(U8(t.Lanes()), to)
			CMPQ(to, end)
		}
		CMPQ(to, end)
		JEQ(LabelRef(done))
		if t.Width == AVX2 && s.source != nil {
			middle, last := NewLabel("middle"), NewLabel("last")
			next(m.turned(s.read(from)), end)
			JEQ(LabelRef(done))
			load, lastRow := m.loader(s.source), GP64()
			LEAQ(Mem{Base: end, Disp: -t.Lanes()}, lastRow)
			CMPQ(to, lastRow)
			JEQ(LabelRef(last))
			Label(middle)
			next(load(from), lastRow)
			JNE(LabelRef(middle))
			Label(last)
			next(m.turned(s.read(from)), end)
		} else {
			loop := NewLabel("loop")
			Label(loop)
			next(m.turned(s.read(from)), end)
			JNE(LabelRef(loop))
		}
		Label(done)
	}

	Comment("The rows that stay in their segment.")
	stay := t.newMover(tw.Field("stay"))
	run(stay, top)
	CMPB(Field(tw, "straddles"), U8(0))
	JEQ(LabelRef("whole"))

	Comment("The next row straddles the end of the segment.")
	row := t.Load(s.read(from))
	ADDQ(U8(t.Lanes()), from)
	s.put(top, stay.step(row, t.Splat(Field(tw, "topMask")), carry))
	row = stay.turned(row)
	wrap := t.newMover(tw.Field("wrap"))
	t.Move(t.nextSegment(wrap.right.of(row)), carry)
	XORQ(to, to)
	run(wrap, junction)
	s.add(junction, carry)
	VectorReturn()

	Label("whole")
	Comment("The other rows wrap whole, and the last lands on the first.")
	s.put(top, carry)
	wrap = t.newMover(tw.Field("wrap"))
	t.Move(t.Zero(), carry)
	XORQ(to, to)
	run(wrap, junction)
	s.add(junction, wrap.step(s.read(from), mask, carry))
	ADDQ(U8(t.Lanes()), junction)
	s.add(junction, carry)
	VectorReturn()
}

// into returns a stream that writes what read gives to z.
func (t tier) into(z GPVirtual, read func(i GPVirtual) Op) stream {
	return stream{
		read: read,
		put:  func(i GPVirtual, v VecVirtual) { t.Move(v, Word(z, i)) },
		add:  func(i GPVirtual, v VecVirtual) { t.Move(t.Add(v, Word(z, i)), Word(z, i)) },
	}
}

func rowsOf(x GPVirtual) func(i GPVirtual) Op { return func(i GPVirtual) Op { return Word(x, i) } }

func (t tier) shift() {
	t.Kernel("shift")
	x := Arg("x")
	s := t.into(Arg("z"), rowsOf(x))
	s.source = x
	t.shiftStream(s)
}

func (t tier) butterfly() {
	t.Kernel("butterfly")
	sum, x, y := Arg("sum"), Arg("x"), Arg("y")
	t.shiftStream(t.into(Arg("diff"), func(i GPVirtual) Op {
		a, b := t.Load(Word(x, i)), t.Load(Word(y, i))
		t.Move(t.Add(a, b), Word(sum, i))
		return t.Sub(a, b)
	}))
}

func (t tier) inverseButterfly() {
	t.Kernel("inverseButterfly")
	sum, diff, x, y := Arg("sum"), Arg("diff"), Arg("x"), Arg("y")
	t.shiftStream(stream{
		read: rowsOf(y), source: y,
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
