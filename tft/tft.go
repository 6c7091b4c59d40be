// Package tft computes truncated Fourier transforms over a ring that the caller
// supplies. It follows Algorithms 1 and 2 of David Harvey, "A cache-friendly
// truncated FFT", and keeps that paper's letters:
//
//	L    the length of the transform, 2^ℓ
//	ω_L  the ring's principal L-th root of unity
//	ζ    a weight, any unit of the ring; 1 gives the ordinary transform
//	a_i  the data, 0 ≤ i < L
//	â_j  its transform, ζ^j′ · Σ_i ω_L^(i·j′)·a_i, with j′ the ℓ bits of j reversed
//	z    how many of the a_i may be nonzero; the rest count as zero
//	n    how many of the â_j are wanted, or known
//	f    whether the inverse also yields â_n
//
// A transform takes about ℓ·n/2 + L butterflies where the complete one takes
// ℓ·L/2, so its cost does not jump at powers of two.
//
// To multiply polynomials of lengths z1 and z2, take n = z1+z2−1 ≤ L. Run
// Forward on each, multiply the n pairs of cells, run Inverse with z = n, and
// divide by L.
package tft

import (
	"fmt"
	"math/bits"
)

// A Split is a way to lay L cells out as a matrix of L1 rows and L2 columns.
// It changes the order of the work, and never the result.
type Split int

const (
	// Square makes L1 and L2 nearly equal, so that a row or a column soon fits
	// in each level of cache.
	Square Split = iota
	// Halving makes L1 = 2, which gives van der Hoeven's algorithm.
	Halving
)

// factor returns L1 and L2.
func (s Split) factor(L int) (L1, L2 int) {
	l1 := 1
	if s == Square {
		l1 = bits.TrailingZeros(uint(L)) / 2
	}
	return 1 << l1, L >> l1
}

// A Transform works in place on the cells of one Ring. It has no other state,
// so calls on disjoint spans may run concurrently if the Ring allows it.
type Transform[W any] struct {
	ring  Ring[W]
	fuser Fuser[W] // nil if ring is none
	split Split
}

// New returns the transform over ring, which may be a [Fuser].
func New[W any](ring Ring[W], split Split) Transform[W] {
	if split != Square && split != Halving {
		panic(fmt.Sprintf("tft: unknown split %d", split))
	}
	fuser, _ := ring.(Fuser[W])
	return Transform[W]{ring, fuser, split}
}

// Forward computes the truncated transform. On entry cell i of x holds a_i for
// i < z, and the later cells hold anything. On return cell j holds â_j for
// j < n, and the later cells are undefined.
//
// It panics unless 1 ≤ z ≤ L and 1 ≤ n ≤ L, where L = x.Len.
func (t Transform[W]) Forward(x Span, zeta W, z, n int) {
	x.check()
	if z < 1 || z > x.Len || n < 1 || n > x.Len {
		panic(fmt.Sprintf("tft: Forward needs 1 ≤ z, n ≤ L, but z = %d, n = %d, L = %d", z, n, x.Len))
	}
	if x.Len > 1 {
		t.forward(x, zeta, z, n)
	}
}

// Inverse computes the inverse truncated transform. On entry cell i of x holds
// â_i for i < n and L·a_i for n ≤ i < z, and the later cells hold anything.
// On return cell i holds L·a_i for i < n, cell n holds â_n if f is true, and
// the later cells are undefined.
//
// It panics unless 0 ≤ n ≤ z, 1 ≤ z ≤ L and 1 ≤ n+f ≤ L, where L = x.Len and
// f counts as 0 or 1.
func (t Transform[W]) Inverse(x Span, zeta W, z, n int, f bool) {
	x.check()
	if n < 0 || n > z || z < 1 || z > x.Len || f && n == x.Len || !f && n == 0 {
		panic(fmt.Sprintf("tft: Inverse needs 0 ≤ n ≤ z and 1 ≤ z, n+f ≤ L, but z = %d, n = %d, f = %t, L = %d", z, n, f, x.Len))
	}
	if x.Len > 1 {
		t.inverse(x, zeta, z, n, f)
	}
}

func (x Span) check() {
	if x.Len < 1 || x.Len&(x.Len-1) != 0 {
		panic(fmt.Sprintf("tft: length %d is not a power of two", x.Len))
	}
	if x.Stride == 0 && x.Len > 1 {
		panic("tft: the stride is zero")
	}
}

// divide returns the quotient and remainder of n by the power of two L2.
func divide(n, L2 int) (n1, n2 int) {
	return n >> bits.TrailingZeros(uint(L2)), n & (L2 - 1)
}
