package prime49

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/piece"
)

// A spaced operand is short digits that lie far apart (see [spec.Spaced]). If each digit starts a
// piece, then that operand's pieces are no longer than a digit, and a product of two pieces is not
// much longer than one. So the same primes take pieces up to twice as long as usual.

// spacedPieceBits lists the lengths of pieces that are tried. Longer pieces are better, but the
// spacing must be both whole pieces and whole limbs, which suits lengths with many factors of two.
var spacedPieceBits = [...]int{64, 72, 80, 96, 108, 120, 126}

// spacedFormat returns the best format for s, and the least spacing in limbs, from s.Limbs up, that
// is whole pieces of that format. It returns zeros if there are too few primes.
func spacedFormat(s spec.Spaced) (best piece.Format, spacing int) {
	var bestCost int64
	for _, pieceBits := range spacedPieceBits {
		productBits := float64(int64(pieceBits)+s.Bits) + piece.Log2Above(int64(s.Terms))
		f := piece.Format{Primes: crt.Count(productBits), PieceBits: pieceBits}
		if !f.Supported() {
			continue
		}

		// The fewest limbs that are whole pieces are pieceBits/gcd(pieceBits, 64).
		unit := pieceBits >> bits.TrailingZeros(uint(pieceBits)|64)
		limbs := (s.Limbs + unit - 1) / unit * unit
		// The cost from one digit to the next, if a prime costs a point twice what a digit does.
		cost := int64(f.Count(limbs)) * int64(2*f.Primes+f.Digits())
		if spacing == 0 || cost < bestCost {
			best, spacing, bestCost = f, limbs, cost
		}
	}
	return best, spacing
}

// spacing is the engine's Spacing.
func spacing(s spec.Spaced) int {
	_, limbs := spacedFormat(s)
	return limbs
}
