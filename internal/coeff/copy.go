package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/work"
)

// Zeros returns n new zero coefficients.
func Zeros(n int) []*big.Int {
	h := make([]*big.Int, n)
	FillZeros(h)
	return h
}

// FillZeros replaces each nil in h with a new zero.
func FillZeros(h []*big.Int) {
	var ints []big.Int
	for i, c := range h {
		if c == nil {
			if len(ints) == 0 {
				ints = make([]big.Int, min(len(h)-i, chunkInts))
			}
			h[i], ints = &ints[0], ints[1:]
		}
	}
}

// Clone returns a copy of f that shares nothing with it, reduced if modulus is
// not nil.
func Clone(j work.Job, f []*big.Int, modulus *big.Int) []*big.Int {
	var s Sink
	out := Output{H: make([]*big.Int, len(f)), Bits: ShapeOf(f).Bits}
	if modulus != nil {
		out.Modulus = &Modulus{M: modulus}
	}
	s.Init(out, len(f))
	for i, c := range f {
		j.Poll()
		s.Keep(i, s.Next().Set(OrZero(c)))
	}
	return s.H
}
