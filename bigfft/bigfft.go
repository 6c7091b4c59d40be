// Package bigfft has the API of github.com/remyoudompheng/bigfft, so that a
// program moves over by changing only the import path.
//
// Large numbers use up to GOMAXPROCS threads. For limits on threads and memory, or for
// cancellation, use packages [mul] and [bigint], which do the work.
package bigfft

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/mul"
)

// A Word is a digit of a [big.Int].
type Word = big.Word

// Mul returns x·y as a new Int. x and y must not be nil. They may be the same Int,
// and are not changed.
//
// For large numbers, the time is quasi-linear in the length of the product. If the product would
// take more than 1 TiB, or 1 GiB on a 32-bit GOARCH, Mul panics with an error that wraps
// [mul.ErrTooLarge].
func Mul(x, y *big.Int) *big.Int { return mul.Int(new(big.Int), x, y) }

// FromDecimalString returns the integer that s spells in base 10. s must be an optional sign,
// followed by one or more decimal digits.
//
// The time is quasi-linear in len(s). If s is anything but such an integer, FromDecimalString
// panics with an error that wraps a [*bigint.SyntaxError].
func FromDecimalString(s string) *big.Int {
	z, err := bigint.Parse(s, 10)
	if err != nil {
		panic(fmt.Errorf("bigfft: FromDecimalString: %w", err))
	}
	return z
}
