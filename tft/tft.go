package tft

import "fmt"

// A Transform works in place on the cells of one Ring. It comes from [New].
// It has no other state, so calls on disjoint spans may run concurrently if the
// Ring allows it.
type Transform[W any] struct {
	ring  Ring[W]
	fuser Fuser[W] // ring again, or nil if ring is not a Fuser
	split Split
}

// New returns the transform over ring, which may be a [Fuser]. It precomputes
// nothing. It panics unless split is [Square], [Halving] or [Eights].
func New[W any](ring Ring[W], split Split) Transform[W] {
	if split < Square || split > Eights {
		panic(fmt.Sprintf("tft: unknown split %d", split))
	}
	fuser, _ := ring.(Fuser[W])
	return Transform[W]{ring: ring, fuser: fuser, split: split}
}

// Forward computes the truncated transform of length L = x.Len, with the weight
// zeta. On entry cell i of x holds a_i for i < z, and the later cells hold
// anything. On return cell j holds â_j for j < n, and the later cells are
// undefined. All L cells must exist, as any of them may hold a partial result.
//
// It takes at most min((n−1)·ℓ/2 + L − 1, L·ℓ/2) transforms of length 2, each a
// butterfly or less (the paper's Theorem 1), and allocates nothing.
//
// It panics unless x is a valid [Span], 1 ≤ z ≤ L and 1 ≤ n ≤ L.
func (t Transform[W]) Forward(x Span, zeta W, z, n int) {
	x.check()
	L := x.Len
	if z < 1 || z > L || n < 1 || n > L {
		panic(fmt.Sprintf("tft: Forward needs 1 ≤ z, n ≤ L, but z = %d, n = %d, L = %d", z, n, L))
	}
	if L == 1 {
		return // â_0 is a_0
	}
	t.forward(x, zeta, z, n)
}

// Inverse computes the inverse truncated transform of length L = x.Len, with
// the weight zeta. On entry cell i of x holds â_i for i < n and L·a_i for
// n ≤ i < z, and the later cells hold anything. On return cell i holds L·a_i
// for i < n, cell n holds â_n if f is true, and the later cells are undefined.
// All L cells must exist, as any of them may hold a partial result.
//
// It takes at most min((n+f−1)·ℓ/2 + L − 1, L·ℓ/2) transforms of length 2, each
// about a butterfly (the paper's Theorem 2), and allocates nothing.
//
// It panics unless x is a valid [Span], 0 ≤ n ≤ z, 1 ≤ z ≤ L and 1 ≤ n+f ≤ L.
func (t Transform[W]) Inverse(x Span, zeta W, z, n int, f bool) {
	x.check()
	L := x.Len
	outputs := n // n+f
	if f {
		outputs++
	}
	if n < 0 || n > z || z < 1 || z > L || outputs < 1 || outputs > L {
		const needs = "tft: Inverse needs 0 ≤ n ≤ z and 1 ≤ z, n+f ≤ L"
		panic(fmt.Sprintf(needs+", but z = %d, n = %d, f = %t, L = %d", z, n, f, L))
	}
	if L == 1 {
		return // L·a_0 is â_0
	}
	t.inverse(x, zeta, z, n, f)
}

// check panics unless x can be transformed.
func (x Span) check() {
	if x.Len < 1 || x.Len&(x.Len-1) != 0 {
		panic(fmt.Sprintf("tft: length %d is not a power of two", x.Len))
	}
	if x.Stride == 0 && x.Len > 1 {
		panic("tft: the stride is zero")
	}
}
