package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// The kernels of this file treat each row on its own.

// eachRow emits a loop of body over the rows of an element, and ends the kernel.
func (t tier) eachRow(body func(i GPVirtual)) {
	For(Arg("l.words"), t.Lanes(), body)
	VectorReturn()
}

// rowwise emits the kernel name, which sets z = x op y.
func (t tier) rowwise(name string, op func(...Op)) {
	t.Kernel(name)
	z, x, y := Arg("z"), Arg("x"), Arg("y")
	t.eachRow(func(i GPVirtual) {
		t.Move(t.Op(op, Word(y, i), t.Load(Word(x, i))), Word(z, i))
	})
}

// neg emits the kernel that sets z = −x.
func (t tier) neg() {
	t.Kernel("neg")
	z, x, zero := Arg("z"), Arg("x"), t.Zero()
	t.eachRow(func(i GPVirtual) { t.Move(t.Sub(zero, Word(x, i)), Word(z, i)) })
}

// turn returns the row v times Y^k, for 0 < k < lanes, given v and −v: it
// moves each lane k places up, and negates those that wrap around.
func (t tier) turn(v, negated VecVirtual, k int) VecVirtual {
	out := t.New()
	switch {
	case t.Width == AVX512: // the top k lanes of −v, and then the low lanes of v
		VALIGNQ(U8(8-k), negated, v, out)
	case k == 2: // the high half of −v, and then the low half of v
		VPERM2I128(U8(0x21), v, negated, out)
	default: // take the top k lanes from −v, and rotate
		VPBLENDD(U8(0xff)<<(8-2*k), negated, v, out)
		VPERMQ(U8(bits.RotateLeft8(0b11_10_01_00, 2*k)), out, out)
	}
	return out
}

// sqrt2 emits the kernel that sets z = x·(2^(3N/4) − 2^(N/4)).
func (t tier) sqrt2() {
	t.Kernel("sqrt2")
	z, x, zero := Arg("z"), Arg("x"), t.Zero()
	t.eachRow(func(i GPVirtual) {
		v := t.Load(Word(x, i))
		negated := t.Sub(zero, v)
		high := t.turn(v, negated, 3*t.Lanes()/4)
		low := t.turn(v, negated, t.Lanes()/4)
		t.Move(t.Sub(high, low), Word(z, i))
	})
}

// transform emits the variant of the kernel name for L cells. It holds one row
// of each cell in the registers v, while layers transforms them. It loads only
// the first inputs of them.
func (t tier) transform(name string, L, inputs int, layers func(v []VecVirtual, zero VecVirtual)) {
	t.VariantFor(name, "len(cells)", L)
	table, zero := Arg("cells"), t.Zero()

	// There are too few registers to point to 16 cells. The addresses of the
	// later cells are loaded from the table at each use.
	const pointersInRegisters = 10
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
		for j := range inputs {
			v[j] = t.Load(row(j))
		}
		layers(v, zero)
		for j := range v {
			t.Move(v[j], row(j))
		}
	})
	VectorReturn()
}

// A rowButterfly returns the two results of a butterfly on the rows x and y,
// whose root of unity is Y^k.
type rowButterfly func(x, y VecVirtual, k int) (sum, diff VecVirtual)

// layer applies butterfly to the pairs of v that are half apart.
func (t tier) layer(v []VecVirtual, half int, butterfly rowButterfly) {
	Commentf("Butterflies %d apart.", half)
	for j := range v {
		if j&half == 0 {
			k := j % half * t.Lanes() / half
			v[j], v[j+half] = butterfly(v[j], v[j+half], k)
		}
	}
}

// dft emits the kernel name: the complete transform of L cells, of which the
// first inputs are not zero. Those are all the cells, or half of them.
func (t tier) dft(name string, L, inputs int) {
	t.transform(name, L, inputs, func(v []VecVirtual, zero VecVirtual) {
		for half := L / 2; half > 0; half /= 2 {
			t.layer(v, half, func(x, y VecVirtual, k int) (sum, diff VecVirtual) {
				sum, diff = x, x
				if y != nil {
					sum, diff = t.Add(x, y), t.Sub(x, y)
				}
				if k > 0 {
					diff = t.turn(diff, t.Sub(zero, diff), k)
				}
				return sum, diff
			})
		}
	})
}

// inverseDFT emits the complete inverse transform of L cells.
func (t tier) inverseDFT(L int) {
	t.transform("inverseDFT", L, L, func(v []VecVirtual, zero VecVirtual) {
		for half := 1; half < L; half *= 2 {
			t.layer(v, half, func(x, y VecVirtual, k int) (sum, diff VecVirtual) {
				if k > 0 { // Y^−k = −Y^(lanes−k)
					y = t.turn(t.Sub(zero, y), y, t.Lanes()-k)
				}
				return t.Add(x, y), t.Sub(x, y)
			})
		}
	})
}
