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

func maxLanes(w Width) {
	w.Kernel("maxLanes")
	x, signed, zero, top := Arg("x"), w.Splat(Arg("signed")), w.Zero(), w.Const(1<<63)
	// Four maxima hide the latency. AVX2 compares only with signs, so there the
	// top bits are flipped.
	maxima := make([]VecVirtual, 4)
	for k := range maxima {
		maxima[k] = w.Load(map[Width]Op{AVX512: zero, AVX2: top}[w])
	}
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
			if w == AVX512 {
				VPTERNLOGQ(U8(0x78), signed, w.Op(VPSRAQ, U8(63), v), v)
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

// subPairs is Shoup's multiplication with quotients of 32 bits. As residues have 31, the two
// together lower the estimate by less than 1, so the remainder is below 2m.
func subPairs(w Width) {
	w.Variant("subPairs", "Short", "m < 1<<31")
	h, f, m := Arg("h"), Arg("f"), w.Splat(Arg("m"))
	var c, quotients [2]VecVirtual
	for k, name := range []string{"high", "low"} {
		c[k], quotients[k] = w.Splat(Arg(name+".c")), w.Op(VPSRLQ, U8(32), w.Splat(Arg(name+".quotient")))
	}
	For(Arg("len(h)"), w.Lanes(), func(i GPVirtual) {
		x, y := w.Load(Word(f, i)), w.Load(Word(f, i).Offset(8))
		dot := func(v [2]VecVirtual) VecVirtual { return w.Add(w.Op(VPMULUDQ, v[0], x), w.Op(VPMULUDQ, v[1], y)) }
		r := w.Sub(dot(c), w.Op(VPMULUDQ, m, w.Op(VPSRLQ, U8(32), dot(quotients))))
		r = w.Op(VPMINUD, r, w.Op(VPSUBD, m, r))
		r = w.Op(VPSUBD, r, w.Load(Word(h, i)))
		w.Move(w.Op(VPMINUD, r, w.Op(VPADDD, m, r)), Word(h, i))
	})
	VectorReturn()
}
