package prime30

import (
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/word"
)

// A crt finds an integer X modulo m from its residues, by the explicit form of the Chinese
// remainder theorem. Its kernel is storeWords.
//
// Let M be the product of the primes p_i, and C_i = M/p_i. The transforms give y_i = X/C_i
// modulo p_i, each below 2^32. Then
//
//	X = Σ y_i·C_i − k·M, where k = Σ y_i/p_i − X/M.
//
// There are at most six primes, each above 2^29. So Σ y_i/p_i is below 48, and in float64 it is
// off by less than 2^−40. The offset is chosen to put X/M + offset between margin and 1 − margin.
// Therefore k is the floor of Σ y_i/p_i + offset, in spite of that error.
//
// With the weights C_i and −M reduced modulo m, the formula gives some S ≡ X below 2^35·m. The
// assembly estimates S/m in float64, and rounds it to an integer q within 1/2 + 2^−12 of S/m.
// It computes r = S − q·m modulo 2^64, and must add m if r is negative. If the estimate of
// S/m − q is beyond ±1/4, it has the sign of r. Otherwise |r| < 2^63, so r's top bit is its sign.
type crt struct {
	m      uint64 // 0 stands for 2^64
	offset float64
	terms  [1 + maxPrimes]term // for k, and then for each y_i
	tier   cpu.Tier
}

// A term is the constants by which k or one y_i is multiplied.
type term struct {
	w          uint64  // its weight, −M or C_i, modulo m
	fraction   float64 // w/m, or 0 if m is 2^64
	reciprocal float64 // 1/p_i, or 0 for k
}

// init readies the zero value *c for the basis b and the modulus m. X may be negative only if
// signed is set.
func (c *crt) init(b *basis, m uint64, signed bool) {
	c.m = m
	c.tier = b.fields[0].tier
	c.offset = margin
	if signed {
		c.offset = 0.5
	}

	c.setWeights(b)
	for i, f := range b.fields {
		c.terms[1+i].reciprocal = 1 / float64(f.p)
	}
	if m != 0 {
		for i := range len(b.fields) + 1 {
			c.terms[i].fraction = float64(c.terms[i].w) / float64(m)
		}
	}
}

// setWeights sets the w of each term.
func (c *crt) setWeights(b *basis) {
	m := c.m
	var modulus word.Modulus
	if m != 0 {
		modulus = word.NewModulus(m)
	}
	times := func(x uint64, p uint32) uint64 {
		if m == 0 {
			return x * uint64(p)
		}
		return modulus.Mul(x, uint64(p))
	}

	// Each prime multiplies the cofactors of the earlier primes. Its own cofactor starts as the
	// product of those primes.
	product := min(1, m-1) // 1 modulo m
	cofactors := c.terms[1:]
	for i, f := range b.fields {
		for k := range cofactors[:i] {
			cofactors[k].w = times(cofactors[k].w, f.p)
		}
		cofactors[i].w = product
		product = times(product, f.p)
	}
	c.terms[0].w = word.Sub(0, product, m)
}
