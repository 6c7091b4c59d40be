package integer

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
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
		if chooseDivision(z, y) == byKernel {
			a.Job = a.Job.Silent()
			z, _ = a.divideByKernel(limb.Of(z), limb.Of(y))
			return z
		}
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

// A division is a way to divide.
type division int

const (
	byBig division = iota
	byKernel
	byNewton
)

// chooseDivision returns the fastest way to find x/y.
func chooseDivision(x, y *big.Int) division {
	t, n, quotient := tuning.Active(), len(y.Bits()), len(x.Bits())-len(y.Bits())+1
	short := min(n, quotient) < min(limb.LinearDivisor, t.NewtonLimbs) ||
		max(n, quotient) < t.NewtonLimbs*limb.Words && quotient < limb.BalancedQuotient*n
	switch {
	case (short || min(n, 3*quotient) < t.KernelDivisorLimbs) && tuning.KernelDivision(n, quotient):
		return byKernel
	case short:
		return byBig
	}
	return byNewton
}

// ShortDivision reports whether math/big is fastest for x/y.
func ShortDivision(x, y *big.Int) bool { return chooseDivision(x, y) == byBig }

// QuoRem is q.QuoRem(x, y, r). If the job fails, q and r are unchanged.
func (a Arith) QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	var quotient, remainder *big.Int
	switch chooseDivision(x, y) {
	case byBig:
		return q.QuoRem(x, y, r)
	case byKernel:
		quotient, remainder = a.divideByKernel(limb.Of(x), limb.Of(y))
	case byNewton:
		quotient, remainder = a.divideByNewton(x.Bits(), y.Bits())
	}
	if x.Sign() != y.Sign() {
		quotient.Neg(quotient)
	}
	if x.Sign() < 0 {
		remainder.Neg(remainder)
	}
	return q.Set(quotient), r.Set(remainder)
}

func (a Arith) divideByNewton(x, y []big.Word) (q, r *big.Int) {
	n, quotientLen := len(y), len(x)-len(y)+1
	// A reciprocal costs about as much as using it twice, so it is kept short
	// enough to be used at least that often.
	blocks := (quotientLen-1)/n + 1
	if 3*quotientLen > n {
		blocks = max(blocks, 2)
	}
	return a.NewDivisor(view(y), (quotientLen-1)/blocks+1).Divide(x)
}

// divideByKernel takes x a part at a time, so that it stays in the cache and the job is polled.
func (a Arith) divideByKernel(x, y []uint64) (q, r *big.Int) {
	n, d := len(y), limb.NewDivisor(y)
	quotient := make([]uint64, len(x)-n+1)
	part := min(len(quotient), 128*limb.DivisorBlock)
	slab := scratch.Get(part + 2*n + limb.DivisorBlock)
	defer slab.Release()
	u, spare := slab.Words[:part+n], slab.Words[part+n:]
	u[copy(u, x[len(quotient):])] = 0
	for at := len(quotient); at > 0; {
		a.Job.Report(len(quotient)-at, len(quotient))
		size := min(part, at)
		at -= size
		copy(u[size:], u[:n])
		copy(u, x[at:at+size])
		d.Divide(quotient[at:at+size], u[:size+n], spare)
	}
	return limb.Int(quotient), limb.Int(slices.Clone(u[:n]))
}
