// Package bigfloat multiplies and divides huge floating-point numbers, has their square roots, and
// converts them to and from text, in quasi-linear time. It leaves small numbers to math/big where that
// is faster. Large ones use up to GOMAXPROCS threads. Costs are given in products by package mul,
// of integers of n bits, where n is the precision.
//
// Each function is the method of [big.Float] with that name, with z for its receiver: precision,
// rounding mode, accuracy, zeros, infinities and aliasing included. Mul, Quo and Text give exactly
// what math/big gives. Sqrt and Parse are correctly rounded, which math/big's are not always.
//
// A result may have up to 2^32 − 65 bits, which is 64 fewer than [big.MaxPrec]. Past that, or past the
// limit of package mul, a function panics with an ErrTooLarge of that package. Parse and the methods of a
// [Multiplier] return errors instead.
package bigfloat

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/dyadic"
	"github.com/limbfft/limbfft/internal/call"
)

// Mul sets z to x·y, rounded, and returns z, as z.Mul(x, y) does. It costs one product of the operands.
// It panics with a [big.ErrNaN] if one is zero and the other infinite.
func Mul(z, x, y *big.Float) *big.Float {
	if dyadic.IsShortMul(x, y) {
		return z.Mul(x, y)
	}
	return call.Must(Multiplier{}.Mul(context.Background(), z, x, y))
}

// Quo sets z to x/y, rounded, and returns z, as z.Quo(x, y) does. It costs about three products. It
// panics with a [big.ErrNaN] if both operands are zero, or both are infinite.
func Quo(z, x, y *big.Float) *big.Float {
	if dyadic.IsShortQuo(z, x, y) {
		return z.Quo(x, y)
	}
	return call.Must(Multiplier{}.Quo(context.Background(), z, x, y))
}

// Sqrt sets z to the square root of x, and returns z. If z has no precision, it takes that of x. The
// result is correctly rounded by the mode of z, and z.Acc tells how, where math/big leaves that undefined.
// z keeps its mode, where math/big gives it that of x.
//
// It costs about two products. It panics with a [big.ErrNaN] if x is below zero.
func Sqrt(z, x *big.Float) *big.Float {
	switch {
	case x.Sign() <= 0 || x.IsInf():
		return z.Sqrt(x)
	case dyadic.IsShortSqrt(z, x):
		return dyadic.ShortSqrt(z, x)
	}
	return call.Must(Multiplier{}.Sqrt(context.Background(), z, x))
}

// Text returns x as x.Text(format, prec) does. It costs about log n products of the size of the
// digits that it prints, whatever the exponent. It costs more only if a long run of zeros or nines
// follows those digits, and at most as much as printing all of x.
func Text(x *big.Float, format byte, prec int) string {
	if dyadic.IsShortText(x) {
		return x.Text(format, prec)
	}
	return call.Must(Multiplier{}.Text(context.Background(), x, format, prec))
}
