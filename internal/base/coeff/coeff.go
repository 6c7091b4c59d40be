// Package coeff handles the coefficients of polynomials over Z.
//
// A polynomial is a []*big.Int that runs from degree 0 up, in which nil stands for zero.
// A term is a coefficient that is not zero.
//
// Before a product, the package measures the operands (see [Shape]) and finds where their
// terms lie. During the product, it allocates the coefficients of the result (see [Output]
// and [Sink]).
package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/work"
)

// scanStep is how many coefficients a loop that only reads them takes between polls of its job.
const scanStep = 1 << 18

var zero big.Int

// OrZero returns c, or a shared zero if c is nil. The caller must not change the zero.
func OrZero(c *big.Int) *big.Int {
	if c == nil {
		return &zero
	}
	return c
}

// IsZero reports whether c is nil or zero.
func IsZero(c *big.Int) bool { return c == nil || len(c.Bits()) == 0 }

// Same reports whether f and g are one and the same slice, and not empty.
// It is the cheap way to see that their product is a square.
func Same[C any](f, g []C) bool { return len(f) == len(g) && len(f) > 0 && &f[0] == &g[0] }

// Equal reports whether f and g have the same length and the same coefficients.
// It is usually quick, since different polynomials nearly always differ at their start.
func Equal(j work.Job, f, g []*big.Int) bool {
	if Same(f, g) {
		return true
	}
	if len(f) != len(g) {
		return false
	}
	for i, c := range f {
		j.Poll()
		if c != g[i] && OrZero(c).Cmp(OrZero(g[i])) != 0 {
			return false
		}
	}
	return true
}
