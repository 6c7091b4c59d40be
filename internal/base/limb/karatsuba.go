package limb

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// karatsuba is like Mul, but takes one step of Karatsuba's method, and leaves the three products
// of halves to the basecase kernel. With h = ⌈len(x)/2⌉, it needs
//
//	h < len(y) ≤ len(x) ≤ tuning.MaxKaratsubaLimbs.
//
// Write x = x0 + x1·B and y = y0 + y1·B, where B = 2^(64h). Then
//
//	x·y = low + middle·B + high·B²,
//
// where low = x0·y0, high = x1·y1, and middle = low + high − (x0−x1)·(y0−y1).
func karatsuba(z, x, y []uint64) {
	h := (len(x) + 1) / 2
	var buffer [tuning.MaxKaratsubaLimbs]uint64
	low, middle, high := z[:2*h], buffer[:2*h], z[2*h:]

	// Set middle to |x0−x1|·|y0−y1|. The two distances borrow the memory of low.
	dx, dy := z[:h], z[h:2*h]
	dxNegative := distance(dx, x[:h], x[h:])
	dyNegative := distance(dy, y[:h], y[h:])
	basecase(middle, dx, dy)

	basecase(low, x[:h], y[:h])
	basecase(high, x[h:], y[h:])

	// Complete middle. top is its limb 2h, which can be −1 until high has been added.
	var top uint64
	if dxNegative != dyNegative {
		top = addLimbs(middle, low, middle)
	} else {
		top = -subLimbs(middle, low, middle)
	}
	top += add(middle, middle, high)

	// Add middle·B to z, which holds low + high·B². The product fits z, so the carry ends there.
	top += addLimbs(z[h:3*h], z[h:3*h], middle)
	for i := 3 * h; top != 0; i++ {
		z[i], top = bits.Add64(z[i], top, 0)
	}
}

// distance sets z to |x − y|, and reports whether x < y.
// It needs 0 < len(y) ≤ len(x) = len(z).
func distance(z, x, y []uint64) bool {
	xIsLonger := len(Trim(x[len(y):])) > 0
	if xIsLonger || !Less(x, y) {
		sub(z, x, y)
		return false
	}
	sub(z, y, x[:len(y)])
	clear(z[len(y):])
	return true
}
