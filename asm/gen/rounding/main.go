// Command rounding generates the assembly of package internal/limbtest/rounding.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// modeShift is where the two bits of the rounding mode lie in the register MXCSR.
const modeShift = 13

func main() {
	Files("internal/limbtest/rounding", func() {
		for _, w := range Tiers {
			set(w)
		}
	})
}

// set emits the kernel that changes the mode, and keeps the other bits of the register.
func set(w Width) {
	w.Kernel("set")
	control, mode := AllocLocal(8), Arg("mode")
	VSTMXCSR(control)
	ANDL(I32(^(3 << modeShift)), control)
	SHLL(U8(modeShift), mode.As32())
	ORL(mode.As32(), control)
	VLDMXCSR(control)
	RET()
}
