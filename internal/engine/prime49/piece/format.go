// Package piece turns an integer into the residues of a polynomial, and a product of two such
// polynomials back into an integer.
//
// The integer is cut into pieces of equal length. They are the coefficients of a polynomial whose
// value at 2^PieceBits is the integer. A product is exact if the primes determine its
// coefficients, and [MaxBits] says how long the pieces may be for that.
//
// Each piece is d digits of w bits, where d is 1, 2 or 3. A point of the product is longer than a
// piece: package crt gives it as up to 2d+1 signed columns, which are also w bits apart. So
// column j of point i lands on digit j mod d of piece i + ⌊j/d⌋. For d = 2:
//
//	         | piece 0 | piece 1 | piece 2 | piece 3 | piece 4 |
//	point 0    c0   c1   c2   c3   c4
//	point 1              c0   c1   c2   c3   c4
//	point 2                        c0   c1   c2   c3   c4
//
// Joining adds up the columns under each digit, and carries. A piece therefore depends on its own
// point, on the two points before it, and on a carry.
package piece

import (
	"math"

	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
)

//go:generate go run -C ../../../../asm/gen ./piece

// A Format is a length of pieces, and the number of primes modulo which they are multiplied.
type Format struct {
	Primes    int
	PieceBits int
}

const (
	// MaxPrimes is the most primes of a Format.
	MaxPrimes = 5

	// MaxPieceBits is the length of the longest piece. Eight such pieces fill two 64-byte vectors.
	MaxPieceBits = 128

	// MinUsefulBits is the length of the shortest piece that a planner need consider.
	MinUsefulBits = 32

	// maxDigits is the most digits in a piece.
	maxDigits = 3
)

// Digits returns d, the number of digits in a piece. A digit has at most field.MaxDigitBits. Also
// a point of a product has about a column for each prime, which must not exceed 2d+1.
func (f Format) Digits() int {
	return max((f.Primes+1)/2, (f.PieceBits+field.MaxDigitBits-1)/field.MaxDigitBits)
}

// Supported reports whether the kernels of the tier in use take the format.
func (f Format) Supported() bool {
	d := f.Digits()
	w := f.PieceBits / d
	if f.PieceBits%d != 0 || f.PieceBits > MaxPieceBits {
		return false
	}

	// The columns under a digit add up to at most 62 bits. The kernel pack needs a piece to absorb
	// the carry from such a sum, with two bits to spare, and a point to have at most 2d+1 columns.
	carryBits := 62 - w
	return f.PieceBits >= carryBits+2 && crt.CofactorDigits(f.Primes, w) <= 2*d
}

// Count returns how many pieces hold that many limbs.
func (f Format) Count(limbs int) int {
	return int((64*int64(limbs) + int64(f.PieceBits) - 1) / int64(f.PieceBits))
}

// Limbs returns how many limbs n pieces fill, where n is a multiple of 64.
func (f Format) Limbs(n int) int { return n / 64 * f.PieceBits }

// PlanesWords returns the length of the scratch that the methods of a [Converter] take as planes.
// It has a plane for each of 2d+1 columns.
func (f Format) PlanesWords() int { return (2*f.Digits() + 1) * field.PlaneWords }

// MaxBits returns the length of the longest pieces for which the given number of primes determine
// a sum of terms products of two pieces, with either sign.
func MaxBits(primes int, terms int64) int { return int((crt.Bits(primes) - Log2Above(terms)) / 2) }

// Log2Above returns log2(n), or up to 0.09 more. It is much faster than math.Log2.
func Log2Above(n int64) float64 {
	// Read as a fixed-point number, the bits of a float64 are its exponent plus its fraction. That
	// is a chord of the logarithm, and lies at most 0.0861 below it.
	const fractionBits, exponentBias, chordGap = 52, 1023, 0.0862
	return float64(math.Float64bits(float64(n)))/(1<<fractionBits) - exponentBias + chordGap
}

// Longest returns the supported format with the longest pieces for the given number of primes, if
// the shorter operand of a product has that many limbs. If there is none, it returns the zero Format.
func Longest(primes, limbs int) Format {
	// The length of a piece depends on the number of pieces, and that on their length. So first
	// find a length that is safe for any useful pieces, of which there are at most two to a limb.
	// Pieces of at least that length are fewer, and so may be a little longer.
	shortest := max(MinUsefulBits, MaxBits(primes, 2*int64(limbs))-2)
	mostPieces := Format{Primes: primes, PieceBits: shortest}.Count(limbs)

	for size := MaxBits(primes, int64(mostPieces)); size >= shortest; size-- {
		if f := (Format{Primes: primes, PieceBits: size}); f.Supported() {
			return f
		}
	}
	return Format{}
}
