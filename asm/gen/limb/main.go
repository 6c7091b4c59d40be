// Command limb generates the kernels of package internal/base/limb.
package main

import (
	"fmt"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// width is the most limbs of y that one pass over x takes. Each needs a register.
const width = 8

func main() {
	Files("internal/base/limb", func() {
		for first := width; first > 0; first-- {
			basecase(first)
		}
		AVX512.Share(AVX2)
		chain("addLimbs", ADCQ)
		chain("subLimbs", SBBQ)
	})
}

// chain emits a kernel that runs one carry along its operands: first single limbs, and
// then fours. Nothing else in its loops changes the carry flag.
func chain(name string, op func(x, y Op)) {
	AVX2.Kernel(name)
	z, x, y, fours, ones := Arg("z"), Arg("x"), Arg("y"), Arg("len(z)"), Arg("len(z)")
	SHRQ(U8(2), fours)
	ANDQ(U8(3), ones)
	INCQ(fours)
	INCQ(ones)
	carry := Zeroed() // which also clears the flag
	for _, loop := range []struct {
		count GPVirtual
		limbs int
	}{{ones, 1}, {fours, 4}} {
		body, test := NewLabel("loop"), NewLabel("test")
		JMP(LabelRef(test))
		Label(body)
		for j := range loop.limbs {
			limb := Copy(Mem{Base: x, Disp: 8 * j})
			op(Mem{Base: y, Disp: 8 * j}, limb)
			MOVQ(limb, Mem{Base: z, Disp: 8 * j})
		}
		for _, p := range []GPVirtual{z, x, y} {
			LEAQ(Mem{Base: p, Disp: 8 * loop.limbs}, p)
		}
		Label(test)
		DECQ(loop.count)
		JNE(LabelRef(body))
	}
	SETCS(carry.As8())
	Store(carry, ReturnIndex(0))
	RET()
	AVX512.Share(AVX2)
}

// basecase multiplies by that many limbs of y, and then adds the products by the rest.
func basecase(first int) {
	AVX2.Variant("basecase", fmt.Sprint(first), fmt.Sprintf("len(y)%%%d == %d && cpu.HasADX", width, first%width))
	z, y, xEnd, yEnd := Arg("z"), Arg("y"), AllocLocal(8), AllocLocal(8)
	for _, end := range []struct {
		Mem
		name string
	}{{xEnd, "x"}, {yEnd, "y"}} {
		p := Arg(end.name)
		LEAQ(Word(p, Arg("len("+end.name+")")), p)
		MOVQ(p, end.Mem)
	}
	pass(z, y, xEnd, first, false)
	Label("next")
	CMPQ(y, yEnd)
	JEQ(LabelRef("done"))
	pass(z, y, xEnd, width, true)
	JMP(LabelRef("next"))
	Label("done")
	RET()
}

// pass sets z to x times n limbs of y, or adds that to its first len(x) limbs. It then moves
// y and z on by n limbs.
//
// The n limbs of the sum that are still open stay in registers. The low halves of a row
// of products are added with one carry flag, and the high halves with the other. Each
// high half replaces a limb that has just been added, so the sum moves down for nothing.
func pass(z, y GPVirtual, xEnd Mem, n int, add bool) {
	open := make([]GPVirtual, n)
	for j := range open {
		open[j] = Zeroed()
	}
	x, row := Arg("x"), NewLabel("row")
	SUBQ(x, z) // so that one addition moves both
	out := Mem{Base: x, Index: z, Scale: 1}
	Label(row)
	MOVQ(Mem{Base: x}, RDX)
	low, done := Zeroed(), Copy(open[0]) // which also clears both flags
	if add {
		ADOXQ(out, done)
	}
	for j, limb := range open {
		MULXQ(Mem{Base: y, Disp: 8 * j}, low, limb)
		if j == 0 {
			ADCXQ(low, done)
			MOVQ(done, out)
		} else {
			ADCXQ(low, open[j-1])
		}
		if j+1 < n {
			ADOXQ(open[j+1], limb)
		}
	}
	zero := Copy(U32(0)) // without a change to the flags
	ADOXQ(zero, open[n-1])
	ADCXQ(zero, open[n-1])
	ADDQ(U8(8), x)
	CMPQ(x, xEnd)
	JNE(LabelRef(row))

	for j, limb := range open {
		MOVQ(limb, out.Offset(8*j))
	}
	ADDQ(Arg("x"), z)
	ADDQ(U8(8*n), z)
	ADDQ(U8(8*n), y)
}
