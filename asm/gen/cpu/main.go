// Command cpu generates the assembly of package internal/base/cpu.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	Files("internal/base/cpu", func() {
		Standalone("Prefetch", "func(x []uint64)", "asks for x in the second-level cache, and does not wait for it.")
		x, n := Arg("x"), Arg("len(x)")
		TESTQ(n, n)
		JEQ(LabelRef("done"))
		For(n, 16, func(i GPVirtual) {
			PREFETCHT1(Word(x, i))
			PREFETCHT1(Word(x, i).Offset(64))
		})
		Label("done")
		RET()

		Standalone("signature", "func() uint32", "returns the processor's family and model, as leaf 1 of CPUID gives them.")
		MOVL(U32(1), EAX)
		CPUID()
		Store(EAX, ReturnIndex(0))
		RET()
	})
}
