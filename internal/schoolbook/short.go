package schoolbook

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/limb"
)

// These products are so short that a plan would cost more than it could save.

// ShortPoly returns f·g without a plan, if that takes no more than a moment.
func ShortPoly(f, g []*big.Int) (h []*big.Int, ok bool) {
	const maxPairs, maxLimbs = 40, 16
	if len(f) == 0 || len(g) == 0 || len(f) > maxPairs || len(g) > maxPairs || len(f)*len(g) > maxPairs {
		return nil, false
	}
	longest := func(f []*big.Int) (words int) {
		for _, c := range f {
			words = max(words, len(coeff.OrZero(c).Bits()))
		}
		return words
	}
	a, b := longest(f), longest(g)
	if max(a, b) > maxLimbs*limb.Words {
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

// narrow reports whether the coefficients of f·g surely fit in 63 bits. signed
// is all ones if the words are signed.
func narrow(f, g []uint64, signed uint64) bool {
	var a, b uint64
	for _, c := range f {
		a |= c ^ uint64(int64(c)>>63)&signed
	}
	for _, c := range g {
		b |= c ^ uint64(int64(c)>>63)&signed
	}
	return bits.Len64(a)+bits.Len64(b)+bits.Len(uint(min(len(f), len(g)))) <= 63
}

// ShortMod sets h to f·g modulo m.
func ShortMod(h, f, g []uint64, m uint64) { sumWords(h, f, g, 0, m, len(h) > 3 && narrow(f, g, 0)) }

// ShortSigned sets h, which is zero, to f·g, and reports whether that fits.
func ShortSigned(h, f, g []uint64) bool { return sumWords(h, f, g, 0, 0, narrow(f, g, 1<<64-1)) }
