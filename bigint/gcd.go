package bigint

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/series"
)

// ErrNotUnit means that a number has no inverse modulo another.
var ErrNotUnit = series.ErrNotUnit

// GCD sets z to the greatest common divisor of a and b, and returns z. It sets each of x and y
// that is not nil, to the value that z.GCD(x, y, a, b) gives, so that z = a·x + b·y. It costs a few times
// log n products.
func GCD(z, x, y, a, b *big.Int) *big.Int {
	if integer.IsShortGCD(a, b, x != nil || y != nil) {
		return integer.ShortGCD(z, x, y, a, b)
	}
	return alone(func(arith integer.Arith) *big.Int { return arith.GCD(z, x, y, a, b) })
}

// GCD is like [GCD], with the settings of the Multiplier and a context. After an error, z, x and y are
// unchanged.
func (m Multiplier) GCD(ctx context.Context, z, x, y, a, b *big.Int) (*big.Int, error) {
	return run(ctx, m, nil, func(arith integer.Arith) *big.Int { return arith.GCD(z, x, y, a, b) })
}

// ModInverse sets z to the inverse of g modulo |n|, and returns z, as z.ModInverse(g, n) does. If there
// is none, it leaves z and returns nil. It costs as much as [GCD]. n should not be zero.
func ModInverse(z, g, n *big.Int) *big.Int {
	if integer.IsShortGCD(g, n, true) {
		return z.ModInverse(g, n)
	}
	return alone(func(a integer.Arith) *big.Int { return a.SetModInverse(z, g, n) })
}

// ModInverse is like [ModInverse], with the settings of the Multiplier and a context. Where the function
// returns nil, the error is an [ErrNotUnit]. If n is zero, it is an ErrArgument. After an error, z is unchanged.
func (m Multiplier) ModInverse(ctx context.Context, z, g, n *big.Int) (*big.Int, error) {
	return run(ctx, m, refuseIf(n.Sign() == 0, "the modulus is zero"), func(a integer.Arith) *big.Int {
		if a.SetModInverse(z, g, n) == nil {
			a.Job.Check(spec.NotUnit("the number", "it shares a factor with the modulus"))
		}
		return z
	})
}

// SetFrac sets z to a/b in lowest terms, and returns z, as z.SetFrac(a, b) does. It costs as much as
// [GCD]. It panics if b is zero.
func SetFrac(z *big.Rat, a, b *big.Int) *big.Rat {
	if integer.IsShortGCD(a, b, false) {
		return z.SetFrac(a, b)
	}
	return alone(func(arith integer.Arith) *big.Rat { return arith.SetFrac(z, a, b) })
}

// SetFrac is like [SetFrac], with the settings of the Multiplier and a context. After an error, z is
// unchanged.
func (m Multiplier) SetFrac(ctx context.Context, z *big.Rat, a, b *big.Int) (*big.Rat, error) {
	return run(ctx, m, checkDivisor(b), func(arith integer.Arith) *big.Rat { return arith.SetFrac(z, a, b) })
}
