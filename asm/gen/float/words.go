package main

import (
	"math"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// roundingMagic returns the number to whose bits an integer below 2^51 adds as it does to its value.
func roundingMagic() VecVirtual { return w.Const(math.Float64bits(0x1.8p52)) }

func loadWords(part int) {
	w.VariantFor("loadWords", "part", part)
	z, x, m, magic, zero := Arg("z"), Arg("x"), w.Splat(Arg("m")), roundingMagic(), w.Zero()
	half := w.Op(VPSRLQ, U8(1), m)
	For(Arg("len(x)"), w.Lanes(), func(i GPVirtual) {
		v, above := w.Load(Word(x, i)), w.New()
		VPCMPGTQ(half, v, above)
		w.Move(sub(w.Sub(w.Add(v, magic), w.And(m, above)), magic), Mem{Base: z, Disp: part * partBytes})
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
	scale, magic, zero := w.Splat(Addr(Param("scale"))), roundingMagic(), w.Zero()
	m, floatM, reciprocal := w.Splat(Field(f, "m")), w.Splat(Field(f, "floatM")), w.Splat(Field(f, "reciprocal"))
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		v := w.Load(Mem{Base: x})
		VFMADD213PD(magic, scale, v)
		q := sub(v, magic)
		VFMADD213PD(magic, reciprocal, q)
		r, negative := w.Sub(fuse(VFNMADD231PD, sub(q, magic), floatM, v), magic), w.New()
		VPCMPGTQ(r, zero, negative)
		w.Move(w.Add(r, w.And(m, negative)), Word(z, i))
		ADDQ(U8(vectorBytes), x)
	})
	VectorReturn()
}
