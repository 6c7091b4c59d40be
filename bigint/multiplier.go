package bigint

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/mul"
)

// A Multiplier has the fields of a [mul.Multiplier], and a method for each function of this
// package. Partial results count against its MaxMemory.
//
// A method fails in the ways that one of package mul does, and with an ErrArgument where the
// function would panic at its arguments. After an error, the numbers that it would have set are
// unchanged.
type Multiplier mul.Multiplier

// run runs body as a call of m, unless the arguments are invalid.
func run[T any](ctx context.Context, m Multiplier, invalid error, body func(integer.Arith) T) (T, error) {
	c := call.New("bigint", m, call.Integers().Unless(invalid))
	return call.Run(ctx, c, func(a account.Account) T { return body(integer.Arith{Account: a}) })
}

// refuseIf returns an ErrArgument with that cause if the condition holds, and otherwise nil.
func refuseIf(condition bool, cause string) error {
	if !condition {
		return nil
	}
	return fmt.Errorf("%w: %s", mul.ErrArgument, cause)
}

// Text is like [Text], with the settings of the Multiplier and a context.
func (m Multiplier) Text(ctx context.Context, x *big.Int, base int) (string, error) {
	invalid := refuseIf(base < 2 || base > big.MaxBase, "the base must be from 2 to 62")
	return run(ctx, m, invalid, func(a integer.Arith) string { return a.Text(x, base) })
}

// Parse is like [Parse], with the settings of the Multiplier and a context.
func (m Multiplier) Parse(ctx context.Context, s string, base int) (*big.Int, error) {
	n, err := scan(s, base)
	if err != nil {
		return nil, err
	}
	return run(ctx, m, nil, n.value)
}

// Exp is like [Exp], with the settings of the Multiplier and a context. Where the function returns nil, the
// error is an [ErrNotUnit]. After an error, z is unchanged.
func (m Multiplier) Exp(ctx context.Context, z, x, y, mod *big.Int) (*big.Int, error) {
	return run(ctx, m, nil, func(a integer.Arith) *big.Int {
		power := a.Exp(z, x, y, mod)
		if power == nil {
			a.Job.Check(spec.NotUnit("the base", "the exponent is negative, and it shares a factor with the modulus"))
		}
		return power
	})
}

// Sqrt is like [Sqrt], with the settings of the Multiplier and a context. After an error, z is unchanged.
func (m Multiplier) Sqrt(ctx context.Context, z, x *big.Int) (*big.Int, error) {
	invalid := refuseIf(x.Sign() < 0, "a negative number has no square root")
	return run(ctx, m, invalid, func(a integer.Arith) *big.Int { return a.Sqrt(z, x) })
}

// Binomial is like [Binomial], with the settings of the Multiplier and a context. After an error, z is
// unchanged.
func (m Multiplier) Binomial(ctx context.Context, z *big.Int, n, k int64) (*big.Int, error) {
	return run(ctx, m, nil, func(a integer.Arith) *big.Int { return a.Binomial(z, n, k) })
}

// MulRange is like [MulRange], with the settings of the Multiplier and a context. After an error, z is
// unchanged.
func (m Multiplier) MulRange(ctx context.Context, z *big.Int, a, b int64) (*big.Int, error) {
	return run(ctx, m, nil, func(arith integer.Arith) *big.Int { return arith.MulRange(z, a, b) })
}
