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

// ShortSigned sets h, which must be zero, to f·g, and reports whether that fits.
func ShortSigned(h, f, g []uint64) bool {
	var all uint64
	switch {
	case len(f)*len(g) <= tuning.TinyPairs/2:
		for i, c := range f {
			for k, x := range g {
				h[i+k] += c * x
				all |= (c + small/2) | (x + small/2)
			}
		}
	case fillsLanes(f, g):
		all = small
	case len(f) > len(g):
		all = setProduct(h, g, f, small/2)
	default:
		all = setProduct(h, f, g, small/2)
	}
	return all < small || Short(h, f, g, 0, 0)
}

// ShortMod sets h, which must be zero, to f·g modulo m, and returns it.
func ShortMod(h, f, g []uint64, m uint64) []uint64 {
	if len(f) > len(g) {
		f, g = g, f
	}
	switch {
	case len(f) == 1 && len(g) <= tuning.TinyPairs:
		c := f[0]
		for k, x := range g {
			high, low := bits.Mul64(c, x)
			h[k] = remainder(0, high, low, m)
		}
	case len(f) == 1:
		sumWords(h, f, g, 0, m, threeWords)
	case len(f)*len(g) > tuning.TinyPairs && shortInFloats(h, f, g, 0, m):
	case m <= small && len(f)*len(g) > tuning.TinyPairs/2 && !fillsLanes(f, g) && setProduct(h, f, g, 0) < small:
		// If a word was too large, a case below overwrites h.
		word.ReduceAll(h, m)
	case len(f)*len(g) > tuning.TinyPairs:
		sumWords(h, f, g, 0, m, widthOf(f, g, 0))
	case len(f) == 2:
		var g1 uint64
		f0, f1 := f[0], f[1]
		for k, g0 := range g {
			high, low := bits.Mul64(f0, g0)
			top, high, low := word.AddWide(0, high, low, f1, g1)
			h[k], g1 = remainder(top, high, low, m), g0
		}
		high, low := bits.Mul64(f1, g1)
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

// A short product has under 64 terms in a sum. That cannot overflow if the words are
// below small, or from −small/2 to small/2 − 1.
const small = 1 << 29

const _ uint = 64*64 - 1 - tuning.MaxShortPairs // compiles only while that holds

// remainder reduces three words modulo m, by division.
func remainder(top, high, low, m uint64) uint64 {
	if top != 0 || high >= m {
		_, high = bits.Div64(top%m, high, m)
	}
	_, low = bits.Div64(high, low, m)
	return low
}
