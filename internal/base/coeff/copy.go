package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Clone returns a copy of f that shares no memory with f, and has no nil.
// If modulus is not nil, the copy is reduced by it.
func Clone(j work.Job, f []*big.Int, modulus *Modulus) []*big.Int {
	sinks := Output{H: make([]*big.Int, len(f)), Bits: ShapeOf(f).Bits, Modulus: modulus}.Sinks(1)
	defer sinks.Release()
	s := &sinks.Of[0]
	for i, c := range f {
		j.Poll()
		s.Keep(i, s.Next().Set(OrZero(c)))
	}
	return s.H
}

// ToWords sets z[:len(f)] to the coefficients of f, in two's complement.
// They must be below 2^63 in magnitude.
func ToWords(z []uint64, f []*big.Int) {
	z = z[:len(f)]
	for i, c := range f {
		c = OrZero(c)
		if limb.WordsPerLimb != 1 {
			z[i] = uint64(c.Int64())
		} else if w := c.Bits(); len(w) > 0 {
			z[i] = uint64(w[0]) * uint64(c.Sign())
		} else {
			z[i] = 0
		}
	}
}

// FillZeros replaces each nil in h with a new zero, and returns h.
func FillZeros(j work.Job, h []*big.Int) []*big.Int {
	var ints []big.Int // the unused part of the current chunk
	for i, c := range h {
		if c != nil {
			continue
		}
		if len(ints) == 0 {
			j.Poll()
			ints = make([]big.Int, min(len(h)-i, chunkInts))
		}
		h[i] = &ints[0]
		ints = ints[1:]
	}
	return h
}

// SetZeros sets each Int of h to zero. The Ints keep their memory, and a nil stays nil.
func SetZeros(j work.Job, h []*big.Int) {
	const pollEvery = 4096
	for i, c := range h {
		if i%pollEvery == 0 {
			j.Poll()
		}
		if c != nil {
			c.SetInt64(0)
		}
	}
}
