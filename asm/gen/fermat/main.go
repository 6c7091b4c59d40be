// Command fermat generates the kernels of package fermat.
//
// Each kernel has a twin in that package's fermat_generic.go, which says what
// the kernel computes. Its layout.go and twiddle.go define the words used here:
// row, segment, Y, turn, move and junction.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// These are as in package fermat.
const (
	digitBits = 56
	digitMask = 1<<digitBits - 1
)

// A tier emits the kernels for one width of vector. A vector is a row of an
// element.
type tier struct{ Width }

func main() {
	Files("fermat", func() {
		for _, w := range Tiers {
			tier{w}.kernels()
		}
	})
}

// kernels emits all the kernels of the tier.
func (t tier) kernels() {
	t.Returns("vectorLanes", fmt.Sprint(t.Lanes()))
	t.rowwise("add", VPADDQ)
	t.rowwise("sub", VPSUBQ)
	t.neg()
	t.sqrt2()
	for L := 2; L <= 2*t.Lanes(); L *= 2 {
		t.dft("dft", L, L)
		t.dft("halfDFT", L, L/2)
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
