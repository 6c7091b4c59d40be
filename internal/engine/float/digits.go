package float

import (
	"math"
	"math/bits"
)

// A balanced digit is b bits read as a signed number, plus the bit below them. That bit
// is the sign of the digit below, and makes up for it, so no carry has to run.

// A format holds the constants of the kernels for one size of digit.
type format struct {
	bits int
	// Eight digits are b bytes. Each four of them are read from 16 bytes, which start
	// 1 byte before the eight, or upper bytes after that.
	upper  int
	fours  [2]cutter
	excess float64

	// A number below 2^50 in magnitude plus magic is rounded to an integer, and the bits
	// of the sum are those of magic plus that integer. Those bits are bias·(2^b−1), so a
	// carry that starts with bias more than its value stays so, and is never negative.
	magic float64
	bias  uint64
}

// A cutter makes four digits with no shift. The bytes of each go to a lane, and a mask
// keeps it and the bit below. The flip sets an exponent at which that bit is 1/2, sets the
// bit that is 1/4, and makes the digit unsigned. Adding round rounds the number to an
// integer, which exceeds the digit by the format's excess.
type cutter struct {
	shuffle    [32]byte
	mask, flip [4]uint64
	round      [4]float64
}

var formats = func() (all [maxBits + 1]format) {
	for b := minBits; b <= maxBits; b++ {
		f := &all[b]
		f.bits, f.upper = b, (4*b+7)/8
		f.excess = 0x1p52 + float64(int(1)<<(b-1))
		for j := range 8 {
			c, lane, at := &f.fours[j/4], j%4, j*b+7-j/4*8*f.upper
			for k := range 4 {
				c.shuffle[8*lane+1+k] = byte(at/8 + k)
			}
			half := 8 + at%8
			power := math.Ldexp(1, 51-half)
			c.mask[lane] = (1<<(b+1) - 1) << half
			c.flip[lane], c.round[lane] = math.Float64bits(power)|1<<(half+b)|1<<(half-1), 0x1p52-power
		}
		f.bias = math.Float64bits(0x1.8p52) / (1<<b - 1)
		f.magic = math.Float64frombits(f.bias * (1<<b - 1))
	}
	return all
}()

// padLimbs is how far loadDigits may read past an operand.
const padLimbs = 6

// load sets z to the digits of x, which has at most N bits.
func (g geometry) load(z []vector, x, buffer []uint64) {
	buffer[0] = 0
	clear(buffer[1+copy(buffer[1:], x):][:padLimbs])
	pairs, f := (g.digits(len(x))+7)/8, &formats[g.bits]
	both, all := max(0, pairs-g.m/2), min(pairs, g.m/2)
	if both > 0 {
		loadDigits(z[:2*both], buffer, 8, 8+g.m/2*g.bits, f)
	}
	if both < all {
		loadDigits(z[2*both:2*all], buffer, 8+both*g.bits, 0, f)
	}
	clear(z[2*all:])
	if len(x) == g.limbs() { // the last bit carries into 2^N, which is −1
		z[0].re[0] -= float64(x[len(x)-1] >> 63)
	}
}

// store sets z to the low N bits of the number whose digits are x/m, rounded, and
// returns the rest of it.
func (g geometry) store(z []uint64, x []vector) int64 {
	var carries [4]int64
	z = z[:g.limbs()]
	storeDigits(z, x, &carries, 1/float64(g.m), &formats[g.bits])
	rest := carries[3]
	for quarter, carry := range carries[:3] {
		rest += addAt(z, carry, (quarter+1)*16*len(z))
	}
	return rest
}

// addAt adds v·2^at to z, and returns the signed carry out of it.
func addAt(z []uint64, v int64, at int) int64 {
	low, high := uint64(v)<<(at&63), v>>1>>(^at&63)
	for i := at >> 6; i < len(z); i++ {
		var carry uint64
		z[i], carry = bits.Add64(z[i], low, 0)
		if high += int64(carry); high == 0 {
			return 0
		}
		low, high = uint64(high), high>>63
	}
	return int64(low)
}
