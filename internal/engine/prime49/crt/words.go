package crt

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/word"
)

// MaxWordPrimes is enough for any product of words.
const MaxWordPrimes = 4

// Words finds an integer modulo m from its residues. Its terms are those of
// the basis, −M for k and then C_i for each y_i, modulo m.
type Words struct {
	basis *Basis
	m     uint64 // 0 stands for 2^64
	terms [1 + MaxWordPrimes]wordTerm

	modulus            word.Modulus
	floatP, reciprocal float64 // m and 1/m, or zero if m is too large for the form Float
}

type wordTerm struct {
	w                         uint64
	fractionHigh, fractionLow uint64                        // w/m, to 52 and to 104 bits
	centred                   uint64                        // w, or w − m if that is nearer zero
	float                     struct{ w, quotient float64 } // the same, with its quotient by m
}

// Init readies c for a basis and a modulus, and returns c.
func (c *Words) Init(b *Basis, m uint64) *Words {
	*c = Words{basis: b, m: m}
	if m != 0 {
		c.modulus = word.NewModulus(m)
	}
	if !Wide(m) {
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

func (c *Words) reduce(x *big.Int) (r uint64) {
	limbs := limb.Of(x)
	if c.m == 0 {
		return limbs[0]
	}
	for _, low := range slices.Backward(limbs) {
		r = c.modulus.Reduce2(r, low)
	}
	return r
}

func (c *Words) setTerm(t *wordTerm, w uint64) {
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
	t.float.w, t.float.quotient = float64(int64(t.centred)), float64(int64(high))/(1<<64)
}

// Wide reports whether a float64 cannot work modulo m, so that Store is slower.
func Wide(m uint64) bool { return m-1 >= 1<<49-1 }

// Store sets z to the first points of the residues.
func (c *Words) Store(z []uint64, residues [][]uint64) {
	checkRows(residues, len(z))
	c.basis.storeWords(z, residues, c)
}
