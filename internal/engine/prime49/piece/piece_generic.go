package piece

import "github.com/limbfft/limbfft/internal/engine/prime49/field"

// splitGeneric sets planes[k·field.PlaneWords + i] to digit k of piece i of src, for i < n. src must
// have one more limb after those pieces.
func splitGeneric(planes []uint64, n int, src []uint64, c *cut) {
	for k := range c.digitCount {
		plane := planes[k*field.PlaneWords:][:n]
		at := uint(k * c.digitBits) // the digit's first bit
		for i := range plane {
			low := src[at/64] >> (at % 64)
			high := src[at/64+1] << 1 << (^at % 64) // by 64 − at%64, in two shifts that are below 64
			plane[i] = (low | high) & c.mask
			at += uint(c.pieceBits)
		}
	}
}

// packGeneric writes n pieces to z, where n is a multiple of 64. They are the sum of the carry and
// the columns that land on them, as the package comment draws it. Column j of point i is
// planes[j·field.PlaneWords + history + i], from i = −2. It returns the signed carry out.
func packGeneric(z, planes []uint64, n int, carry int64, c *cut) int64 {
	d, w := c.digitCount, uint(c.digitBits)%64 // the remainders here spare the shifts a check
	var limb uint64                            // the limb being filled
	var used uint                              // how many of its bits are filled
	for i := history; i < history+n; i++ {
		carry += int64(planes[2*d*field.PlaneWords+i-2])
		for k := range d {
			carry += int64(planes[k*field.PlaneWords+i] + planes[(k+d)*field.PlaneWords+i-1])
			digit := uint64(carry) & c.mask
			carry >>= w

			limb |= digit << (used % 64)
			used += w
			if used >= 64 {
				z[0] = limb
				z = z[1:]
				used -= 64
				limb = digit >> ((w - used) % 64) // the bits that did not fit
			}
		}
	}
	return carry
}
