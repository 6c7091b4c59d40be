package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// FillZeros replaces each nil in h with a new zero, and returns h.
func FillZeros(j work.Job, h []*big.Int) []*big.Int {
	var ints []big.Int
	for i, c := range h {
		if c == nil {
			if len(ints) == 0 {
				j.Poll()
				ints = make([]big.Int, min(len(h)-i, chunkInts))
			}
			h[i], ints = &ints[0], ints[1:]
		}
	}
	return h
}

// Clone returns a copy of f that shares nothing with it, reduced if modulus is
// not nil.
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

// ToWords sets z to the coefficients of f, which must be below 2^63 in magnitude, as signed words.
func ToWords(z []uint64, f []*big.Int) {
	z = z[:len(f)]
	for i, c := range f {
		if c = OrZero(c); limb.Words != 1 {
			z[i] = uint64(c.Int64())
		} else if w := c.Bits(); len(w) > 0 {
			z[i] = uint64(w[0]) * uint64(c.Sign())
		} else {
			z[i] = 0
		}
	}
}

// SetZeros sets each Int of h to zero. They keep their memory.
func SetZeros(j work.Job, h []*big.Int) {
	for i, c := range h {
		if i%4096 == 0 {
			j.Poll()
		}
		if c != nil {
			c.SetInt64(0)
		}
	}
}
