package bigint

import (
	"fmt"
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/limbfft/limbfft/internal/algebra/integer"
)

// A SyntaxError says where a string stops being an integer.
type SyntaxError struct {
	// Offset is that of the first bad byte, or the length of the string if a
	// digit is missing at its end.
	Offset int
	cause  string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("bigint: offset %d: %s", e.Offset, e.cause) }

// Fewer than shortDigits are parsed too soon to repay a job.
const shortDigits = 500

// Parse returns the integer that s spells in that base. It accepts what
// [big.Int.SetString] does: a sign, digits and letters, and if base is 0, a
// prefix that gives the base, and underscores. Other text gives a [*SyntaxError].
// A base other than 0, or 2 to [big.MaxBase], gives another error.
func Parse(s string, base int) (*big.Int, error) {
	return parse(s, base, func(digits string, base int) (*big.Int, error) {
		if len(digits) < shortDigits {
			return integer.ParseShort(digits, base), nil
		}
		return alone(func(a integer.Arith) *big.Int { return a.Parse(digits, base) }), nil
	})
}

// parse checks s, and gives convert its digits alone.
func parse(s string, base int, convert func(digits string, base int) (*big.Int, error)) (*big.Int, error) {
	if base < 0 || base == 1 || base > big.MaxBase {
		return nil, fmt.Errorf("bigint: the base must be 0, or from 2 to %d, but is %d", big.MaxBase, base)
	}
	start := 0
	if strings.HasPrefix(s, "+") || strings.HasPrefix(s, "-") {
		start = 1
	}
	underscores, prefix := base == 0, 0
	if base == 0 {
		base, prefix = prefixBase(s[start:])
	}
	if err := checkDigits(s, start+prefix, base, underscores, prefix > 0); err != nil {
		return nil, err
	}
	digits := s[start+prefix:]
	if underscores {
		digits = strings.ReplaceAll(digits, "_", "")
	}
	z, err := convert(digits, base)
	if err == nil && s[0] == '-' {
		z.Neg(z)
	}
	return z, err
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
		if i == start && !prefixed || i > start && s[i-1] == '_' || i == len(s)-1 {
			return &SyntaxError{i, "'_' must stand between digits"}
		}
	}
	if start == len(s) {
		return &SyntaxError{start, "a digit is missing"}
	}
	return nil
}
