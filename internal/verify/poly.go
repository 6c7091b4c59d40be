package verify

// This file has the plain arithmetic on polynomials that a check needs to state its identity.

import (
	"math/big"
	"math/bits"
)

// Range returns copies of the coefficients lo to hi−1 of f, with zeros for any past the end of f.
// If m is not nil, they are reduced to [0, m). f must have no nil in the range.
func Range(f []*big.Int, lo, hi int, m *big.Int) []*big.Int {
	h := make([]*big.Int, hi-lo)
	var c big.Int // reduced here and then copied, so that h keeps no more memory than it needs
	for i := range h {
		if lo+i < len(f) {
			c.Set(f[lo+i])
		} else {
			c.SetInt64(0)
		}
		if m != nil {
			reduce(&c, m)
		}
		h[i] = new(big.Int).Set(&c)
	}
	return h
}

// Difference returns f − g as a new polynomial. Neither may have a nil coefficient.
func Difference(f, g []*big.Int) []*big.Int {
	h := Range(f, 0, max(len(f), len(g)), nil)
	for i, c := range g {
		h[i].Sub(h[i], c)
	}
	return h
}

// reduce sets c to c modulo m, in [0, m).
//
// If c is much longer than m, and m is not short, c.Mod(c, m) takes time quadratic in the length
// of c. So reduce splits such a c in two, and reduces the high part first.
func reduce(c, m *big.Int) {
	const (
		shortModulus = 16 // in words
		longQuotient = 8  // as a multiple of the length of m
	)
	n := len(m.Bits())
	quotientWords := len(c.Bits()) - n
	if n > shortModulus && quotientWords > longQuotient*n {
		// Split c into high·2^shift + low, and leave low in c.
		shift := uint(quotientWords / 2 * bits.UintSize)
		high := new(big.Int).Rsh(c, shift)
		c.Sub(c, new(big.Int).Lsh(high, shift))

		// With high reduced, the quotient that remains is half as long.
		reduce(high, m)
		c.Add(c, high.Lsh(high, shift))
		reduce(c, m)
	}
	c.Mod(c, m)
}
