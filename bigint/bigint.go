// Package bigint divides huge integers, has their powers, roots, GCDs and factorials, and converts
// them to and from text, in quasi-linear time. Its results are those of math/big, to which it leaves
// small numbers. Large ones use up to GOMAXPROCS threads. Costs are given in products by package
// mul, of numbers as long as the operands, which have n bits.
//
// Each function is the method of [big.Int] with that name, with z for its receiver: signs, nil
// arguments and aliasing included. Parse is SetString. If its result would pass the limit of package mul, it panics
// with an ErrTooLarge before it starts. A [Multiplier] returns errors instead.
package bigint

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/call"
)

// alone runs body with no context and no limits.
func alone[T any](body func(integer.Arith) T) T {
	return call.Must(run(context.Background(), Multiplier{}, nil, body))
}

// QuoRem sets q to the quotient x/y, rounded toward zero, and r to the remainder
// x − y·q, and returns them, as q.QuoRem(x, y, r) does. It costs a few products of the quotient
// and y. It panics if y is zero.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	if integer.IsShortDivision(x, y) {
		return q.QuoRem(x, y, r)
	}
	alone(func(a integer.Arith) *big.Int {
		a.QuoRem(q, r, x, y)
		return q
	})
	return q, r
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
//
// If x and y are both negative and y is odd, math/big in Go 1.26 gives the negative of the true
// residue, and so does Exp. Reduce x modulo m first to avoid that.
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
	if integer.IsShortSqrt(x) {
		return z.Sqrt(x)
	}
	return alone(func(a integer.Arith) *big.Int { return a.Sqrt(z, x) })
}

// GCD sets z to the greatest common divisor of a and b, and returns z. It sets each of x and y
// that is not nil, to the value that z.GCD(x, y, a, b) gives, so that z = a·x + b·y. It costs a few times
// log n products.
func GCD(z, x, y, a, b *big.Int) *big.Int {
	if integer.IsShortGCD(a, b, x != nil || y != nil) {
		return z.GCD(x, y, a, b)
	}
	return alone(func(arith integer.Arith) *big.Int { return arith.GCD(z, x, y, a, b) })
}

// MulRange sets z to the product of the integers from a to b, which is 1 if a > b, and returns z.
// It costs about log n products of the size of the result.
func MulRange(z *big.Int, a, b int64) *big.Int {
	if integer.IsShortRange(a, b) {
		return z.MulRange(a, b)
	}
	return alone(func(arith integer.Arith) *big.Int { return arith.MulRange(z, a, b) })
}
