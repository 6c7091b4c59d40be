package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// halves loads 16 bytes from each of two places.
func halves(low, high Mem) VecVirtual {
	v := w.New()
	VBROADCASTI128(low, v)
	VINSERTI128(U8(1), high, v, v)
	return v
}

func upperHalf(v VecVirtual) VecVirtual {
	half := XMM()
	VEXTRACTI128(U8(1), v, half)
	return half
}

// loadDigits makes eight digits of each part at a time, as the package's cutter describes.
func loadDigits(imaginary bool) {
	if imaginary {
		w.Kernel("loadDigits")
	} else {
		w.Variant("loadDigits", "Real", "im == 0")
	}
	f, z, bits, upper := Dereference(Param("f")), Arg("z"), Arg("f.bits"), Arg("f.upper")
	excess, zero := w.Splat(Field(f, "excess")), w.Zero()
	var cutters [2]struct{ shuffle, mask, flip, round VecVirtual }
	for k := range cutters {
		c, field := &cutters[k], func(name string) VecVirtual { return w.Load(FieldAt(f.Field("fours").Index(k), name, 0)) }
		c.shuffle, c.mask, c.flip, c.round = field("shuffle"), field("mask"), field("flip"), field("round")
	}
	sources := []GPVirtual{Arg("re")}
	if imaginary {
		sources = append(sources, Arg("im"))
	}
	for _, source := range sources {
		ADDQ(Arg("limbs"), source)
	}
	pairs := Arg("len(z)")
	SHRQ(U8(1), pairs)
	countDown(pairs, func() {
		for k, c := range cutters {
			parts := [2]VecVirtual{1: zero}
			for part, source := range sources {
				v := w.Op1(VBROADCASTI128, []Mem{{Base: source}, {Base: source, Index: upper, Scale: 1}}[k].Offset(-1))
				v = w.Xor(c.flip, w.And(c.mask, w.Op(VPSHUFB, c.shuffle, v)))
				parts[part] = sub(add(v, c.round), excess)
			}
			vector{parts[0], parts[1]}.store(Mem{Base: z, Disp: k * vectorBytes})
		}
		for _, source := range sources {
			ADDQ(bits, source)
		}
		ADDQ(U32(2*vectorBytes), z)
	})
	VectorReturn()
}

// storeDigits has one quarter of the number in each lane, so four carries run side by
// side. Eight digits make as many bytes as a digit has bits.
func storeDigits(bits int) {
	w.VariantFor("storeDigits", "f.bits", bits)
	f, z, x := Dereference(Param("f")), Arg("z"), Arg("x")
	scale, magic, mask := w.Splat(Addr(Param("scale"))), w.Splat(Field(f, "magic")), w.Const(1<<bits-1)
	carry := w.Splat(Field(f, "bias"))
	steps, half, quarter, quarter3 := Arg("len(x)"), Arg("len(x)"), Arg("len(z)"), GP64()
	SHRQ(U8(2), steps)
	SHLQ(U8(5), half)
	ADDQ(quarter, quarter)
	LEAQ(Mem{Base: quarter, Index: quarter, Scale: 2}, quarter3)
	out := func(lane, offset int) Mem { return Strided(z, quarter, quarter3, lane).Offset(offset) }

	// A word is eight bytes of each quarter. The last may overlap the one before it, so
	// that nothing is written past the eight digits.
	offsets := []int{0, bits - 8}
	if bits > 16 {
		offsets = []int{0, 8, bits - 8}
	}
	countDown(steps, func() {
		words := make([]VecVirtual, len(offsets))
		for j := 0; j < 8; j += 2 {
			var pair [2]VecVirtual // two digits of quarters 0 and 2, and of 1 and 3
			for k, base := range []Mem{{Base: x}, {Base: x, Index: half, Scale: 1}} {
				at := base.Offset(j/4*vectorBytes + j%4*8)
				pair[k] = halves(at, at.Offset(partBytes))
				VFMADD213PD(magic, scale, pair[k])
			}
			low := w.Add(carry, w.Op(VPUNPCKLQDQ, pair[1], pair[0]))
			high := w.Add(w.Op(VPSRLQ, U8(bits), low), w.Op(VPUNPCKHQDQ, pair[1], pair[0]))
			VPSRLQ(U8(bits), high, carry)
			both := w.Or(w.And(mask, low), w.Op(VPSLLQ, U8(bits), w.And(mask, high)))
			for k, offset := range offsets {
				part := both
				switch at := j*bits - 8*offset; {
				case at >= 64 || at <= -2*bits:
					continue
				case at > 0:
					part = w.Op(VPSLLQ, U8(at), both)
				case at < 0:
					part = w.Op(VPSRLQ, U8(-at), both)
				}
				if words[k] != nil {
					part = w.Or(words[k], part)
				}
				words[k] = part
			}
		}
		if bits >= 16 {
			for lane, unpack := range []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ} {
				v := w.Op(unpack, words[1], words[0])
				VMOVDQU(v.AsX(), out(lane, 0))
				VEXTRACTI128(U8(1), v, out(lane+2, 0))
			}
		}
		for k, v := range words {
			if bits < 16 || k == 2 {
				for lane, two := range []Register{v.AsX(), upperHalf(v)} {
					VMOVQ(two, out(2*lane, offsets[k]))
					VMOVHPS(two, out(2*lane+1, offsets[k]))
				}
			}
		}
		ADDQ(U32(2*vectorBytes), x)
		ADDQ(U8(bits), z)
	})
	w.Move(w.Sub(carry, w.Splat(Field(f, "bias"))), Mem{Base: Arg("carries")})
	VectorReturn()
}
