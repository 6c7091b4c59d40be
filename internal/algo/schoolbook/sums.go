package schoolbook

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
)

// A width says where each sum of a product of words is kept.
type width uint8

const (
	threeWords width = iota // enough for any operands
	oneWord                 // for sums that fit a word
	oneLane                 // a lane of a vector: for sums that fit a word, of words below laneLimit
)

// laneLimit bounds the magnitude of a word in a lane, since vectors multiply signed numbers
// of 32 bits.
const laneLimit = 1 << 31

// sumWords sets h to the coefficients of f·g from lo, modulo m, with sums of the given width.
// If m is 0 the words are signed, and sumWords reports whether every coefficient fits an int64.
// Otherwise it reports true.
func sumWords(h, f, g []uint64, lo int, m uint64, width width) bool {
	if len(f) > len(g) {
		f, g = g, f
	}
	switch {
	case width == oneLane:
		sumInLanes(h, f, g, lo)
	case width == oneWord:
		sumInOneWord(h, f, g, lo)
	case m == 0:
		return sumWideSigned(h, f, g, lo)
	case len(f) == 1:
		modulus := word.NewModulus(m)
		copy(h, g[lo:])
		modulus.Scale(h, modulus.Reduce(f[0]))
	default:
		// The assembly checks no bounds. Panic here unless the first sum and the last
		// each have a term.
		_ = f[min(lo, len(f)-1)]
		_ = g[max(0, lo+len(h)-len(f))]
		modulus := word.NewModulus(m)
		sumWide(h, f, g, lo, &modulus)
	}
	if m != 0 && width != threeWords {
		word.ReduceAll(h, m)
	}
	return true
}

// factorsOf returns the parts of f and g that meet in coefficient k of f·g.
// That coefficient is the sum of a[i]·b[len(b)−1−i].
func factorsOf(f, g []uint64, k int) (a, b []uint64) {
	first, end := max(0, k-len(g)+1), min(k+1, len(f))
	return f[first:end], g[k+1-end : k+1-first]
}

// sumInOneWord sets h to the coefficients of f·g from lo, modulo 2^64. f is the shorter operand.
func sumInOneWord(h, f, g []uint64, lo int) {
	// Only g[first:end] reaches the range. Its whole product with f has n coefficients:
	// the range, and up to len(f)−1 more at each end.
	first, end := max(0, lo-len(f)+1), min(len(g), lo+len(h))
	n := end - first + len(f) - 1

	switch {
	case n == len(h):
		clear(h)
		setProduct(h, f, g[first:end])
	case 4*len(f) < len(h):
		// Few coefficients are surplus, and going by rows is worth computing them.
		slab := scratch.Get(n)
		clear(slab.Words)
		setProduct(slab.Words, f, g[first:end])
		copy(h, slab.Words[lo-first:])
		slab.Release()
	default:
		for k := range h {
			var sum uint64
			a, b := factorsOf(f, g, lo+k)
			for i, t := 0, len(b)-1; i < len(a) && t >= 0; i, t = i+1, t-1 {
				sum += a[i] * b[t]
			}
			h[k] = sum
		}
	}
}

// sumInLanes is like sumInOneWord, but sums a block of coefficients at a time in vectors.
// The words must be signed numbers of 32 bits.
func sumInLanes(h, f, g []uint64, lo int) {
	// Blocks read past both ends of g, so copy it: padded[i] is g[origin+i],
	// or zero where g has no such word.
	origin := lo - len(f) + 1
	before := max(0, -origin)
	slab := scratch.Get(len(f) + len(h) + blockWords)
	padded := slab.Words
	clear(padded[:before])
	copied := copy(padded[before:], g[origin+before:])
	clear(padded[before+copied:])

	for k := 0; k < len(h); k += blockWords {
		// Only f[first:end] reaches this block.
		first, end := max(0, lo+k-len(g)+1), min(len(f), lo+k+blockWords)
		y := padded[k+len(f)-end:][:end-first+blockWords-1]
		if k+blockWords <= len(h) {
			sumBlock((*[blockWords]uint64)(h[k:]), f[first:end], y)
		} else {
			var last [blockWords]uint64
			sumBlock(&last, f[first:end], y)
			copy(h[k:], last[:])
		}
	}
	slab.Release()
}

// sumWideSigned sets h to the coefficients of f·g from lo, for any signed words. It stops
// and reports false at the first coefficient that does not fit an int64.
func sumWideSigned(h, f, g []uint64, lo int) bool {
	for k := range h {
		var top, high, low, carry uint64 // the sum, in two's complement
		a, b := factorsOf(f, g, lo+k)
		for i, x := range a {
			// Mul64 takes a negative factor for 2^64 more than it is, which adds the
			// other factor to the high word.
			y := b[len(b)-1-i]
			termHigh, termLow := bits.Mul64(x, y)
			termHigh -= signOf(x)&y + signOf(y)&x

			low, carry = bits.Add64(low, termLow, 0)
			high, carry = bits.Add64(high, termHigh, carry)
			top, _ = bits.Add64(top, signOf(termHigh), carry)
		}
		h[k] = low
		if high != signOf(low) || top != high {
			return false
		}
	}
	return true
}

// signOf returns all ones if x is negative as an int64, and otherwise 0.
func signOf(x uint64) uint64 { return uint64(int64(x) >> 63) }
