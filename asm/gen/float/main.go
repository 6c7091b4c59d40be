// Command float generates the kernels of package internal/engine/float.
//
// The package's bound.go counts the roundings of these kernels, and its model_test.go pins each
// of them. A change to the floating-point operations must be checked against the first, and
// repeated in the second.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// w is the only width. A vector of the package is two AVX2 registers, on either tier.
const w = AVX2

// These repeat the constants of the package.
const (
	maxOdd  = 7
	minBits = 12
	maxBits = 21
)

func main() { Files("internal/engine/float", kernels) }

// kernels emits every kernel. A variant comes before the general form of its kernel, since the
// dispatch takes the first that applies.
func kernels() {
	// share gives AVX-512 all the variants so far of the kernel that was last emitted.
	share := func() { AVX512.Share(w) }

	pass("forward2", 2, forward2)
	share()
	pass("inverse2", 2, inverse2)
	share()
	lastPass("forward4", forward4)
	pass("forward4", 4, forward4)
	share()
	lastPass("inverse4", inverse4)
	pass("inverse4", 4, inverse4)
	share()
	multiplyLeaves()
	share()
	for radix := 3; radix <= maxOdd; radix += 2 {
		oddPass("forwardOdd", radix, false)
		share()
		oddPass("inverseOdd", radix, true)
		share()
	}

	loadDigits(false)
	loadDigits(true)
	share()
	loadWords(0)
	loadWords(1)
	share()
	storeWords()
	share()
	for bits := minBits; bits <= maxBits; bits++ {
		storeDigits(bits)
	}
	share()
}
