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
		xorVectors()
	})
}

// xorVectors emits the kernel for xorVectorsGeneric.
func xorVectors() {
	const w = AVX2
	w.Kernel("xorVectors")
	AVX512.Share(w)
	z, x, mask := Arg("z"), Arg("x"), w.Splat(Arg("mask"))
	For(Arg("len(z)"), 2*w.Lanes(), func(i GPVirtual) {
		for _, offset := range []int{0, w.Bytes()} {
			w.Move(w.Xor(Word(x, i).Offset(offset), mask), Word(z, i).Offset(offset))
		}
	})
	VectorReturn()
}

// chain emits a kernel that adds or subtracts with op, in one chain of carries. It takes
// len(z)%4 single limbs first, and then four at a time. The loops use only LEAQ and DECQ
// besides op, since those leave the carry flag alone.
func chain(name string, op func(x, y Op)) {
	AVX2.Kernel(name)
	z, x, y := Arg("z"), Arg("x"), Arg("y")

	// Each count starts one too high, as its loop is entered at the decrement.
	fours, ones := Arg("len(z)"), Arg("len(z)")
	SHRQ(U8(2), fours)
	ANDQ(U8(3), ones)
	INCQ(fours)
	INCQ(ones)

	carry := Zeroed() // also clears the carry flag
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

// basecase emits the kernel for basecaseGeneric, for a y of first limbs plus a multiple of width.
// One pass sets z to x times the first limbs of y. Each further pass adds x times width more.
func basecase(first int) {
	condition := fmt.Sprintf("len(y)%%%d == %d && cpu.HasADX", width, first%width)
	AVX2.Variant("basecase", fmt.Sprint(first), condition)
	z, y := Arg("z"), Arg("y")

	// The ends of x and y are kept on the stack, to leave the registers to the passes.
	xEnd, yEnd := AllocLocal(8), AllocLocal(8)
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

// pass sets z[:len(x)+n] to x·y[:n], plus the old z[:len(x)] if add is true.
// It then advances y and z by n limbs.
//
// A row multiplies one limb of x by y[:n], and completes one limb of z. The n limbs above it are
// still open, and stay in registers. ADCXQ adds the low halves of the products with one carry
// flag, and ADOXQ adds the high halves with the other. The high half of product j is written to
// open[j], whose old value has just been used, and open[j+1] is added to it. That shifts the open
// limbs down by one for the next row, with no moves.
func pass(z, y GPVirtual, xEnd Mem, n int, add bool) {
	open := make([]GPVirtual, n)
	for j := range open {
		open[j] = Zeroed()
	}

	// z becomes an offset from x, so that one addition advances both.
	x := Arg("x")
	SUBQ(x, z)
	out := Mem{Base: x, Index: z, Scale: 1}

	row := NewLabel("row")
	Label(row)
	MOVQ(Mem{Base: x}, RDX)
	low := Zeroed()       // also clears both carry flags
	done := Copy(open[0]) // the limb that this row completes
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
	zero := Copy(U32(0)) // Zeroed would clear the flags
	ADOXQ(zero, open[n-1])
	ADCXQ(zero, open[n-1])
	ADDQ(U8(8), x)
	CMPQ(x, xEnd)
	JNE(LabelRef(row))

	// Store the open limbs, and make z an address again.
	for j, limb := range open {
		MOVQ(limb, out.Offset(8*j))
	}
	ADDQ(Arg("x"), z)
	ADDQ(U8(8*n), z)
	ADDQ(U8(8*n), y)
}
