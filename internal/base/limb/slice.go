package limb

// This file scans, compares and copies slices of limbs.

import (
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// Trim returns x without its high zero limbs.
func Trim(x []uint64) []uint64 {
	n := len(x)
	for n >= 4 && x[n-1]|x[n-2]|x[n-3]|x[n-4] == 0 {
		n -= 4
	}
	for n > 0 && x[n-1] == 0 {
		n--
	}
	return x[:n]
}

// LowZeros returns the number of zero limbs at the start of x.
func LowZeros(x []uint64) (n int) {
	for n+4 <= len(x) && x[n]|x[n+1]|x[n+2]|x[n+3] == 0 {
		n += 4
	}
	for n < len(x) && x[n] == 0 {
		n++
	}
	return n
}

// Less reports whether the number x[:len(y)] is less than y. y must not be empty.
func Less(x, y []uint64) bool {
	i := len(y) - 1
	for i > 0 && x[i] == y[i] {
		i--
	}
	return x[i] < y[i]
}

// Overlap reports whether x and y have an element in common. Their spare capacity does not count.
func Overlap[T any](x, y []T) bool {
	if len(x) == 0 || len(y) == 0 {
		return false
	}
	address := func(p *T) uintptr { return uintptr(unsafe.Pointer(p)) }
	return address(&x[0]) <= address(&y[len(y)-1]) && address(&y[0]) <= address(&x[len(x)-1])
}

// Copy is like copy(z, x) for slices that do not overlap. One long copy would hold up the
// garbage collector, so Copy works in steps, and can be preempted between them.
func Copy(z, x []uint64) {
	const step = 1 << 16
	for at := 0; at < min(len(z), len(x)); at += step {
		copy(z[at:min(len(z), at+step)], x[at:])
		cpu.Preempt()
	}
}

// Xor sets z[i] to x[i] XOR mask, for each limb of z. x may be z, but must not overlap it otherwise.
func Xor(z, x []uint64, mask uint64) {
	const unit, longestCall = 8, 1 << 16 // assembly cannot be preempted
	for len(z) >= unit {
		n := min(len(z)&^(unit-1), longestCall)
		xorVectors(z[:n], x[:n], mask)
		z, x = z[n:], x[n:]
		if n == longestCall {
			cpu.Preempt()
		}
	}
	xorVectorsGeneric(z, x, mask)
}

// Fill sets each limb of z to c.
func Fill(z []uint64, c uint64) {
	clear(z)
	if c != 0 {
		Xor(z, z, c)
	}
}
