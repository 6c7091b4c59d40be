package integer

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// maxDecimalWords is the longest number that Decimal takes.
const maxDecimalWords = 32

// HasDecimal reports whether Decimal takes x.
func HasDecimal(x *big.Int) bool {
	return x != nil && limb.WordsPerLimb == 1 && len(x.Bits()) <= maxDecimalWords
}

// Decimal is x.Text(10) for a short x, with one allocation. It divides by 10^19 again and again.
func Decimal(x *big.Int) string {
	const groupDigits = 19
	if x.IsInt64() {
		return strconv.FormatInt(x.Int64(), 10)
	}
	var words [maxDecimalWords]uint64
	w := words[:copy(words[:], limb.Of(x))]
	var text [(maxDecimalWords+1)*groupDigits + 1]byte
	start := len(text)
	for len(w) > 0 {
		var group uint64
		for i := len(w) - 1; i >= 0; i-- {
			w[i], group = divideByScale(group, w[i])
		}
		if w[len(w)-1] == 0 {
			w = w[:len(w)-1]
		}

		// A group is three digits, and twice eight.
		start -= groupDigits
		top := group / 1e16
		text[start], text[start+1], text[start+2] = byte('0'+top/100), byte('0'+top/10%10), byte('0'+top%10)
		binary.LittleEndian.PutUint64(text[start+3:], eightCharacters(group%1e16/1e8))
		binary.LittleEndian.PutUint64(text[start+11:], eightCharacters(group%1e8))
	}
	for text[start] == '0' {
		start++
	}
	if x.Sign() < 0 {
		start--
		text[start] = '-'
	}
	return string(text[start:])
}

// divideByScale divides two words by 10^19, for high < 10^19. The top bit of that divisor is set,
// so one product by its reciprocal gives the quotient to within 1, as in package word.
func divideByScale(high, low uint64) (q, r uint64) {
	const scale, inverse = 10_000_000_000_000_000_000, (1<<128-1)/10_000_000_000_000_000_000 - 1<<64
	q, fraction := bits.Mul64(high, inverse)
	fraction, carry := bits.Add64(fraction, low, 0)
	q += high + carry + 1
	r = low - q*scale
	_, over := bits.Sub64(fraction, r, 0)
	q -= over
	r += scale & -over
	if r >= scale {
		return q + 1, r - scale
	}
	return q, r
}

// eightCharacters spells x < 10^8, halving its digits three times over inside one word.
func eightCharacters(x uint64) uint64 {
	x = x/1e4 | x%1e4<<32
	hundreds := x * 5243 >> 19 & 0x7f_0000007f // each half over 100
	x = hundreds | (x-100*hundreds)<<16
	tens := x * 103 >> 10 & 0x000f_000f_000f_000f // each quarter over 10
	return tens | (x-10*tens)<<8 | 0x3030303030303030
}
