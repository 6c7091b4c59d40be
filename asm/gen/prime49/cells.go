package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// The kernels of this file treat a strip of residues as one cell of package tft.

// cells emits the kernel mulAddCells or addMulCells, as name and d say, for one radix. It is a
// pass whose rows may lie anywhere.
func (t tier) cells(name string, radix int, d direction) {
	t.VariantFor(name, "len(cells)", radix)
	f, table, factors := t.field(), Arg("cells"), Dereference(Param("twiddles"))
	var rows []GPVirtual
	for j := range radix {
		rows = append(rows, Row(table, j))
	}
	w := t.holdAll(func(j, half int) factor { return twiddle(factors.Index((radix + j) / (2 * half))) }, radix)
	zeros, later := Arg("zeros"), Arg("ahead")
	For(RowLen(table), t.Lanes(), func(i GPVirtual) {
		v := make([]value, radix)
		for j, row := range rows {
			PREFETCHT1(Word(row, later))
			v[j] = value{f.origin(0).reg, f.interval(d.stage)}
			absent := NewLabel("absent")
			TESTB(U8(1<<j), zeros.As8())
			JNE(LabelRef(absent))
			t.Move(Word(row, i), v[j].reg)
			Label(absent)
		}
		t.inRegisters(f, d, v, func(j int) Mem { return Word(rows[j], i) }, w)
		ADDQ(U8(t.Lanes()), later)
	})
	VectorReturn()
}

// eachVector emits body for each vector of the named slice, a multiple of four
// vectors. at addresses that vector in an array.
func (t tier) eachVector(slice string, body func(at func(array GPVirtual) Mem)) {
	const unroll = 4
	For(Arg("len("+slice+")"), unroll*t.Lanes(), func(i GPVirtual) {
		for offset := 0; offset < unroll*t.Bytes(); offset += t.Bytes() {
			body(func(array GPVirtual) Mem { return Word(array, i).Offset(offset) })
		}
	})
	VectorReturn()
}

func (t tier) scale() {
	t.Kernel("scale")
	f, z, x, a := t.field(), Arg("z"), Arg("x"), t.hold(twiddle(Param("a")))
	t.eachVector("z", func(at func(GPVirtual) Mem) {
		t.store(f, f.mul(t.load(f, at(x), unreduced), a), at(z), reduced)
	})
}

func (t tier) mix() {
	t.Kernel("mix")
	f, z, x, y := t.field(), Arg("z"), Arg("x"), Arg("y")
	a, b := t.hold(twiddle(Param("a"))), t.hold(twiddle(Param("b")))
	// The kernel also adds products of leaves, so those must be valid inputs.
	value{interval: f.interval(multiplied)}.require(f.interval(unreduced))
	t.eachVector("z", func(at func(GPVirtual) Mem) {
		sum := f.addProduct(f.origin(2), t.load(f, at(x), unreduced), a)
		t.store(f, f.addProduct(sum, t.load(f, at(y), unreduced), b), at(z), reduced)
	})
}
