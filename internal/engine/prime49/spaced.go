package prime49

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/piece"
)

// If each digit of a spaced operand starts a piece, a product of two pieces is not much
// longer than one. So the primes take pieces up to twice as long as those of other numbers.

// spacedFormat returns the best format for s, and the spacing from s.Limbs up that is
// whole pieces of it. It returns zeros if the primes are too few.
func spacedFormat(s spec.Spaced) (best piece.Format, spacing int) {
	var least int64
	// Longer pieces are better, but a multiple of them must be whole limbs.
	for _, pieceBits := range [...]int{64, 72, 80, 96, 108, 120, 126} {
		f := piece.Format{Primes: crt.Count(float64(int64(pieceBits)+s.Bits) + piece.Log2Above(int64(s.Terms))), PieceBits: pieceBits}
		if !f.Supported() {
			continue
		}
		unit := pieceBits >> min(6, bits.TrailingZeros(uint(pieceBits)))
		limbs := (s.Limbs + unit - 1) / unit * unit
		if cost := int64(f.Count(limbs)) * int64(2*f.Primes+f.Digits()); spacing == 0 || cost < least {
			best, spacing, least = f, limbs, cost
		}
	}
	return best, spacing
}

func spacing(s spec.Spaced) int {
	_, limbs := spacedFormat(s)
	return limbs
}
