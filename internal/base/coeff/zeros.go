package coeff

// This file finds where the terms of a polynomial lie, and removes and restores the zeros
// between them. The generic functions serve both *big.Int and word coefficients. Their
// lowZeros is LowZeros for the one kind, and limb.LowZeros for the other.

import (
	"iter"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/work"
)

// Ends returns the shortest f[start:end] that holds all terms of f. If f has no terms, start
// equals end. Ends reads only the zeros outside that range, and the two terms that end it.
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

// LowZeros returns the number of zeros at the start of f.
func LowZeros(f []*big.Int) int {
	for i, c := range f {
		if !IsZero(c) {
			return i
		}
	}
	return len(f)
}

// Terms yields the degrees of the terms of f, in rising order. It polls j as it goes.
func Terms[C any](j work.Job, f []C, lowZeros func([]C) int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < len(f); {
			part := f[:min(len(f), i+scanStep)]
			i += lowZeros(part[i:])
			for i < len(part) {
				if !yield(i) {
					return
				}
				i++
				i += lowZeros(part[i:])
			}
			j.Poll()
		}
	}
}

// Support appends the degrees of the terms of f to list, and returns the extended list.
func Support[C any](j work.Job, list []uint64, f []C, lowZeros func([]C) int) []uint64 {
	for i := range Terms(j, f, lowZeros) {
		list = append(list, uint64(i))
	}
	return list
}

// Stride returns the greatest common divisor of stride and the degrees of the terms of f.
// With a stride of 0, that is the largest s for which f is a polynomial in x^s, or 0 if f is
// a constant. Stride stops as soon as the divisor is 1, so it reads little of a dense f.
func Stride[C any](j work.Job, f []C, stride int, lowZeros func([]C) int) int {
	// The distances between the terms have the same common divisors as their degrees.
	previous := 0
	for degree := range Terms(j, f, lowZeros) {
		stride = gcd(stride, degree-previous)
		if stride == 1 {
			break
		}
		previous = degree
	}
	return stride
}

// gcd returns the greatest common divisor of a, b ≥ 0. It does not divide if they are equal,
// which is the usual case for evenly spaced terms.
func gcd(a, b int) int {
	for b != 0 && b != a {
		a, b = b, a%b
	}
	return a
}

// Deflate sets h[i] to f[i·stride] for every such coefficient of f.
// It returns h, resliced to the ⌈len(f)/stride⌉ coefficients that it has set.
func Deflate[C any](h, f []C, stride int) []C {
	h = h[:(len(f)+stride-1)/stride]
	for i := range h {
		h[i] = f[i*stride]
	}
	return h
}

// Inflate undoes [Deflate]: it sets h[i·stride] to f[i], and leaves the rest of h alone.
func Inflate[C any](h, f []C, stride int) {
	for i, c := range f {
		h[i*stride] = c
	}
}
