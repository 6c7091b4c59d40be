package kronecker

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/word"
)

// Modulo m no coefficient is negative, so a slot needs no spare bits and takes no borrow.
// It is any number of bits, and may start anywhere in a limb.
//
// A shift by n%64 below is a shift by n, written so that the compiler knows its range.
// Shifting by 1 and then by ^n%64 is a shift by 64 − n%64, which may be all 64 bits.

// packWords sets z to the sum of x[i]·2^(i·slot). Each word of x must fit in slot bits.
func packWords(z, x []uint64, slot uint) {
	var limb uint64 // the bits of z[k] so far
	var used uint   // how many those are, below 64
	k := 0

	// put appends c in a field of the given width.
	put := func(c uint64, width uint) {
		limb |= c << (used % 64)
		spill := c >> 1 >> (^used % 64)
		used += width
		for used >= 64 {
			z[k] = limb
			limb, spill = spill, 0
			used -= 64
			k++
		}
	}

	// Short slots go four, three or two at a time: as many as fit a word.
	s := slot % 64
	for ; slot <= 64/4 && len(x) >= 4; x = x[4:] {
		put(x[0]|(x[1]|(x[2]|x[3]<<s)<<s)<<s, 4*slot)
	}
	for ; slot <= 64/3 && len(x) >= 3; x = x[3:] {
		put(x[0]|(x[1]|x[2]<<s)<<s, 3*slot)
	}
	for ; slot <= 64/2 && len(x) >= 2; x = x[2:] {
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

// slotPadding is how many limbs unpackWords may read past the last slot. Their values do not matter.
const slotPadding = 3

// unpackWords sets h[i] to the slot of z that starts at bit at + i·slot, modulo m.
// A slot has at most 192 bits.
func unpackWords(h, z []uint64, at, slot uint64, m *word.Modulus) {
	// funnel returns the 64 bits of two adjacent limbs that start at bit at%64.
	funnel := func(low, high uint64) uint64 { return low>>(at%64) | high<<1<<(^at%64) }
	mask := uint64(1<<64-1) >> (-slot % 64) // for the top word of a slot

	switch {
	case slot <= 32:
		// One word holds two slots. For a slot x, the fraction of x/m needs only one word, and
		// gives the remainder with no correction, as in Lemire, Kaser and Kurz, "Faster
		// remainder by direct computation". Any modulus from 2^32 up leaves x as it is.
		modulus := min(m.M, 1<<32)
		reciprocal := (1<<64-1)/modulus + 1
		for i := 0; i < len(h); i, at = i+2, at+2*slot {
			w := (*[2]uint64)(z[at/64:])
			pair := funnel(w[0], w[1])
			h[i], _ = bits.Mul64((pair&mask)*reciprocal, modulus)
			if i+1 < len(h) {
				second := (pair >> (slot % 64)) & mask
				h[i+1], _ = bits.Mul64(second*reciprocal, modulus)
			}
		}
	case slot <= 64:
		for i := 0; i < len(h); i, at = i+1, at+slot {
			w := (*[2]uint64)(z[at/64:])
			h[i] = m.Reduce(funnel(w[0], w[1]) & mask)
		}
	case slot <= 128 && mask < m.M: // the top word is reduced already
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
