package ntt

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/word"
)

// This file defines the kernels that convert between residues and single words.

// maxWordGeneric returns the largest of x. If signed is all ones, a negative
// word counts as its complement.
func maxWordGeneric(x []uint64, signed uint64) (largest uint64) {
	for _, c := range x {
		largest = max(largest, c^uint64(int64(c)>>63)&signed)
	}
	return largest
}

// A wordLoad says how words become residues modulo one prime.
type wordLoad struct {
	m      uint64 // is taken from the words above m/2, which makes them signed
	digits int    // 1 if word + bias is below 2^48, or else 2
	bias   uint64 // makes signed words positive
	offset uint64 // −bias, as a residue
	power  factor // 2^32
}

func loadWordsGeneric(z, x []uint64, c *wordLoad, m *modulus) {
	for i, v := range x[:len(z)] {
		_, above := bits.Sub64(c.m/2, v, 0)
		if v += c.bias - c.m&-above; c.digits == 2 {
			v = v&(1<<32-1) + c.power.times(v>>32, m.p)
		}
		v += c.offset
		z[i] = min(v, v-2*m.p)
	}
}

// maxWordPrimes is enough for any product of words.
const maxWordPrimes = 4

// A wordCRT finds an integer modulo m from its residues. Its terms are those of
// the basis, −M for k and then C_i for each y_i, modulo m.
type wordCRT struct {
	m     uint64 // 0 stands for 2^64
	terms [1 + maxWordPrimes]wordTerm

	modulus            word.Modulus
	floatP, reciprocal float64 // m and 1/m, or zero if m is too large for avx2
}

type wordTerm struct {
	w                         uint64
	fractionHigh, fractionLow uint64 // w/m, to 52 and to 104 bits
	centred                   uint64 // w, or w − m if that is nearer zero
	float                     factor // the same, with its quotient by m
}

func (c *wordCRT) init(b *basis, m uint64) *wordCRT {
	*c = wordCRT{m: m}
	if m != 0 {
		c.modulus = word.NewModulus(m)
	}
	if m != 0 && m < 1<<49 {
		c.floatP, c.reciprocal = float64(m), 1/float64(m)
	}
	for i := range b.count + 1 {
		if t := &c.terms[i]; i == 0 {
			c.setTerm(t, word.Sub(0, c.reduce(b.product), m))
		} else {
			c.setTerm(t, c.reduce(b.cofactors[i-1]))
		}
	}
	return c
}

func (c *wordCRT) reduce(x *big.Int) (r uint64) {
	limbs := limb.Of(x)
	if c.m == 0 {
		return limbs[0]
	}
	for _, low := range slices.Backward(limbs) {
		r = c.modulus.Reduce2(r, low)
	}
	return r
}

func (c *wordCRT) setTerm(t *wordTerm, w uint64) {
	high, low := w, uint64(0)
	if c.m != 0 {
		var rest uint64
		high, rest = bits.Div64(w, 0, c.m)
		low, _ = bits.Div64(rest, 0, c.m)
	}
	*t = wordTerm{w: w, fractionHigh: high >> 12, fractionLow: (high<<40 | low>>24) & (1<<52 - 1)}
	if t.centred = w; int64(high) < 0 {
		t.centred -= c.m
	}
	t.float = factor{math.Float64bits(float64(int64(t.centred))), math.Float64bits(float64(int64(high)) / (1 << 64))}
}

// storeWordsGeneric sets z to the first points modulo m. The y_i add up to less
// than 2^60, so the high word of the sum is below m.
func storeWordsGeneric(z []uint64, residues [][]uint64, b *basis, c *wordCRT) {
	for i := range z {
		var high, low uint64
		k := uint64(1 << 47)
		for p, y := range residues {
			fraction, _ := bits.Mul64(y[i], b.reciprocals[p])
			high, low = word.AddProduct(high, low, y[i], c.terms[1+p].w)
			k += fraction
		}
		if high, low = word.AddProduct(high, low, k>>48, c.terms[0].w); c.m != 0 {
			low = c.modulus.Reduce2(high, low)
		}
		z[i] = low
	}
}
