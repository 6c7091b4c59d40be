package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// pack emits the kernel of that name for pieces of that many digits.
func (t tier) pack(digits int) {
	t.VariantFor("pack", "c.digitCount", digits)
	planes := Arg("planes")
	// terms addresses the columns that land on digit k of piece i. Column j comes from the point
	// j/digits before.
	terms := func(k int, i GPVirtual) (columns []Mem) {
		for j := k; j <= 2*digits; j += digits {
			columns = append(columns, Word(planes, i).Offset(historyBytes+j*planeBytes-8*(j/digits)))
		}
		return columns
	}
	c := Dereference(Param("c"))
	if t.Width == AVX512 {
		vectorPack(c, digits, terms)
	} else {
		scalarPack(c, digits, terms)
	}
}

// vectorPack carries through eight pieces at once. It first makes the sum under each digit
// positive, by adding 2^61 to it and taking the same value, 2^(61−w), from the next digit.
func vectorPack(c gotypes.Component, digits int, terms func(k int, i GPVirtual) []Mem) {
	z, masks := Arg("z"), byteMasks(c)
	mask, width := zmm.Splat(Field(c, "mask")), zmm.Splat(Field(c, "digitBits"))
	zero, one := zmm.Zero(), zmm.Const(1)
	borrowed := zmm.Op(VPSRLVQ, width, zmm.Const(1<<61))
	bias := zmm.Sub(zmm.Const(1<<61), borrowed)
	// The carry into a group of pieces is the last lane of previous, plus the one bit in carry.
	previous := zmm.Add(borrowed, zmm.Splat(Arg("carry")))
	carry := Zeroed()

	For(Arg("n"), 8, func(i GPVirtual) {
		v := make([]VecVirtual, digits)
		top := digits - 1
		carryUp := func() {
			for k := range top {
				v[k+1] = zmm.Add(v[k+1], zmm.Op(VPSRLVQ, width, v[k]))
				v[k] = zmm.And(mask, v[k])
			}
		}
		for k := range v {
			v[k] = bias
			for _, column := range terms(k, i) {
				v[k] = zmm.Add(v[k], column)
			}
		}
		Comment("Carry within each piece, and then into the next.")
		carryUp()
		out := zmm.Op(VPSRLVQ, width, v[top])
		v[top] = zmm.And(mask, v[top])
		in := ZMM()
		VALIGNQ(U8(7), previous, out, in)
		zmm.Move(out, previous)
		v[0] = zmm.Add(v[0], in)
		carryUp()

		Comment("Each piece now carries out at most 1.")
		all := v[0]
		for _, digit := range v[1:] {
			all = zmm.And(all, digit)
		}
		VPADDQ(one, v[0], carryLanes(less(mask, v[top]), equal(mask, all), carry), v[0])
		carryUp()
		v[top] = zmm.And(mask, v[top])

		storeDigits(z, v, c, masks, zero)
		ADDQ(Field(c, "pieceBits"), z)
	})

	out, lowLane := GP64(), XMM()
	VEXTRACTI64X2(U8(3), zmm.Sub(previous, borrowed), lowLane)
	VPEXTRQ(U8(1), lowLane, out)
	ADDQ(carry, out)
	Store(out, ReturnIndex(0))
	VectorReturn()
}

// storeDigits writes eight pieces to z, given a vector v[k] for each of their digits. masks is from
// byteMasks, and zero is a vector of zeros.
func storeDigits(z GPVirtual, v []VecVirtual, c gotypes.Component, masks [2]OpmaskVirtual, zero VecVirtual) {
	digits := len(v)
	Comment("Move the digits to their bits.")
	for k := range v {
		v[k] = zmm.Op(VPSLLVQ, FieldAt(c.Field("digits").Index(k), "shift", 0), v[k])
	}
	if digits == 1 { // neighbours share words, so even and odd lanes go apart
		v = append(v, v[0])
	}
	for half := range min(digits, 2) {
		if half == 1 {
			KORTESTQ(masks[1], masks[1])
			JEQ(LabelRef("stored"))
		}
		var packed VecVirtual
		for k, digit := range v {
			words := zmm.Load(Addr(c.Field("digits").Index(k).Field("to").Index(32 * half)))
			VPERMI2W(zero, digit, words)
			if k > 0 {
				words = zmm.Or(packed, words)
			}
			packed = words
		}
		VMOVDQU8(packed, masks[half], Mem{Base: z, Disp: 64 * half})
	}
	Label("stored")
}

// less and equal return the mask of the lanes where x < y, unsigned, and where x = y.
func less(x, y VecVirtual) OpmaskVirtual {
	k := K()
	VPCMPUQ(U8(1), y, x, k)
	return k
}

func equal(x, y VecVirtual) OpmaskVirtual {
	k := K()
	VPCMPEQQ(y, x, k)
	return k
}

// carryLanes returns the mask of the lanes that receive a carry, given those
// that generate one and those that pass one on. It takes the carry into lane 0
// from carry, and leaves there the one out of lane 7.
//
// One scalar addition runs the whole chain: in 2·generate + propagate + carry,
// a carry flips each bit of propagate that it reaches.
func carryLanes(generate, propagate OpmaskVirtual, carry GPVirtual) OpmaskVirtual {
	g, p, k := GP64(), GP64(), K()
	KMOVB(generate, g.As32())
	KMOVB(propagate, p.As32())
	LEAQ(Mem{Base: p, Index: g, Scale: 2}, g)
	ADDQ(g, carry)
	XORQ(carry, p)
	SHRQ(U8(8), carry)
	KMOVB(p.As32(), k)
	return k
}

// scalarPack packs one digit at a time. It is for AVX2, which cannot permute 16-bit words across
// a vector.
func scalarPack(c gotypes.Component, digits int, terms func(k int, i GPVirtual) []Mem) {
	z, carry, width, mask := Arg("z"), Arg("carry"), Copy(Field(c, "digitBits")), Copy(Field(c, "mask"))
	limb, room := Zeroed(), Copy(U32(64)) // the limb being filled, and its free bits
	For(Arg("n"), 1, func(i GPVirtual) {
		for k := range digits {
			columns := terms(k, i)
			digit := Copy(columns[0])
			for _, column := range columns[1:] {
				ADDQ(column, digit)
			}
			ADDQ(carry, digit)
			SARXQ(width, digit, carry)
			ANDQ(mask, digit)

			Comment("Append the digit, and move on if the limb is full.")
			used, spill, next := Copy(room), GP64(), GP64()
			NEGQ(used)
			SHRXQ(room, digit, spill)
			SHLXQ(used, digit, digit)
			ORQ(digit, limb)
			MOVQ(limb, Mem{Base: z})
			LEAQ(Mem{Base: z, Disp: 8}, next)
			SUBQ(width, room)
			LEAQ(Mem{Base: room, Disp: 64}, used)
			CMOVQLE(spill, limb)
			CMOVQLE(next, z)
			CMOVQLE(used, room)
		}
	})
	Store(carry, ReturnIndex(0))
	RET()
}
