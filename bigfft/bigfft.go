// Package bigfft has the API of github.com/remyoudompheng/bigfft, so that a
// program moves over by changing only the import path.
package bigfft

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/mul"
)

// A Word is a digit of a [big.Int].
type Word = big.Word

// Mul returns x·y.
func Mul(x, y *big.Int) *big.Int { return mul.Int(new(big.Int), x, y) }

// FromDecimalString returns the integer that s spells in base 10, with or
// without a sign. If s is anything else, it panics with an error that wraps a
// [*bigint.SyntaxError].
func FromDecimalString(s string) *big.Int {
	z, err := bigint.Parse(s, 10)
	if err != nil {
		panic(fmt.Errorf("bigfft: FromDecimalString: %w", err))
	}
	return z
}
