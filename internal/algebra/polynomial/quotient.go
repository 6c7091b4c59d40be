package polynomial

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/plan"
)

// A Quotient is arithmetic modulo a polynomial. It is never changed, and takes its account from
// the Arith that each method is given.
type Quotient[C any] struct {
	H       []C // the modulus, monic, of degree d
	sign    int // if not 0, H is x^d − sign
	divisor Divisor[C]
}

// A Divisor has the operations of a Quotient that differ between Z and a modulus.
type Divisor[C any] interface {
	// Remainder returns f modulo H, for an f that is no shorter than H.
	Remainder(a Arith[C], f []C) []C
	// Inverse returns 1/f modulo H, for a reduced f.
	Inverse(a Arith[C], f []C) []C
	// Power returns f^e modulo H, for a reduced f and e ≥ 1.
	Power(a Arith[C], f []C, e *big.Int) []C
}

// NewQuotient prepares the modulus h.
func (a Arith[C]) NewQuotient(operations Operations[C], h []C) *Quotient[C] {
	if len(h) == 0 {
		a.refuseZeroDivisor()
		return &Quotient[C]{H: a.One()}
	}
	d := len(h) - 1
	scale := a.Unit(h[d], LeadingRole)
	a.Expect(2 * a.Bytes(h)) // a copy of h, and an inverse that is as long
	q := &Quotient[C]{H: a.Scaled(h, scale)}
	if d == 0 {
		return q // every polynomial is zero
	}

	if lower := a.Trim(q.H[:d]); len(lower) == 1 {
		switch {
		case a.IsZero(a.Sum(lower, a.One())[0]):
			q.sign = 1
		case a.IsZero(a.Difference(lower, a.One())[0]):
			q.sign = -1
		}
	}
	q.divisor = operations.Divisor(a.Holding(q.H), q)
	return q
}

// Degree returns the degree of the modulus.
func (q *Quotient[C]) Degree() int { return len(q.H) - 1 }

// Reduce returns f modulo H. That is f itself if it is short.
func (q *Quotient[C]) Reduce(a Arith[C], f []C) []C {
	d := q.Degree()
	switch {
	case len(f) <= d:
		return f
	case d == 0:
		return nil
	case q.sign != 0:
		a.expectTerms(d)
		return a.Trim(a.folded(f, d, q.sign))
	}
	return q.divisor.Remainder(a, f)
}

// Mul returns f·g modulo H, for f and g that are reduced by it.
func (q *Quotient[C]) Mul(a Arith[C], f, g []C) []C {
	if h, ok := q.wrappedProduct(a, f, g); ok {
		return a.Trim(h)
	}
	product := a.Trim(a.Product(f, g))
	return q.Reduce(a.Part(0.4, 1).Holding(product), product)
}

// wrappedProduct returns f·g modulo H by one cyclic or negacyclic transform, if that applies, pays
// and fits.
func (q *Quotient[C]) wrappedProduct(a Arith[C], f, g []C) (h []C, ok bool) {
	d, n := q.Degree(), len(f)+len(g)-1
	if q.sign == 0 || d&(d-1) != 0 || n <= d {
		return nil, false
	}
	if a.Limited() {
		a.Output(a.Sizes.Product(f, g, d))
	}
	w := plan.Wrapping{N: d, Sign: q.sign, Lens: [2]int{len(f), len(g)}, PlainLen: n}
	wrapped := a.Special.Wrapped(a.Job, a.Options, w, f, g)
	if wrapped == nil {
		return nil, false
	}
	h = make([]C, d)
	return h, wrapped(a.Job, a.Options, h, f)
}

// Pow returns f^e modulo H, for a reduced f.
func (q *Quotient[C]) Pow(a Arith[C], f []C, e *big.Int) []C {
	switch {
	case q.Degree() == 0:
		return nil
	case e.Sign() == 0:
		return a.Trim(a.One())
	case e.Sign() < 0:
		f = q.Inverse(a.Intermediate().Silent(), f)
		a = a.Holding(f)
	}
	return q.divisor.Power(a, f, new(big.Int).Abs(e))
}

// Inverse returns 1/f modulo H, for a reduced f.
func (q *Quotient[C]) Inverse(a Arith[C], f []C) []C {
	if q.Degree() == 0 {
		return nil
	}
	return q.divisor.Inverse(a, f)
}
