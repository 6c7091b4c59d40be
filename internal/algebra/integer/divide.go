package integer

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

var one = big.NewInt(1)

// reciprocal returns B^(n+p)/y to within 4, where y has n words.
func (a Arith) reciprocal(y *big.Int, p int) *big.Int {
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
	r := a.reciprocal(y, h)
	e := a.product(y, r)
	e.Sub(join(one, n+h, nil), e)
	dropped := max(0, n+h-p-1)
	z := join(r, p-h, nil)
	return z.Add(z, above(a.product(r, above(e, dropped)), n+2*h-p-dropped))
}

// A Divisor divides by y, a block of the quotient at a time. It is safe for
// concurrent use if its job is, as one from Serial is.
type Divisor struct {
	Arith
	y       *big.Int
	block   int
	inverse *big.Int // to a precision of block+1
}

// NewDivisor returns the divisor y > 0, for blocks of that many words.
func (a Arith) NewDivisor(y *big.Int, block int) *Divisor {
	return &Divisor{a, y, block, a.reciprocal(y, block+1)}
}

// Divide returns the quotient and remainder of the natural number x.
func (d *Divisor) Divide(x []big.Word) (q, r *big.Int) {
	n := len(d.y.Bits())
	at := max(0, len(x)-n+1)
	quotient, r := make([]big.Word, at), view(x[at:])
	for at > 0 {
		d.Job.Report(len(quotient)-at, len(quotient))
		size := min(d.block, at)
		at -= size
		r = join(r, size, x[at:at+size])
		// Now r < y·B^size, so the estimate is off by at most 1.
		dropped := max(0, n-2)
		q = above(d.product(above(r, dropped), above(d.inverse, d.block-size)), n+size+1-dropped)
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

// ShortDivision reports whether math/big is fastest for x/y.
func ShortDivision(x, y *big.Int) bool {
	n, quotient := len(y.Bits()), len(x.Bits())-len(y.Bits())+1
	return min(n, quotient) < min(limb.LinearDivisor, tuning.Active().NewtonLimbs) ||
		max(n, quotient) < tuning.Active().NewtonLimbs*limb.Words && quotient < limb.BalancedQuotient*n
}

// QuoRem is q.QuoRem(x, y, r). If the job fails, q and r are unchanged.
func (a Arith) QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	if ShortDivision(x, y) {
		return q.QuoRem(x, y, r)
	}
	n, quotientLen := len(y.Bits()), len(x.Bits())-len(y.Bits())+1
	// A reciprocal costs about as much as using it twice, so it is kept short
	// enough to be used at least that often.
	blocks := (quotientLen-1)/n + 1
	if 3*quotientLen > n {
		blocks = max(blocks, 2)
	}
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	quotient, remainder := a.NewDivisor(view(y.Bits()), (quotientLen-1)/blocks+1).Divide(x.Bits())
	if xNegative != yNegative {
		quotient.Neg(quotient)
	}
	if xNegative {
		remainder.Neg(remainder)
	}
	return q.Set(quotient), r.Set(remainder)
}
