package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// byteMasks returns the masks of the bytes that eight pieces fill in two
// AVX-512 vectors.
func byteMasks(c gotypes.Component) (masks [2]OpmaskVirtual) {
	for half := range masks {
		masks[half] = K()
		KMOVQ(FieldAt(c, "byteMasks", half), masks[half])
	}
	return masks
}

// permuteDigits returns a function that reads the digits of eight pieces. It
// permutes 16-bit words to get four that cover each digit.
func permuteDigits(c gotypes.Component, src GPVirtual, digits int) func(int) []VecVirtual {
	masks := byteMasks(c)
	return func(int) (v []VecVirtual) {
		var halves [2]VecVirtual
		for half := range halves {
			halves[half] = ZMM()
			VMOVDQU8_Z(Mem{Base: src, Disp: 64 * half}, masks[half], halves[half])
		}
		for k := range digits {
			digit := c.Field("digits").Index(k)
			words := zmm.Load(FieldAt(digit, "from", 0))
			VPERMI2W(halves[1], halves[0], words)
			v = append(v, zmm.Op(VPSRLVQ, FieldAt(digit, "shift", 0), words))
		}
		return v
	}
}

// loadDigits returns a function that reads the digits of four pieces, from the given one of a
// group of eight. It takes a load for each digit.
func loadDigits(c gotypes.Component, src GPVirtual, digits int) func(first int) []VecVirtual {
	return func(first int) (v []VecVirtual) {
		for k := range digits {
			digit := c.Field("digits").Index(k)
			word := func(lane int) VecVirtual {
				return ymm.Splat(Mem{Base: src, Index: Copy(FieldAt(digit, "offset", first+lane)), Scale: 1})
			}
			words := word(0)
			for lane := 1; lane < 4; lane++ {
				VPBLENDD(U8(3)<<(2*lane), word(lane), words, words)
			}
			v = append(v, ymm.Op(VPSRLVQ, FieldAt(digit, "shift", first), words))
		}
		return v
	}
}

// split emits the kernel of that name for pieces of that many digits.
func (t tier) split(digits int) {
	t.VariantFor("split", "c.digitCount", digits)
	c, planes, src := Dereference(Param("c")), Arg("planes"), Arg("src")
	mask := t.Splat(Field(c, "mask"))
	read := loadDigits
	if t.Width == AVX512 {
		read = permuteDigits
	}
	digitsAt := read(c, src, digits)
	For(Arg("n"), 8, func(i GPVirtual) {
		for first := 0; first < 8; first += t.Lanes() {
			for k, v := range digitsAt(first) {
				t.Move(t.And(mask, v), Word(planes, i).Offset(k*planeBytes+8*first))
			}
		}
		ADDQ(Field(c, "pieceBits"), src)
	})
	VectorReturn()
}
