package poly

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/mul"
)

// A Quotient is arithmetic modulo a polynomial h, with what can be prepared for h prepared once.
// It is safe for concurrent use. Operands need not be reduced modulo h, and results are.
//
// Modulo x^n − 1 or x^n + 1, for a power of two n, a product is one cyclic or negacyclic transform.
type Quotient[C any] struct {
	ring     Ring[C]
	quotient *polynomial.Quotient[C]
}

// Quotient returns the arithmetic modulo h, whose leading coefficient must be a unit. It keeps the
// ring's Multiplier, and nothing of the caller's h.
func (r Ring[C]) Quotient(ctx context.Context, h []C) (*Quotient[C], error) {
	return run(ctx, r, func(a polynomial.Arith[C]) *Quotient[C] { return &Quotient[C]{r, a.NewQuotient(a.Import(h))} })
}

// compute runs body on the operands, reduced.
func (q *Quotient[C]) compute(ctx context.Context, f, g []C, body func(a polynomial.Arith[C], f, g []C) []C) ([]C, error) {
	if q == nil || q.quotient == nil {
		return nil, fmt.Errorf("%w: the quotient must come from Ring.Quotient", mul.ErrArgument)
	}
	return q.ring.compute(ctx, f, g, func(a polynomial.Arith[C], f, g []C) []C {
		quiet := a
		quiet.Job = a.Job.Silent()
		x := q.quotient.Reduce(quiet, f)
		if coeff.Same(f, g) {
			return body(a, x, x)
		}
		return body(a, x, q.quotient.Reduce(quiet, g))
	})
}

// Reduce returns f modulo h.
func (q *Quotient[C]) Reduce(ctx context.Context, f []C) ([]C, error) {
	return q.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return f })
}

// Mul returns f·g modulo h.
func (q *Quotient[C]) Mul(ctx context.Context, f, g []C) ([]C, error) {
	return q.compute(ctx, f, g, func(a polynomial.Arith[C], f, g []C) []C { return q.quotient.Mul(a, f, g) })
}

// Pow returns f^e modulo h. A nil e is zero, and a negative one needs the inverse of f.
func (q *Quotient[C]) Pow(ctx context.Context, f []C, e *big.Int) ([]C, error) {
	return q.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return q.quotient.Pow(a, f, coeff.OrZero(e)) })
}

// Inverse returns 1/f modulo h. Modulo a composite number, Euclid's algorithm may meet a leading
// coefficient that is no unit, even if there is an inverse.
func (q *Quotient[C]) Inverse(ctx context.Context, f []C) ([]C, error) {
	return q.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return q.quotient.Inverse(a, f) })
}
