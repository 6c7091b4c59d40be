// Package bigint divides huge integers, and converts them to and from text, in
// quasi-linear time. Its results are those of math/big, to which it leaves small
// numbers. Large ones use up to GOMAXPROCS threads.
package bigint

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/limb"
	"github.com/limbfft/limbfft/internal/tuning"
	"github.com/limbfft/limbfft/mul"
)

// Lengths in this package count big.Words, and B is the base that they are
// digits of. That keeps them inside an int, and makes a shift a slicing.

// QuoRem sets q to the quotient x/y, rounded toward zero, and r to the remainder
// x − y·q, and returns them, as q.QuoRem(x, y, r) does. It panics if y is zero.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	n, quotientLen := len(y.Bits()), len(x.Bits())-len(y.Bits())+1
	if min(n, quotientLen) < tuning.Active().NewtonLimbs*limb.Words {
		return q.QuoRem(x, y, r)
	}
	// A reciprocal costs about as much as using it twice, so it is kept short
	// enough to be used at least that often.
	blocks := (quotientLen-1)/n + 1
	if 3*quotientLen > n {
		blocks = max(blocks, 2)
	}
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	quotient, remainder := newDivisor(view(y.Bits()), (quotientLen-1)/blocks+1).divide(x.Bits())
	if xNegative != yNegative {
		quotient.Neg(quotient)
	}
	if xNegative {
		remainder.Neg(remainder)
	}
	return q.Set(quotient), r.Set(remainder)
}

// view returns the natural number with the words w, which it shares.
func view(w []big.Word) *big.Int { return new(big.Int).SetBits(w[:len(w):len(w)]) }

// above returns x/B^n, rounded toward zero, in the memory of x.
func above(x *big.Int, n int) *big.Int {
	z := view(x.Bits()[min(n, len(x.Bits())):])
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

// join returns high·B^n + low, where low has at most n words.
func join(high *big.Int, n int, low []big.Word) *big.Int {
	w := make([]big.Word, n+len(high.Bits()), n+len(high.Bits())+1)
	copy(w, low)
	copy(w[n:], high.Bits())
	return new(big.Int).SetBits(w)
}

func product(x, y *big.Int) *big.Int { return mul.Int(new(big.Int), x, y) }

var one = big.NewInt(1)

// reciprocal returns B^(n+p)/y to within 4, where y has n words.
func reciprocal(y *big.Int, p int) *big.Int {
	// The result is at most B^(p+1), so the lower words of y change it by at most 1.
	y = above(y, max(0, len(y.Bits())-p-2))
	n := len(y.Bits())
	if p < max(5, tuning.Active().ReciprocalLimbs*limb.Words) {
		z := join(one, n+p, nil)
		return z.Quo(z, y)
	}
	// With y·r = B^(n+h) − e, Newton's step is r + r·e/B^(n+h). It squares a
	// relative error of 4/B^h, which leaves far less than 1. Dropping low words
	// of e, and rounding, each lose less than 1 more.
	h := p/2 + 2
	r := reciprocal(y, h)
	e := product(y, r)
	e.Sub(join(one, n+h, nil), e)
	dropped := max(0, n+h-p-1)
	z := join(r, p-h, nil)
	return z.Add(z, above(product(r, above(e, dropped)), n+2*h-p-dropped))
}

// A divisor divides by y, a block of the quotient at a time.
type divisor struct {
	y       *big.Int
	block   int
	inverse *big.Int // to a precision of block+1
}

func newDivisor(y *big.Int, block int) *divisor { return &divisor{y, block, reciprocal(y, block+1)} }

// divide returns the quotient and remainder of the natural number x.
func (d *divisor) divide(x []big.Word) (q, r *big.Int) {
	n := len(d.y.Bits())
	at := max(0, len(x)-n+1)
	quotient, r := make([]big.Word, at), view(x[at:])
	for at > 0 {
		size := min(d.block, at)
		at -= size
		r = join(r, size, x[at:at+size])
		// Now r < y·B^size, so the estimate is off by at most 1.
		dropped := max(0, n-2)
		q = above(product(above(r, dropped), above(d.inverse, d.block-size)), n+size+1-dropped)
		for r.Sub(r, product(q, d.y)); r.Sign() < 0; q.Sub(q, one) {
			r.Add(r, d.y)
		}
		for ; r.Cmp(d.y) >= 0; q.Add(q, one) {
			r.Sub(r, d.y)
		}
		copy(quotient[at:], q.Bits())
	}
	return new(big.Int).SetBits(quotient), r
}
