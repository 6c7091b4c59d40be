package coeff

import (
	"math/big"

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
	var s Sink
	s.Init(Output{H: make([]*big.Int, len(f)), Bits: ShapeOf(f).Bits, Modulus: modulus}, len(f))
	for i, c := range f {
		j.Poll()
		s.Keep(i, s.Next().Set(OrZero(c)))
	}
	return s.H
}
