// Command piece generates the kernels of package internal/engine/prime49/piece.
package main

import . "github.com/limbfft/limbfft/asm/gen/emit"

// These must agree with history in package piece, and PlaneWords in package field.
const (
	historyBytes = 8 * 8
	planeBytes   = 8*256 + historyBytes
)

const ymm, zmm = AVX2, AVX512

// A tier emits the kernels for one width of vector.
type tier struct{ Width }

func main() {
	Files("internal/engine/prime49/piece", func() {
		for _, w := range Tiers {
			for digits := 1; digits <= 3; digits++ {
				tier{w}.split(digits)
				tier{w}.pack(digits)
			}
		}
	})
}
