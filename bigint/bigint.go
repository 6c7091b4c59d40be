// Package bigint divides huge integers, has their powers, roots, GCDs, inverses, factorials and binomial
// coefficients, and converts them to and from text, in quasi-linear time. Its results are those of
// math/big, to which it leaves most small numbers. Large ones use up to GOMAXPROCS threads. Costs are
// given in products by package mul, of numbers as long as the operands, which have n bits.
//
// Each function is the method of [big.Int] with that name, with z for its receiver: signs, nil
// arguments and aliasing included. Parse is SetString, and SetFrac is that of [big.Rat]. If a result would
// pass the limit of package mul, the function panics with an ErrTooLarge before it starts. A [Multiplier] returns errors instead.
//
// Where math/big in Go 1.26 is wrong, this package is right: in Exp of a negative base to a negative
// power, in a cofactor of GCD that is −0, in Binomial for a negative k, and in DivMod if m is y.
package bigint

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/call"
)

// alone runs body with no context and no limits.
func alone[T any](body func(integer.Arith) T) T {
	return call.Must(run(context.Background(), Multiplier{}, nil, body))
}

// Text returns x in that base, as x.Text(base) does. It costs about log n products, or linear time
// if the base is a power of two. It panics unless 2 ≤ base ≤ [big.MaxBase].
func Text(x *big.Int, base int) string {
	if base == 10 && integer.HasDecimal(x) {
		return integer.Decimal(x)
	}
	if integer.IsShortText(x, base) {
		return x.Text(base)
	}
	return alone(func(a integer.Arith) string { return a.Text(x, base) })
}

// Exp sets z to x^y modulo |m|, or to x^y if m is nil or 0, and returns z, as z.Exp(x, y, m) does.
// If y is negative and x has no inverse modulo m, it leaves z and returns nil. It costs about three
// products of the size of m for each bit of y, or with no modulus about two of the size of the result.
func Exp(z, x, y, m *big.Int) *big.Int {
	if coeff.IsZero(m) && integer.SmallPower(z, x, y) {
		return z
	}
	if integer.IsShortExp(x, y, m) {
		return z.Exp(x, y, m)
	}
	return alone(func(a integer.Arith) *big.Int { return a.Exp(z, x, y, m) })
}

// Sqrt sets z to the square root of x, rounded down, and returns z. It costs a few products of the
// size of the root. It panics if x is negative.
func Sqrt(z, x *big.Int) *big.Int {
	switch {
	case x.Sign() <= 0 || x.IsUint64():
		return z.Sqrt(x)
	case integer.IsShortRoot(limb.BitLen(x)):
		integer.ShortRoot(z, x)
		return z
	}
	return alone(func(a integer.Arith) *big.Int { return a.Sqrt(z, x) })
}

// Binomial sets z to the binomial coefficient C(n, k), and returns z. That is 0 unless 0 ≤ k ≤ n. It
// costs about log n products of the size of the result.
func Binomial(z *big.Int, n, k int64) *big.Int {
	if integer.IsShortBinomial(n, k) {
		return integer.ShortBinomial(z, n, k)
	}
	return alone(func(a integer.Arith) *big.Int { return a.Binomial(z, n, k) })
}

// MulRange sets z to the product of the integers from a to b, which is 1 if a > b, and returns z.
// It costs about log n products of the size of the result.
func MulRange(z *big.Int, a, b int64) *big.Int {
	if integer.IsShortRange(a, b) {
		return z.MulRange(a, b)
	}
	return alone(func(arith integer.Arith) *big.Int { return arith.MulRange(z, a, b) })
}
