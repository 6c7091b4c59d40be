package schoolbook

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/limb"
	"github.com/limbfft/limbfft/internal/tuning"
)

// These products are so short that a plan would cost more than it could save.

// ShortPoly returns f·g without a plan, if that takes no more than a moment.
func ShortPoly(f, g []*big.Int) (h []*big.Int, ok bool) {
	const maxPairs = tuning.ShortPairs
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
	if !tuning.ShortPoly(len(f)*len(g), a/limb.Words, b/limb.Words) {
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

// widthOf returns the best width for f·g. signed is all ones if the words are signed.
func widthOf(f, g []uint64, signed uint64) width {
	var a, b uint64
	for _, c := range f {
		a |= c ^ uint64(int64(c)>>63)&signed
	}
	for _, c := range g {
		b |= c ^ uint64(int64(c)>>63)&signed
	}
	switch {
	case bits.Len64(a)+bits.Len64(b)+bits.Len(uint(min(len(f), len(g)))) > 64-int(signed&1):
		return wide
	case a|b < 1<<31 && tuning.ShortInLanes(len(f), len(g)):
		return lanes
	}
	return narrow
}

// addProduct adds f·g to h, modulo 2^64, with several rows in each pass.
func addProduct(h, f, g []uint64) {
	if len(f) > len(g) {
		f, g = g, f
	}
	for ; len(f) >= 4; f, h = f[4:], h[4:] {
		var g1, g2, g3 uint64
		f0, f1, f2, f3, row, end := f[0], f[1], f[2], f[3], h[:len(g)], (*[3]uint64)(h[len(g):])
		for k, g0 := range g {
			row[k] += f0*g0 + f1*g1 + f2*g2 + f3*g3
			g3, g2, g1 = g2, g1, g0
		}
		end[0], end[1], end[2] = end[0]+f1*g1+f2*g2+f3*g3, end[1]+f2*g1+f3*g2, end[2]+f3*g1
	}
	addRows(h, f, g)
}

func addRows(h, f, g []uint64) {
	for i, c := range f {
		row := h[i:][:len(g)]
		for k, x := range g {
			row[k] += c * x
		}
	}
}

// tinyPairs is the most pairs for which one loop costs less than choosing another.
const tinyPairs = 25

// ShortMod returns f·g modulo m.
func ShortMod(f, g []uint64, m uint64) []uint64 {
	h := make([]uint64, len(f)+len(g)-1)
	if len(f)*len(g) > tinyPairs {
		sumWords(h, f, g, 0, m, widthOf(f, g, 0))
		return h
	}
	for k := range h {
		var top, high, low uint64
		for i := max(0, k-len(g)+1); i < len(f) && i <= k; i++ {
			top, high, low = addWide(top, high, low, f[i], g[k-i])
		}
		h[k] = remainder(top, high, low, m)
	}
	return h
}

// ShortSigned returns f·g, and whether it fits.
func ShortSigned(f, g []uint64) ([]uint64, bool) {
	h := make([]uint64, len(f)+len(g)-1)
	if tuning.ShortInLanes(len(f), len(g)) || spread(f)|spread(g) >= 2*small {
		return h, sumWords(h, f, g, 0, 0, widthOf(f, g, 1<<64-1))
	}
	if len(f)*len(g) > tinyPairs {
		addProduct(h, f, g)
	} else {
		addRows(h, f, g)
	}
	return h, true
}

// No short product of words from −small to small−1 overflows.
const small = 1 << 26

// spread is below 2·small if all of f are such words.
func spread(f []uint64) (all uint64) {
	for _, c := range f {
		all |= c + small
	}
	return all
}

// remainder reduces three words modulo m, by division.
func remainder(top, high, low, m uint64) uint64 {
	if top != 0 || high >= m {
		_, high = bits.Div64(top%m, high, m)
	}
	_, low = bits.Div64(high, low, m)
	return low
}
