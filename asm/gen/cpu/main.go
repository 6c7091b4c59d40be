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
		prefetch()
		signature()
	})
}

// prefetch emits Prefetch, which asks for two cache lines in each turn of its loop.
func prefetch() {
	const lineWords = 8
	Standalone("Prefetch", "func(x []uint64)",
		"asks for x in the second-level cache, and does not wait for it.")
	x, n := Arg("x"), Arg("len(x)")
	TESTQ(n, n)
	JEQ(LabelRef("done"))
	For(n, 2*lineWords, func(i GPVirtual) {
		PREFETCHT1(Word(x, i))
		PREFETCHT1(Word(x, i).Offset(8 * lineWords))
	})
	Label("done")
	RET()
}

// signature emits the function that reads the processor's signature.
func signature() {
	Standalone("signature", "func() uint32",
		"returns the processor's family and model, as leaf 1 of CPUID gives them.")
	MOVL(U32(1), EAX)
	CPUID()
	Store(EAX, ReturnIndex(0))
	RET()
}
