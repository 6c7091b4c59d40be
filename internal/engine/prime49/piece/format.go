// Package piece turns an integer into the residues of a polynomial, and a product of
// two such polynomials back into an integer.
//
// The integer is cut into pieces of equal length, each of one to three digits. They are
// the coefficients of a polynomial whose value at 2^PieceBits is the integer. A product
// is exact if the primes determine its coefficients, which [MaxBits] sees to.
package piece

import (
	"math"

	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
)

//go:generate go run -C ../../../../asm/gen ./piece

// A Format is a length of pieces, and the number of primes that they are reduced by.
type Format struct {
	Primes    int
	PieceBits int
}

const (
	// MaxPrimes is the most primes of a Format.
	MaxPrimes = 5
	// maxPieceBits lets eight pieces fit two 64-byte vectors.
	maxPieceBits = 128
)

// Digits returns the number of digits in a piece. A product spans at most three
// pieces, so more primes need more digits.
func (f Format) Digits() int {
	return max((f.Primes+1)/2, (f.PieceBits+field.MaxDigitBits-1)/field.MaxDigitBits)
}

// Supported reports whether the kernels of the tier in use take the format.
func (f Format) Supported() bool {
	d := f.Digits()
	w := f.PieceBits / d
	// pack needs pieces long enough to absorb a carry, of 62 − w bits, and
	// products that span at most three pieces.
	return f.PieceBits%d == 0 && f.PieceBits >= 62-w+2 && f.PieceBits <= maxPieceBits &&
		crt.CofactorDigits(f.Primes, w) <= 2*d
}

// Count returns how many pieces hold that many limbs.
func (f Format) Count(limbs int) int {
	return int((64*int64(limbs) + int64(f.PieceBits) - 1) / int64(f.PieceBits))
}

// Limbs returns the length of n pieces, a multiple of 64.
func (f Format) Limbs(n int) int { return n / 64 * f.PieceBits }

// PlanesWords returns the scratch that a Converter takes.
func (f Format) PlanesWords() int { return (2*f.Digits() + 1) * field.PlaneWords }

// MaxBits returns the longest pieces for which that many primes determine a sum of that
// many products, of either sign.
func MaxBits(primes int, terms int64) int { return int((crt.Bits(primes) - Log2Above(terms)) / 2) }

// Log2Above returns log2(n) or up to 0.09 more, much faster than math.Log2. The
// bits of a float64 are a chord of the logarithm, which is 0.0861 below at most.
func Log2Above(n int64) float64 { return float64(math.Float64bits(float64(n)))/(1<<52) - 1023 + 0.0862 }

// Longest returns the longest pieces of that many primes for a product whose sums have
// the terms of an operand of that many limbs, or the zero Format.
func Longest(primes, limbs int) Format {
	// Pieces have at least 32 bits, and a first guess bounds their number better.
	f := Format{primes, max(32, MaxBits(primes, 2*int64(limbs))-2)}
	shortest := f.PieceBits
	for f.PieceBits = MaxBits(primes, int64(f.Count(limbs))); f.PieceBits >= shortest; f.PieceBits-- {
		if f.Supported() {
			return f
		}
	}
	return Format{}
}
