package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A cutter holds the package's cutter in registers. That type says how it works.
type cutter struct{ shuffle, mask, flip, round VecVirtual }

// cut returns the four balanced digits in the 16 bytes at window.
func (c cutter) cut(window Mem, excess VecVirtual) VecVirtual {
	v := w.Op1(VBROADCASTI128, window)
	v = w.Op(VPSHUFB, c.shuffle, v)
	v = w.Xor(c.flip, w.And(c.mask, v))
	return sub(add(v, c.round), excess)
}

// loadDigits emits the kernel, or if imaginary is false its variant for real parts alone.
// Each turn of its loop makes eight digits of each part.
func loadDigits(imaginary bool) {
	if imaginary {
		w.Kernel("loadDigits")
	} else {
		w.Variant("loadDigits", "Real", "im == 0")
	}
	f := Dereference(Param("f"))
	z, bits, upper := Arg("z"), Arg("f.bits"), Arg("f.upper")
	excess := w.Splat(Field(f, "excess"))
	zero := w.Zero()
	var cutters [2]cutter
	for k := range cutters {
		field := func(name string) VecVirtual { return w.Load(FieldAt(f.Field("fours").Index(k), name, 0)) }
		cutters[k] = cutter{
			shuffle: field("shuffle"),
			mask:    field("mask"),
			flip:    field("flip"),
			round:   field("round"),
		}
	}

	// Each source points to the next eight digits of one part.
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
				window := Mem{Base: source, Disp: -1}
				if k == 1 {
					window = window.Idx(upper, 1)
				}
				parts[part] = c.cut(window, excess)
			}
			vector{re: parts[0], im: parts[1]}.store(Mem{Base: z, Disp: k * vectorBytes})
		}
		for _, source := range sources {
			ADDQ(bits, source)
		}
		ADDQ(U32(2*vectorBytes), z)
	})
	VectorReturn()
}

// storeDigits emits the variant of the kernel for digits of the given size. Each lane works on one
// quarter of the number, so four carries run side by side. Each turn of the loop takes eight digits
// of each quarter, which make as many bytes as a digit has bits.
func storeDigits(bits int) {
	w.VariantFor("storeDigits", "f.bits", bits)
	f := Dereference(Param("f"))
	z, x := Arg("z"), Arg("x")
	scale := w.Splat(Addr(Param("scale")))
	magic := w.Splat(Field(f, "magic"))
	mask := w.Const(1<<bits - 1)
	carry := w.Splat(Field(f, "bias")) // the package's format says why it has a bias

	steps, half, quarter, quarter3 := Arg("len(x)"), Arg("len(x)"), Arg("len(z)"), GP64()
	SHRQ(U8(2), steps)     // two vectors at a time, in each half of x
	SHLQ(U8(5), half)      // the bytes in half of x
	ADDQ(quarter, quarter) // the bytes in a quarter of z
	LEAQ(Mem{Base: quarter, Index: quarter, Scale: 2}, quarter3)

	countDown(steps, func() {
		out := newPacker(bits)
		for j := 0; j < 8; j += 2 {
			// Round digits j and j+1: of quarters 0 and 2 in pair[0], and of 1 and 3 in pair[1].
			var pair [2]VecVirtual
			for k, base := range []Mem{{Base: x}, {Base: x, Index: half, Scale: 1}} {
				at := base.Offset(j/4*vectorBytes + j%4*8)
				pair[k] = halves(at, at.Offset(partBytes))
				VFMADD213PD(magic, scale, pair[k])
			}

			// Run the carry through both digits, and join what is left of them.
			low := w.Add(carry, w.Op(VPUNPCKLQDQ, pair[1], pair[0]))
			high := w.Add(w.Op(VPSRLQ, U8(bits), low), w.Op(VPUNPCKHQDQ, pair[1], pair[0]))
			VPSRLQ(U8(bits), high, carry)
			both := w.Or(w.And(mask, low), w.Op(VPSLLQ, U8(bits), w.And(mask, high)))
			out.insert(both, j)
		}
		out.store(func(lane int) Mem { return Strided(z, quarter, quarter3, lane) })
		ADDQ(U32(2*vectorBytes), x)
		ADDQ(U8(bits), z)
	})
	w.Move(w.Sub(carry, w.Splat(Field(f, "bias"))), Mem{Base: Arg("carries")})
	VectorReturn()
}

// A packer gathers eight digits in each lane into two or three words. The last word may overlap
// the one before it, so that nothing is written past the eight digits.
type packer struct {
	bits    int
	offsets []int        // the byte at which each word starts
	words   []VecVirtual // nil until a digit reaches the word
}

func newPacker(bits int) packer {
	offsets := []int{0, bits - 8}
	if bits > 16 {
		offsets = []int{0, 8, bits - 8}
	}
	return packer{bits: bits, offsets: offsets, words: make([]VecVirtual, len(offsets))}
}

// insert puts both, which holds digits j and j+1, into each word that they reach.
func (p packer) insert(both VecVirtual, j int) {
	for k, offset := range p.offsets {
		at := j*p.bits - 8*offset // the bit of word k at which digit j starts
		if at >= 64 || at <= -2*p.bits {
			continue
		}
		part := both
		if at > 0 {
			part = w.Op(VPSLLQ, U8(at), both)
		} else if at < 0 {
			part = w.Op(VPSRLQ, U8(-at), both)
		}
		if p.words[k] != nil {
			part = w.Or(p.words[k], part)
		}
		p.words[k] = part
	}
}

// store writes the words of each lane to the address that to gives for the lane.
func (p packer) store(to func(lane int) Mem) {
	stored := 0
	if p.offsets[1] == 8 {
		// The first two words are adjacent, and one store takes both.
		for lane, unpack := range []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ} {
			v := w.Op(unpack, p.words[1], p.words[0])
			VMOVDQU(v.AsX(), to(lane))
			VEXTRACTI128(U8(1), v, to(lane+2))
		}
		stored = 2
	}
	for k := stored; k < len(p.words); k++ {
		for half, two := range []Register{p.words[k].AsX(), upperHalf(p.words[k])} {
			VMOVQ(two, to(2*half).Offset(p.offsets[k]))
			VMOVHPS(two, to(2*half+1).Offset(p.offsets[k]))
		}
	}
}

// halves returns a register with the 16 bytes at low, and then the 16 at high.
func halves(low, high Mem) VecVirtual {
	v := w.New()
	VBROADCASTI128(low, v)
	VINSERTI128(U8(1), high, v, v)
	return v
}

// upperHalf returns the last two lanes of v.
func upperHalf(v VecVirtual) VecVirtual {
	half := XMM()
	VEXTRACTI128(U8(1), v, half)
	return half
}
