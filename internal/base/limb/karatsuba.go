package limb

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// karatsuba is Mul by three products of halves, where y is no longer than x and longer
// than half of it. With B = 2^(64h), x = x0 + x1·B and y likewise,
//
//	x·y = x0·y0 + (x0·y0 + x1·y1 − (x0−x1)·(y0−y1))·B + x1·y1·B².
func karatsuba(z, x, y []uint64) {
	var buffer [tuning.MaxKaratsubaLimbs]uint64
	h := (len(x) + 1) / 2
	middle, low, high := buffer[:2*h], z[:2*h], z[2*h:]
	negative := distance(z[:h], x[:h], x[h:]) != distance(z[h:2*h], y[:h], y[h:])
	basecase(middle, z[:h], z[h:2*h])
	basecase(low, x[:h], y[:h])
	basecase(high, x[h:], y[h:])

	var top uint64 // the limb after middle; it is negative only on the way
	if negative {
		top = addLimbs(middle, low, middle)
	} else {
		top = -subLimbs(middle, low, middle)
	}
	top += add(middle, middle, high)
	top += addLimbs(z[h:3*h], z[h:3*h], middle)
	for i := 3 * h; top != 0; i++ {
		z[i], top = bits.Add64(z[i], top, 0)
	}
}

// distance sets z to |x − y|, and reports whether x is less. y is no longer than x.
func distance(z, x, y []uint64) bool {
	n := len(Trim(x[len(y):])) + len(y)
	for n > 0 && n <= len(y) && x[n-1] == y[n-1] {
		n--
	}
	if n == 0 || n > len(y) || x[n-1] > y[n-1] {
		sub(z, x, y)
		return false
	}
	sub(z, y, x[:len(y)])
	clear(z[len(y):])
	return true
}

// add sets z to x + y and returns the carry. y is not empty, but may be shorter than the others.
func add(z, x, y []uint64) uint64 {
	carry := addLimbs(z[:len(y)], x[:len(y)], y)
	for i := len(y); i < len(x); i++ {
		z[i], carry = bits.Add64(x[i], 0, carry)
	}
	return carry
}

// sub is add for x − y and the borrow.
func sub(z, x, y []uint64) uint64 {
	borrow := subLimbs(z[:len(y)], x[:len(y)], y)
	for i := len(y); i < len(x); i++ {
		z[i], borrow = bits.Sub64(x[i], 0, borrow)
	}
	return borrow
}
