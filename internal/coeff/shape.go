// Package coeff measures the coefficients of polynomials over Z, and allocates
// those of results.
package coeff

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/limb"
)

// A Shape is all that planning needs to know of an operand.
type Shape struct {
	Len    int
	Bits   int64 // of the largest coefficient
	Signed bool  // some coefficient is negative

	Nonzero int   // how many coefficients are
	Limbs   int64 // in all of them
}

// ShapeOf measures f.
func ShapeOf(f []*big.Int) Shape {
	s := Shape{Len: len(f)}
	for _, c := range f {
		if n := limb.BitLen(c); n > 0 {
			s.Bits, s.Signed = max(s.Bits, n), s.Signed || c.Sign() < 0
			s.Nonzero++
			s.Limbs += (n + 63) / 64
		}
	}
	return s
}

// ProductBits bounds the bit length of the coefficients of a product. Each is
// a sum of products, no more of them than either operand has terms.
func ProductBits(f, g Shape) int64 {
	return f.Bits + g.Bits + int64(bits.Len(uint(max(1, min(f.Nonzero, g.Nonzero))-1)))
}

// Same reports whether f and g are one slice, so that their product is a square.
func Same[C any](f, g []C) bool { return len(f) == len(g) && len(f) > 0 && &f[0] == &g[0] }

// Equal reports whether f and g are the same polynomial. Different ones nearly
// always differ at once.
func Equal(f, g []*big.Int) bool {
	if Same(f, g) {
		return true
	}
	if len(f) != len(g) {
		return false
	}
	for i, c := range f {
		if c != g[i] && OrZero(c).Cmp(OrZero(g[i])) != 0 {
			return false
		}
	}
	return true
}

var zero big.Int

// OrZero returns c, or if that is nil a zero that must not be changed.
func OrZero(c *big.Int) *big.Int {
	if c == nil {
		return &zero
	}
	return c
}
