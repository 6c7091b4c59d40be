package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These must agree with package schoolbook.
const (
	tileWords = 16

	// The offsets of the fields of a pass, and its size.
	passF     = 0
	passG     = 8
	passScale = 16
	passBytes = 24
)

// floatKernels emits the kernels that sum in float64, for AVX2. The tier avx512 shares them,
// although its thresholds never choose them.
func floatKernels() {
	for _, define := range []func(Width){toFloats, cutFloats, sumTiles} {
		define(AVX2)
		AVX512.Share(AVX2)
	}
}

// toFloats loads x under a mask, so that its last vector reads nothing past the end.
func toFloats(w Width) {
	w.Kernel("toFloats")
	z, x, modulus := Arg("z"), Arg("x"), Arg("m")
	magic, zero := w.RoundingMagic(), w.Zero()
	m, one := w.Splat(modulus), w.Const(1)
	half, largest := w.Op(VPSRLQ, U8(1), m), w.Sub(m, one)
	beyond := w.Zero() // a lane gets its sign bit once it has seen a word above largest

	// left is the mask. Lane j holds j minus the number of words that remain,
	// which is negative as long as there is a word for that lane.
	left, step := w.New(), w.Op(VPSLLQ, U8(2), one)
	lanes := XMM()
	VMOVQ(Copy(U32(0x03020100)), lanes)
	VPMOVZXBQ(lanes, left)
	VPSUBQ(w.Splat(Arg("len(x)")), left, left)
	For(Arg("len(x)"), w.Lanes(), func(i GPVirtual) {
		v := w.New()
		VPMASKMOVQ(Word(x, i), left, v)
		VPADDQ(step, left, left)
		VPOR(w.Or(v, w.Sub(largest, v)), beyond, beyond)
		w.Move(w.CentredFloat(v, m, half, magic), Mem{Base: z})
		ADDQ(U8(w.Bytes()), z)
	})

	// Fill the rest of z with zeros.
	end := Arg("z")
	LEAQ(Word(end, Arg("len(z)")), end)
	Label("pad")
	w.Move(zero, Mem{Base: z})
	ADDQ(U8(w.Bytes()), z)
	CMPQ(z, end)
	JCS(LabelRef("pad"))

	// The words count as reduced if no lane of beyond has its sign bit, or if m is 0.
	signs, reduced := GP64(), GP8()
	VMOVMSKPD(beyond, signs.As32())
	IMULQ(modulus, signs)
	TESTQ(signs, signs)
	SETEQ(reduced)
	Store(reduced, ReturnIndex(0))
	VectorReturn()
}

// cutFloats divides each number by the base, rounding to the nearest.
func cutFloats(w Width) {
	w.Kernel("cutFloats")
	low, high, magic := Arg("low"), Arg("high"), w.RoundingMagic()
	base, reciprocal := w.Splat(Addr(Part("base"))), w.Splat(Addr(Part("reciprocal")))
	For(Arg("len(low)"), w.Lanes(), func(i GPVirtual) {
		v := w.Load(Word(low, i))
		w.Move(w.Divide(v, base, reciprocal, magic), Word(high, i))
		w.Move(v, Word(low, i))
	})
	VectorReturn()
}

// sumTiles takes the terms r, r+4, r+8 and r+12 of a tile together, since they meet the same
// vectors of g. It alternates between two sets of sums, to hide the latency of a multiply-add,
// and adds the second set to the first at the end of each pass.
func sumTiles(w Width) {
	const vectors = tileWords / 4
	w.Kernel("sumTiles")
	c, planes := Dereference(Param("c")), Arg("planes")
	first, origin, pass := GP64(), GP64(), GP64()
	passes := Copy(Field(c, "count"))
	LEAQ(Word(planes, Arg("first")), first)
	LEAQ(Word(planes, Arg("origin")), origin)
	LEAQ(Field(c.Field("passes").Index(0), "f"), pass)
	magic := w.RoundingMagic()
	var sums [2][vectors]VecVirtual
	for v := range vectors {
		sums[0][v] = w.Zero()
	}

	Label("pass")
	for v := range vectors {
		sums[1][v] = w.Zero()
	}
	f, g := Copy(Mem{Base: pass, Disp: passF}), Copy(Mem{Base: pass, Disp: passG})
	tiles := Arg("tiles")
	LEAQ(Word(first, f), f)
	LEAQ(Word(origin, g), g)

	Label("tile")
	for r := range 4 {
		var terms [vectors]VecVirtual
		for a := range terms {
			terms[a] = w.Splat(Mem{Base: f, Disp: 8 * (r + 4*a)})
		}
		// Term r+4a meets the vector of g at 4·offset − r in the sums of vector a+offset.
		for offset := 1 - vectors; offset < vectors; offset++ {
			y := w.Load(Mem{Base: g, Disp: 8 * (4*offset - r)})
			for a := max(0, -offset); a < min(vectors, vectors-offset); a++ {
				VFMADD231PD(terms[a], y, sums[(r+a)%2][a+offset])
			}
		}
	}
	ADDQ(U32(8*tileWords), f)
	SUBQ(U32(8*tileWords), g)
	DECQ(tiles)
	JNE(LabelRef("tile"))

	// Scale the sums to the weight of the next pass, and reduce them.
	scale := w.Splat(Mem{Base: pass, Disp: passScale})
	floatM, reciprocal := w.Splat(Field(c, "floatM")), w.Splat(Field(c, "reciprocal"))
	for v, sum := range sums[0] {
		VMULPD(scale, w.Op(VADDPD, sums[1][v], sum), sum)
		w.Divide(sum, floatM, reciprocal, magic)
	}
	ADDQ(U8(passBytes), pass)
	DECQ(passes)
	JNE(LabelRef("pass"))

	h, m := Arg("h"), w.Splat(Field(c, "m"))
	for v, sum := range sums[0] {
		w.Move(w.Residue(sum, m, magic), Mem{Base: h, Disp: v * w.Bytes()})
	}
	VectorReturn()
}
