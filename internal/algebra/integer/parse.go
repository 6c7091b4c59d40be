package integer

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"strings"
)

// Parse returns the natural number with those digits, all of which are valid in the base.
func (a Arith) Parse(digits string, base int) *big.Int {
	digits = strings.TrimLeft(digits, "0")
	longest := leafDigits(base)
	if len(digits) <= 5*longest { // too few halvings to repay their powers
		longest *= 5
	}
	r := a.newRadix(base, len(digits), longest)
	return r.parse(digits, r.levels)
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

// DigitValues returns the value of each byte as a digit. One that is none has 255.
func DigitValues(base int) *[256]uint8 { return &digitValues[base/37] }

func (r *radix) parse(digits string, level int) *big.Int {
	for level > 0 && len(digits) <= r.lowDigits(level) {
		level--
	}
	if level == 0 {
		r.advance(len(digits))
		return ParseShort(digits, r.base)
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
	r.Set(top.SetBits(words[power.zeros:power.zeros]), high, power.top)
	n := copy(words[power.zeros:], top.Add(&top, above(low, power.zeros)).Bits())
	return high.SetBits(words[:power.zeros+n])
}

// ParseShort is Parse in quadratic time. It takes as many digits at a time as fill a word.
func ParseShort(digits string, base int) *big.Int {
	values, b := DigitValues(base), uint(base)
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
