package schoolbook

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// Residues of up to 50 bits are multiplied in float64, where a product and a sum are one
// instruction. They are centred on zero, and cut into balanced digits so short that a sum of
// their products is an integer below 2^53, and so is exact.
//
// A pass sums the products of one digit of each operand. The passes go from the heaviest pair
// down, by Horner's rule: after each, the sums are scaled to the weight of the next, which is a
// power of two, and reduced modulo m. Their quotient by m is below 2^48, so it is found to
// within 0.6, and a fused multiply-add gives the remainder exactly.

const (
	tileWords = 16 // a tile is so many terms of so many coefficients

	maxFloatBits = 50
	maxPasses    = 6
)

// A split says into how many digits each operand is cut. The zero split is none.
type split struct{ f, g uint8 }

// splitFor returns the split with the fewest passes for sums of that many terms modulo m,
// or if m is 0 for exact sums of signed words with that many bits together.
func splitFor(m uint64, signedBits, terms int) split {
	// A sum starts from a remainder below 2^50, so its terms may have 7·2^50. Each is at most
	// a quarter of 2^room, and there are at most 7/4·2^(54−room).
	size, room := bits.Len64(m-1), 54-bits.Len(uint(terms*4/7))
	switch {
	case terms > maxTerms || !tuning.Active().FloatSums:
	case m == 0:
		if signedBits+bits.Len(uint(terms)) <= 51 {
			return split{1, 1}
		}
	case size <= maxFloatBits:
		for _, s := range [...]split{{1, 1}, {2, 1}, {2, 2}, {3, 2}} {
			if digitBits(size, s.f)+digitBits(size, s.g) <= room {
				return s
			}
		}
	}
	return split{}
}

// digitBits divides by up to 3, and rounds up.
func digitBits(size int, digits uint8) int {
	return (size + int(digits) - 1) * [4]int{1: 256, 128, 86}[digits%4] >> 8
}

func (s split) passes() int { return int(s.f * s.g) }

// planeWords bounds the length of a plane of digits, for that many terms and n coefficients.
func planeWords(terms, n int) int {
	return scratch.RoundUp(terms) + scratch.RoundUp(n+terms) + 3*tileWords
}

// floatSums holds the constants of the kernels.
type floatSums struct {
	m                  uint64
	floatM, reciprocal float64 // zeros if m is 0
	passes             [maxPasses]pass
	count              int
}

type pass struct {
	f, g  int     // where the planes of its digits start
	scale float64 // its weight over that of the next
}

func pow2(n int) float64 { return math.Float64frombits(uint64(1023+n) << 52) }

// inFloats is sumWords for the shorter operand f. If there is a modulus and a word is not
// below it, it does nothing and reports false.
func (s split) inFloats(h, f, g []uint64, lo int, m uint64) bool {
	first := max(0, lo-len(f)+1)
	g, lo = g[first:min(len(g), lo+len(h))], lo-first

	// A plane has f, then g between the zeros that tiles run into.
	start := scratch.RoundUp(len(f)) + 2*tileWords
	stride := start + scratch.RoundUp(len(g)) + tileWords
	slab := scratch.Get(int(s.f) * stride)
	planes := slab.Words
	if !toFloats(planes[:start], f, m) || !toFloats(planes[start:stride], g, m) {
		slab.Release()
		return false
	}

	c := floatSums{m: m, passes: [maxPasses]pass{{scale: 1}}, count: s.passes()}
	if m != 0 {
		c.floatM, c.reciprocal = float64(int64(m)), 1/float64(int64(m))
	}
	if c.count > 1 {
		a, b := digitBits(bits.Len64(m-1), s.f), digitBits(bits.Len64(m-1), s.g)
		for k := 1; k < int(s.f); k++ {
			cutFloats(planes[(k-1)*stride:][:start-tileWords], planes[k*stride:], pow2(a), pow2(-a))
		}
		if s.g > 1 {
			cutFloats(planes[start-2*tileWords:stride], planes[stride+start-2*tileWords:], pow2(b), pow2(-b))
		}
		c.order(s, a, b, stride)
	}
	for k := lo; k < lo+len(h); k += tileWords {
		var last [tileWords]uint64
		out := &last
		if k+tileWords <= lo+len(h) {
			out = (*[tileWords]uint64)(h[k-lo:])
		}
		from := max(0, k-len(g)+1)
		if sumTiles(out, planes, from, start+k-from, (min(len(f), k+tileWords)-from+tileWords-1)/tileWords, &c); out == &last {
			copy(h[k-lo:], last[:])
		}
	}
	slab.Release()
	return true
}

// order lists the passes for digits of a and b bits. With a ≤ b ≤ 2a, these pairs of digits
// are in the order of their weights.
func (c *floatSums) order(s split, a, b, stride int) {
	n, weight := 0, 0
	for _, d := range [maxPasses][2]int{{2, 1}, {1, 1}, {2, 0}, {0, 1}, {1, 0}, {0, 0}} {
		if d[0] < int(s.f) && d[1] < int(s.g) {
			if n > 0 {
				c.passes[n-1].scale = pow2(weight - d[0]*a - d[1]*b)
			}
			c.passes[n], n, weight = pass{d[0] * stride, d[1] * stride, 1}, n+1, d[0]*a+d[1]*b
		}
	}
}

// time estimates n coefficients with that many pairs of words, and terms in a sum.
func (s split) time(n, terms int, pairs float64) float64 {
	blocks := float64((n + tileWords - 1) / tileWords)
	tiles := min(blocks*float64((terms+tileWords-1)/tileWords), pairs/(tileWords*tileWords)+blocks)
	return float64(s.passes())*(tiles*tileTime.Time()+blocks*passTime.Time()) + float64(n)*floatWordTime.Time()
}
