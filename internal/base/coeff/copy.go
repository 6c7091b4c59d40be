package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/work"
)

// Clone returns the coefficients of f as new Ints, none of them nil.
// If modulus is not nil, they are reduced by it.
func Clone(j work.Job, f Poly, modulus *Modulus) []*big.Int {
	out := Output{H: make([]*big.Int, f.n), Bits: f.Measure(j).Bits, Modulus: modulus}
	out.Copy(j, f)
	return out.H
}

// Copy stores the coefficients of f as the first of o.
func (o Output) Copy(j work.Job, f Poly) {
	sinks := o.Sinks(1)
	defer sinks.Release()
	s := &sinks.Of[0]
	for i := range f.n {
		j.Poll()
		z := s.Next()
		s.Keep(i, z.Set(f.Int(i, z)))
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
