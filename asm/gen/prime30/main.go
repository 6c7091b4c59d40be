// Command prime30 generates the kernels of package internal/engine/prime30. It tracks a
// bound on every residue, adds the reductions that keep it within a lane, and stops if
// there are none that do.
package main

import . "github.com/limbfft/limbfft/asm/gen/emit"

// w is the only width that has kernels. With AVX-512, primes of 49 bits are faster.
const w = AVX2

// maxPrimes must equal the constant of the same name in package prime30.
const maxPrimes = 6

func main() {
	Files("internal/engine/prime30", func() {
		for _, room := range []room{lazy, tight} {
			for radix := 2; radix <= 8; radix *= 2 {
				for _, forward := range []bool{true, false} {
					room.pass(radix, forward)
					room.cells(radix, forward, true)
					room.cells(radix, forward, false)
				}
			}
			room.multiplyLeaves(false)
			room.multiplyLeaves(true)
			room.addLeaves()
			room.scale()
			room.mix(true)
			room.mix(false)
		}
		extendRoots()
		loadShort()
		loadWords()
		storeOwn()
		for primes := 1; primes <= maxPrimes; primes++ {
			storeWords(primes, false)
			storeWords(primes, true)
		}
	})
}
