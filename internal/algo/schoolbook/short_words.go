package schoolbook

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
)

// These are the products of words for which tuning.ShortWords holds. They borrow no
// more than planWords would count.

// Short sets h to a clipped range of f·g from lo, modulo m. If m is 0 the words are
// signed, and it reports whether the coefficients fit them.
func Short(h, f, g []uint64, lo int, m uint64) bool {
	var signed uint64
	if m == 0 {
		signed = 1<<64 - 1
	} else if shortInFloats(h, f, g, lo, m) {
		return true
	}
	return sumWords(h, f, g, lo, m, widthOf(f, g, signed))
}

// shortInFloats is Short modulo m in float64, if that applies and pays, which it reports.
func shortInFloats(h, f, g []uint64, lo int, m uint64) bool {
	if len(f) > len(g) {
		f, g = g, f
	}
	s := splitFor(m, 0, len(f))
	return s.passes() > 0 && tuning.FillsTiles(len(f), len(g), s.passes()) && s.inFloats(h, f, g, lo, m)
}

// fillsLanes reports whether f·g repays vectors.
func fillsLanes(f, g []uint64) bool {
	return len(f)*len(g) >= tuning.Active().LanePairs && min(len(f), len(g)) > 1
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
		return threeWords
	case a|b < 1<<31 && fillsLanes(f, g):
		return lanes
	}
	return oneWord
}

// ShortMod sets h to the whole product f·g modulo m ≥ 1, and returns h.
// The words of f and g need not be reduced.
func ShortMod(h, f, g []uint64, m uint64) []uint64 {
	if len(f) > len(g) {
		f, g = g, f
	}
	if len(f)*len(g) > tuning.TinyPairs {
		if len(f) == 1 {
			sumWords(h, f, g, 0, m, threeWords)
			return h
		}
		if !shortInFloats(h, f, g, 0, m) {
			sumWords(h, f, g, 0, m, widthOf(f, g, 0))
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
