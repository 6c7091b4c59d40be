// Package verify checks results by methods that share no code with the
// algorithms that computed them: it uses only math/big.
//
// To check an identity between polynomials, it evaluates both sides at a random [Point].
// That takes time linear in their size.
package verify

import (
	"crypto/rand"
	"math/big"
)

// A Point is a random residue x modulo a random prime p of 128 bits. The value of a polynomial f
// at the point is f(x) modulo p.
//
// Two different polynomials have the same value only if p divides every coefficient of their
// difference, or x is a root of the difference. For any polynomials that fit in memory, the
// chance of that is below 2^−60.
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
		panic(err) // as in Prime
	}
	return Point{x: x, p: p}
}

// Value returns the value of f at pt, in [0, p). A nil coefficient is zero.
func (pt Point) Value(f []*big.Int) *big.Int {
	// This is Horner's rule. Unlike Mod, QuoRem reuses the memory of its quotient, but it can
	// leave sum negative until the end.
	var sum, unreduced, quotient big.Int
	for i := len(f) - 1; i >= 0; i-- {
		unreduced.Mul(&sum, pt.x)
		if f[i] != nil {
			unreduced.Add(&unreduced, f[i])
		}
		quotient.QuoRem(&unreduced, pt.p, &sum)
	}
	return sum.Mod(&sum, pt.p)
}

// Times returns the value of g·f at pt, given the value of some polynomial g.
func (pt Point) Times(value *big.Int, f []*big.Int) *big.Int {
	z := pt.Value(f)
	z.Mul(z, value)
	return z.Mod(z, pt.p)
}

// Power returns the value of f^e at pt, for e ≥ 0.
func (pt Point) Power(f []*big.Int, e *big.Int) *big.Int {
	z := pt.Value(f)
	return z.Exp(z, e, pt.p)
}

// Product reports whether h is f·g in Z[x], judging by their values at a new point.
func Product(h, f, g []*big.Int) bool {
	pt := NewPoint()
	want := pt.Times(pt.Value(f), g)
	return pt.Value(h).Cmp(want) == 0
}
