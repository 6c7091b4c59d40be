// Command fermat generates the kernels of package fermat.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
)

// digitBits is the width of a digit, as in package fermat.
const digitBits = 56

// A tier emits the kernels for one width of vector. A vector is a row of an
// element.
type tier struct{ Width }

func main() {
	Files("fermat", "fermat", func() {
		for _, t := range []tier{{AVX512}, {AVX2}} {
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

// kernel starts the assembly form of the Go kernel of that name.
func (t tier) kernel(name, signature string) {
	Kernel(name+t.String(), signature, "is "+name+"Generic in assembly.")
}
