// Command fermat generates the kernels of package fermat.
package main

import (
	"fmt"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
)

// digitBits is the width of a digit, as in package fermat.
const digitBits = 56

// A tier emits the kernels for one width of vector. A vector is a row of an
// element.
type tier struct{ Width }

func main() {
	Files("fermat", func() {
		for _, w := range Tiers {
			t := tier{w}
			t.Returns("vectorLanes", fmt.Sprint(t.Lanes()))
			t.rowwise("add", VPADDQ)
			t.rowwise("sub", VPSUBQ)
			t.neg()
			t.sqrt2()
			for L := 2; L <= 2*t.Lanes(); L *= 2 {
				t.dft(L)
				t.inverseDFT(L)
			}
			t.shift()
			t.butterfly()
			t.inverseButterfly()
			t.normalize()
			t.spread()
			t.gather()
			t.ripple()
		}
	})
}
