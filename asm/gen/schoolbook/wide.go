package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// sumWide uses no vectors, so it serves both tiers.
func sumWide() {
	AVX2.Variant("sumWide", "", "len(f) <= maxTerms") // nothing can preempt a longer sum
	AVX512.Share(AVX2)
	h, left, k, m := Arg("h"), Arg("len(h)"), Arg("lo"), Dereference(Param("m"))

	Label("coefficient")
	Comment("Its terms are f[i]·g[k−i], for first ≤ i < end.")
	top, high, low := Zeroed(), Zeroed(), Zeroed()
	end := GP64()
	LEAQ(Mem{Base: k, Disp: 1}, end)
	first := Copy(end)
	SUBQ(Addr(Part("len(g)")), first)
	CMOVQLT(top, first)
	CMPQ(end, Addr(Part("len(f)")))
	CMOVQGT(Addr(Part("len(f)")), end)
	x, y, j := Arg("f"), Arg("g"), Copy(k)
	SUBQ(first, j)
	LEAQ(Word(y, j), y)
	LEAQ(Word(x, end), x)
	SUBQ(end, first)

	Label("term")
	MOVQ(Word(x, first), RDX)
	productHigh, productLow := multiply(Mem{Base: y})
	ADDQ(productLow, low)
	ADCQ(productHigh, high)
	ADCQ(U8(0), top)
	SUBQ(U8(8), y)
	INCQ(first)
	JNE(LabelRef("term"))

	reduce3(top, high, low, m)
	MOVQ(low, Mem{Base: h})
	ADDQ(U8(8), h)
	INCQ(k)
	DECQ(left)
	JNE(LabelRef("coefficient"))
	RET()
}

// multiply returns DX·x.
func multiply(x Op) (high, low GPVirtual) {
	high, low = GP64(), GP64()
	MULXQ(x, low, high)
	return high, low
}

// The rest follows the methods of word.Modulus, with each result in the lowest word.

func reduce3(top, high, low GPVirtual, m gotypes.Component) {
	CMPQ(high, Field(m, "M"))
	SBBQ(U8(0), Copy(top))
	JCS(LabelRef("twoWords"))
	MOVQ(Field(m, "reciprocal"), RDX)
	q, _ := multiply(top)
	IMULQ(Field(m, "M"), q)
	SUBQ(q, top)
	subtractOnce(top, Field(m, "M"))
	reduce2(top, high, m)
	Label("twoWords")
	reduce2(high, low, m)
}

func reduce2(high, low GPVirtual, m gotypes.Component) {
	shift, normalized := Copy(Field(m, "shift")), Field(m, "normalized")
	spill, rest := Copy(low), Copy(shift)
	NOTQ(rest)
	SHRQ(U8(1), spill)
	SHRXQ(rest, spill, spill)
	SHLXQ(shift, high, RDX)
	ORQ(spill, RDX)
	SHLXQ(shift, low, low)

	q, fraction := multiply(Field(m, "inverse"))
	ADDQ(low, fraction)
	ADCQ(RDX, q)
	IMULQ(normalized, q)
	SUBQ(q, low)
	withoutOne := Copy(low) // of the quotient
	SUBQ(normalized, low)
	CMPQ(low, fraction)
	CMOVQHI(withoutOne, low)
	subtractOnce(low, normalized)
	SHRXQ(shift, low, low)
}

// subtractOnce takes m from x, unless x is below it.
func subtractOnce(x GPVirtual, m Mem) {
	less := Copy(x)
	SUBQ(m, less)
	CMOVQCC(less, x)
}
