package coeff

import (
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

// Stride returns the greatest common divisor of stride and of the degrees of the terms of f.
func Stride[C any](j work.Job, f []C, stride int, isZero func(C) bool) int {
	next := stride // its least multiple that has not been passed
	for i := 1; i < len(f) && stride != 1; i++ {
		if i%(1<<18) == 0 {
			j.Poll()
		}
		if i == next {
			next += stride
		} else if !isZero(f[i]) {
			for rest := i; rest != 0; {
				stride, rest = rest, stride%rest
			}
			next = i + stride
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
func Support[C any](j work.Job, list []uint64, f []C, isZero func(C) bool) []uint64 {
	for i, c := range f {
		if i%(1<<18) == 1<<18-1 {
			j.Poll()
		}
		if !isZero(c) {
			list = append(list, uint64(i))
		}
	}
	return list
}
