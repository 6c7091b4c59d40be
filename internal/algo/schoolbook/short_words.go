package schoolbook

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
)

// This file has the products of words that take no plan: those for which tuning.ShortWords
// holds. They borrow no more scratch than planWords would count.

// Short sets h to the coefficients of f·g from lo, modulo m. The range must be clipped.
// If m is 0 the words are signed, and Short reports whether every coefficient fits an int64.
// Otherwise it reports true.
func Short(h, f, g []uint64, lo int, m uint64) bool {
	if m == 0 {
		return sumWords(h, f, g, lo, 0, widthOf(f, g, signedWords))
	}
	if tryFloats(h, f, g, lo, m) {
		return true
	}
	return sumWords(h, f, g, lo, m, widthOf(f, g, unsignedWords))
}

// ShortMod sets h to the whole product f·g modulo m ≥ 1, and returns h.
// The words of f and g need not be reduced.
func ShortMod(h, f, g []uint64, m uint64) []uint64 {
	if len(f) > len(g) {
		f, g = g, f
	}
	if m <= smallResidue && tuning.FillsRows(len(f), len(g)) && union(f)|union(g) < smallResidue {
		clear(h)
		setProduct(h, f, g)
		word.ReduceAll(h, m)
		return h
	}
	if len(f)*len(g) > tuning.TinyPairs {
		if len(f) == 1 {
			sumWords(h, f, g, 0, m, threeWords)
			return h
		}
		if !tryFloats(h, f, g, 0, m) {
			sumWords(h, f, g, 0, m, widthOf(f, g, unsignedWords))
		}
		return h
	}

	// The product is tiny. One more call would add a tenth to its time,
	// which is why these loops are not functions of their own.
	switch len(f) {
	case 1:
		f0 := f[0]
		for k, g0 := range g {
			high, low := bits.Mul64(f0, g0)
			h[k] = remainder(0, high, low, m)
		}
	case 2:
		f0, f1 := f[0], f[1]
		var previous uint64 // g[k−1]
		for k, g0 := range g {
			high, low := bits.Mul64(f0, g0)
			top, high, low := word.AddWide(0, high, low, f1, previous)
			h[k] = remainder(top, high, low, m)
			previous = g0
		}
		high, low := bits.Mul64(f1, previous)
		h[len(g)] = remainder(0, high, low, m)
	default:
		for k := range h {
			var top, high, low uint64
			for i := max(0, k-len(g)+1); i < len(f) && i <= k; i++ {
				top, high, low = word.AddWide(top, high, low, f[i], g[k-i])
			}
			h[k] = remainder(top, high, low, m)
		}
	}
	return h
}

// smallResidue bounds words whose sums fit a word in any short product: 64·(2^29)² is 2^64.
const smallResidue = 1 << 29

// union returns the bitwise or of the words.
func union(f []uint64) (all uint64) {
	for _, c := range f {
		all |= c
	}
	return all
}

// remainder returns top·2^128 + high·2^64 + low modulo m. It divides, since a tiny product
// has too few coefficients to repay a reciprocal.
func remainder(top, high, low, m uint64) uint64 {
	if top != 0 || high >= m {
		_, high = bits.Div64(top%m, high, m)
	}
	_, low = bits.Div64(high, low, m)
	return low
}

// A short product has fewer than 64·64 pairs, and therefore fewer than 64 terms in a sum.
// ShortSigned relies on it, and this declaration compiles only while it holds.
const _ uint = 64*64 - 1 - tuning.MaxShortPairs

// ShortSigned sets h, which must be zero, to the whole product f·g of signed words.
// It reports whether every coefficient fits an int64.
func ShortSigned(h, f, g []uint64) bool {
	// Multiply modulo 2^64 first, in the hope that all the words are small (see smallBias).
	// Then a term is at most 2^56 in magnitude, and a sum is below 2^62.
	var spread uint64
	switch {
	case len(f)*len(g) <= tuning.TinyPairs/2:
		for i, x := range f {
			for k, y := range g {
				h[i+k] += x * y
				spread |= (x + smallBias) | (y + smallBias)
			}
		}
	case fillsLanes(f, g): // vectors may be faster than rows
		return Short(h, f, g, 0, 0)
	case len(f) > len(g):
		spread = setProduct(h, g, f)
	default:
		spread = setProduct(h, f, g)
	}
	if spread < smallSpread {
		return true
	}
	return Short(h, f, g, 0, 0)
}

// tryFloats is like Short for m ≥ 1, but sums in float64. It reports false, and leaves h
// unchanged, if that would be inexact or slower, or if a word is not below m.
func tryFloats(h, f, g []uint64, lo int, m uint64) bool {
	if len(f) > len(g) {
		f, g = g, f
	}
	s := splitFor(m, 0, len(f))
	if s.none() || !tuning.RepaysFloats(len(f), len(g), s.passes()) {
		return false
	}
	return s.sumInFloats(h, f, g, lo, m)
}

// fillsLanes reports whether f·g is long enough to repay vectors.
func fillsLanes(f, g []uint64) bool {
	return len(f)*len(g) >= tuning.Active().LanePairs && min(len(f), len(g)) > 1
}

// The values of widthOf's signMask.
const (
	unsignedWords = 0
	signedWords   = 1<<64 - 1
)

// widthOf returns the fastest width that holds the sums of f·g.
// signMask is signedWords or unsignedWords.
func widthOf(f, g []uint64, signMask uint64) width {
	// Or together the words of each operand, with the negative ones complemented.
	var fOr, gOr uint64
	for _, c := range f {
		fOr |= c ^ (signOf(c) & signMask)
	}
	for _, c := range g {
		gOr |= c ^ (signOf(c) & signMask)
	}

	terms := min(len(f), len(g))
	sumBits := bits.Len64(fOr) + bits.Len64(gOr) + bits.Len(uint(terms))
	signBits := int(signMask & 1)
	switch {
	case sumBits > 64-signBits:
		return threeWords
	case fOr|gOr < laneLimit && fillsLanes(f, g):
		return oneLane
	}
	return oneWord
}
