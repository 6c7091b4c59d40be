package kronecker

import "github.com/limbfft/limbfft/internal/word"

// Modulo m, a slot is any number of bits.

// packWords sets z to every step-th word of x, in slots of that many bits.
func packWords(z, x []uint64, step int, slot uint) {
	var limb uint64
	var used uint
	k := 0
	for i := 0; i < len(x); i += step {
		limb |= x[i] << (used % 64)
		spill := x[i] >> 1 >> (^used % 64)
		for used += slot; used >= 64; used -= 64 {
			z[k], limb, spill = limb, spill, 0
			k++
		}
	}
	if k < len(z) {
		z[k] = limb
		clear(z[k+1:])
	}
}

// slotPadding is how many limbs unpackWords may read past the last slot.
const slotPadding = 3

// unpackWords sets every step-th word of h to a slot of z modulo m, from the bit
// at. Only the first bits of a slot, at most 192, may be set.
func unpackWords(h []uint64, step int, z []uint64, at, slot uint64, bits uint, m *word.Modulus) {
	funnel := func(low, high uint64) uint64 { return low>>(at%64) | high<<1<<(^at%64) }
	mask := uint64(1<<64-1) >> (-bits % 64)
	switch {
	case bits <= 64:
		for i := 0; i < len(h); i, at = i+step, at+slot {
			w := (*[2]uint64)(z[at/64:])
			h[i] = m.Reduce(funnel(w[0], w[1]) & mask)
		}
	case bits <= 128 && mask < m.M:
		for i := 0; i < len(h); i, at = i+step, at+slot {
			w := (*[3]uint64)(z[at/64:])
			h[i] = m.Reduce2(funnel(w[1], w[2])&mask, funnel(w[0], w[1]))
		}
	case bits <= 128:
		for i := 0; i < len(h); i, at = i+step, at+slot {
			w := (*[3]uint64)(z[at/64:])
			h[i] = m.Reduce2(m.Reduce(funnel(w[1], w[2])&mask), funnel(w[0], w[1]))
		}
	default:
		for i := 0; i < len(h); i, at = i+step, at+slot {
			w := (*[4]uint64)(z[at/64:])
			h[i] = m.Reduce3(funnel(w[2], w[3])&mask, funnel(w[1], w[2]), funnel(w[0], w[1]))
		}
	}
}
