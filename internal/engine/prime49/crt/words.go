package crt

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/word"
)

// MaxWordPrimes is enough primes for any product of polynomials of words.
const MaxWordPrimes = 4

// A Words finds integers modulo a word m from their residues. It evaluates the formula of the
// package comment with the weights −M and C_i reduced modulo m.
type Words struct {
	basis *Basis
	m     uint64                      // 0 stands for 2^64
	terms [1 + MaxWordPrimes]wordTerm // for k, and then for each y_i

	modulus            word.Modulus // m, unless that is 0
	floatP, reciprocal float64      // m and 1/m, or zeros if m is Wide
}

// A wordTerm is one weight, in each of the ways that a kernel needs it.
type wordTerm struct {
	w uint64 // −M or C_i, modulo m

	// For the form Low52: the first 52 bits of the fraction w/m, and the next 52.
	fractionHigh, fractionLow uint64

	// For the form Float: w or w − m, whichever is nearer zero, and the same as a float64 with
	// its quotient by m.
	centred uint64
	float   struct{ w, quotient float64 }
}

// Init readies c for the basis b, of at most MaxWordPrimes, and the modulus m, where 0 stands for
// 2^64. It returns c.
func (c *Words) Init(b *Basis, m uint64) *Words {
	*c = Words{basis: b, m: m}
	if m != 0 {
		c.modulus = word.NewModulus(m)
	}
	if !Wide(m) {
		c.floatP, c.reciprocal = float64(m), 1/float64(m)
	}
	c.setTerm(&c.terms[0], word.Sub(0, c.reduce(b.product), m))
	for i, cofactor := range b.cofactors {
		c.setTerm(&c.terms[1+i], c.reduce(cofactor))
	}
	return c
}

// reduce returns x modulo m, for a positive x.
func (c *Words) reduce(x *big.Int) (r uint64) {
	limbs := limb.Of(x)
	if c.m == 0 {
		return limbs[0]
	}
	for _, low := range slices.Backward(limbs) {
		r = c.modulus.Reduce2(r, low)
	}
	return r
}

// setTerm sets t to the weight w < m.
func (c *Words) setTerm(t *wordTerm, w uint64) {
	// Find the first 128 bits of the fraction w/m.
	high, low := w, uint64(0)
	if c.m != 0 {
		var rest uint64
		high, rest = bits.Div64(w, 0, c.m)
		low, _ = bits.Div64(rest, 0, c.m)
	}
	t.w = w
	t.fractionHigh = high >> 12
	t.fractionLow = (high<<40 | low>>24) & (1<<52 - 1)

	// Taken as signed, high is w/m or w/m − 1, whichever is nearer zero.
	t.centred = w
	if int64(high) < 0 {
		t.centred -= c.m
	}
	t.float.w = float64(int64(t.centred))
	t.float.quotient = float64(int64(high)) / (1 << 64)
}

// Wide reports whether the modulus m, where 0 stands for 2^64, is too large for arithmetic in the
// form Float. [Words.Store] is then slower.
func Wide(m uint64) bool { return m == 0 || m >= 1<<primeBits }

// Store sets z[i] to the integer whose residues are at index i of each row, modulo m. There is a
// row for each prime, and the length of z is a multiple of transform.MinPoints.
func (c *Words) Store(z []uint64, residues [][]uint64) {
	checkRows(residues, len(z))
	c.basis.storeWords(z, residues, c)
}
