package poly

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/mul"
)

// A Quotient is arithmetic modulo a polynomial h, with what can be prepared for h prepared once.
// It is safe for concurrent use. Operands need not be reduced modulo h, and results are.
//
// The zero Quotient is not ready, and gives an ErrArgument: use [Ring.Quotient].
type Quotient[C any] struct {
	ring     Ring[C]
	quotient *polynomial.Quotient[C]
}

// Quotient returns the arithmetic modulo h. It keeps the ring's Multiplier, and nothing of the
// caller's h. It costs a few products, and keeps two transforms.
//
// If h is zero, the error is an ErrArgument. If its leading coefficient is no unit, the error is an
// ErrNotUnit.
func (r Ring[C]) Quotient(ctx context.Context, h []C) (*Quotient[C], error) {
	return run(ctx, r, func(a polynomial.Arith[C]) *Quotient[C] {
		h := normal(&a, h)
		return &Quotient[C]{r, a.NewQuotient(r.operations, h)}
	})
}

var errNoQuotient = spec.From("poly", fmt.Errorf("%w: the quotient must come from Ring.Quotient", mul.ErrArgument))

// compute is like [Ring.compute], if q is ready.
func (q *Quotient[C]) compute(ctx context.Context, f, g []C, op operation[C]) ([]C, error) {
	if q == nil || q.quotient == nil {
		return nil, errNoQuotient
	}
	return q.ring.compute(ctx, f, g, op)
}

// reduced returns f modulo h. If that is new, it holds it on a.
func (q *Quotient[C]) reduced(a *polynomial.Arith[C], f []C) []C {
	if len(f) > q.quotient.Degree() {
		f = q.quotient.Reduce(a.Intermediate().Silent(), f)
		a.Charge(a.Bytes(f))
	}
	return f
}

// Reduce returns f modulo h. It costs about two products for each deg h terms of f past the first,
// and never holds all of a long quotient.
func (q *Quotient[C]) Reduce(ctx context.Context, f []C) ([]C, error) {
	return q.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return q.quotient.Reduce(a, f) })
}

// Mul returns f·g modulo h. It costs a product and a reduction. Modulo x^n − 1 or x^n + 1, for a
// power of two n, it costs about half of a product in all.
func (q *Quotient[C]) Mul(ctx context.Context, f, g []C) ([]C, error) {
	return q.compute(ctx, f, g, func(a polynomial.Arith[C], f, g []C) []C {
		x := q.reduced(&a, f)
		y := x
		if !coeff.Same(f, g) {
			y = q.reduced(&a, g)
		}
		return q.quotient.Mul(a, x, y)
	})
}

// Pow returns f^e modulo h, for one or two calls of [Quotient.Mul] for each bit of e. A nil e is
// zero. A negative one needs the inverse of f, and fails as [Quotient.Inverse] does.
func (q *Quotient[C]) Pow(ctx context.Context, f []C, e *big.Int) ([]C, error) {
	return q.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C {
		f = q.reduced(&a, f)
		return q.quotient.Pow(a, f, coeff.OrZero(e))
	})
}

// Inverse returns 1/f modulo h. It costs about as much as [Ring.GCD].
//
// It inverts every unit, modulo any number. A composite modulus may cost that much for each of its prime
// factors. If there is no inverse, the error is an ErrNotUnit.
func (q *Quotient[C]) Inverse(ctx context.Context, f []C) ([]C, error) {
	return q.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C {
		f = q.reduced(&a, f)
		return q.quotient.Inverse(a, f)
	})
}
