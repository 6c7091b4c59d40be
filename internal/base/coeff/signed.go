package coeff

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// This file works on single numbers in two's complement. A sign is a whole limb: all ones for a
// negative number, and otherwise 0. The number goes on past its last limb with copies of its sign.
//
// To negate a number is to complement it and add 1. So most functions take a mask flip, which is
// all ones to complement, and a carry of 0 or 1 to add. Neither needs a branch, which the random
// signs of coefficients would mislead.

const allOnes = 1<<64 - 1

// signOf returns the sign of x, which must not be empty.
func signOf(x []uint64) uint64 { return uint64(int64(x[len(x)-1]) >> 63) }

// trimSign returns x without the high limbs that only repeat its sign.
func trimSign(x []uint64, sign uint64) []uint64 {
	for len(x) > 0 && x[len(x)-1] == sign {
		x = x[:len(x)-1]
	}
	return x
}

// magnitudeBits returns the bit length of the magnitude of x, which has that sign.
func magnitudeBits(x []uint64, sign uint64) int64 {
	x = trimSign(x, sign)
	if len(x) == 0 {
		return int64(sign & 1)
	}
	last := len(x) - 1
	top := x[last] ^ sign
	if sign != 0 && limb.LowZeros(x[:last]) == last { // the 1 that is added reaches the top
		top++
		if top == 0 {
			return 64*int64(len(x)) + 1
		}
	}
	return 64*int64(last) + int64(bits.Len64(top))
}

// extend sets z to (x XOR flip) + carry, where x has that sign. z may be longer or shorter than x,
// and is either the same slice or does not overlap it.
func extend(z, x []uint64, sign, flip, carry uint64) {
	x = x[:min(len(x), len(z))]

	// The first limb is added even without a carry, so that no branch depends on a random sign.
	k := 0
	for ; k < len(x) && (k == 0 || carry != 0); k++ {
		z[k], carry = bits.Add64(x[k]^flip, 0, carry)
	}

	if rest := z[k:len(x)]; len(rest) > shortRun {
		limb.Xor(rest, x[k:], flip)
	} else {
		for t, c := range x[k:] {
			rest[t] = c ^ flip
		}
	}

	// Past x, only the first limb can differ from the others.
	rest := z[len(x):]
	if len(rest) == 0 {
		return
	}
	rest[0], carry = bits.Add64(sign^flip, 0, carry)
	if len(rest) > shortRun {
		limb.Fill(rest[1:], (sign^flip)+carry)
		return
	}
	for t := 1; t < len(rest); t++ {
		rest[t] = (sign ^ flip) + carry
	}
}

// shortRun is the most limbs for which a loop beats a call of a kernel.
const shortRun = 12

// addExtended is like extend, but adds the number to z.
func addExtended(z, x []uint64, sign, flip, carry uint64) {
	x = x[:min(len(x), len(z))]
	for k, c := range x {
		z[k], carry = bits.Add64(z[k], c^flip, carry)
	}
	for k := len(x); k < len(z); k++ {
		z[k], carry = bits.Add64(z[k], sign^flip, carry)
	}
}

// magnitude returns |x + carry|, where x has that sign and has been through trimSign. The result
// has no high zero limb. It is stored in z, which needs len(x)+1 limbs.
func magnitude(z, x []uint64, sign, carry uint64) []uint64 {
	// The complement of a negative x is −x − 1, so the magnitude is the complement plus 1 − carry.
	z = z[:len(x)+1]
	extend(z, x, sign, sign, carry^sign&1)
	return z[:len(x)+int(z[len(x)])]
}

// setInt sets z to x + carry, or to its negative if flip is all ones. x has that sign, and has been
// through trimSign. setInt returns z.
func setInt(z *big.Int, x []uint64, sign, flip, carry uint64) *big.Int {
	limb.Adopt(z, magnitude(limb.Reuse(z, len(x)+1), x, sign, carry))
	if sign != flip {
		z.Neg(z)
	}
	return z
}
