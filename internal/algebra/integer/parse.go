package integer

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"strings"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// Parse returns the natural number with those digits, all of which are valid in the base.
func (a Arith) Parse(digits string, base int) *big.Int {
	digits = strings.TrimLeft(digits, "0")
	a.Expect(float64(len(digits)) * math.Log2(float64(base)) / 8)
	longest := leafDigits(base)
	if len(digits) <= tuning.ParseLeaves*longest { // too few halvings to repay their powers
		longest = len(digits)
	}
	r := a.newRadix(base, len(digits), longest)
	return r.parse(a.silent(), digits, r.levels)
}

// parse converts a node of at most that level.
func (r *radix) parse(a Arith, digits string, level int) *big.Int {
	for level > 0 && len(digits) <= r.lowDigits(level) {
		level--
	}
	if level == 0 {
		r.advance(len(digits))
		return ParseShort(digits, r.base)
	}
	middle := len(digits) - r.lowDigits(level)
	high := r.parse(a, digits[:middle], level-1)
	a = a.Holding(high)
	low := r.parse(a, digits[middle:], level-1)
	a = a.Holding(low)

	if powerOfTwo(r.base) {
		shift := uint(r.lowDigits(level)) * uint(bits.TrailingZeros(uint(r.base)))
		a.Require(bytesOf(length(high) + int(shift/bits.UintSize)))
		high.Lsh(high, shift)
		return high.Add(high, low)
	}
	return a.mulAdd(high, r.powers[level-1], low)
}

// mulAdd returns high·p + low, for low < p. It makes the product and the sum in place, above the
// zero words of p.
func (a Arith) mulAdd(high *big.Int, p power, low *big.Int) *big.Int {
	n := p.length() + max(1, length(high)) + 1
	a = a.holdWords(n)
	words := make([]big.Word, n)
	copy(words[:p.zeros], low.Bits())

	var top big.Int
	top.SetBits(words[p.zeros:p.zeros])
	a.Mul(&top, high, p.top)
	top.Add(&top, above(low, p.zeros))
	copy(words[p.zeros:], top.Bits()) // in case math/big has moved it
	return high.SetBits(words[:p.zeros+length(&top)])
}

// digitValues has the value of each byte: first for the bases up to 36, in which a capital is the
// same as its small letter, and then for larger bases.
var digitValues = func() (values [2][256]uint8) {
	for c := range 256 {
		value := uint8(strings.IndexByte(digitNames, byte(c)))
		values[0][c] = value
		values[1][c] = value
		if 'A' <= c && c <= 'Z' {
			values[0][c] -= 26
		}
	}
	return values
}()

// DigitValues returns the value of each byte as a digit in that base. A byte that is a digit in no
// base has 255.
func DigitValues(base int) *[256]uint8 {
	if base <= 36 {
		return &digitValues[0]
	}
	return &digitValues[1]
}

// ParseShort is Parse in quadratic time.
func ParseShort(digits string, base int) *big.Int {
	w := make([]big.Word, 0, len(digits)*bits.Len(uint(base-1))/bits.UintSize+2)
	return new(big.Int).SetBits(AppendDigits(w, digits, base))
}

// AppendDigits returns the words of the number w with more digits after its last, in the memory of w if
// that has room. It takes as many digits at a time as fill a word.
func AppendDigits(w []big.Word, digits string, base int) []big.Word {
	values, b := DigitValues(base), uint(base)
	limit := math.MaxUint / b
	for i := 0; i < len(digits); {
		// Gather a group of digits, and the power of the base that they span.
		group, scale := uint(0), uint(1)
		if base == 10 {
			for ; i+8 <= len(digits) && scale <= math.MaxUint/100_000_000; i += 8 {
				group = group*1e8 + eightDigits(digits[i:i+8])
				scale *= 1e8
			}
		}
		for ; i < len(digits) && scale <= limit; i++ {
			group = group*b + uint(values[digits[i]])
			scale *= b
		}

		// Set w to w·scale + group.
		carry := group
		for k, word := range w {
			high, low := bits.Mul(uint(word), scale)
			low, overflow := bits.Add(low, carry, 0)
			w[k] = big.Word(low)
			carry = high + overflow
		}
		if carry != 0 {
			w = append(w, big.Word(carry))
		}
	}
	return w
}

// eightDigits returns the value of eight decimal digits. It joins them in pairs, three times over,
// inside one word.
func eightDigits(s string) uint {
	x := binary.LittleEndian.Uint64([]byte(s)) & 0x0f0f0f0f0f0f0f0f
	x = (x*10 + x>>8) & 0x00ff00ff00ff00ff
	x = (x*100 + x>>16) & 0x0000ffff0000ffff
	return uint(uint32(x*10000 + x>>32))
}
