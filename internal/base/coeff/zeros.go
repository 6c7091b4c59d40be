package coeff

import (
	"iter"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// This file finds where the terms of a polynomial lie, and removes and restores the zeros
// between them.

// Ends returns the shortest range from start to end−1 that holds all terms of f. If f has no terms,
// start equals end. Ends reads only the zeros outside that range, and the two terms that end it.
func (f *Poly) Ends() (start, end int) {
	end = f.n
	for end > 0 && f.IsZero(end-1) {
		end--
	}
	return f.LowZeros(0, end), end
}

// LowZeros returns how many of the coefficients from start to end−1 are zero before the first term.
func (f *Poly) LowZeros(start, end int) int {
	if !f.packed() {
		return LowZeros(f.ints[start:end])
	}
	if start == end {
		return 0
	}
	pitch := f.rows.Pitch
	limbs := f.rows.Limbs[start*pitch : (end-1)*pitch+f.rows.Width]
	switch zeros := limb.LowZeros(limbs); {
	case zeros == len(limbs):
		return end - start
	case zeros < pitch:
		return 0
	case pitch == 1: // which saves the division
		return zeros
	default:
		return zeros / pitch
	}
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

// terms yields the degrees of the terms among n coefficients, in rising order. lowZeros is like
// [Poly.LowZeros]. terms polls j after every step coefficients.
func terms(j work.Job, n, step int, lowZeros func(start, end int) int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n; {
			end := min(n, i+step)
			i += lowZeros(i, end)
			for i < end {
				if !yield(i) {
					return
				}
				i++
				i += lowZeros(i, end)
			}
			j.Poll()
		}
	}
}

// Support appends the degrees of the terms of f to list, and returns the extended list.
func (f *Poly) Support(j work.Job, list []uint64) []uint64 {
	for i := range terms(j, f.n, f.scanLen(), f.LowZeros) {
		list = append(list, uint64(i))
	}
	return list
}

// Stride returns the greatest common divisor of stride and the degrees of the terms of f.
// With a stride of 0, that is the largest s for which f is a polynomial in x^s, or 0 if f is
// a constant. Stride stops as soon as the divisor is 1, so it reads little of a dense f.
func (f *Poly) Stride(j work.Job, stride int) int {
	return commonStride(j, f.n, f.scanLen(), stride, f.LowZeros)
}

// Stride is like [Poly.Stride] from a stride of 0, for any type of coefficient. lowZeros counts the
// zeros at the start of a slice.
func Stride[C any](j work.Job, f []C, lowZeros func([]C) int) int {
	return commonStride(j, len(f), scanStep, 0, func(start, end int) int { return lowZeros(f[start:end]) })
}

// commonStride is [Poly.Stride] for the coefficients that terms takes.
func commonStride(j work.Job, n, step, stride int, lowZeros func(start, end int) int) int {
	// The distances between the terms have the same common divisors as their degrees.
	previous := 0
	for degree := range terms(j, n, step, lowZeros) {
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
