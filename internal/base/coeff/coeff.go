// Package coeff reads and writes the coefficients of polynomials over Z. It alone knows whether
// they are big.Ints, or packed side by side in a slice of limbs.
//
// Coefficients run from degree 0 up, and a nil one is zero. A term is a coefficient that is not zero.
//
// An algorithm reads its operands from a [Poly], and gives its result to the [Sink] of an [Output].
// Both have a method for each form that algorithms work in, which takes a run of coefficients:
//
//	Form                 From a Poly    To a Sink
//	one signed word      ToWords        PutWords
//	planes of digits     Split          PutDigits
//	slots of limbs       Get            PutSlots
//	a big.Int            Int            Next and Keep
//
// Before a product, the package also measures the operands (see [Shape]) and finds where their
// terms lie.
package coeff

import (
	"math/big"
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
