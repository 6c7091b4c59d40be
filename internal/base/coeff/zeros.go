package coeff

import (
	"iter"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/work"
)

// These find where the terms of a polynomial lie. They look at few of a dense one.

// IsZero reports whether c is nil or zero.
func IsZero(c *big.Int) bool { return c == nil || len(c.Bits()) == 0 }

// Ends returns where the first term of f lies, and the end of the last. If there is none,
// they are the same.
func Ends[C any](f []C, isZero func(C) bool) (start, end int) {
	end = len(f)
	for end > 0 && isZero(f[end-1]) {
		end--
	}
	for start < end && isZero(f[start]) {
		start++
	}
	return start, end
}

// LowZeros returns how many coefficients of f are zero before the first that is not.
func LowZeros(f []*big.Int) int {
	for i, c := range f {
		if !IsZero(c) {
			return i
		}
	}
	return len(f)
}

// Terms yields the degrees of the terms of f, given the LowZeros of its kind.
func Terms[C any](j work.Job, f []C, lowZeros func([]C) int) iter.Seq[int] {
	const step = 1 << 18
	return func(yield func(int) bool) {
		for i := 0; i < len(f); j.Poll() {
			part := f[:min(len(f), i+step)]
			for i += lowZeros(part[i:]); i < len(part); i += 1 + lowZeros(part[i+1:]) {
				if !yield(i) {
					return
				}
			}
		}
	}
}

// Stride returns the greatest common divisor of stride and of the degrees of the terms of f.
func Stride[C any](j work.Job, f []C, stride int, lowZeros func([]C) int) int {
	last := 0
	for i := range Terms(j, f, lowZeros) {
		for rest := i - last; rest != 0 && rest != stride; {
			stride, rest = rest, stride%rest
		}
		if last = i; stride == 1 {
			break
		}
	}
	return stride
}

// Deflate sets h to every stride-th coefficient of f, and returns the part that that takes.
func Deflate[C any](h, f []C, stride int) []C {
	h = h[:(len(f)+stride-1)/stride]
	for i := range h {
		h[i] = f[i*stride]
	}
	return h
}

// Inflate sets every stride-th coefficient of h to one of f.
func Inflate[C any](h, f []C, stride int) {
	for i, c := range f {
		h[i*stride] = c
	}
}

// Support appends the degrees of the terms of f to list.
func Support[C any](j work.Job, list []uint64, f []C, lowZeros func([]C) int) []uint64 {
	for i := range Terms(j, f, lowZeros) {
		list = append(list, uint64(i))
	}
	return list
}
