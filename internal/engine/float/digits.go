package float

import "math/bits"

// A balanced digit is b bits read as a signed number, plus the bit below them. When the top bit of
// a digit is set, reading it as signed takes 2^b away, and the next digit adds that same bit to make
// up for it. So no carry has to run, and a digit lies from −2^(b−1) to 2^(b−1). With b = 4:
//
//	0x9C = 1001 1100   has the digits   0 + 1,   −7 + 1,   −4   and is   256 − 6·16 − 4.

// padLimbs is how far loadDigits may read past an operand.
const padLimbs = 6

// load sets z to the balanced digits of x, which has at most N bits. It overwrites buffer.
func (g geometry) load(z []vector, x, buffer []uint64) {
	n := copy(buffer[1:], x)
	g.loadInPlace(z, buffer, n)
}

// loadInPlace is like load, for the n limbs from buffer[1]. It sets the limbs around them:
//
//	| 0 | the n limbs | padLimbs zeros |
//
// The first limb supplies the bit below the first digit.
func (g geometry) loadInPlace(z []vector, buffer []uint64, n int) {
	const start = 8 // the byte of buffer where the number starts
	buffer[0] = 0
	*(*[padLimbs]uint64)(buffer[1+n:]) = [padLimbs]uint64{}

	// The kernel takes groups of eight digits. A group is g.bits bytes, and fills one part of two
	// vectors. The first m/2 groups are real parts, and any more are imaginary parts.
	f := &formats[g.bits]
	groups := (g.digits(n) + 7) / 8
	reals := min(groups, g.m/2)
	imaginaries := max(0, groups-g.m/2)
	if imaginaries > 0 {
		loadDigits(z[:2*imaginaries], buffer, start, start+g.m/2*g.bits, f)
	}
	if imaginaries < reals {
		loadDigits(z[2*imaginaries:2*reals], buffer, start+imaginaries*g.bits, 0, f)
	}
	clear(z[2*reals:])

	// If the number has all N bits, its last bit carries into 2^N, which is −1.
	if n == g.limbs() {
		z[0].re[0] -= float64(buffer[n] >> 63)
	}
}

// store divides the coefficients of x by m, and rounds them to the digits of a number z + rest·2^N.
// It sets the low N bits of z, and returns rest, which is signed.
func (g geometry) store(z []uint64, x []vector) (rest int64) {
	var carries [4]int64
	z = z[:g.limbs()]
	storeDigits(z, x, &carries, 1/float64(g.m), &formats[g.bits])

	// The carry out of each quarter of z has still to be added to the next.
	quarterBits := 16 * len(z)
	rest = carries[3]
	for quarter, carry := range carries[:3] {
		rest += addAt(z, carry, (quarter+1)*quarterBits)
	}
	return rest
}

// addAt adds v·2^at to z, and returns the signed carry out of z. The bit at must lie within z.
func addAt(z []uint64, v int64, at int) int64 {
	// What is left to add at limb i is low + high·2^64.
	low := uint64(v) << (at & 63)
	high := v >> 1 >> (^at & 63) // v >> (64 − at%64)
	for i := at >> 6; i < len(z); i++ {
		var carry uint64
		z[i], carry = bits.Add64(z[i], low, 0)
		high += int64(carry)
		if high == 0 {
			return 0
		}
		low, high = uint64(high), high>>63
	}
	return int64(low)
}
