package ntt

// A cut is a way to cut an integer into pieces, the coefficients of a
// polynomial. A piece is one to three digits of equal width.
//
// Eight pieces fill as many bytes as one has bits, so the kernels work on eight
// at a time, and these tables say where their digits lie.
type cut struct {
	digits    [3]digitTable
	byteMasks [2]uint64 // of the bytes of eight pieces, in two 64-byte vectors
	mask      uint64    // of a digit

	digitCount, digitBits, pieceBits int
}

// A digitTable places one digit of each of eight pieces.
type digitTable struct {
	from   [32]uint16 // the four 16-bit words that cover each digit
	to     [64]uint16 // the opposite, with 32 for a word that none covers
	shift  [8]uint64  // the digit's first bit in those words
	offset [8]uint64  // their first byte
}

// maxDigitBits lets a digit start anywhere in the first of four 16-bit words.
const maxDigitBits = 48

func newCut(digitCount, digitBits int) *cut {
	c := &cut{mask: 1<<digitBits - 1, digitCount: digitCount, digitBits: digitBits, pieceBits: digitCount * digitBits}
	for i := range c.pieceBits {
		c.byteMasks[i/64] |= 1 << (i % 64)
	}
	for k := range c.digits {
		for i := range c.digits[k].to {
			c.digits[k].to[i] = 32
		}
	}
	for k := range digitCount {
		for lane := range 8 {
			t, to := &c.digits[k], &c.digits[k].to
			if digitCount == 1 { // neighbours share a word, so odd ones take the next table
				to = &c.digits[lane%2].to
			}
			bit := lane*c.pieceBits + k*digitBits
			t.shift[lane], t.offset[lane] = uint64(bit%16), uint64(bit/16*2)
			for i := range 4 {
				word := bit/16 + i
				if t.from[4*lane+i] = uint16(word % 64); 16*word < bit+digitBits {
					to[word] = uint16(4*lane + i)
				}
			}
		}
	}
	return c
}

// splitGeneric writes digit k of each of the first n pieces of src to plane k.
// src has a limb to spare after them.
func splitGeneric(planes []uint64, n int, src []uint64, c *cut) {
	for k := range c.digitCount {
		at, plane := uint(k*c.digitBits), planes[k*planeWords:][:n]
		for i := range plane {
			plane[i] = (src[at/64]>>(at%64) | src[at/64+1]<<1<<(^at%64)) & c.mask
			at += uint(c.pieceBits)
		}
	}
}

// foldGeneric sets z to the residues of the numbers whose digits are in the
// planes. powers[k] is the weight of digit k+1.
func foldGeneric(z, planes []uint64, powers []factor, m *modulus) {
	copy(z, planes)
	for k, power := range powers {
		addDigitsGeneric(z, planes[(k+1)*planeWords:], &power, m)
	}
}

// addDigitsGeneric adds power times the digits, which are below 2^48, to z.
func addDigitsGeneric(z, digits []uint64, power *factor, m *modulus) {
	c, p := *power, m.p
	for i, digit := range digits[:len(z)] {
		sum := z[i] + c.times(digit, p)
		z[i] = min(sum, sum-2*p)
	}
}

// packGeneric writes n pieces, a multiple of 64, to z. They are the carry plus
// the columns that land on them, from the planes, in which point i is at
// history+i. It returns the signed carry out.
func packGeneric(z, planes []uint64, n int, carry int64, c *cut) int64 {
	var limb uint64
	d, w, used := c.digitCount, uint(c.digitBits)%64, uint(0)
	for i := history; i < history+n; i++ {
		carry += int64(planes[2*d*planeWords+i-2])
		for k := range d {
			carry += int64(planes[k*planeWords+i] + planes[(k+d)*planeWords+i-1])
			digit := uint64(carry) & c.mask
			carry >>= w
			limb |= digit << (used % 64)
			if used += w; used >= 64 {
				z[0], z = limb, z[1:]
				used -= 64
				limb = digit >> ((w - used) % 64)
			}
		}
	}
	return carry
}
