package size

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// A Model measures polynomials whose coefficients have the type C.
type Model[C any] interface {
	// Of returns the memory of f.
	Of(f []C) float64

	// Terms returns the memory of n coefficients, of which nonzero are not zero and have the given
	// bits. If there is a modulus, they have its bits instead.
	Terms(n, nonzero, bits float64) float64

	// Product bounds the memory of n coefficients of f·g. It is closer than Terms if the
	// coefficients are uneven.
	Product(f, g []C, n int) float64

	// Growth returns log2 Σ|f[i]|, which bounds the bits that a factor f adds to a product.
	// It is 0 if there is a modulus.
	Growth(f []C) float64

	// LeastInverse returns the least memory that n terms of the series 1/f will take, going by
	// its first terms, known.
	LeastInverse(known, f []C, n int) float64

	// LowZeros returns how many coefficients of f are zero before the first that is not.
	LowZeros(f []C) int
}

// Dense returns the memory of n coefficients that are reduced, or over Z are small.
func Dense[C any](m Model[C], n int) float64 { return m.Terms(float64(n), float64(n), 0) }

// Result is like Dense, for coefficients that have been copied for a caller, and so have no spare limb.
func Result[C any](m Model[C], n int) float64 {
	spare := min(SliceBytes(n), m.Terms(0, float64(n), 0))
	return Dense(m, n) - spare
}

// SliceBytes returns the memory of a slice of n coefficients that it shares with another.
func SliceBytes(n int) float64 { return 8 * float64(n) }

// Words is the Model of residues modulo the word M.
type Words struct{ M uint64 }

func (Words) Of(f []uint64) float64                { return SliceBytes(len(f)) }
func (Words) Terms(n, _, _ float64) float64        { return 8 * n }
func (Words) Product(_, _ []uint64, n int) float64 { return SliceBytes(n) }
func (Words) Growth([]uint64) float64              { return 0 }

func (Words) LeastInverse(_, _ []uint64, n int) float64 { return SliceBytes(n) }

func (m Words) LowZeros(f []uint64) int {
	for i, c := range f {
		if c != 0 && (c < m.M || c%m.M != 0) {
			return i
		}
	}
	return len(f)
}

// Integers is the Model of coefficients in Z.
type Integers struct{}

// Of counts a spare limb for each coefficient, as sums and residues have one.
func (Integers) Of(f []*big.Int) float64 {
	shape := coeff.ShapeOf(f)
	return shape.Bytes() + 8*float64(shape.Nonzero)
}

func (Integers) Terms(n, nonzero, bits float64) float64 {
	return n*coeff.Shape{Len: 1}.Bytes() + nonzero*(bits/8+8)
}

func (Integers) Product(f, g []*big.Int, n int) float64 {
	return coeff.ProductBytes(coeff.ShapeOf(f), coeff.ShapeOf(g), n)
}

func (Integers) LeastInverse(known, f []*big.Int, n int) float64 {
	return LeastQuotient(known, 0, f, n)
}

func (Integers) LowZeros(f []*big.Int) int { return coeff.LowZeros(f) }

func (Integers) Growth(f []*big.Int) float64 {
	// Each term is taken in units of 2^longest, so that the sum is finite.
	longest := coeff.ShapeOf(f).Bits
	var sum float64
	for _, c := range f {
		x := limb.Of(c)
		if len(x) == 0 {
			continue
		}
		top := float64(x[len(x)-1])
		if len(x) > 1 {
			top += math.Ldexp(float64(x[len(x)-2]), -64)
		}
		shift := max(-2000, 64*int64(len(x)-1)-longest) // any lower power of two is 0 as well
		sum += math.Ldexp(top, int(shift))
	}
	return max(0, float64(longest)+math.Log2(sum))
}

// Residues is the Model of residues modulo a large number, whose length is Bits.
type Residues struct {
	Integers
	Bits int64
}

func (m Residues) Terms(n, nonzero, _ float64) float64 {
	return m.Integers.Terms(n, nonzero, 64*float64(limb.Count(m.Bits)))
}

func (m Residues) Product(_, _ []*big.Int, n int) float64 { return m.Terms(float64(n), float64(n), 0) }
func (Residues) Growth([]*big.Int) float64                { return 0 }

// LeastInverse takes the later terms to be like the known ones, once those are a fair sample.
func (m Residues) LeastInverse(known, _ []*big.Int, n int) float64 {
	const sample = 256
	if len(known) < sample {
		return m.Terms(float64(n), 0, 0)
	}
	return m.Of(known) * float64(n) / float64(len(known))
}
