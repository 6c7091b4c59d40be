// Command prime49 generates the kernels of one package of internal/engine/prime49,
// field or crt, which its argument names. They share their arithmetic.
package main

import (
	"log"
	"os"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// A tier emits the kernels for one width of vector.
type tier struct{ Width }

func main() {
	packages := map[string]func(tier){"field": tier.fieldKernels, "crt": tier.crtKernels}
	if len(os.Args) != 2 || packages[os.Args[1]] == nil {
		log.Fatal("usage: prime49 field|crt")
	}
	kernels := packages[os.Args[1]]
	Files("internal/engine/prime49/"+os.Args[1], func() {
		for _, w := range Tiers {
			kernels(tier{w})
		}
	})
}

func (t tier) fieldKernels() {
	t.Returns("activeForm", map[Width]string{AVX512: "Low52", AVX2: "Float"}[t.Width])
	for radix := 8; radix >= 2; radix /= 2 {
		t.pass("forward", radix, forward)
		t.pass("inverse", radix, inverse)
		t.cells("mulAddCells", radix, forward)
		t.cells("addMulCells", radix, inverse)
	}
	t.forwardLeaves()
	t.multiplyScaledLeaves()
	t.multiplyLeaves()
	t.scaleLeaves()
	t.inverseLeaves()
	t.extendRoots()
	t.scale()
	t.mix()
	for digits := 1; digits <= 3; digits++ {
		t.fold(digits)
	}
	t.addDigits()
	if t.Width == AVX2 {
		t.toFloats()
	}
	t.loadWords(1)
	t.loadWords(2)
}

func (t tier) crtKernels() {
	for primes := 2; primes <= 5; primes++ {
		t.columns(primes)
	}
	if t.Width == AVX2 {
		t.manyFloatColumns()
	} else {
		t.manyColumns()
	}
	for primes := 1; primes <= 4; primes++ {
		if t.Width == AVX512 {
			t.storeWords("", "", primes, ifmaWords)
		} else {
			t.storeWords("Wide", " && c.floatP == 0", primes, fmaWideWords)
			t.storeWords("", "", primes, fmaWords)
		}
	}
}

// field loads the modulus of the kernel's receiver, and returns the arithmetic modulo that.
func (t tier) field() field { return t.fieldAt(Part("f.modulus")) }
