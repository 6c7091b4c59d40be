package schoolbook

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// These products are so short that a plan would cost more than it could save.

// AllowsShort reports whether the options allow such a product.
func AllowsShort(o spec.Options) bool {
	const scratchBound = 64 << 10
	return o.Algorithm <= spec.Schoolbook && (o.MaxMemory == 0 || o.MaxMemory >= scratchBound)
}

// ShortPolyCost bounds the scratch of ShortPoly on coefficients of a and b limbs.
func ShortPolyCost(a, b int) spec.Cost {
	return spec.Cost{Algorithm: spec.Schoolbook, Scratch: 8 * int64(a+b+2)}
}

// ShortPoly returns f·g without a plan, if that takes no more than a moment.
func ShortPoly(f, g []*big.Int) (h []*big.Int, ok bool) {
	if !tuning.MayBeShortPoly(len(f), len(g)) {
		return nil, false
	}
	longest := func(f []*big.Int) (words int) {
		for _, c := range f {
			words = max(words, len(coeff.OrZero(c).Bits()))
		}
		return words
	}
	a, b := longest(f), longest(g)
	if !tuning.ShortPoly(len(f), len(g), spec.CeilDiv(a, limb.Words), spec.CeilDiv(b, limb.Words)) {
		return nil, false
	}
	n, room := len(f)+len(g)-1, a+b+2
	h = make([]*big.Int, n)
	ints, words := make([]big.Int, n), make([]big.Word, (n+min(len(f), len(g), 2)-1)*room)
	var term big.Int
	term.SetBits(words[n*room:][:0])
	for k := range h {
		first := max(0, k-len(g)+1)
		h[k] = ints[k].SetBits(words[k*room:][:0:room]).Mul(coeff.OrZero(f[first]), coeff.OrZero(g[k-first]))
		for i := first + 1; i <= min(k, len(f)-1); i++ {
			h[k].Add(h[k], term.Mul(coeff.OrZero(f[i]), coeff.OrZero(g[k-i])))
		}
	}
	return h, true
}
