package schoolbook

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/word"
)

//go:generate go run -C ../../../asm/gen ./schoolbook

// sumBlock and addPatch multiply digits: signed numbers of up to 32 bits, each in a word.
// Both compute, modulo 2^64 and for a few consecutive k, the sums
//
//	Σ f[i]·g[k + terms − 1 − i], over 0 ≤ i < terms.

const (
	// blockWords is how many sums sumBlock computes. addPatch computes digit.Lanes of them.
	blockWords = 32

	// A patch is the products of patchDigits planes of f with patchDigits planes of g.
	patchDigits = 4
)

// sumBlockGeneric sets h to the sums with len(f) ≥ 1 terms. g has len(f)+blockWords−1 words.
func sumBlockGeneric(h *[blockWords]uint64, f, g []uint64) {
	*h = [blockWords]uint64{}
	for i, x := range f {
		for k, y := range g[len(f)-1-i:][:blockWords] {
			h[k] += x * y
		}
	}
}

// strides are the distances, in words, between the planes of a product and of its factors.
type strides struct{ h, f, g int }

// addPatchGeneric adds the sums of plane a of f and plane b of g to plane a+b of h,
// for a and b below patchDigits.
func addPatchGeneric(h, f, g []uint64, terms int, s *strides) {
	f0, f1, f2, f3 := f[:terms], f[s.f:][:terms], f[2*s.f:][:terms], f[3*s.f:][:terms]
	for b := range patchDigits {
		for k := range digit.Lanes {
			var s0, s1, s2, s3 uint64
			y := g[b*s.g+k:][:terms]
			for i, t := 0, terms-1; i < terms && t >= 0; i, t = i+1, t-1 {
				s0 += f0[i] * y[t]
				s1 += f1[i] * y[t]
				s2 += f2[i] * y[t]
				s3 += f3[i] * y[t]
			}
			for a, sum := range [...]uint64{s0, s1, s2, s3} {
				h[(a+b)*s.h+k] += sum
			}
		}
	}
}

// wordModulus gives the generator a name for the type.
type wordModulus = word.Modulus

// sumWideGeneric sets h to the coefficients of f·g from lo, modulo m, for any words.
// Each coefficient must have at least one term.
func sumWideGeneric(h, f, g []uint64, lo int, m *wordModulus) {
	for k := range h {
		h[k] = m.Reduce3(dot(factorsOf(f, g, lo+k)))
	}
}

// dot returns the sum of a[i]·b[len(b)−1−i], in three words.
func dot(a, b []uint64) (top, high, low uint64) {
	for i, k := 0, len(b)-1; i < len(a) && k >= 0; i, k = i+1, k-1 {
		top, high, low = word.AddWide(top, high, low, a[i], b[k])
	}
	return top, high, low
}

// toFloats, cutFloats and sumTiles keep the bits of a float64 in each word. The length of
// a slice of those must be a multiple of four, the lanes of a vector.

// toFloatsGeneric converts x into the start of z, and sets the rest of z to zero. z must be
// longer than x, even once that is rounded up to a multiple of four.
//
// If m is 0 the words are signed, and it reports true. Otherwise it centres them, by taking m
// from each word above m/2, and reports whether they were all below m.
func toFloatsGeneric(z, x []uint64, m uint64) bool {
	reduced := true
	for i, c := range x {
		reduced = reduced && c <= m-1 // if m is 0, m−1 is the largest word
		if c > m/2 {
			c -= m
		}
		z[i] = math.Float64bits(float64(int64(c)))
	}
	clear(z[len(x):])
	return reduced
}

// cutFloatsGeneric cuts each low[i] into high[i]·base + low[i], where the new low[i] is at most
// base/2 in magnitude. base is a power of two, and reciprocal is 1/base.
func cutFloatsGeneric(low, high []uint64, base, reciprocal float64) {
	for i, c := range low {
		x := math.Float64frombits(c)
		rest := math.RoundToEven(x * reciprocal)
		low[i] = math.Float64bits(x - rest*base)
		high[i] = math.Float64bits(rest)
	}
}

// sumTilesGeneric sets h to tileWords consecutive coefficients of a product, as words.
// For h[k], each pass of c adds the terms
//
//	f[first+i]·g[origin+k−i], for 0 ≤ i < tiles·tileWords,
//
// where f and g are the planes of that pass. It then scales the sum, and reduces it modulo
// c.m unless that is 0.
func sumTilesGeneric(h *[tileWords]uint64, planes []uint64, first, origin, tiles int, c *floatSums) {
	for k := range h {
		var sum float64
		for _, p := range c.passes[:c.count] {
			for i := range tiles * tileWords {
				x := math.Float64frombits(planes[p.f+first+i])
				y := math.Float64frombits(planes[p.g+origin+k-i])
				sum += x * y
			}
			sum *= p.scale
			quotient := math.RoundToEven(sum * c.reciprocal)
			sum = math.FMA(-quotient, c.floatM, sum)
		}
		h[k] = uint64(int64(sum))
		if sum < 0 {
			h[k] += c.m
		}
	}
}
