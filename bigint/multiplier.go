package bigint

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/mul"
)

// A Multiplier has the fields of a [mul.Multiplier], and a method for each function of this
// package. An estimate of the partial results counts against its MaxMemory.
//
// The methods return the errors of package mul, and an ErrArgument where a function would panic
// at its arguments. After an error, those that would have been set are unchanged.
type Multiplier mul.Multiplier

func run[T any](ctx context.Context, m Multiplier, invalid error, body func(integer.Arith) T) (T, error) {
	o := spec.Options{Algorithm: spec.Algorithm(m.Algorithm), Threads: m.Threads, MaxMemory: m.MaxMemory}
	invalid = cmp.Or(invalid, plan.Check(o.Algorithm, algo.Domain{Integers: true}))
	return spec.Run(ctx, o, m.Progress, invalid, func(j work.Job, o spec.Options) T { return body(integer.Arith{Job: j, Options: o}) })
}

// refuse returns an ErrArgument with that cause, if the condition holds.
func refuse(condition bool, cause string) error {
	if !condition {
		return nil
	}
	return fmt.Errorf("%w: %s", mul.ErrArgument, cause)
}

// QuoRem is [QuoRem].
func (m Multiplier) QuoRem(ctx context.Context, q, r, x, y *big.Int) (*big.Int, *big.Int, error) {
	both, err := run(ctx, m, refuse(y.Sign() == 0, "the divisor is zero"), func(a integer.Arith) (both [2]*big.Int) {
		both[0], both[1] = a.Hold(1, x).Hold(6, y).QuoRem(q, r, x, y)
		return both
	})
	return both[0], both[1], err
}

// Text is [Text].
func (m Multiplier) Text(ctx context.Context, x *big.Int, base int) (string, error) {
	invalid := refuse(base < 2 || base > big.MaxBase, "the base must be from 2 to 62")
	return run(ctx, m, invalid, func(a integer.Arith) string { return a.Hold(6, x).Text(x, base) })
}

// Parse is [Parse].
func (m Multiplier) Parse(ctx context.Context, s string, base int) (*big.Int, error) {
	return parse(s, base, func(digits string, base int) (*big.Int, error) {
		return run(ctx, m, nil, func(a integer.Arith) *big.Int {
			return a.HoldBytes(2*float64(len(digits))*math.Log2(float64(base))/8).Parse(digits, base)
		})
	})
}

// Exp is [Exp]. Where that returns nil, the error wraps the ErrNotUnit of package series.
func (m Multiplier) Exp(ctx context.Context, z, x, y, mod *big.Int) (*big.Int, error) {
	return run(ctx, m, nil, func(a integer.Arith) *big.Int {
		if a.Exp(z, x, y, mod) == nil {
			a.Job.Check(algebra.NotUnit("the base", "the exponent is negative, and it shares a factor with the modulus"))
		}
		return z
	})
}

// Sqrt is [Sqrt].
func (m Multiplier) Sqrt(ctx context.Context, z, x *big.Int) (*big.Int, error) {
	return run(ctx, m, refuse(x.Sign() < 0, "a negative number has no square root"), func(a integer.Arith) *big.Int { return a.Sqrt(z, x) })
}

// GCD is [GCD].
func (m Multiplier) GCD(ctx context.Context, z, x, y, a, b *big.Int) (*big.Int, error) {
	return run(ctx, m, nil, func(arith integer.Arith) *big.Int { return arith.GCD(z, x, y, a, b) })
}

// MulRange is [MulRange].
func (m Multiplier) MulRange(ctx context.Context, z *big.Int, a, b int64) (*big.Int, error) {
	return run(ctx, m, nil, func(arith integer.Arith) *big.Int { return arith.MulRange(z, a, b) })
}
