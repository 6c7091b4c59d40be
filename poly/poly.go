// Package poly divides polynomials, and has their GCD, evaluation at many points, interpolation,
// shifts, arithmetic modulo a polynomial, and the logarithm and exponential of series. Each takes
// time that is quasi-linear in the size of its operands and result. Over Z, that is the size that
// the result could have, as the numbers on the way are that large even if they cancel.
//
// Coefficients are as in package mul: they run from degree 0 up, nil is zero, and inputs are never
// changed and need not be reduced. Polynomials that are returned are reduced and trimmed, so zero
// is empty, and they share nothing with the inputs.
//
// A modulus need not be prime. Where something has to be inverted and is no unit, the error
// wraps [github.com/limbfft/limbfft/series.ErrNotUnit] and says what it was. The other errors are those of package mul: a
// zero divisor, lengths that differ and a wrong constant term are each an ErrArgument.
package poly

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/mul"
)

// A Ring is the polynomials over one ring of coefficients. It is safe for concurrent use.
// The zero Ring is not ready: use [Z], [Mod] or [ModBig].
type Ring[C any] struct {
	// Multiplier says how products are computed. An estimate of the partial results counts
	// against its MaxMemory.
	Multiplier mul.Multiplier

	ring    polynomial.Ring[C]
	domain  algo.Domain
	invalid error
}

// Z returns the polynomials over the integers.
func Z() Ring[*big.Int] { return Ring[*big.Int]{ring: polynomial.NewIntegers(nil)} }

// Mod returns the polynomials modulo m. If m is 0, every operation gives [mul.ErrModulus].
func Mod(m uint64) Ring[uint64] {
	if err := plan.CheckMod(spec.Auto, m); err != nil {
		return Ring[uint64]{invalid: err}
	}
	return Ring[uint64]{ring: polynomial.NewWords(m), domain: algo.Domain{Modulus: m}}
}

// ModBig is [Mod] for a modulus of any size, which it copies.
func ModBig(m *big.Int) Ring[*big.Int] {
	if err := plan.CheckModBig(spec.Auto, m); err != nil {
		return Ring[*big.Int]{invalid: err}
	}
	return Ring[*big.Int]{ring: polynomial.NewIntegers(new(big.Int).Set(m))}
}

var errNotMade = fmt.Errorf("%w: the ring must come from Z, Mod or ModBig", mul.ErrArgument)

func run[C, R any](ctx context.Context, r Ring[C], body func(polynomial.Arith[C]) R) (R, error) {
	m := r.Multiplier
	o := spec.Options{Algorithm: spec.Algorithm(m.Algorithm), Threads: m.Threads, MaxMemory: m.MaxMemory}
	invalid := cmp.Or(r.invalid, plan.Check(o.Algorithm, r.domain))
	if r.ring == nil {
		invalid = cmp.Or(invalid, errNotMade)
	}
	return spec.Run(ctx, o, m.Progress, invalid, func(j work.Job, o spec.Options) R {
		return body(polynomial.Arith[C]{Ring: r.ring, Job: j, Options: o})
	})
}

// compute runs body on the operands, reduced and trimmed. It makes the result the caller's own.
func (r Ring[C]) compute(ctx context.Context, f, g []C, body func(a polynomial.Arith[C], f, g []C) []C) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C { return a.Export(a.Trim(body(a, a.Import(f), a.Import(g))), f, g) })
}

// linear is compute for an operation that has no error to return.
func (r Ring[C]) linear(f, g []C, body func(a polynomial.Arith[C], f, g []C) []C) []C {
	r.Multiplier = mul.Multiplier{}
	h, err := r.compute(context.Background(), f, g, body)
	if err != nil {
		panic(err)
	}
	return h
}

// Add returns f + g. As it has no error result, it panics with the error of a ring that has no valid modulus.
func (r Ring[C]) Add(f, g []C) []C {
	return r.linear(f, g, polynomial.Arith[C].Sum)
}

// Sub returns f − g, as [Ring.Add] does f + g.
func (r Ring[C]) Sub(f, g []C) []C {
	return r.linear(f, g, polynomial.Arith[C].Difference)
}

// Mul returns f·g.
func (r Ring[C]) Mul(ctx context.Context, f, g []C) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C {
		return a.Trim(algebra.Product(a.Job, a.Options, a.Ring, [][]C{a.Trim(f), a.Trim(g)}, algebra.Whole))
	})
}

// QuoRem returns the quotient and the remainder of f by g: f = q·g + rem, and rem is shorter
// than g. The leading coefficient of g must be a unit, or over Z, the quotient must be integral.
func (r Ring[C]) QuoRem(ctx context.Context, f, g []C) (q, rem []C, err error) {
	both, err := run(ctx, r, func(a polynomial.Arith[C]) [2][]C {
		q, rem := a.QuoRem(a.Import(f), a.Import(g))
		return [2][]C{a.Export(q), a.Export(rem, f)}
	})
	return both[0], both[1], err
}

// GCD returns the greatest common divisor of f and g, which is zero if both are. It is monic, or
// over Z has a positive leading coefficient. Modulo a composite number, Euclid's algorithm may
// meet a leading coefficient that is no unit.
func (r Ring[C]) GCD(ctx context.Context, f, g []C) ([]C, error) {
	return r.compute(ctx, f, g, polynomial.Arith[C].GCD)
}

// Eval returns the value of f at each point.
func (r Ring[C]) Eval(ctx context.Context, f, points []C) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C { return a.Export(a.Eval(a.Import(f), a.Reduced(points))) })
}

// Interpolate returns the polynomial with no more terms than there are points that
// has those values. The differences of the points must be units, or over Z, the points must differ
// and the polynomial must be integral.
func (r Ring[C]) Interpolate(ctx context.Context, points, values []C) ([]C, error) {
	return r.compute(ctx, nil, nil, func(a polynomial.Arith[C], _, _ []C) []C {
		if len(points) != len(values) {
			a.Job.Check(fmt.Errorf("%w: the lengths differ: there are %d points, and %d values", mul.ErrArgument, len(points), len(values)))
		}
		return a.Interpolate(a.Reduced(points), a.Reduced(values))
	})
}

// Shift returns f(x+c).
func (r Ring[C]) Shift(ctx context.Context, f []C, c C) ([]C, error) {
	return r.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return a.Shift(f, a.Reduced([]C{c})[0]) })
}

// Log returns the terms below degree n of the logarithm of a series whose constant term is 1.
// Each positive degree below n must be a unit, or over Z, those terms must be integers.
func (r Ring[C]) Log(ctx context.Context, f []C, n int) ([]C, error) {
	return r.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return a.Log(f, n) })
}

// Exp is [Ring.Log] for the exponential of a series whose constant term is 0.
func (r Ring[C]) Exp(ctx context.Context, f []C, n int) ([]C, error) {
	return r.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return a.Exp(f, n) })
}
