// Package verify checks results by methods that share no code with the
// algorithms that computed them: it uses only math/big.
package verify

import (
	"crypto/rand"
	"math/big"
)

// A Point is a random residue modulo a random prime of 128 bits. A wrong result
// has the right value there with a chance below 2^−60, at any size that fits in
// memory.
type Point struct{ x, p *big.Int }

// NewPoint returns a new random point.
func NewPoint() Point {
	p, err := rand.Prime(rand.Reader, 128)
	if err != nil {
		panic(err) // the system's generator does not fail
	}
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

// Product reports whether h is the product of the factors in Z[x].
func Product(h []*big.Int, factors ...[]*big.Int) bool {
	pt, want := NewPoint(), big.NewInt(1)
	for _, f := range factors {
		want.Mul(want, pt.Value(f)).Mod(want, pt.p)
	}
	return pt.Value(h).Cmp(want) == 0
}

// Range reports whether h is the coefficients of whole from lo on, reduced if m
// is not nil.
func Range(h, whole []*big.Int, lo int, m *big.Int) bool {
	var want big.Int
	for i, c := range h {
		if want.SetInt64(0); lo+i < len(whole) {
			want.Set(whole[lo+i])
		}
		if m != nil {
			want.Mod(&want, m)
		}
		if c.Cmp(&want) != 0 {
			return false
		}
	}
	return true
}
