// Package tft computes truncated Fourier transforms over a ring that the caller
// supplies. A truncated transform yields only the first n of its L values. It
// takes at most ℓ·n/2 + L butterflies where the complete transform takes ℓ·L/2,
// so its cost does not jump at powers of two.
//
// The package follows Algorithms 1 and 2 of David Harvey, "A cache-friendly
// truncated FFT", and keeps that paper's letters:
//
//	L    the length of the transform, 2^ℓ
//	ω_L  the ring's principal L-th root of unity
//	ζ    a weight, any unit of the ring; 1 gives the ordinary transform
//	x_i  the cells, which are transformed in place, 0 ≤ i < L
//	a_i  the data
//	â_j  its transform, ζ^j′ · Σ_i ω_L^(i·j′)·a_i, with j′ the ℓ bits of j reversed
//	z    how many of the a_i may be nonzero; the rest count as zero
//	n    how many of the â_j are wanted (forward), or known (inverse)
//	f    whether the inverse also yields â_n; in a sum it counts as 0 or 1
//
// To multiply two polynomials whose product has n ≤ L coefficients, run
// [Transform.Forward] on each with its length as z, multiply the n pairs of
// cells, run [Transform.Inverse] with z = n, and divide by L.
package tft
