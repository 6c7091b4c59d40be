package schoolbook

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// Residues of up to 50 bits are multiplied in float64, where a product and a sum are one
// instruction. They are centred on zero and cut into balanced digits: a digit of d bits is at
// most 2^(d−1) in magnitude. The digits are so short that a sum of their products is an integer
// below 2^53, which a float64 holds exactly.
//
// A pass sums the products of one digit of f with one digit of g. The passes go from the
// heaviest pair of digits down, by Horner's rule. For example, with f = f₁·2^a + f₀ and g
// in one digit,
//
//	f·g mod m = ((f₁·g·2^a mod m) + f₀·g) mod m.
//
// After each pass the sums are scaled to the weight of the next, which is exact because the
// scale is a power of two, and are reduced modulo m. The quotient by m is below 2^48, so
// multiplying by 1/m and rounding finds it to within 0.6. A fused multiply-add then gives a
// remainder exactly, and it is at most 0.6·m in magnitude.

const (
	// A tile is tileWords terms of each of tileWords consecutive sums.
	tileWords = 16

	maxFloatBits  = 50 // of a modulus
	maxSignedBits = 51 // of a sum with no modulus; the kernels convert no more to a word
	maxPasses     = 6  // for the finest split, of three digits by two
)

// A split says into how many digits the words of f and of g are cut, with f ≥ g.
// The zero split says that float64 is not used.
type split struct{ f, g uint8 }

// passes returns the number of pairs of digits.
func (s split) passes() int { return int(s.f * s.g) }

// none reports whether s is the zero split.
func (s split) none() bool { return s.f == 0 }

// splitFor returns the split with the fewest passes that is exact for sums of the given
// number of terms modulo m, or the zero split if there is none. If m is 0 the words are
// signed, and signedBits is the bits of a word of f plus those of a word of g.
func splitFor(m uint64, signedBits, terms int) split {
	if terms > maxTerms || !tuning.Active().FloatSums {
		return split{}
	}
	if m == 0 {
		if signedBits+bits.Len(uint(terms)) > maxSignedBits {
			return split{}
		}
		return split{f: 1, g: 1}
	}
	size := bits.Len64(m - 1)
	if size > maxFloatBits {
		return split{}
	}

	// A sum must stay below 2^53 = 8·2^50. It starts from the remainder of the last pass,
	// which is below 2^50, and that leaves 7·2^50 for its terms. If two balanced digits have
	// room bits together, a term is at most 2^room/4. This room makes
	// terms < 7/4·2^(54−room), and the two bounds multiply to 7·2^50.
	room := 54 - bits.Len(uint(terms*4/7))
	for _, s := range [...]split{{1, 1}, {2, 1}, {2, 2}, {3, 2}} {
		if digitBits(size, s.f)+digitBits(size, s.g) <= room {
			return s
		}
	}
	return split{}
}

// digitBits returns size/digits rounded up, for size ≤ 64 and 1 to 3 digits.
// It multiplies by 256/digits, itself rounded up, to avoid a division.
func digitBits(size int, digits uint8) int {
	reciprocal := [4]int{1: 256, 2: 128, 3: 86}[digits%4]
	return (size + int(digits) - 1) * reciprocal >> 8
}

// time estimates n sums of up to the given number of terms, with pairs terms in all.
func (s split) time(n, terms int, pairs float64) float64 {
	blocks := float64((n + tileWords - 1) / tileWords)
	tilesPerBlock := float64((terms + tileWords - 1) / tileWords)
	tiles := min(blocks*tilesPerBlock, pairs/(tileWords*tileWords)+blocks)
	const blockTiles = 0.65 // the time of a block besides its tiles, in tiles
	pass := (tiles + blockTiles*blocks) * tileTime.Time()
	return float64(s.passes())*pass + float64(n)*floatWordTime.Time()
}

// Plane k holds digit k of both operands, each padded with zeros to whole cache lines.
// Tiles run past the ends of the operands, into more zeros:
//
//	0                                    gStart                     stride
//	|  f  |  tileWords 0s |  tileWords 0s  |  g  |  tileWords 0s  |
//
// The tiles read f with the first run of zeros, and g with all three.

// planeWords bounds the stride, for n sums of up to the given number of terms.
func planeWords(terms, n int) int {
	return scratch.RoundUp(terms) + scratch.RoundUp(n+terms) + 3*tileWords
}

// sumInFloats sets h to the coefficients of f·g from lo, modulo m, or exactly if m is 0.
// f is the shorter operand, and s must come from splitFor. If m is not 0 and a word is not
// below it, sumInFloats leaves h unchanged and reports false.
func (s split) sumInFloats(h, f, g []uint64, lo int, m uint64) bool {
	cpu.CheckRounding()

	// Drop the words of g that do not reach the range.
	dropped := max(0, lo-len(f)+1)
	g = g[dropped:min(len(g), lo+len(h))]
	lo -= dropped

	// Convert both operands into plane 0.
	gStart := scratch.RoundUp(len(f)) + 2*tileWords
	stride := gStart + scratch.RoundUp(len(g)) + tileWords
	slab := scratch.Get(int(s.f) * stride)
	planes := slab.Words
	reduced := toFloats(planes[:gStart], f, m) && toFloats(planes[gStart:stride], g, m)
	if !reduced {
		slab.Release()
		return false
	}

	// Cut them into digits, if one pass is not enough.
	c := floatSums{m: m, passes: [maxPasses]pass{{scale: 1}}, count: s.passes()}
	if m != 0 {
		c.floatM = float64(int64(m))
		c.reciprocal = 1 / c.floatM
	}
	if c.count > 1 {
		size := bits.Len64(m - 1)
		a, b := digitBits(size, s.f), digitBits(size, s.g)
		for k := 1; k < int(s.f); k++ {
			cutFloats(planes[(k-1)*stride:][:gStart-tileWords], planes[k*stride:], pow2(a), pow2(-a))
		}
		if s.g > 1 {
			zeros := gStart - 2*tileWords
			cutFloats(planes[zeros:stride], planes[stride+zeros:], pow2(b), pow2(-b))
		}
		c.listPasses(s, a, b, stride)
	}

	// Sum tileWords coefficients at a time. Only f[first:end] reaches those from k.
	for k := lo; k < lo+len(h); k += tileWords {
		first, end := max(0, k-len(g)+1), min(len(f), k+tileWords)
		tiles := (end - first + tileWords - 1) / tileWords
		if k+tileWords <= lo+len(h) {
			sumTiles((*[tileWords]uint64)(h[k-lo:]), planes, first, gStart+k-first, tiles, &c)
		} else {
			var last [tileWords]uint64
			sumTiles(&last, planes, first, gStart+k-first, tiles, &c)
			copy(h[k-lo:], last[:])
		}
	}
	slab.Release()
	return true
}

// floatSums holds the constants of sumTiles.
type floatSums struct {
	m                  uint64
	floatM, reciprocal float64 // m and 1/m, or zeros if m is 0
	passes             [maxPasses]pass
	count              int // of the passes in use
}

// A pass multiplies one digit of f by one of g. The assembly knows the layout of its fields.
type pass struct {
	f, g  int     // where the planes of the two digits start
	scale float64 // the weight of this pass over that of the next, or 1 in the last
}

// listPasses sets c.passes, heaviest first, for digits of a bits in f and b bits in g.
func (c *floatSums) listPasses(s split, a, b, stride int) {
	n := 0
	previous := 0 // the logarithm of the weight of pass n−1

	// Digits i of f and j of g have the weight 2^(i·a + j·b). When both operands are cut,
	// a ≤ b ≤ 2a, which puts these pairs in order. When only f is, the order is that of i.
	for _, pair := range [maxPasses][2]int{{2, 1}, {1, 1}, {2, 0}, {0, 1}, {1, 0}, {0, 0}} {
		i, j := pair[0], pair[1]
		if i >= int(s.f) || j >= int(s.g) {
			continue
		}
		logWeight := i*a + j*b
		if n > 0 {
			c.passes[n-1].scale = pow2(previous - logWeight)
		}
		c.passes[n] = pass{f: i * stride, g: j * stride, scale: 1}
		previous = logWeight
		n++
	}
}

// pow2 returns 2^n, for |n| ≤ 1022.
func pow2(n int) float64 {
	const exponentBias, fractionBits = 1023, 52
	return math.Float64frombits(uint64(exponentBias+n) << fractionBits)
}
