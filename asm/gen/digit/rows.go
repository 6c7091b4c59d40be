package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The kernels of this file are bound by loads and stores of single limbs, so both tiers share the
// ones for AVX2.

// gather emits the kernels for gatherGeneric.
func gather() {
	const w = AVX2
	w.Variant("gather", "Words", "r.Pitch == 1")
	gatherWords(w)
	w.Kernel("gather")
	gatherRows(w)
	AVX512.Share(w)
}

// A signStore writes the signs of gather, and its result.
type signStore struct {
	signs, spread, negative GPVirtual
}

func newSignStore() signStore {
	return signStore{signs: Arg("signs"), spread: Copy(U32(0x01010101)), negative: Zeroed()}
}

// put stores the four lanes of sign as bytes, from signs[i] on.
func (s signStore) put(sign VecVirtual, i GPVirtual) {
	bits := GP64()
	VMOVMSKPD(sign, bits.As32())
	ORQ(bits, s.negative)
	PDEPQ(s.spread, bits, bits)
	IMUL3Q(U32(0xff), bits, bits)
	MOVL(bits.As32(), Mem{Base: s.signs, Index: i, Scale: 1})
}

// finish returns 1 if any sign was negative, or else 0.
func (s signStore) finish() {
	result := Zeroed()
	TESTQ(s.negative, s.negative)
	SETNE(result.As8())
	Store(result, ReturnIndex(0))
	VectorReturn()
}

// gatherWords takes numbers of one limb that lie side by side.
func gatherWords(w Width) {
	planes, rows, signs := Arg("planes"), Arg("rows"), newSignStore()
	zero, signMask := w.Zero(), w.Splat(Arg("r.SignMask"))
	For(Arg("len(signs)"), w.Lanes(), func(i GPVirtual) {
		x := w.Load(Word(rows, i))
		sign := w.And(signMask, signOf(w, x, zero))
		w.Move(w.Sub(w.Xor(sign, x), sign), Word(planes, i))
		signs.put(sign, i)
	})
	signs.finish()
}

// gatherRows takes numbers of any layout.
func gatherRows(w Width) {
	rows, signs, stride := Arg("rows"), newSignStore(), strideBytes()
	zero, signMask := w.Zero(), w.Splat(Arg("r.SignMask"))
	pitch, pitch3, width := Arg("r.Pitch"), GP64(), Arg("r.Width")
	SHLQ(U8(3), pitch)
	LEAQ(Mem{Base: pitch, Index: pitch, Scale: 2}, pitch3)

	// column returns the limb at the address at, and the same limb of the next three numbers.
	column := func(at GPVirtual) VecVirtual {
		x := w.Splat(Mem{Base: at})
		for lane := 1; lane < w.Lanes(); lane++ {
			VPBLENDD(U8(3<<(2*lane)), w.Splat(Strided(at, pitch, pitch3, lane)), x, x)
		}
		return x
	}

	For(Addr(Part("len(signs)")), w.Lanes(), func(i GPVirtual) {
		from := GP64()
		LEAQ(Word(rows, width).Offset(-8), from)
		sign := w.And(signMask, signOf(w, column(from), zero))
		signs.put(sign, i)

		to, limbs := Arg("planes"), Arg("limbs") // how many are left
		LEAQ(Word(to, i), to)
		MOVQ(rows, from)
		carry := w.Load(sign)
		Label("limb")
		w.Move(negateLimb(w, column(from), sign, carry, zero), Mem{Base: to})
		ADDQ(U8(8), from)
		ADDQ(stride, to)
		DECQ(limbs)
		JNE(LabelRef("limb"))

		LEAQ(Mem{Base: rows, Index: pitch, Scale: 4}, rows)
	})
	signs.finish()
}

// scatter emits the kernel for scatterGeneric. It stores two limbs of a number at once. If the
// width is odd, the last pair overlaps the one before.
func scatter() {
	const w = AVX2
	w.Kernel("scatter")
	AVX512.Share(w)
	z, planes, stride := Arg("z"), Arg("planes"), strideBytes()
	pitch, pitch3 := Arg("width"), GP64()
	SHLQ(U8(3), pitch)
	LEAQ(Mem{Base: pitch, Index: pitch, Scale: 2}, pitch3)

	For(Arg("n"), w.Lanes(), func(i GPVirtual) {
		from, to, left := GP64(), Copy(z), Arg("width")
		LEAQ(Word(planes, i), from)

		Label("pair")
		low, high := w.Load(Mem{Base: from}), w.Load(Mem{Base: from, Index: stride, Scale: 1})
		for odd, pairs := range []VecVirtual{w.Op(VPUNPCKLQDQ, high, low), w.Op(VPUNPCKHQDQ, high, low)} {
			VMOVDQU(pairs.AsX(), Strided(to, pitch, pitch3, odd))
			VEXTRACTI128(U8(1), pairs, Strided(to, pitch, pitch3, odd+2))
		}
		LEAQ(Mem{Base: from, Index: stride, Scale: 2}, from)
		ADDQ(U8(16), to)
		SUBQ(U8(2), left)
		CMPQ(left, U8(1))
		JGT(LabelRef("pair"))
		JLT(LabelRef("done"))

		Comment("One limb is left. Step back, to take it with the one before.")
		SUBQ(stride, from)
		SUBQ(U8(8), to)
		JMP(LabelRef("pair"))

		Label("done")
		LEAQ(Mem{Base: z, Index: pitch, Scale: 4}, z)
	})
	VectorReturn()
}

// A tally is the package's Tally, with a part of it in each lane.
type tally struct {
	zero, union VecVirtual
	zeros       VecVirtual // counts down from 0
}

func newTally() tally { return tally{AVX2.Zero(), AVX2.Zero(), AVX2.Zero()} }

func (t tally) add(x VecVirtual) {
	VPOR(x, t.union, t.union)
	isZero := AVX2.New()
	VPCMPEQQ(t.zero, x, isZero)
	VPADDQ(isZero, t.zeros, t.zeros)
}

// store sets the argument t, given that n numbers have been added.
func (t tally) store(n GPVirtual) {
	// Combine the halves of each vector, and then its two lanes.
	for _, order := range []U8{0b01_00_11_10, 0b10_11_00_01} {
		VPOR(AVX2.Op(VPERMQ, order, t.union), t.union, t.union)
		VPADDQ(AVX2.Op(VPERMQ, order, t.zeros), t.zeros, t.zeros)
	}
	count := GP64()
	VMOVQ(t.zeros.AsX(), count)
	ADDQ(n, count)
	MOVQ(count, Addr(Part("t.Nonzero")))
	VMOVQ(t.union.AsX(), Addr(Part("t.Union")))
}

// merge emits the kernel for mergeGeneric.
func merge() {
	const w = AVX2
	w.Kernel("merge")
	AVX512.Share(w)
	z, above, n, t := Arg("z"), Arg("above"), Arg("len(z)"), newTally()
	For(n, w.Lanes(), func(i GPVirtual) {
		x := w.Or(Word(above, i), w.Load(Word(z, i)))
		w.Move(x, Word(z, i))
		t.add(x)
	})
	t.store(n)
	VectorReturn()
}

// survey emits the kernel for surveyGeneric.
func survey() {
	const w = AVX2
	w.Kernel("survey")
	AVX512.Share(w)
	x, n, t := Arg("x"), Arg("len(x)"), newTally()
	signMask, signs := w.Splat(Arg("signMask")), w.Zero()
	For(n, w.Lanes(), func(i GPVirtual) {
		c := w.Load(Word(x, i))
		sign := w.And(signMask, signOf(w, c, t.zero))
		VPOR(sign, signs, signs)
		t.add(w.Sub(w.Xor(sign, c), sign))
	})
	t.store(n)

	negative := Zeroed()
	VPTEST(signs, signs)
	SETNE(negative.As8())
	Store(negative, ReturnIndex(0))
	VectorReturn()
}
