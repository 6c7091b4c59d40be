package kronecker

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/word"
)

// Modulo m, a slot is any number of bits.

// packWords sets z to the words of x, in slots of that many bits.
func packWords(z, x []uint64, slot uint) {
	var limb uint64
	var used uint
	k := 0
	put := func(c uint64, slot uint) {
		limb |= c << (used % 64)
		spill := c >> 1 >> (^used % 64)
		for used += slot; used >= 64; used -= 64 {
			z[k], limb, spill = limb, spill, 0
			k++
		}
	}
	s := slot % 64
	for ; slot <= 16 && len(x) >= 4; x = x[4:] {
		put(x[0]|(x[1]|(x[2]|x[3]<<s)<<s)<<s, 4*slot)
	}
	for ; slot <= 21 && len(x) >= 3; x = x[3:] {
		put(x[0]|(x[1]|x[2]<<s)<<s, 3*slot)
	}
	for ; slot <= 32 && len(x) >= 2; x = x[2:] {
		put(x[0]|x[1]<<s, 2*slot)
	}
	for _, c := range x {
		put(c, slot)
	}
	if k < len(z) {
		z[k] = limb
		clear(z[k+1:])
	}
}

// slotPadding is how many limbs unpackWords may read past the last slot.
const slotPadding = 3

// unpackWords sets each word of h to a slot of z modulo m, from the bit at. A slot has at most
// 192 bits.
func unpackWords(h, z []uint64, at, slot uint64, m *word.Modulus) {
	funnel := func(low, high uint64) uint64 { return low>>(at%64) | high<<1<<(^at%64) }
	mask := uint64(1<<64-1) >> (-slot % 64)
	switch {
	case slot <= 32:
		// Here the fraction x/m needs only one word, and gives the remainder with no
		// correction, as in Lemire, Kaser and Kurz, "Faster remainder by direct computation".
		modulus, reciprocal := min(m.M, 1<<32), (1<<64-1)/min(m.M, 1<<32)+1
		for i := 0; i < len(h); i, at = i+2, at+2*slot {
			w := (*[2]uint64)(z[at/64:])
			pair := funnel(w[0], w[1])
			if h[i], _ = bits.Mul64(pair&mask*reciprocal, modulus); i+1 < len(h) {
				h[i+1], _ = bits.Mul64(pair>>(slot%64)&mask*reciprocal, modulus)
			}
		}
	case slot <= 64:
		for i := 0; i < len(h); i, at = i+1, at+slot {
			w := (*[2]uint64)(z[at/64:])
			h[i] = m.Reduce(funnel(w[0], w[1]) & mask)
		}
	case slot <= 128 && mask < m.M:
		for i := 0; i < len(h); i, at = i+1, at+slot {
			w := (*[3]uint64)(z[at/64:])
			h[i] = m.Reduce2(funnel(w[1], w[2])&mask, funnel(w[0], w[1]))
		}
	case slot <= 128:
		for i := 0; i < len(h); i, at = i+1, at+slot {
			w := (*[3]uint64)(z[at/64:])
			h[i] = m.Reduce2(m.Reduce(funnel(w[1], w[2])&mask), funnel(w[0], w[1]))
		}
	default:
		for i := 0; i < len(h); i, at = i+1, at+slot {
			w := (*[4]uint64)(z[at/64:])
			h[i] = m.Reduce3(funnel(w[2], w[3])&mask, funnel(w[1], w[2]), funnel(w[0], w[1]))
		}
	}
}
