package bigfloat

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/dyadic"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/mul"
)

// A Multiplier has the fields of a [mul.Multiplier], and a method for each function of this
// package. Partial results count against its MaxMemory.
//
// A method fails in the ways that one of package mul does, and with an ErrArgument where the
// function would panic with a [big.ErrNaN]. After an error, z is unchanged.
type Multiplier mul.Multiplier

// run runs body as a call of m, unless the arguments are invalid.
func run[T any](ctx context.Context, m Multiplier, invalid error, body func(dyadic.Arith) T) (T, error) {
	c := call.New("bigfloat", m, call.Integers().Unless(invalid))
	return call.Run(ctx, c, func(a account.Account) T { return body(dyadic.Arith{Arith: integer.Arith{Account: a}}) })
}

// undefinedIf returns an ErrArgument that names an operation with no value, if the condition holds.
func undefinedIf(condition bool, operation string) error {
	if !condition {
		return nil
	}
	return fmt.Errorf("%w: %s is not a number", mul.ErrArgument, operation)
}

// Mul is like [Mul], with the settings of the Multiplier and a context.
func (m Multiplier) Mul(ctx context.Context, z, x, y *big.Float) (*big.Float, error) {
	invalid := undefinedIf((x.IsInf() || y.IsInf()) && x.Sign()*y.Sign() == 0, "zero times infinity")
	return run(ctx, m, invalid, func(a dyadic.Arith) *big.Float {
		if dyadic.IsShortMul(x, y) && a.MayLeave(z, x, y) {
			return z.Mul(x, y)
		}
		return a.Mul(z, x, y)
	})
}

// Quo is like [Quo], with the settings of the Multiplier and a context.
func (m Multiplier) Quo(ctx context.Context, z, x, y *big.Float) (*big.Float, error) {
	invalid := undefinedIf(x.Sign() == 0 && y.Sign() == 0, "zero over zero")
	if invalid == nil {
		invalid = undefinedIf(x.IsInf() && y.IsInf(), "infinity over infinity")
	}
	return run(ctx, m, invalid, func(a dyadic.Arith) *big.Float {
		if dyadic.IsShortQuo(z, x, y) && a.MayLeave(z, x, y) {
			return z.Quo(x, y)
		}
		return a.Quo(z, x, y)
	})
}

// Sqrt is like [Sqrt], with the settings of the Multiplier and a context.
func (m Multiplier) Sqrt(ctx context.Context, z, x *big.Float) (*big.Float, error) {
	invalid := undefinedIf(x.Sign() < 0, "the square root of a negative number")
	return run(ctx, m, invalid, func(a dyadic.Arith) *big.Float {
		if !dyadic.IsRegular(x) {
			return z.Sqrt(x)
		}
		return a.Sqrt(z, x)
	})
}

// Text is like [Text], with the settings of the Multiplier and a context.
func (m Multiplier) Text(ctx context.Context, x *big.Float, format byte, prec int) (string, error) {
	return run(ctx, m, nil, func(a dyadic.Arith) string { return a.Text(x, format, prec) })
}
