package limb

import (
	"math"
	"math/bits"
)

// AddTo adds x to z, modulo 2^(64·len(z)). x may have any length. It returns the carry out of z.
func AddTo(z, x []uint64) (carry uint64) {
	x = x[:min(len(x), len(z))]
	if len(x) > 0 {
		carry = addLimbs(z[:len(x)], z, x)
	}
	for i := len(x); i < len(z) && carry != 0; i++ {
		z[i], carry = bits.Add64(z[i], 0, carry)
	}
	return carry
}

// AddAt is like [AddTo], but adds x[i] to z[at+i]. at may be negative, or past the end of z.
// The limbs of x that fall outside z are dropped.
func AddAt(z, x []uint64, at int) {
	AddTo(z[min(len(z), max(0, at)):], x[min(len(x), max(0, -at)):])
}

// Decrement subtracts 1 from z, modulo 2^(64·len(z)).
func Decrement(z []uint64) {
	for i := range z {
		z[i]--
		if z[i] != math.MaxUint64 { // no borrow
			return
		}
	}
}

// add sets z[:len(x)] to x + y, and returns the carry. It needs 0 < len(y) ≤ len(x).
func add(z, x, y []uint64) uint64 {
	carry := addLimbs(z[:len(y)], x[:len(y)], y)
	for i := len(y); i < len(x); i++ {
		z[i], carry = bits.Add64(x[i], 0, carry)
	}
	return carry
}

// sub sets z[:len(x)] to x − y, and returns the borrow. It needs 0 < len(y) ≤ len(x).
func sub(z, x, y []uint64) uint64 {
	borrow := subLimbs(z[:len(y)], x[:len(y)], y)
	for i := len(y); i < len(x); i++ {
		z[i], borrow = bits.Sub64(x[i], 0, borrow)
	}
	return borrow
}
