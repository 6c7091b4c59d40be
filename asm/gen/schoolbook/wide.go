package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// sumWide sums each coefficient in three words, and reduces it. It uses no vectors, so one
// kernel serves both tiers.
func sumWide() {
	AVX2.Variant("sumWide", "", "len(f) <= maxTerms") // nothing can preempt a longer sum
	AVX512.Share(AVX2)
	h, left := Arg("h"), Arg("len(h)")
	k := Arg("lo")
	m := Dereference(Param("m"))

	Label("coefficient")
	Comment("Its terms are f[i]·g[k−i], for first ≤ i < end.")
	top, high, low := Zeroed(), Zeroed(), Zeroed()
	end := GP64()
	LEAQ(Mem{Base: k, Disp: 1}, end)
	first := Copy(end)
	SUBQ(Addr(Part("len(g)")), first)
	CMOVQLT(top, first) // top is still 0
	CMPQ(end, Addr(Part("len(f)")))
	CMOVQGT(Addr(Part("len(f)")), end)

	// Point y to g[k−first], and x to f[end]. Then first becomes i − end, which counts up to 0.
	x, y := Arg("f"), Arg("g")
	j := Copy(k)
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

// reduce3 follows word.Modulus.Reduce3. It leaves the remainder in low, and overwrites top and high.
func reduce3(top, high, low GPVirtual, m gotypes.Component) {
	// Skip to the last step if (top, high) is below M already.
	CMPQ(high, Field(m, "M"))
	SBBQ(U8(0), Copy(top))
	JCS(LabelRef("twoWords"))

	// Reduce top, and then bring in one word at a time.
	MOVQ(Field(m, "reciprocal"), RDX)
	q, _ := multiply(top)
	IMULQ(Field(m, "M"), q)
	SUBQ(q, top)
	subtractOnce(top, Field(m, "M"))
	reduce2(top, high, m)
	Label("twoWords")
	reduce2(high, low, m)
}

// reduce2 follows word.Modulus.Reduce2, for high < M. It leaves the remainder in low.
func reduce2(high, low GPVirtual, m gotypes.Component) {
	// Shift (high, low) into (DX, low), as far as M was shifted to normalize it.
	shift, normalized := Copy(Field(m, "shift")), Field(m, "normalized")
	spill, rest := Copy(low), Copy(shift)
	NOTQ(rest)
	SHRQ(U8(1), spill)
	SHRXQ(rest, spill, spill)
	SHLXQ(shift, high, RDX)
	ORQ(spill, RDX)
	SHLXQ(shift, low, low)

	// The quotient is about q+1. Find the remainder for q+1, and correct it either way.
	q, fraction := multiply(Field(m, "inverse"))
	ADDQ(low, fraction)
	ADCQ(RDX, q)
	IMULQ(normalized, q)
	SUBQ(q, low)
	forQ := Copy(low) // the remainder if the quotient is q
	SUBQ(normalized, low)
	CMPQ(low, fraction)
	CMOVQHI(forQ, low)
	subtractOnce(low, normalized)
	SHRXQ(shift, low, low)
}

// subtractOnce takes m from x, unless x is below it.
func subtractOnce(x GPVirtual, m Mem) {
	less := Copy(x)
	SUBQ(m, less)
	CMOVQCC(less, x)
}
