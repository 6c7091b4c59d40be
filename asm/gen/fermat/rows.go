package main

import (
	"math/bits"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The kernels of this file treat each row on its own.

// eachRow emits body for each row of an element.
func (t tier) eachRow(body func(i GPVirtual)) {
	For(Arg("l.words"), t.Lanes(), body)
	VectorReturn()
}

func (t tier) rowwise(name string, op func(...Op)) {
	t.Kernel(name)
	z, x, y := Arg("z"), Arg("x"), Arg("y")
	t.eachRow(func(i GPVirtual) {
		t.Move(t.Op(op, Word(y, i), t.Load(Word(x, i))), Word(z, i))
	})
}

func (t tier) neg() {
	t.Kernel("neg")
	z, x, zero := Arg("z"), Arg("x"), t.Zero()
	t.eachRow(func(i GPVirtual) { t.Move(t.Sub(zero, Word(x, i)), Word(z, i)) })
}

// turn returns the row v times y^k, for 0 < k < lanes, given v and −v: it
// moves each lane k places up, and negates those that wrap around.
func (t tier) turn(v, negated VecVirtual, k int) VecVirtual {
	out := t.New()
	switch {
	case t.Width == AVX512:
		VALIGNQ(U8(8-k), negated, v, out)
	case k == 2:
		VPERM2I128(U8(0x21), v, negated, out)
	default:
		VPBLENDD(U8(0xff)<<(8-2*k), negated, v, out)
		VPERMQ(U8(bits.RotateLeft8(0b11_10_01_00, 2*k)), out, out)
	}
	return out
}

func (t tier) sqrt2() {
	t.Kernel("sqrt2")
	z, x, zero := Arg("z"), Arg("x"), t.Zero()
	t.eachRow(func(i GPVirtual) {
		v := t.Load(Word(x, i))
		negated := t.Sub(zero, v)
		t.Move(t.Sub(t.turn(v, negated, 3*t.Lanes()/4), t.turn(v, negated, t.Lanes()/4)), Word(z, i))
	})
}

// transform emits a kernel that holds one row of each of L elements in
// registers while layers works on them.
func (t tier) transform(name string, L int, layers func(v []VecVirtual, zero VecVirtual)) {
	t.VariantFor(name, "len(cells)", L)
	const pointersInRegisters = 10
	table, zero := Arg("cells"), t.Zero()
	var cells []GPVirtual
	for j := range min(L, pointersInRegisters) {
		cells = append(cells, Row(table, j))
	}
	For(RowLen(table), t.Lanes(), func(i GPVirtual) {
		row := func(j int) Mem {
			if j < len(cells) {
				return Word(cells[j], i)
			}
			return Word(Row(table, j), i)
		}
		v := make([]VecVirtual, L)
		for j := range v {
			v[j] = t.Load(row(j))
		}
		layers(v, zero)
		for j := range v {
			t.Move(v[j], row(j))
		}
	})
	VectorReturn()
}

// layer calls butterfly on the pairs that are half apart, with their twiddle y^k.
func (t tier) layer(v []VecVirtual, half int, butterfly func(x, y VecVirtual, k int) (_, _ VecVirtual)) {
	Commentf("Butterflies %d apart.", half)
	for j := range v {
		if j&half == 0 {
			v[j], v[j+half] = butterfly(v[j], v[j+half], j%half*t.Lanes()/half)
		}
	}
}

func (t tier) dft(L int) {
	t.transform("dft", L, func(v []VecVirtual, zero VecVirtual) {
		for half := L / 2; half > 0; half /= 2 {
			t.layer(v, half, func(x, y VecVirtual, k int) (_, diff VecVirtual) {
				if diff = t.Sub(x, y); k > 0 {
					diff = t.turn(diff, t.Sub(zero, diff), k)
				}
				return t.Add(x, y), diff
			})
		}
	})
}

func (t tier) inverseDFT(L int) {
	t.transform("inverseDFT", L, func(v []VecVirtual, zero VecVirtual) {
		for half := 1; half < L; half *= 2 {
			t.layer(v, half, func(x, y VecVirtual, k int) (_, _ VecVirtual) {
				if k > 0 { // y^−k = −y^(lanes−k)
					y = t.turn(t.Sub(zero, y), y, t.Lanes()-k)
				}
				return t.Add(x, y), t.Sub(x, y)
			})
		}
	})
}
