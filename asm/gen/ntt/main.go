// Command ntt generates the kernels of package internal/ntt.
package main

import (
	"fmt"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
)

// A tier emits the kernels for one width of vector.
type tier struct{ Width }

func main() {
	Files("internal/ntt", "ntt", func() {
		for _, t := range []tier{{AVX512}, {AVX2}} {
			for radix := 2; radix <= 8; radix *= 2 {
				t.pass("forward", radix, forward)
				t.pass("inverse", radix, inverse)
				t.cells("mulAddCells", radix, forward)
				t.cells("addMulCells", radix, inverse)
			}
			t.forwardLeaves()
			t.multiplyLeaves()
			t.scaleLeaves()
			t.multiplyScaledLeaves()
			t.inverseLeaves()
			t.extendRoots()
			for digits := 1; digits <= 3; digits++ {
				t.split(digits)
				t.fold(digits)
				t.pack(digits)
			}
			for primes := 2; primes <= 5; primes++ {
				t.columns(primes)
			}
			t.wideColumns()
			t.scale()
			t.mix()
			t.addDigits()
			t.maxWord()
			t.loadWords(1)
			t.loadWords(2)
			for primes := 1; primes <= 4; primes++ {
				if t.Width == AVX512 {
					t.storeWords("storeWords", primes, ifmaWords)
				} else {
					t.storeWords("storeWords", primes, fmaWords)
					t.storeWords("storeWideWords", primes, fmaWideWords)
				}
			}
		}
	})
}

// kernel starts the assembly form of the Go kernel of that name.
func (t tier) kernel(name, signature string) {
	Kernel(name+t.String(), signature, "is "+name+"Generic in assembly.")
}

// variant is kernel for one value of a parameter of the Go kernel.
func (t tier) variant(name, parameter string, value int, signature string) {
	Kernel(fmt.Sprintf("%s%d%v", name, value, t), signature, fmt.Sprintf("is %sGeneric with %s = %d.", name, parameter, value))
}

// field loads the modulus, which every kernel takes as its argument m.
func (t tier) field() field { return t.fieldAt(Dereference(Param("m"))) }
