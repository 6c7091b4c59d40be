package bigint

import (
	"fmt"
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/mul"
)

// A SyntaxError says where a string stops being an integer.
type SyntaxError struct {
	// Offset is that of the first bad byte, or the length of the string if a
	// digit is missing at its end.
	Offset int
	cause  string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("bigint: offset %d: %s", e.Offset, e.cause) }

// Parse returns the integer that s spells in that base. It accepts what
// [big.Int.SetString] does: a sign, digits and letters, and if base is 0, a
// prefix that gives the base, and underscores. It costs about log n products.
//
// Other text gives a [*SyntaxError]. A base other than 0, or 2 to [big.MaxBase], gives an
// ErrArgument of package mul.
func Parse(s string, base int) (*big.Int, error) {
	n, err := scan(s, base)
	if err != nil {
		return nil, err
	}
	if len(n.digits) < tuning.ParseJobDigits {
		return n.signed(integer.ParseShort(n.bareDigits(), n.base)), nil
	}
	return alone(n.value), nil
}

// A numeral is a valid spelling of an integer.
type numeral struct {
	negative    bool
	base        int
	digits      string
	underscores bool // the digits have some among them
}

// scan checks that s is a numeral in that base, which may be 0.
func scan(s string, base int) (numeral, error) {
	if base < 0 || base == 1 || base > big.MaxBase {
		err := fmt.Errorf("%w: the base must be 0, or from 2 to %d, but is %d", mul.ErrArgument, big.MaxBase, base)
		return numeral{}, spec.From("bigint", err)
	}
	n := numeral{negative: strings.HasPrefix(s, "-"), base: base}
	start, prefix := 0, 0
	if n.negative || strings.HasPrefix(s, "+") {
		start = 1
	}
	if base == 0 {
		n.base, prefix = prefixBase(s[start:])
		n.underscores = strings.Contains(s, "_")
	}
	n.digits = s[start+prefix:]
	return n, checkDigits(s, start+prefix, n.base, n.underscores, prefix > 0)
}

// bareDigits returns the digits without their underscores.
func (n numeral) bareDigits() string {
	if n.underscores {
		return strings.ReplaceAll(n.digits, "_", "")
	}
	return n.digits
}

// signed gives z the sign of n, and returns z.
func (n numeral) signed(z *big.Int) *big.Int {
	if n.negative {
		z.Neg(z)
	}
	return z
}

// value returns the integer that n spells.
func (n numeral) value(a integer.Arith) *big.Int {
	if n.underscores {
		a.Charge(float64(len(n.digits))) // the copy without them
	}
	return n.signed(a.Parse(n.bareDigits(), n.base))
}

// prefixBase returns the base that s announces, and the length of its prefix.
func prefixBase(s string) (base, prefix int) {
	if len(s) < 2 || s[0] != '0' {
		return 10, 0
	}
	switch s[1] {
	case 'b', 'B':
		return 2, 2
	case 'o', 'O':
		return 8, 2
	case 'x', 'X':
		return 16, 2
	}
	return 8, 1
}

// checkDigits checks s from start. An underscore may stand between two digits,
// or after a prefix.
func checkDigits(s string, start, base int, underscores, prefixed bool) error {
	values := integer.DigitValues(base)
	for i := start; i < len(s); i++ {
		if int(values[s[i]]) < base {
			continue
		}
		if s[i] != '_' || !underscores {
			c, _ := utf8.DecodeRuneInString(s[i:])
			return &SyntaxError{i, fmt.Sprintf("%q is not a digit in base %d", c, base)}
		}
		leading, doubled, trailing := i == start && !prefixed, i > start && s[i-1] == '_', i == len(s)-1
		if leading || doubled || trailing {
			return &SyntaxError{i, "'_' must stand between digits"}
		}
	}
	if start == len(s) {
		return &SyntaxError{start, "a digit is missing"}
	}
	return nil
}
