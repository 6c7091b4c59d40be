package bigfloat

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/limbfft/limbfft/internal/algebra/dyadic"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/mul"
)

// A SyntaxError says where a string stops being a number.
type SyntaxError struct {
	// Offset is that of the first bad byte, or the length of the string if a
	// digit is missing at its end.
	Offset int
	cause  string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("bigfloat: offset %d: %s", e.Offset, e.cause)
}

// A numeral is a valid spelling of a number.
type numeral struct {
	dyadic.Numeral
	infinite bool
	copied   bool // the digits are a copy, without the underscores of the text
}

// A scanner reads a string from left to right.
type scanner struct {
	text        string
	at          int
	underscores bool // they may stand between digits
}

// scan checks that text is a numeral in that base, which may be 0.
func scan(text string, base int) (n numeral, err error) {
	if base != 0 && base != 2 && base != 8 && base != 10 && base != 16 {
		err := fmt.Errorf("%w: the base must be 0, 2, 8, 10 or 16, but is %d", mul.ErrArgument, base)
		return n, spec.From("bigfloat", err)
	}
	s := scanner{text: text, underscores: base == 0 && strings.Contains(text, "_")}
	n.Negative = s.take("+-") == '-'
	if rest := text[s.at:]; rest == "Inf" || rest == "inf" {
		n.infinite = true
		return n, nil
	}

	prefixed := false
	if base == 0 {
		base, prefixed = s.prefix()
	}
	n.Base, n.copied = base, s.underscores
	n.Whole = s.digits(base, prefixed)
	if s.take(".") != 0 {
		n.Fraction = s.digits(base, false)
	}
	if n.Whole == "" && n.Fraction == "" {
		return n, s.unexpected(base)
	}

	// Each digit after the point divides by the base, and 10 is 2·5.
	places := int64(len(n.Fraction))
	n.Twos = -places * int64(bits.TrailingZeros(uint(base)))
	if base == 10 {
		n.Fives = -places
	}
	if s.at == len(text) {
		return n, nil
	}

	letter := s.take("eEpP")
	if letter == 0 {
		return n, s.unexpected(base)
	}
	exponent, err := s.exponent()
	n.Twos += exponent
	if letter == 'e' || letter == 'E' {
		n.Fives += exponent
	}
	return n, err
}

// take reads the next byte and returns it, if it is one of those. Otherwise it returns 0.
func (s *scanner) take(those string) byte {
	if s.at == len(s.text) || strings.IndexByte(those, s.text[s.at]) < 0 {
		return 0
	}
	s.at++
	return s.text[s.at-1]
}

// prefix reads the prefix of a base, if there is one, and returns the base.
func (s *scanner) prefix() (base int, found bool) {
	start := s.at
	if s.take("0") != 0 {
		switch s.take("bBoOxX") {
		case 'b', 'B':
			return 2, true
		case 'o', 'O':
			return 8, true
		case 'x', 'X':
			return 16, true
		}
	}
	s.at = start
	return 10, false
}

// digits reads a run of digits, which may be empty, and returns them without underscores. An underscore
// belongs to the run if a digit follows, and a digit or a prefix comes before.
func (s *scanner) digits(base int, prefixed bool) string {
	values, start := integer.DigitValues(base), s.at
	isDigit := func(i int) bool { return i < len(s.text) && int(values[s.text[i]]) < base }
	for {
		for isDigit(s.at) {
			s.at++
		}
		if !s.underscores {
			return s.text[start:s.at]
		}
		mayJoin := (prefixed || s.at > start) && isDigit(s.at+1)
		if !mayJoin || s.take("_") == 0 {
			return strings.ReplaceAll(s.text[start:s.at], "_", "")
		}
	}
}

// exponent reads the sign and the digits of an exponent, which must end the text.
func (s *scanner) exponent() (int64, error) {
	start := s.at
	s.take("+-")
	if s.digits(10, false) == "" || s.at < len(s.text) {
		return 0, s.unexpected(10)
	}
	exponent, err := strconv.ParseInt(strings.ReplaceAll(s.text[start:], "_", ""), 10, 64)
	if err != nil {
		return 0, spec.From("bigfloat", fmt.Errorf("%w: the exponent does not fit an int64", mul.ErrTooLarge))
	}

	// Any exponent this large is out of range, and the sums with it then do not overflow.
	const huge = 1 << 62
	return min(max(exponent, -huge), huge), nil
}

// unexpected returns the error for the next byte, where a digit in that base could have stood.
func (s *scanner) unexpected(base int) error {
	c, size := utf8.DecodeRuneInString(s.text[s.at:])
	switch {
	case size == 0:
		return &SyntaxError{s.at, "a digit is missing"}
	case c == '_' && s.underscores:
		return &SyntaxError{s.at, "'_' must stand between digits"}
	}
	return &SyntaxError{s.at, fmt.Sprintf("%q is not a digit in base %d", c, base)}
}
