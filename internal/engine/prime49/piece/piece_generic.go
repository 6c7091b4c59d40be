package piece

import "github.com/limbfft/limbfft/internal/engine/prime49/field"

// splitGeneric writes digit k of each of the first n pieces of src to plane k.
// src has a limb to spare after them.
func splitGeneric(planes []uint64, n int, src []uint64, c *cut) {
	for k := range c.digitCount {
		at, plane := uint(k*c.digitBits), planes[k*field.PlaneWords:][:n]
		for i := range plane {
			plane[i] = (src[at/64]>>(at%64) | src[at/64+1]<<1<<(^at%64)) & c.mask
			at += uint(c.pieceBits)
		}
	}
}

// packGeneric writes n pieces, a multiple of 64, to z. They are the carry plus
// the columns that land on them, from the planes, in which point i is at
// history+i. It returns the signed carry out.
func packGeneric(z, planes []uint64, n int, carry int64, c *cut) int64 {
	var limb uint64
	d, w, used := c.digitCount, uint(c.digitBits)%64, uint(0)
	for i := history; i < history+n; i++ {
		carry += int64(planes[2*d*field.PlaneWords+i-2])
		for k := range d {
			carry += int64(planes[k*field.PlaneWords+i] + planes[(k+d)*field.PlaneWords+i-1])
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
