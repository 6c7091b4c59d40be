// Package verify checks results by methods that share no code with the
// algorithms that computed them: it uses only math/big.
package verify

import (
	"crypto/rand"
	"math/big"
	"math/bits"
)

// A Point is a random residue modulo a random prime of 128 bits. A wrong result
// has the right value there with a chance below 2^−60, at any size that fits in
// memory.
type Point struct{ x, p *big.Int }

// Prime returns a new random prime of 128 bits.
func Prime() *big.Int {
	p, err := rand.Prime(rand.Reader, 128)
	if err != nil {
		panic(err) // the system's generator does not fail
	}
	return p
}

// NewPoint returns a new random point.
func NewPoint() Point {
	p := Prime()
	x, err := rand.Int(rand.Reader, p)
	if err != nil {
		panic(err)
	}
	return Point{x, p}
}

// Value evaluates f at the point.
func (pt Point) Value(f []*big.Int) *big.Int {
	var sum, term, quotient big.Int
	for i := len(f) - 1; i >= 0; i-- {
		if term.Mul(&sum, pt.x); f[i] != nil {
			term.Add(&term, f[i])
		}
		quotient.QuoRem(&term, pt.p, &sum)
	}
	return sum.Mod(&sum, pt.p)
}

// Times returns a value times that of f.
func (pt Point) Times(value *big.Int, f []*big.Int) *big.Int {
	z := pt.Value(f)
	return z.Mod(z.Mul(z, value), pt.p)
}

// Power returns the value of f^e, for e ≥ 0.
func (pt Point) Power(f []*big.Int, e *big.Int) *big.Int {
	z := pt.Value(f)
	return z.Exp(z, e, pt.p)
}

// Product reports whether h is f·g in Z[x].
func Product(h, f, g []*big.Int) bool {
	pt := NewPoint()
	return pt.Value(h).Cmp(pt.Times(pt.Value(f), g)) == 0
}

// Range returns copies of the coefficients lo to hi−1 of f, which are zero past its
// end, reduced if m is not nil.
func Range(f []*big.Int, lo, hi int, m *big.Int) []*big.Int {
	h := make([]*big.Int, hi-lo)
	var c big.Int
	for i := range h {
		if c.SetInt64(0); lo+i < len(f) {
			c.Set(f[lo+i])
		}
		if m != nil {
			reduce(&c, m)
		}
		h[i] = new(big.Int).Set(&c)
	}
	return h
}

// Difference returns f − g, which have no nil.
func Difference(f, g []*big.Int) []*big.Int {
	h := Range(f, 0, max(len(f), len(g)), nil)
	for i, c := range g {
		h[i].Sub(h[i], c)
	}
	return h
}

// reduce is c.Mod(c, m). It halves a long c, on which that would take quadratic time.
func reduce(c, m *big.Int) {
	if excess := len(c.Bits()) - len(m.Bits()); excess > 8*len(m.Bits()) && len(m.Bits()) > 16 {
		half := uint(excess / 2 * bits.UintSize)
		high := new(big.Int).Rsh(c, half)
		c.Sub(c, new(big.Int).Lsh(high, half))
		reduce(high, m)
		reduce(c.Add(c, high.Lsh(high, half)), m)
	}
	c.Mod(c, m)
}
