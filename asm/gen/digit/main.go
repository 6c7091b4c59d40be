// Command digit generates the kernels of package internal/base/digit.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	Files("internal/base/digit", func() {
		for _, w := range Tiers {
			cut(w)
			carry(w)
			magnitude(w)
		}
	})
}

func strideBytes() GPVirtual {
	stride := Arg("stride")
	SHLQ(U8(3), stride)
	return stride
}

// signOf returns all ones in the lanes of x that are negative.
func signOf(w Width, x, zero VecVirtual) VecVirtual {
	if w == AVX512 {
		return w.Op(VPSRAQ, U8(63), x)
	}
	sign := w.New()
	VPCMPGTQ(x, zero, sign)
	return sign
}

// A shift by 64 or more gives zero, which these kernels rely on.

func cut(w Width) {
	w.Kernel("cut")
	z, low, high, signs := Arg("z"), Arg("low"), Arg("high"), Arg("signs")
	down, mask, bias := w.Splat(Arg("shift")), w.Splat(Arg("mask")), w.Splat(Arg("bias"))
	up := w.Sub(w.Const(64), down)
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		sign := w.Op(VPMOVSXBQ, Mem{Base: signs, Index: i, Scale: 1})
		bits := w.Or(w.Op(VPSRLVQ, down, w.Load(Word(low, i))), w.Op(VPSLLVQ, up, w.Load(Word(high, i))))
		w.Move(w.Add(w.Xor(sign, w.And(mask, bits)), w.Sub(bias, sign)), Word(z, i))
	})
	VectorReturn()
}

func carry(w Width) {
	w.Kernel("carry")
	planes, stride, width, zero := Arg("planes"), strideBytes(), Arg("width"), w.Zero()
	widths, word := w.Splat(width), w.Const(64)
	mask, rest := w.Op(VPSRLVQ, w.Sub(word, widths), w.Const(1<<64-1)), w.Sub(word, widths)
	For(Arg("n"), w.Lanes(), func(i GPVirtual) {
		from, columns, limbs, used := GP64(), Arg("columns"), Arg("limbs"), Zeroed()
		LEAQ(Word(planes, i), from)
		to, sum, limb, shift := Copy(from), w.Load(zero), w.Load(zero), w.Load(zero)

		Label("column")
		DECQ(columns)
		JLT(LabelRef("digit"))
		VPADDQ(Mem{Base: from}, sum, sum)
		ADDQ(stride, from)
		Label("digit")
		digit := w.And(mask, sum)
		if w == AVX512 {
			VPSRAVQ(widths, sum, sum)
		} else {
			VPOR(w.Op(VPSLLVQ, rest, signOf(w, sum, zero)), w.Op(VPSRLVQ, widths, sum), sum)
		}
		w.Move(w.Or(limb, w.Op(VPSLLVQ, shift, digit)), limb)
		VPADDQ(widths, shift, shift)
		ADDQ(width, used)
		CMPQ(used, U8(64))
		JLT(LabelRef("column"))

		w.Move(limb, Mem{Base: to})
		ADDQ(stride, to)
		SUBQ(U8(64), used)
		VPSUBQ(word, shift, shift)
		VPSRLVQ(w.Sub(widths, shift), digit, limb)
		DECQ(limbs)
		JNE(LabelRef("column"))
	})
	VectorReturn()
}

func magnitude(w Width) {
	w.Kernel("magnitude")
	planes, stride, zero, top := Arg("planes"), strideBytes(), w.Zero(), Arg("limbs")
	DECQ(top)
	IMULQ(stride, top)
	For(Arg("n"), w.Lanes(), func(i GPVirtual) {
		at, limbs := GP64(), Arg("limbs")
		LEAQ(Word(planes, i), at)
		sign := signOf(w, w.Load(Mem{Base: at, Index: top, Scale: 1}), zero)
		Comment("The carry is all ones while the limbs so far are zero.")
		carry := w.Load(sign)
		Label("limb")
		x := w.Load(Mem{Base: at})
		w.Move(w.Sub(w.Xor(sign, x), carry), Mem{Base: at})
		w.Move(w.And(carry, signOf(w, w.AndNot(x, w.Add(x, sign)), zero)), carry)
		ADDQ(stride, at)
		DECQ(limbs)
		JNE(LabelRef("limb"))
		w.Move(sign, Mem{Base: at})
	})
	VectorReturn()
}
