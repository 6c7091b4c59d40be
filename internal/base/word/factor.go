package word

import "math/bits"

// A Factor is a constant c, prepared for Shoup's multiplication modulo some m.
// Its methods must be given the m that it was made for.
//
// For any word x, the high word of x·quotient is ⌊x·c/m⌋ or one less. The remainder that it
// leaves is below 2m, so if 2m fits a word, the low words of the products are enough to find it.
type Factor struct {
	c        uint64
	quotient uint64 // ⌊c·2^64/m⌋
}

// NewFactor returns the Factor for c modulo m, for c < m. It costs one division.
func NewFactor(c, m uint64) Factor {
	quotient, _ := bits.Div64(c, 0, m)
	return Factor{c: c, quotient: quotient}
}

// Times returns x·f modulo m, for any x and m < 2^63.
func (f Factor) Times(x, m uint64) uint64 {
	q, _ := bits.Mul64(x, f.quotient)
	x = x*f.c - q*m // below 2m
	return min(x, x-m)
}

// Dot returns x·f + y·g modulo m, for any x and y, and m < 2^62.
func (f Factor) Dot(x uint64, g Factor, y, m uint64) uint64 {
	p, _ := bits.Mul64(x, f.quotient)
	q, _ := bits.Mul64(y, g.quotient)
	x = x*f.c + y*g.c - (p+q)*m // below 4m
	x = min(x, x-2*m)
	return min(x, x-m)
}

// Scale multiplies each word of x by c < M, modulo M.
func (m *Modulus) Scale(x []uint64, c uint64) {
	if m.M >= 1<<63 { // too large for a Factor
		for i, v := range x {
			x[i] = m.Mul(c, v)
		}
		return
	}
	factor := NewFactor(c, m.M)
	for i, v := range x {
		x[i] = factor.Times(v, m.M)
	}
}

// SubLinear subtracts the polynomial f·(c + d·x) from h, modulo m < 2^62. Terms of the product
// that lie past the end of h are dropped. h, f, c and d must be reduced.
func SubLinear(h, f []uint64, c, d, m uint64) {
	const (
		unit        = 4       // the kernel takes a multiple of that many words
		longestCall = 1 << 14 // keeps each call short, as assembly cannot be preempted
	)
	f = f[:min(len(f), len(h))]
	if len(f) == 0 {
		return
	}
	low, high := NewFactor(c, m), NewFactor(d, m)

	// The first and the last term of the product each come from one term of f.
	last := len(f) - 1
	h[0] = Sub(h[0], low.Times(f[0], m), m)
	if len(h) > len(f) {
		h[len(f)] = Sub(h[len(f)], high.Times(f[last], m), m)
	}

	// Each term between them comes from two neighbours in f.
	h = h[1:][:last]
	for len(h) >= unit {
		n := min(len(h)&^(unit-1), longestCall)
		subPairs(h[:n], f, low, high, m)
		h, f = h[n:], f[n:]
	}
	subPairsGeneric(h, f, low, high, m)
}
