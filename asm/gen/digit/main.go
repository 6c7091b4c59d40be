// Command digit generates the kernels of package internal/base/digit.
//
// The kernels rely on a vector shift by 64 or more giving zero.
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
		gather()
		scatter()
		merge()
		survey()
	})
}

// strideBytes loads the argument stride, and converts it from words to bytes.
func strideBytes() GPVirtual {
	stride := Arg("stride")
	SHLQ(U8(3), stride)
	return stride
}

// signOf returns all ones in the lanes of x that are negative, and 0 in the others.
// zero is a vector of zeros.
func signOf(w Width, x, zero VecVirtual) VecVirtual {
	if w == AVX512 {
		return w.Op(VPSRAQ, U8(63), x)
	}
	sign := w.New()
	VPCMPGTQ(x, zero, sign)
	return sign
}

// negateLimb returns the next limb x of a number, negated in the lanes where sign is all ones.
// carry starts as a copy of sign, and stays all ones while the limbs so far are zero.
func negateLimb(w Width, x, sign, carry, zero VecVirtual) VecVirtual {
	result := w.Sub(w.Xor(sign, x), carry)
	// Only negative lanes have a carry. There, x + sign is x − 1, and ^x & (x−1) has its top
	// bit set exactly if x is zero.
	isZero := signOf(w, w.AndNot(x, w.Add(x, sign)), zero)
	w.Move(w.And(carry, isZero), carry)
	return result
}

// cut emits the kernel for cutGeneric.
func cut(w Width) {
	w.Kernel("cut")
	z, low, high, signs := Arg("z"), Arg("low"), Arg("high"), Arg("signs")
	down, mask, bias := w.Splat(Arg("shift")), w.Splat(Arg("mask")), w.Splat(Arg("bias"))
	up := w.Sub(w.Const(64), down)
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		sign := w.Op(VPMOVSXBQ, Mem{Base: signs, Index: i, Scale: 1})
		lowBits := w.Op(VPSRLVQ, down, w.Load(Word(low, i)))
		highBits := w.Op(VPSLLVQ, up, w.Load(Word(high, i)))
		digit := w.And(mask, w.Or(lowBits, highBits))
		// (digit ^ sign) − sign is the digit with its sign.
		w.Move(w.Add(w.Xor(sign, digit), w.Sub(bias, sign)), Word(z, i))
	})
	VectorReturn()
}

// carry emits the kernel for carryGeneric, and keeps the names of its variables.
func carry(w Width) {
	w.Kernel("carry")
	planes, stride, width := Arg("planes"), strideBytes(), Arg("width")
	zero := w.Zero()
	widths := w.Splat(width)
	word := w.Const(64)
	mask := w.Op(VPSRLVQ, w.Sub(word, widths), w.Const(1<<64-1))
	rest := w.Sub(word, widths)

	For(Arg("n"), w.Lanes(), func(i GPVirtual) {
		from := GP64()
		columns, limbs := Arg("columns"), Arg("limbs") // how many are left
		used := Zeroed()
		LEAQ(Word(planes, i), from)
		to := Copy(from)
		sum, limb := w.Load(zero), w.Load(zero)
		shift := w.Load(zero) // used, in every lane

		// Add the next column to sum, if there is one.
		Label("column")
		DECQ(columns)
		JLT(LabelRef("digit"))
		VPADDQ(Mem{Base: from}, sum, sum)
		ADDQ(stride, from)

		// Move the low width bits of sum into limb.
		Label("digit")
		digit := w.And(mask, sum)
		if w == AVX512 {
			VPSRAVQ(widths, sum, sum)
		} else {
			// AVX2 has no arithmetic shift of words, so the sign is shifted in by hand.
			VPOR(w.Op(VPSLLVQ, rest, signOf(w, sum, zero)), w.Op(VPSRLVQ, widths, sum), sum)
		}
		w.Move(w.Or(limb, w.Op(VPSLLVQ, shift, digit)), limb)
		VPADDQ(widths, shift, shift)
		ADDQ(width, used)
		CMPQ(used, U8(64))
		JLT(LabelRef("column"))

		// The limb is full. The bits of digit that did not fit start the next one.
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

// magnitude emits the kernel for magnitudeGeneric.
func magnitude(w Width) {
	w.Kernel("magnitude")
	planes, stride := Arg("planes"), strideBytes()
	zero := w.Zero()
	top := Arg("limbs") // becomes the offset of the top limb
	DECQ(top)
	IMULQ(stride, top)

	For(Arg("n"), w.Lanes(), func(i GPVirtual) {
		at := GP64()
		limbs := Arg("limbs") // how many are left
		LEAQ(Word(planes, i), at)
		sign := signOf(w, w.Load(Mem{Base: at, Index: top, Scale: 1}), zero)
		carry := w.Load(sign)
		Label("limb")
		w.Move(negateLimb(w, w.Load(Mem{Base: at}), sign, carry, zero), Mem{Base: at})
		ADDQ(stride, at)
		DECQ(limbs)
		JNE(LabelRef("limb"))
		w.Move(sign, Mem{Base: at})
	})
	VectorReturn()
}
