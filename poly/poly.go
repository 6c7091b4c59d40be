// Package poly divides polynomials, and has their GCD with its cofactors, fractions, evaluation at many
// points, interpolation, shifts, arithmetic modulo a polynomial, and the inverse, powers, logarithm and
// exponential of series.
//
// Coefficients are as in package mul: they run from degree 0 up, nil is zero, and inputs are never
// changed and need not be reduced. Polynomials that are returned are reduced and trimmed, so zero
// is empty, and they share nothing with the inputs.
//
// # Cost
//
// Each operation takes time that is quasi-linear in the size of its operands and result. Its cost
// is given in products of that size, for n terms. Over Z the size is the one that the result could
// have, as the numbers on the way are that large even if they cancel.
//
// # Failure
//
// A modulus need not be prime. Where something has to be inverted and is no unit, the error wraps
// [ErrNotUnit] and says what it was. The other errors wrap those of
// package mul. Any operation may fail with ErrTooLarge, and in the ways that a [mul.Multiplier] does.
package poly

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/bigmod"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/algebra/wordmod"
	"github.com/limbfft/limbfft/internal/algebra/zpoly"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

// ErrNotUnit means that something has no inverse. It is that of package series.
var ErrNotUnit = series.ErrNotUnit

// A Ring is the polynomials over one ring of coefficients. It is safe for concurrent use.
// The zero Ring is not ready: use [Z], [Mod] or [ModBig].
type Ring[C any] struct {
	// Multiplier says how products are computed. Partial results count against its MaxMemory.
	Multiplier mul.Multiplier

	domain     call.Domain
	algebra    *polynomial.Algebra[C] // nil unless the domain is valid
	operations polynomial.Operations[C]
}

// Z returns the polynomials over the integers.
func Z() Ring[*big.Int] {
	return Ring[*big.Int]{domain: call.Polynomials(), algebra: zpoly.Algebra, operations: zpoly.Operations{}}
}

// Mod returns the polynomials modulo m. If m is 0, every operation gives [mul.ErrModulus].
func Mod(m uint64) Ring[uint64] {
	r := Ring[uint64]{domain: call.Mod(m)}
	if r.domain.Err() == nil {
		r.algebra, r.operations = wordmod.NewWithDivision(m), wordmod.Operations(m)
	}
	return r
}

// ModBig is like [Mod], for a positive modulus of any size, which it copies. It builds the tables
// that reduce by m, so keep the Ring for many operations.
func ModBig(m *big.Int) Ring[*big.Int] {
	r := Ring[*big.Int]{domain: call.ModBig(m)}
	if r.domain.Err() == nil {
		m = new(big.Int).Set(m)
		r.algebra, r.operations = bigmod.NewWithDivision(m), bigmod.Operations(m)
	}
	return r
}

var errNotMade = fmt.Errorf("%w: the ring must come from Z, Mod or ModBig", mul.ErrArgument)

// run runs body as a call in the ring.
func run[C, R any](ctx context.Context, r Ring[C], body func(polynomial.Arith[C]) R) (R, error) {
	c := call.New("poly", r.Multiplier, r.domain)
	if r.algebra == nil {
		c = c.Unless(errNotMade)
	}
	return call.Run(ctx, c, func(a account.Account) R {
		a.Charge(r.algebra.ScalarBytes)
		return body(r.algebra.With(a))
	})
}

// An operation takes two polynomials that are reduced and trimmed. Its result need not be trimmed.
type operation[C any] = func(a polynomial.Arith[C], f, g []C) []C

// compute runs an operation on a caller's polynomials, and makes the result the caller's own.
func (r Ring[C]) compute(ctx context.Context, f, g []C, op operation[C]) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C {
		x, y := normalPair(&a, f, g)
		return a.Export(a.Trim(op(a, x, y)), f, g)
	})
}

// normal returns a caller's polynomial reduced and trimmed. It holds any copy on a.
func normal[C any](a *polynomial.Arith[C], f []C) []C { return a.Trim(a.Import(a.Trim(f))) }

// normalPair is like normal, for two polynomials. If they are one slice, so are the results.
func normalPair[C any](a *polynomial.Arith[C], f, g []C) (x, y []C) {
	x = normal(a, f)
	if coeff.Same(f, g) {
		return x, x
	}
	return x, normal(a, g)
}

// Add returns f + g, in linear time. It ignores the Multiplier. As it has no error result, it
// panics with the error of a ring that has no valid modulus.
func (r Ring[C]) Add(f, g []C) []C {
	r.Multiplier = mul.Multiplier{}
	return call.Must(r.compute(context.Background(), f, g, polynomial.Arith[C].Sum))
}

// Sub returns f − g. It costs and fails as [Ring.Add] does.
func (r Ring[C]) Sub(f, g []C) []C {
	r.Multiplier = mul.Multiplier{}
	return call.Must(r.compute(context.Background(), f, g, polynomial.Arith[C].Difference))
}

// Derivative returns f′. It costs and fails as [Ring.Add] does.
func (r Ring[C]) Derivative(f []C) []C {
	r.Multiplier = mul.Multiplier{}
	derivative := func(a polynomial.Arith[C], f, _ []C) []C { return a.Derivative(f) }
	return call.Must(r.compute(context.Background(), f, nil, derivative))
}

// Mul returns f·g. It is the product of package mul, trimmed.
func (r Ring[C]) Mul(ctx context.Context, f, g []C) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C {
		return a.Trim(a.ProductOf([][]C{a.Trim(f), a.Trim(g)}, size.Whole))
	})
}

// QuoRem returns the quotient and the remainder of f by g: f = q·g + rem, and rem is shorter
// than g. It costs a few products, or linear time if g has few terms. Over Z, a quotient with long
// coefficients costs log n products.
//
// If g is zero, the error is an ErrArgument, except modulo 1, where zero is a unit. The leading coefficient of g must be a unit, or over Z
// the quotient must be integral. Otherwise the error is an ErrNotUnit.
func (r Ring[C]) QuoRem(ctx context.Context, f, g []C) (q, rem []C, err error) {
	both, err := run(ctx, r, func(a polynomial.Arith[C]) [2][]C {
		x, y := normalPair(&a, f, g)
		q, rem := r.operations.QuoRem(a, x, y)
		return [2][]C{a.Export(q), a.Export(rem, f)}
	})
	return both[0], both[1], err
}

// Eval returns the value of f at each point. The values are not trimmed. It costs a few times
// log n products, and holds log n polynomials as long as the fewer of the terms and the points.
func (r Ring[C]) Eval(ctx context.Context, f, points []C) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C {
		f, points := normal(&a, f), a.Import(points)
		return a.Export(r.operations.Eval(a, f, points))
	})
}

// Interpolate returns the polynomial that has those values at the points, and no more terms than
// there are points. It costs about one and a half times as much as [Ring.Eval], and over Z log n
// times as much.
//
// If the lengths differ, the error is an ErrArgument. The differences of the points must be units,
// or over Z the points must differ and the polynomial must be integral. Otherwise the error is an
// ErrNotUnit.
func (r Ring[C]) Interpolate(ctx context.Context, points, values []C) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C {
		if len(points) != len(values) {
			a.Job.Check(fmt.Errorf("%w: the lengths differ: there are %d points, and %d values",
				mul.ErrArgument, len(points), len(values)))
		}
		if len(points) == 0 {
			return nil
		}
		x, y := a.Import(points), a.Import(values)
		return a.Export(a.Trim(r.operations.Interpolate(a, x, y)), values)
	})
}

// Shift returns f(x+c). It costs one product if every degree of f is a unit, and log n otherwise.
func (r Ring[C]) Shift(ctx context.Context, f []C, c C) ([]C, error) {
	return r.compute(ctx, f, []C{c}, func(a polynomial.Arith[C], f, c []C) []C {
		if len(f) <= 1 || len(c) == 0 {
			return f
		}
		return r.operations.Shift(a, f, c[0])
	})
}
