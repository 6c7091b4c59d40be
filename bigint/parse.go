package bigint

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/limbfft/limbfft/internal/intdiv"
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
// prefix that gives the base, and underscores. Other text gives a [*SyntaxError].
// A base other than 0, or 2 to [big.MaxBase], gives another error.
func Parse(s string, base int) (*big.Int, error) {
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
	digits = strings.TrimLeft(digits, "0")
	longest := leafDigits(base)
	if len(digits) <= 5*longest { // too few halvings to repay their powers
		longest *= 5
	}
	r := newRadix(base, len(digits), longest)
	z := r.parse(digits, r.levels)
	if s[0] == '-' {
		z.Neg(z)
	}
	return z, nil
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

// digitValues has the value of each byte, up to base 36 and above it.
var digitValues = func() (values [2][256]uint8) {
	for c := range 256 {
		value := uint8(strings.IndexByte(digitNames, byte(c)))
		if values[0][c], values[1][c] = value, value; 'A' <= c && c <= 'Z' {
			values[0][c] -= 26
		}
	}
	return values
}()

func valuesIn(base int) *[256]uint8 { return &digitValues[base/37] }

// checkDigits checks s from start. An underscore may stand between two digits,
// or after a prefix.
func checkDigits(s string, start, base int, underscores, prefixed bool) error {
	values := valuesIn(base)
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

func (r *radix) parse(digits string, level int) *big.Int {
	for level > 0 && len(digits) <= r.lowDigits(level) {
		level--
	}
	if level == 0 {
		return parseLeaf(digits, r.base)
	}
	middle := len(digits) - r.lowDigits(level)
	high, low := r.parse(digits[:middle], level-1), r.parse(digits[middle:], level-1)
	if powerOfTwo(r.base) {
		high.Lsh(high, uint(r.lowDigits(level))*uint(bits.TrailingZeros(uint(r.base))))
		return high.Add(high, low)
	}
	// The product and the sum are made in place, above the power's zeros.
	power := r.powers[level-1]
	words := make([]big.Word, power.zeros+len(power.top.Bits())+max(1, len(high.Bits()))+1)
	copy(words[:power.zeros], low.Bits())
	var top big.Int
	mul.Int(top.SetBits(words[power.zeros:power.zeros]), high, power.top)
	n := copy(words[power.zeros:], top.Add(&top, intdiv.Above(low, power.zeros)).Bits())
	return high.SetBits(words[:power.zeros+n])
}

// parseLeaf takes as many digits at a time as fill a word.
func parseLeaf(digits string, base int) *big.Int {
	values, b := valuesIn(base), uint(base)
	limit := math.MaxUint / b
	w := make([]big.Word, 0, len(digits)*bits.Len(b-1)/bits.UintSize+2)
	for i := 0; i < len(digits); {
		carry, scale := uint(0), uint(1)
		for ; base == 10 && i+8 <= len(digits) && scale <= math.MaxUint/100_000_000; i += 8 {
			carry, scale = carry*1e8+eightDigits(digits[i:i+8]), scale*1e8
		}
		for ; i < len(digits) && scale <= limit; i++ {
			carry, scale = carry*b+uint(values[digits[i]]), scale*b
		}
		for k, word := range w {
			high, low := bits.Mul(uint(word), scale)
			low, overflow := bits.Add(low, carry, 0)
			w[k], carry = big.Word(low), high+overflow
		}
		if carry != 0 {
			w = append(w, big.Word(carry))
		}
	}
	return new(big.Int).SetBits(w)
}

// eightDigits joins decimal digits in pairs, three times over, inside one word.
func eightDigits(s string) uint {
	x := binary.LittleEndian.Uint64([]byte(s)) & 0x0f0f0f0f0f0f0f0f
	x = (x*10 + x>>8) & 0x00ff00ff00ff00ff
	x = (x*100 + x>>16) & 0x0000ffff0000ffff
	return uint(uint32(x*10000 + x>>32))
}
