package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// loadWords emits the variant of the kernel for the real parts, which are part 0, or the imaginary ones.
func loadWords(part int) {
	w.VariantFor("loadWords", "part", part)
	z, x := Arg("z"), Arg("x")
	m := w.Splat(Arg("m"))
	magic := w.RoundingMagic()
	zero := w.Zero()
	half := w.Op(VPSRLQ, U8(1), m)
	For(Arg("len(x)"), w.Lanes(), func(i GPVirtual) {
		centred := w.CentredFloat(w.Load(Word(x, i)), m, half, magic)
		w.Move(centred, Mem{Base: z, Disp: part * partBytes})
		if part == 0 {
			w.Move(zero, Mem{Base: z, Disp: partBytes})
		}
		ADDQ(U8(vectorBytes), z)
	})
	VectorReturn()
}

func storeWords() {
	w.Kernel("storeWords")
	z, x, part := Arg("z"), Arg("x"), Arg("part")
	f := Dereference(Param("f"))
	SHLQ(U8(5), part) // times partBytes
	ADDQ(part, x)
	scale := w.Splat(Addr(Param("scale")))
	magic := w.RoundingMagic()
	m := w.Splat(Field(f, "m"))
	floatM := w.Splat(Field(f, "floatM"))
	reciprocal := w.Splat(Field(f, "reciprocal"))
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		// Scale, and round to an integer.
		v := w.Load(Mem{Base: x})
		VFMADD213PD(magic, scale, v)
		VSUBPD(magic, v, v)

		w.Divide(v, floatM, reciprocal, magic) // leaves the remainder in v
		w.Move(w.Residue(v, m, magic), Word(z, i))
		ADDQ(U8(vectorBytes), x)
	})
	VectorReturn()
}
