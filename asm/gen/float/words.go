package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func loadWords(part int) {
	w.VariantFor("loadWords", "part", part)
	z, x, m, magic, zero := Arg("z"), Arg("x"), w.Splat(Arg("m")), w.RoundingMagic(), w.Zero()
	half := w.Op(VPSRLQ, U8(1), m)
	For(Arg("len(x)"), w.Lanes(), func(i GPVirtual) {
		w.Move(w.CentredFloat(w.Load(Word(x, i)), m, half, magic), Mem{Base: z, Disp: part * partBytes})
		if part == 0 {
			w.Move(zero, Mem{Base: z, Disp: partBytes})
		}
		ADDQ(U8(vectorBytes), z)
	})
	VectorReturn()
}

func storeWords() {
	w.Kernel("storeWords")
	z, x, part, f := Arg("z"), Arg("x"), Arg("part"), Dereference(Param("f"))
	SHLQ(U8(5), part)
	ADDQ(part, x)
	scale, magic := w.Splat(Addr(Param("scale"))), w.RoundingMagic()
	m, floatM, reciprocal := w.Splat(Field(f, "m")), w.Splat(Field(f, "floatM")), w.Splat(Field(f, "reciprocal"))
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		v := w.Load(Mem{Base: x})
		VFMADD213PD(magic, scale, v)
		VSUBPD(magic, v, v)
		w.Divide(v, floatM, reciprocal, magic)
		w.Move(w.Residue(v, m, magic), Word(z, i))
		ADDQ(U8(vectorBytes), x)
	})
	VectorReturn()
}
