package coeff

import (
	"math/big"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// An Output says where the coefficients of a product go.
type Output struct {
	H       []*big.Int
	Bits    int64    // bounds their length
	Natural bool     // none is negative
	Modulus *Modulus // if not nil, they are reduced
	Add     bool     // they are added to those in H that are not nil
	Reuse   bool     // or else they replace those, in their memory
	Reserve int64    // if not 0, new ones get room for that many bits, so that sums need not move
}

// Sinks is a sink for each worker.
type Sinks struct{ Of []Sink }

var sinkPool = sync.Pool{New: func() any { return new(Sinks) }}

// Sinks lends a sink for each of n workers.
func (o Output) Sinks(n int) *Sinks {
	sinks, missing := sinkPool.Get().(*Sinks), len(o.H)
	for i := 0; o.Add && i < len(o.H); i++ {
		if o.H[i] != nil {
			missing--
		}
	}
	sinks.Of = slices.Grow(sinks.Of[:0], n)[:n]
	for i := range sinks.Of {
		sinks.Of[i].init(o, (missing+n-1)/n)
	}
	return sinks
}

// Release gives the sinks back. They keep only their temporaries.
func (s *Sinks) Release() {
	for i := range s.Of {
		s.Of[i].Output, s.Of[i].ints, s.Of[i].words = Output{}, nil, nil
	}
	sinkPool.Put(s)
}

// SinkBytes bounds the temporaries of a sink for coefficients of that many bits.
func SinkBytes(bits int64) int64 { return 5 * (bits/8 + 64) }

const (
	// A coefficient that is kept keeps its chunk of words. It also keeps its chunk of Ints, and
	// so whatever those have grown to.
	chunkWords = 1 << 14
	chunkInts  = 127 // which with the allocator's header fill 4 KiB
)

// A Sink allocates the coefficients of an Output a chunk at a time. It is not
// safe for concurrent use.
type Sink struct {
	Output
	room  int // the words that a coefficient may take
	left  int // coefficients still expected
	ints  []big.Int
	words []big.Word

	value, spare big.Int  // for coefficients that are not kept as they come
	Term         big.Int  // is the caller's to use
	decoy        big.Int  // takes the negations that no coefficient needs
	_            [64]byte // keeps neighbours off its cache lines
}

// init readies s for about n coefficients.
func (s *Sink) init(o Output, n int) {
	// math/big wants room for a carry that never comes.
	s.Output, s.room, s.left = o, (limb.Count(max(o.Bits, o.Reserve))+2)*limb.Words, n
	s.decoy.SetInt64(1)
	if o.Modulus != nil {
		s.room = len(o.Modulus.M.Bits()) + 1
	}
}

func (s *Sink) direct() bool { return s.Modulus == nil && !s.Add && !s.Reuse }

func (s *Sink) chunked() bool { return s.room <= chunkWords/4 }

// Next returns a zero. The caller sets it to a coefficient, and passes it to
// Keep before calling Next again.
func (s *Sink) Next() *big.Int {
	if !s.direct() {
		return s.value.SetBits(s.value.Bits()[:0])
	}
	return s.allocate()
}

func (s *Sink) allocate() *big.Int {
	if !s.chunked() {
		return new(big.Int)
	}
	s.refill()
	s.prefetch(s.words)
	z := &s.ints[0]
	s.ints = s.ints[1:]
	s.left--
	return z.SetBits(s.words[:0:s.room])
}

// refill makes sure that the chunk has an Int, and the words for it.
func (s *Sink) refill() {
	count := max(s.left, 1, min(len(s.H)/64, 64))
	if len(s.words) < s.room {
		// The Ints point into the words, so old ones would pin two chunks.
		s.words, s.ints = make([]big.Word, min(count, chunkWords/s.room)*s.room), nil
	}
	if len(s.ints) == 0 {
		s.ints = make([]big.Int, min(count, chunkInts, len(s.words)/s.room))
	}
}

// prefetch fetches the words of the coefficient after the first in words.
func (s *Sink) prefetch(words []big.Word) {
	if s.room >= 32 && len(words) >= 2*s.room && limb.Words == 1 {
		cpu.Prefetch(limb.FromWords(words[s.room:][:min(s.room, 1024)]))
	}
}

// Keep makes z, which came from Next, the coefficient i.
func (s *Sink) Keep(i int, z *big.Int) {
	if s.direct() {
		s.H[i] = s.seal(z, len(z.Bits()))
		return
	}
	old := s.H[i]
	switch {
	case old != nil && s.Modulus != nil:
		setWords(old, s.Modulus.Residue(z.Add(z, old), &s.spare))
	case s.Modulus != nil:
		s.H[i] = s.seal(setWords(s.allocate(), s.Modulus.Residue(z, &s.spare)), s.room)
	case old != nil && s.Add:
		old.Add(old, z)
	case old != nil && cap(old.Bits()) >= len(z.Bits()):
		old.Set(z)
	case old != nil:
		old.SetBits(s.moreWords(len(z.Bits()))).Set(z)
	case s.Reserve > 0 && !s.chunked():
		s.H[i] = new(big.Int).SetBits(make([]big.Word, 0, s.room)).Set(z)
	case s.Reserve > 0:
		s.H[i] = s.seal(s.allocate().Set(z), s.room)
	default:
		s.H[i] = s.seal(s.allocate().Set(z), min(len(z.Bits())+2, s.room))
	}
}

func setWords(z *big.Int, w []big.Word) *big.Int { return z.SetBits(append(z.Bits()[:0], w...)) }

// seal gives z that many words of the chunk, so that it cannot grow into its
// neighbours.
func (s *Sink) seal(z *big.Int, size int) *big.Int {
	w, negative := z.Bits(), z.Sign() < 0
	if size == 0 {
		return z.SetBits(nil)
	}
	if len(s.words) > 0 && &w[:1][0] == &s.words[0] {
		s.words = s.words[size:]
		if z.SetBits(w[:len(w):size]); negative {
			z.Neg(z)
		}
	}
	return z
}

// moreWords returns new memory for at least n words, for a coefficient that has outgrown its own.
func (s *Sink) moreWords(n int) []big.Word {
	if s.Reserve > 0 {
		n = max(n, s.room)
	}
	return make([]big.Word, 0, n)
}

// target returns coefficient i for a caller that sets it in place, and n words of its memory.
// The sink must have no modulus, and must not add.
func (s *Sink) target(i, n int) (*big.Int, []big.Word) {
	z := s.H[i]
	if z == nil {
		if z = s.allocate(); s.chunked() {
			size := n
			if s.Reserve > 0 {
				size = s.room
			}
			s.seal(z, size)
		}
		s.H[i] = z
	}
	w := z.Bits()
	if cap(w) < n {
		w = s.moreWords(n)
	}
	return z, w[:n]
}

// negateIf negates z if sign is 1. Signs are often random, so it does not branch on them.
func (s *Sink) negateIf(z *big.Int, sign uint64) {
	if !s.Natural {
		z = [2]*big.Int{&s.decoy, z}[sign&1]
		z.Neg(z)
	}
}
