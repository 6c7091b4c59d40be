// Command longmod generates the kernel of package internal/base/longmod.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These must agree with digitBits and blockLimbs in package longmod.
const (
	digitBytes = 3
	blockLimbs = 8
)

func main() { Files("internal/base/longmod", sumRows) }

// sumRows emits the kernel for sumRowsGeneric. Both tiers use it.
func sumRows() {
	const w = AVX2
	w.Kernel("sumRows")
	AVX512.Share(w)
	x, row := Arg("x"), Arg("rows")
	n := Arg("len(rows)") // the limbs that are left
	mask := w.Const(1<<(8*digitBytes) - 1)

	// sums[0] takes the products with the low halves of a row, and sums[1] those with the high.
	var sums [2][blockLimbs / w]VecVirtual
	for k := range sums[0] {
		sums[0][k], sums[1][k] = w.Zero(), w.Zero()
	}

	Label("row")
	bytes := w.New()
	VPBROADCASTD(Mem{Base: x}, bytes)
	digit := w.And(mask, bytes)
	Comment("The multiplier reads low halves. A load moves the high ones there for nothing.")
	for k := range sums[0] {
		limbs := Mem{Base: row, Disp: k * w.Bytes()}
		for half, factor := range []Op{limbs, w.Op(VMOVSHDUP, limbs)} {
			VPADDQ(w.Op(VPMULUDQ, factor, digit), sums[half][k], sums[half][k])
		}
	}
	ADDQ(U8(digitBytes), x)
	ADDQ(U8(8*blockLimbs), row)
	SUBQ(U8(blockLimbs), n)
	JNE(LabelRef("row"))

	out := Arg("sums")
	for half := range sums {
		for k, sum := range sums[half] {
			w.Move(sum, Mem{Base: out, Disp: 8*blockLimbs*half + k*w.Bytes()})
		}
	}
	VectorReturn()
}
