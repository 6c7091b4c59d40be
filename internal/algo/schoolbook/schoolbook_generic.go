package schoolbook

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/word"
)

//go:generate go run -C ../../../asm/gen ./schoolbook

// The first two kernels multiply digits: signed numbers of up to 32 bits, each in a word.
// Both sum the terms f[i]·g[k + terms − 1 − i] for a few consecutive k.

const (
	blockWords  = 32 // how many k sumBlock takes; addPatch takes digit.Lanes
	patchDigits = 4  // of each factor in a patch, the square of digit products that addPatch takes
)

func sumBlockGeneric(h *[blockWords]uint64, f, g []uint64) {
	*h = [blockWords]uint64{}
	for i, x := range f {
		for k, y := range g[len(f)-1-i:][:blockWords] {
			h[k] += x * y
		}
	}
}

// strides are the distances between the planes of a product and of its factors.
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
				s0, s1, s2, s3 = s0+f0[i]*y[t], s1+f1[i]*y[t], s2+f2[i]*y[t], s3+f3[i]*y[t]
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
// Each of them must have a term.
func sumWideGeneric(h, f, g []uint64, lo int, m *wordModulus) {
	for k := range h {
		h[k] = m.Reduce3(dot(terms(f, g, lo+k)))
	}
}

// dot returns the sum of the products of a with b reversed, in three words.
func dot(a, b []uint64) (top, high, low uint64) {
	for i, k := 0, len(b)-1; i < len(a) && k >= 0; i, k = i+1, k-1 {
		top, high, low = word.AddWide(top, high, low, a[i], b[k])
	}
	return top, high, low
}

// The last three kernels keep the bits of a float64 in each word, and take multiples of four.

// toFloatsGeneric sets z, which is longer, to x and then zeros. The words are signed, or if m is
// not 0 are centred. It reports whether they were below m.
func toFloatsGeneric(z, x []uint64, m uint64) bool {
	reduced := true
	for i, c := range x {
		if reduced = reduced && c <= m-1; c > m/2 {
			c -= m
		}
		z[i] = math.Float64bits(float64(int64(c)))
	}
	clear(z[len(x):])
	return reduced
}

// cutFloatsGeneric leaves a balanced digit in each of low, and sets high to the rest.
func cutFloatsGeneric(low, high []uint64, base, reciprocal float64) {
	for i, c := range low {
		rest := math.RoundToEven(math.Float64frombits(c) * reciprocal)
		low[i], high[i] = math.Float64bits(math.Float64frombits(c)-rest*base), math.Float64bits(rest)
	}
}

// sumTilesGeneric sets h[k] to the sum of planes[first+i]·planes[origin+k−i] over that many tiles of i,
// and over the passes with their weights, modulo m.
func sumTilesGeneric(h *[tileWords]uint64, planes []uint64, first, origin, tiles int, c *floatSums) {
	for k := range h {
		var sum float64
		for _, p := range c.passes[:c.count] {
			for i := range tiles * tileWords {
				sum += math.Float64frombits(planes[p.f+first+i]) * math.Float64frombits(planes[p.g+origin+k-i])
			}
			sum *= p.scale
			sum = math.FMA(-math.RoundToEven(sum*c.reciprocal), c.floatM, sum)
		}
		if h[k] = uint64(int64(sum)); sum < 0 {
			h[k] += c.m
		}
	}
}
