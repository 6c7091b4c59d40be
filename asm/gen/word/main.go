// Command word generates the kernels of package internal/base/word.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	Files("internal/base/word", func() {
		for _, w := range Tiers {
			maxLanes(w)
		}
		subPairs(AVX2)
		AVX512.Share(AVX2)
	})
}

// xorWithAnd is the truth table with which VPTERNLOGQ(c, b, a) sets a to a ^ (b & c).
const xorWithAnd = U8(0x78)

// maxLanes emits the kernel for maxLanesGeneric.
//
// AVX2 can compare words only as signed numbers. Flipping their top bits gives them the order
// of unsigned ones, so on that tier the maxima are kept flipped until the end.
func maxLanes(w Width) {
	w.Kernel("maxLanes")
	x := Arg("x")
	signed := w.Splat(Arg("signed"))
	zero := w.Zero()
	top := w.Const(1 << 63)

	// Four independent maxima hide the latency of a comparison.
	least := zero
	if w == AVX2 {
		least = top
	}
	maxima := make([]VecVirtual, 4)
	for k := range maxima {
		maxima[k] = w.Load(least)
	}

	// raise sets best to the maximum of best and v, in each lane.
	raise := func(best, v VecVirtual) {
		if w == AVX512 {
			VPMAXUQ(v, best, best)
		} else {
			greater := YMM()
			VPCMPGTQ(best, v, greater)
			VBLENDVPD(greater, v, best, best)
		}
	}

	For(Arg("len(x)"), len(maxima)*w.Lanes(), func(i GPVirtual) {
		for k, best := range maxima {
			v := w.Load(Word(x, i).Offset(k * w.Bytes()))
			// If the words are signed, complement the negative ones.
			if w == AVX512 {
				VPTERNLOGQ(xorWithAnd, signed, w.Op(VPSRAQ, U8(63), v), v)
			} else {
				negative := YMM()
				VPCMPGTQ(v, zero, negative)
				v = w.Xor(w.Xor(top, v), w.And(signed, negative))
			}
			raise(best, v)
		}
	})

	for _, v := range maxima[1:] {
		raise(maxima[0], v)
	}
	if w == AVX2 {
		maxima[0] = w.Xor(top, maxima[0])
	}
	w.Move(maxima[0], Mem{Base: Arg("lanes")})
	VectorReturn()
}

// subPairs emits the kernel for subPairsGeneric, for residues of up to 31 bits.
//
// It is Shoup's multiplication with only the high 32 bits of each Factor's quotient. Cutting a
// quotient short lowers the estimate of a product over m by less than 2^31/2^32. Both products
// together lose less than 1, so the remainder of their sum is below 2m, and fits 32 bits.
func subPairs(w Width) {
	w.Variant("subPairs", "Short", "m < 1<<31")
	h, f := Arg("h"), Arg("f")
	m := w.Splat(Arg("m"))
	var c, quotients [2]VecVirtual
	for k, name := range []string{"high", "low"} {
		c[k] = w.Splat(Arg(name + ".c"))
		quotients[k] = w.Op(VPSRLQ, U8(32), w.Splat(Arg(name+".quotient")))
	}

	For(Arg("len(h)"), w.Lanes(), func(i GPVirtual) {
		x, y := w.Load(Word(f, i)), w.Load(Word(f, i).Offset(8))
		dot := func(v [2]VecVirtual) VecVirtual {
			return w.Add(w.Op(VPMULUDQ, v[0], x), w.Op(VPMULUDQ, v[1], y))
		}

		// Set r to high·f[i] + low·f[i+1] modulo m.
		sum := dot(c)
		q := w.Op(VPSRLQ, U8(32), dot(quotients))
		r := w.Sub(sum, w.Op(VPMULUDQ, m, q))
		r = w.Op(VPMINUD, r, w.Op(VPSUBD, m, r))

		// Subtract r from h[i], and add m if that wraps around.
		r = w.Op(VPSUBD, r, w.Load(Word(h, i)))
		w.Move(w.Op(VPMINUD, r, w.Op(VPADDD, m, r)), Word(h, i))
	})
	VectorReturn()
}
