package float

import "math"

// A format holds the constants of loadDigits and storeDigits for digits of b bits.
type format struct {
	bits int // b

	// Eight digits take b bytes. The assembly cuts them four at a time, each four from a window
	// of 16 bytes. The first window starts 1 byte before the eight digits, so as to include the
	// bit below them. The second starts upper bytes after the first.
	upper  int
	fours  [2]cutter
	excess float64 // 2^52 + 2^(b−1)

	// magic is just below 1.5·2^52. Adding it to a number below 2^50 in magnitude rounds the number
	// to an integer d, and the bits of the sum are those of magic plus d.
	//
	// The bits of magic are bias·(2^b−1), which spares the assembly a signed shift, as AVX2 has none
	// for 64 bits. It keeps a carry c as bias + c. Adding the bits of the sum gives
	// bias·2^b + c + d, which is positive, and a shift by b leaves bias plus the next carry.
	magic float64
	bias  uint64
}

// A cutter makes four balanced digits, one in each lane, with no shift.
//
// shuffle brings the bytes of a digit to its lane, and mask keeps the digit and the bit below it.
// An exclusive or with flip then makes the lane a float64:
//
//	bits      | exponent | 0 … 0 | the digit's b bits | the bit below |  1  | 0 … 0 |
//	weights                        2^(b−1)   …      1        1/2        1/4
//
// The exponent is that of a power of two which gives the bits those weights. flip also inverts the
// top bit of the digit, which adds 2^(b−1) to its signed value. Adding round replaces the power by
// 2^52, and so rounds the fraction, 1/4 or 3/4, to the value of the bit below. The lane is then
// the balanced digit plus the format's excess.
type cutter struct {
	shuffle    [32]byte
	mask, flip [4]uint64
	round      [4]float64
}

// roundingMagic rounds a float64 below 2^51 in magnitude to an integer, when it is added. The bits
// of the sum are those of roundingMagic plus that integer.
const roundingMagic = 0x1.8p52

// formats[b] is the format for digits of b bits.
var formats = func() (all [maxBits + 1]format) {
	for b := minBits; b <= maxBits; b++ {
		all[b] = newFormat(b)
	}
	return all
}()

// newFormat returns the format for digits of b bits.
func newFormat(b int) format {
	f := format{
		bits:   b,
		upper:  (4*b + 7) / 8,
		excess: 0x1p52 + float64(int(1)<<(b-1)),
		bias:   math.Float64bits(roundingMagic) / (1<<b - 1),
	}
	f.magic = math.Float64frombits(f.bias * (1<<b - 1))
	for j := range 8 {
		window := j / 4
		bitBelow := 8 + j*b - 1 - window*8*f.upper
		f.fours[window].setLane(j%4, bitBelow, b)
	}
	return f
}

// setLane makes a lane of c cut the digit of b bits that lies just above the bit bitBelow of the window.
func (c *cutter) setLane(lane, bitBelow, b int) {
	// Four bytes hold the digit. They go to bytes 1 to 4 of the lane, to leave room for the bit of 1/4.
	for k := range 4 {
		c.shuffle[8*lane+1+k] = byte(bitBelow/8 + k)
	}
	half := 8 + bitBelow%8 // where the bit below lands
	power := math.Ldexp(1, 51-half)
	c.mask[lane] = (1<<(b+1) - 1) << half
	c.flip[lane] = math.Float64bits(power) | 1<<(half+b) | 1<<(half-1)
	c.round[lane] = 0x1p52 - power
}

// A wordFormat holds the constants of storeWords for a modulus.
type wordFormat struct {
	m uint64 // the modulus, or 0 if the words are signed

	// floatM is m, and reciprocal is 1/m. Both are 0 if there is nothing to divide: if m is 0, or
	// is too large for any digit of a product to reach it.
	floatM, reciprocal float64
}

// newWordFormat returns the format for the modulus m, which is 0 for signed words.
func newWordFormat(m uint64) wordFormat {
	const beyondDigits = 1 << 50 // the digits of a product are below 2^48
	f := wordFormat{m: m}
	if m != 0 && m < beyondDigits {
		f.floatM = float64(m)
		f.reciprocal = 1 / float64(m)
	}
	return f
}
