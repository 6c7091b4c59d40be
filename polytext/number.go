package polytext

import (
	"math/big"
	"math/bits"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/limbfft/limbfft/bigint"
)

var (
	// fraction is what may follow the first digits of a number from a float.
	fraction    = regexp.MustCompile(`^(?:\.([0-9]*))?(?:[eE]([-+]?[0-9]+))?`)
	groupMark   = regexp.MustCompile(`^(['’_]|\{,\})[0-9]{3}`)
	hiddenGap   = regexp.MustCompile(`^[\x{200b}\x{feff}]+[0-9]`)
	radixSuffix = regexp.MustCompile(`^([xX][0-9a-fA-F]|[bBoO][0-9])`)
)

// scanNumber takes a number, and makes t its token.
func (s *scanner) scanNumber(t *token) {
	s.digits = s.takeDigits(s.digits[:0])
	t.kind, t.text = number, string(s.digits)
	after := s.window(256)
	switch c := s.char(); {
	case c == '.' && !s.hasPrefix(".."), c == 'e', c == 'E':
		s.scanFraction(t)
	case c == ' ' && after[0] != ' ' && hiddenGap.Match(after):
		s.failf(t.position, "the number has an invisible character inside it")
	case (c == '\'' || c == '’' || c == '_' || c == '{') && groupMark.Match(after):
		s.failf(t.position, groupingCause)
	case t.text == "0" && unicode.IsLetter(c) && radixSuffix.Match(after):
		s.failf(t.position, "numbers must be in decimal")
	}
}

const groupingCause = "the number has digit grouping, as with thousands separators; write a plain integer"

// points is the evidence on whether the points in a text are decimal, or separate thousands.
type points struct {
	doubtful position // of the first number like 1.000
	decimal  bool     // some point cannot be a thousands separator
}

// scanFraction takes the decimals and the exponent that may follow the digits of t. It fails
// unless the float is an integer below 2^53, and shows all the digits of that integer.
func (s *scanner) scanFraction(t *token) {
	const pointCause = "a number with a decimal point is not an integer"
	parts := fraction.FindSubmatch(s.window(256)[:min(len(s.rest), 256)])
	size := len(parts[0])
	if size == 0 {
		return
	}
	decimals := string(parts[1])
	exponent := 0
	if parts[2] != nil {
		exponent, _ = strconv.Atoi(string(parts[2])) // on overflow, the largest or smallest int
	}
	s.rest = s.rest[size:]
	s.at.column += size

	likeGroup := len(decimals) == 3 && parts[2] == nil && len(t.text) <= 3 && t.text[0] != '0'
	switch {
	case likeGroup && s.char() == '.':
		s.failf(t.position, groupingCause)
	case exponent > len(decimals):
		s.failf(t.position, "a number in scientific notation may have been rounded; write out all its digits")
	case exponent < 0 || strings.Trim(decimals[exponent:], "0") != "" || isDigit(s.char()) || s.char() == '.':
		if likeGroup {
			s.failf(t.position, pointCause+", and digit grouping is not read")
		}
		s.failf(t.position, pointCause)
	}

	t.text += decimals[:exponent]
	t.point = true
	if value, err := strconv.ParseUint(t.text, 10, 64); err != nil || value >= 1<<53 {
		s.failf(t.position, "a floating-point number from 2^53 up may have been rounded; write it as an integer")
	}
	if !likeGroup {
		s.points.decimal = true
	} else if s.points.doubtful.line == 0 {
		s.points.doubtful = t.position
	}
}

// checkPoints fails if every point in the text could be a thousands separator.
func (s *scanner) checkPoints() {
	if s.points.doubtful.line > 0 && !s.points.decimal {
		s.failf(s.points.doubtful, "this may be a decimal point or a thousands separator; write a plain integer")
	}
}

// smallIntegers is memory for the next numbers that fit one word. Allocating each on its own
// would take a third more memory, and twice the time.
type smallIntegers struct {
	ints  []big.Int
	words []big.Word
}

// integer returns the value of the number t.
func (s *scanner) integer(t token) *big.Int {
	const (
		chunk      = 127 // how many small integers are allocated at once
		wordDigits = 20  // in the largest uint64
	)
	if len(t.text) <= wordDigits {
		if value, err := strconv.ParseUint(t.text, 10, bits.UintSize); err == nil {
			if len(s.small.ints) == 0 {
				s.small = smallIntegers{ints: make([]big.Int, chunk), words: make([]big.Word, chunk)}
			}
			s.small.words[0] = big.Word(value)
			z := s.small.ints[0].SetBits(s.small.words[:1:1])
			s.small.ints, s.small.words = s.small.ints[1:], s.small.words[1:]
			return z
		}
	}
	z, _ := bigint.Parse(t.text, 10) // it is all digits
	return z
}
