// Package intdiv divides natural numbers by way of a Newton reciprocal.
//
// Lengths count big.Words, and B is the base that they are digits of. That keeps
// them inside an int, and makes a shift a slicing.
package intdiv

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// View returns the natural number with the words w, which it shares.
func View(w []big.Word) *big.Int { return new(big.Int).SetBits(w[:len(w):len(w)]) }

// Above returns x/B^n, rounded toward zero, in the memory of x.
func Above(x *big.Int, n int) *big.Int {
	z := View(x.Bits()[min(n, len(x.Bits())):])
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

// Join returns high·B^n + low, where low has at most n words.
func Join(high *big.Int, n int, low []big.Word) *big.Int {
	w := make([]big.Word, n+len(high.Bits()), n+len(high.Bits())+1)
	copy(w, low)
	copy(w[n:], high.Bits())
	return new(big.Int).SetBits(w)
}

// A Product returns x·y, in new memory.
type Product func(x, y *big.Int) *big.Int

var one = big.NewInt(1)

// reciprocal returns B^(n+p)/y to within 4, where y has n words.
func reciprocal(product Product, y *big.Int, p int) *big.Int {
	// The result is at most B^(p+1), so the lower words of y change it by at most 1.
	y = Above(y, max(0, len(y.Bits())-p-2))
	n := len(y.Bits())
	if p < max(5, tuning.Active().ReciprocalLimbs*limb.Words) {
		z := Join(one, n+p, nil)
		return z.Quo(z, y)
	}
	// With y·r = B^(n+h) − e, Newton's step is r + r·e/B^(n+h). It squares a
	// relative error of 4/B^h, which leaves far less than 1. Dropping low words
	// of e, and rounding, each lose less than 1 more.
	h := p/2 + 2
	r := reciprocal(product, y, h)
	e := product(y, r)
	e.Sub(Join(one, n+h, nil), e)
	dropped := max(0, n+h-p-1)
	z := Join(r, p-h, nil)
	return z.Add(z, Above(product(r, Above(e, dropped)), n+2*h-p-dropped))
}

// A Divisor divides by y, a block of the quotient at a time. It is safe for
// concurrent use.
type Divisor struct {
	product Product
	y       *big.Int
	block   int
	inverse *big.Int // to a precision of block+1
}

// New returns the divisor y > 0, for blocks of that many words.
func New(product Product, y *big.Int, block int) *Divisor {
	return &Divisor{product, y, block, reciprocal(product, y, block+1)}
}

// Divide returns the quotient and remainder of the natural number x.
func (d *Divisor) Divide(x []big.Word) (q, r *big.Int) {
	n := len(d.y.Bits())
	at := max(0, len(x)-n+1)
	quotient, r := make([]big.Word, at), View(x[at:])
	for at > 0 {
		size := min(d.block, at)
		at -= size
		r = Join(r, size, x[at:at+size])
		// Now r < y·B^size, so the estimate is off by at most 1.
		dropped := max(0, n-2)
		q = Above(d.product(Above(r, dropped), Above(d.inverse, d.block-size)), n+size+1-dropped)
		for r.Sub(r, d.product(q, d.y)); r.Sign() < 0; q.Sub(q, one) {
			r.Add(r, d.y)
		}
		for ; r.Cmp(d.y) >= 0; q.Add(q, one) {
			r.Sub(r, d.y)
		}
		copy(quotient[at:], q.Bits())
	}
	return new(big.Int).SetBits(quotient), r
}
