package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/limb"
)

const (
	// chunkWords is the most that one kept coefficient pins besides itself.
	chunkWords = 1 << 15
	chunkInts  = 1 << 11
)

// A Sink allocates the coefficients of a result a chunk at a time. It is not
// safe for concurrent use.
type Sink struct {
	maxWords int // of a coefficient
	left     int // coefficients still expected
	ints     []big.Int
	words    []big.Word
}

// NewSink returns a sink for about n coefficients of at most that many bits.
func NewSink(n int, bits int64) Sink {
	return Sink{maxWords: max(1, limb.Count(bits)) * limb.Words, left: n}
}

// Next returns a zero with room for a coefficient. The caller sets it, and
// passes it to Keep before calling Next again.
func (s *Sink) Next() *big.Int {
	if s.maxWords > chunkWords/4 {
		return new(big.Int)
	}
	count := min(max(s.left, 4), chunkInts)
	if len(s.words) < s.maxWords {
		// The Ints point into the words, so old ones would pin two chunks.
		s.words, s.ints = make([]big.Word, min(count, chunkWords/s.maxWords)*s.maxWords), nil
	}
	if len(s.ints) == 0 {
		s.ints = make([]big.Int, min(count, len(s.words)/s.maxWords))
	}
	z := &s.ints[0]
	s.ints = s.ints[1:]
	s.left--
	return z.SetBits(s.words[:0:s.maxWords])
}

// Keep returns z, which can no longer grow into its neighbours.
func (s *Sink) Keep(z *big.Int) *big.Int {
	w, negative := z.Bits(), z.Sign() < 0
	if len(w) == 0 {
		return z.SetBits(nil)
	}
	if len(s.words) > 0 && &w[0] == &s.words[0] {
		s.words = s.words[len(w):]
		if z.SetBits(w[:len(w):len(w)]); negative {
			z.Neg(z)
		}
	}
	return z
}

// Copy returns a new coefficient with the value of x.
func (s *Sink) Copy(x *big.Int) *big.Int { return s.Keep(s.Next().Set(x)) }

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
