// Package ntt multiplies polynomials modulo word-size primes, and converts
// between integers and their residues.
//
// A residue is a uint64 in a lazy form that depends on the tier: the low 52
// bits on avx512, a float64 on avx2, and a plain integer otherwise. Only this
// package's kernels can read it. Zero is all zero bits on every tier. The
// generator in asm/gen/ntt proves the bounds of the assembly.
package ntt

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/word"
)

//go:generate go run -C ../../asm/gen ./ntt

// primes are the largest of the form c·2^34 + 1 below 2^49. That leaves three
// spare bits in a 52-bit multiplier, and roots of unity for 2^36 points.
var primes = [maxPrimes]uint64{
	0x1fffc00000001, 0x1ff8c00000001, 0x1ff8400000001, 0x1ff5000000001,
	0x1ff3800000001, 0x1ff2400000001, 0x1ff1400000001, 0x1fe7800000001,
	0x1fe7000000001, 0x1fe5800000001, 0x1fe4c00000001, 0x1fe3c00000001,
	0x1fe0000000001, 0x1fdec00000001, 0x1fde800000001, 0x1fd7000000001,
	0x1fce000000001, 0x1fc8000000001, 0x1fc6800000001, 0x1fae800000001,
	0x1fadc00000001, 0x1fa7000000001, 0x1fa5000000001, 0x1fa2800000001,
}

const maxPrimes = 24

// A modulus is the constants that the kernels need. The assembly needs
// 2^49·63/64 < p < 2^49.
type modulus struct {
	// By the top three bits i of a 52-bit residue: i·p, (i−1)·p and (i−3)·p.
	lower, toOne, toThree [8]uint64

	p           uint64
	negInverse  uint64 // −1/p modulo 2^64
	one, mask52 uint64

	floatP, reciprocal float64
	grid48             float64 // its last place is worth 2^48
}

func newModulus(p uint64) modulus {
	m := modulus{p: p, one: 1, mask52: 1<<52 - 1, floatP: float64(p), reciprocal: 1 / float64(p), grid48: 3 << 99}
	for i := range uint64(8) {
		m.lower[i], m.toOne[i], m.toThree[i] = i*p, (i-1)*p, (i-3)*p
	}
	inverse := p // right to 3 bits, and each step doubles that
	for range 5 {
		inverse *= 2 - p*inverse
	}
	m.negInverse = -inverse
	return m
}

// A Field is the arithmetic modulo one prime, on one tier.
// It is safe for concurrent use.
type Field struct {
	modulus
	scalar   word.Modulus
	small    [3]factor // by ^coefficient
	halfWord factor    // 2^32
	tier     cpu.Tier
	leafLog  int // a leaf is 2^leafLog residues, or eight vectors

	// unity[k] has order 2^k, and is the square of unity[k+1].
	unity, unityInverse []uint64
	weights             atomic.Pointer[digitWeights]
	cached              atomic.Pointer[roots]
}

// newField returns the field of the odd prime q, computed modulo its multiple p.
func newField(q, p uint64, tier cpu.Tier) *Field {
	f := &Field{modulus: newModulus(p), scalar: word.NewModulus(p), tier: tier}
	f.leafLog = [...]int{cpu.Generic: 3, cpu.AVX2: 5, cpu.AVX512: 6}[tier]
	nonResidue := uint64(2)
	for f.pow(nonResidue, q/2)%q != q-1 {
		nonResidue++
	}
	k := bits.TrailingZeros64(q - 1)
	f.unity, f.unityInverse = make([]uint64, k+1), make([]uint64, k+1)
	root := f.pow(nonResidue, q>>k)
	for inverse := f.pow(root, q-2); k >= 0; k-- {
		f.unity[k], f.unityInverse[k] = root, inverse
		root, inverse = f.mul(root, root), f.mul(inverse, inverse)
	}
	f.halfWord = f.factor(1 << 32)
	f.small = [...]factor{^minusOne: f.twiddle(p - 1), ^two: f.twiddle(2), ^half: f.twiddle(p/2 + 1)}
	return f
}

// mul returns x·y modulo p, for x < p.
func (f *Field) mul(x, y uint64) uint64 { return f.scalar.Mul(x, y) }

func (f *Field) pow(x, e uint64) uint64 {
	z := uint64(1)
	for ; e > 0; e, x = e/2, f.mul(x, x) {
		if e%2 == 1 {
			z = f.mul(z, x)
		}
	}
	return z
}

// residue returns x < p in the tier's form.
func (f *Field) residue(x uint64) uint64 {
	if f.tier == cpu.AVX2 {
		return floatFactor(x, f.p).w
	}
	return x
}

// A factor is a constant multiplier w, with the quotient w/p that lets a
// product be reduced without a division.
type factor struct{ w, quotient uint64 }

// factor returns w < p in the tier's form.
func (f *Field) factor(w uint64) factor {
	if f.tier == cpu.AVX2 {
		return floatFactor(w, f.p)
	}
	quotient, _ := bits.Div64(w, 0, f.p)
	if f.tier == cpu.AVX512 {
		return factor{w + f.p, quotient >> 12}
	}
	return factor{w, quotient}
}

// floatFactor returns w < m in the avx2 tier's form.
func floatFactor(w, m uint64) factor {
	centred := float64(w)
	if w > m/2 {
		centred -= float64(m)
	}
	return factor{math.Float64bits(centred), math.Float64bits(centred / float64(m))}
}

// twiddle is factor for the nonzero multiplier of a butterfly. The avx512 tier
// rounds the quotient up, which centres the product on zero.
func (f *Field) twiddle(w uint64) factor {
	c := f.factor(w)
	if f.tier == cpu.AVX512 {
		c.quotient++
	}
	return c
}

// montgomeryBits is the width of the tier's multiplier. A product of two
// residues comes out divided by 2 to that power.
func (f *Field) montgomeryBits() uint {
	return [...]uint{cpu.Generic: 64, cpu.AVX2: 0, cpu.AVX512: 52}[f.tier]
}

// montgomery returns x·2^montgomeryBits modulo p, for x < p.
func (f *Field) montgomery(x uint64) uint64 {
	_, r := bits.Div64(x>>(64-f.montgomeryBits()), x<<f.montgomeryBits(), f.p)
	return r
}
