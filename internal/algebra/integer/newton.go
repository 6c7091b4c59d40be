package integer

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// reciprocal returns B^(n+p)/y to within 4, where y has n words.
func (a Arith) reciprocal(y *big.Int, p int) *big.Int {
	// The result is at most B^(p+1), so the lower words of y change it by at most 1.
	y = above(y, max(0, length(y)-p-2))
	n := length(y)

	// A step from h words to p needs h < p, which holds from p = 5.
	if p < max(5, tuning.Active().ReciprocalLimbs*limb.WordsPerLimb) {
		z := join(one, n+p, nil)
		if chooseDivision(z, y) == byKernel {
			z, _ = a.silent().divideByKernel(limb.Of(z), limb.Of(y))
			return z
		}
		return z.Quo(z, y)
	}

	// With y·r = B^(n+h) − e, Newton's step is r + r·e/B^(n+h). It squares a
	// relative error of 4/B^h, which leaves far less than 1. Dropping low words
	// of e, and rounding, each lose less than 1 more.
	h := p/2 + 2
	r := a.reciprocal(y, h)
	a = a.Holding(r)
	e := a.Product(y, r)
	a = a.Holding(e)
	a.Require(bytesOf(n + h + 1))
	e.Sub(join(one, n+h, nil), e)

	dropped := max(0, n+h-p-1)
	correction := a.Product(r, above(e, dropped))
	z := join(r, p-h, nil)
	return z.Add(z, above(correction, n+2*h-p-dropped))
}

// A Divisor divides by y, a block of the quotient at a time. It is safe for concurrent use.
type Divisor struct {
	y       *big.Int
	block   int
	inverse *big.Int // the reciprocal of y, to a precision of block+1 words
}

// NewDivisor returns the divisor y > 0, for quotients in blocks of block words.
func (a Arith) NewDivisor(y *big.Int, block int) *Divisor {
	return &Divisor{y, block, a.reciprocal(y, block+1)}
}

// divisorFor returns the divisor |y|, with the best block for one division of x.
func (a Arith) divisorFor(x, y *big.Int) *Divisor {
	// A reciprocal costs about as much as using it twice, so it is kept short
	// enough to be used at least that often.
	quotientLen := length(x) - length(y) + 1
	blocks := spec.CeilDiv(quotientLen, length(y))
	if 3*quotientLen > length(y) {
		blocks = max(blocks, 2)
	}
	return a.NewDivisor(magnitude(y), spec.CeilDiv(quotientLen, blocks))
}

// QuoRem returns the quotient and the remainder of the natural number x. If x is shorter than
// the divisor, the remainder is in its memory.
func (d *Divisor) QuoRem(a Arith, x []big.Word) (q, r *big.Int) {
	n := max(0, len(x)-length(d.y)+1)
	a = a.holdWords(n)
	quotient := make([]big.Word, n)
	r = d.divide(a, quotient, x)
	return new(big.Int).SetBits(quotient), r
}

// Rem is like QuoRem, but returns only the remainder.
func (d *Divisor) Rem(a Arith, x []big.Word) *big.Int { return d.divide(a, nil, x) }

// divide returns the remainder of x. It fills in the quotient, unless that is nil.
func (d *Divisor) divide(a Arith, quotient, x []big.Word) *big.Int {
	total := max(0, len(x)-length(d.y)+1)
	r := view(x[total:])
	for at := total; at > 0; {
		a.Job.Report(total-at, total)
		words := min(d.block, at)
		at -= words
		r = join(r, words, x[at:at+words])
		q := d.divideBlock(a.Holding(r), r, words)
		if quotient != nil {
			copy(quotient[at:], q.Bits())
		}
	}
	return r
}

// divideBlock returns the quotient of r < y·B^words, and sets r to the remainder.
func (d *Divisor) divideBlock(a Arith, r *big.Int, words int) *big.Int {
	// The top words of r and of the reciprocal give a quotient that is off by at most 1.
	n := length(d.y)
	dropped := max(0, n-2)
	estimate := a.Product(above(r, dropped), above(d.inverse, d.block-words))
	q := above(estimate, n+words+1-dropped)

	r.Sub(r, a.Holding(estimate).Product(q, d.y))
	for r.Sign() < 0 {
		r.Add(r, d.y)
		q.Sub(q, one)
	}
	for r.Cmp(d.y) >= 0 {
		r.Sub(r, d.y)
		q.Add(q, one)
	}
	return q
}
