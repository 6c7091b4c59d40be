// Command float generates the kernels of package internal/engine/float. The order of
// their operations is part of the proof in its bound.go.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// w is the one width: a vector of the package is two registers.
const w = AVX2

func main() {
	Files("internal/engine/float", func() {
		shared := func(define func()) {
			define()
			AVX512.Share(w)
		}
		shared(func() { pass("forward2", 2, forward2) })
		shared(func() { pass("inverse2", 2, inverse2) })
		shared(func() { lastPass("forward4", forward4); pass("forward4", 4, forward4) })
		shared(func() { lastPass("inverse4", inverse4); pass("inverse4", 4, inverse4) })
		shared(multiplyLeaves)
		for radix := 3; radix <= 7; radix += 2 {
			shared(func() { oddPass("forwardOdd", radix, false) })
			shared(func() { oddPass("inverseOdd", radix, true) })
		}
		shared(func() { loadDigits(false); loadDigits(true) })
		shared(func() { loadWords(0); loadWords(1) })
		shared(storeWords)
		for bits := 12; bits <= 21; bits++ {
			shared(func() { storeDigits(bits) })
		}
	})
}
