package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// The sizes of the chunks that coefficients are cut from. They limit what one surviving
// coefficient keeps alive: its chunk of words, its chunk of Ints, and whatever memory the
// other Ints of that chunk have grown into since.
const (
	chunkWords = 1 << 14
	chunkInts  = 127 // with the allocator's header, that many fill 4 KiB
)

// A Sink takes the coefficients that one worker computes, and stores them in an Output.
// It is not safe for concurrent use, but sinks of the same Output may store different
// coefficients at the same time.
//
// Coefficients come one at a time, through [Sink.Next] and [Sink.Keep], or in bulk, through
// [Sink.PutWords], [Sink.PutSlots] and [Sink.PutDigits].
//
// Two allocations for each big.Int would be slow, so a sink cuts both the Ints and their
// words from chunks. A new coefficient starts with room for the longest possible value:
//
//	chunk of words:  | sealed | sealed | sealed |<------ room ------>|          |
//	                                            |<---------- s.words ---------->|
//
// Once its value is known it is sealed: its capacity shrinks to the words that it keeps, and
// the next coefficient starts right after them.
type Sink struct {
	Output
	room  int        // the most words that a coefficient may need
	left  int        // an estimate of how many Ints are still to be allocated
	ints  []big.Int  // the unused part of the current chunk of Ints
	words []big.Word // the unused part of the current chunk of words

	value  big.Int  // what Next returns unless the sink is direct
	spare  big.Int  // scratch for Modulus.Residue
	column []uint64 // scratch for PutDigits
	sum    []uint64 // scratch for putByTable
	decoy  big.Int  // see negateIf

	// These are scratch for the caller, and the sink never touches them.
	Term    big.Int
	Factors [2]big.Int

	_ [64]byte // keeps the sinks of different workers on different cache lines
}

// carryLimbs is the room that a coefficient gets beyond its length.
// math/big asks for room for a carry, even where none can come.
const carryLimbs = 2

// init readies s to store coefficients in o, and to allocate about n of them.
func (s *Sink) init(o Output, n int) {
	s.Output = o
	s.left = n
	s.room = (limb.Count(max(o.Bits, o.Reserve)) + carryLimbs) * limb.WordsPerLimb
	if o.Modulus != nil {
		s.room = len(o.Modulus.M.Bits()) + 1
	}
	s.decoy.SetInt64(1)
}

// direct reports whether every coefficient is stored as it comes, in a new Int.
// It can then be computed in the memory where it will stay.
func (s *Sink) direct() bool { return s.Modulus == nil && !s.Add && !s.Reuse && !s.packed() }

// chunked reports whether coefficients are short enough to be cut from chunks.
// If fewer than four would fit a chunk, each is allocated by itself.
func (s *Sink) chunked() bool { return s.room <= chunkWords/4 }

// Next returns a zero for the caller to set to a coefficient.
// The caller must pass it to Keep before calling Next again.
func (s *Sink) Next() *big.Int {
	if !s.direct() {
		return s.value.SetBits(s.value.Bits()[:0])
	}
	return s.allocate()
}

// Keep stores z, which came from Next, as coefficient i of the Output.
// The caller must not use z afterwards.
func (s *Sink) Keep(i int, z *big.Int) {
	if s.direct() {
		s.H[i] = s.seal(z, len(z.Bits()))
		return
	}

	// z is a temporary, so its value has to be added or copied.
	switch {
	case s.Modulus != nil:
		if old := s.oldResidue(i); len(old) > 0 {
			var view big.Int
			z.Add(z, view.SetBits(limb.ToWords(old)))
		}
		s.setResidue(i, s.Modulus.Residue(z, &s.spare))
	case s.packed():
		s.put(i, limb.Of(z), 0, uint64(z.Sign()>>1), 0)
	default:
		s.keepInt(i, z)
	}
}

// keepInt adds or copies z to the Int of coefficient i.
func (s *Sink) keepInt(i int, z *big.Int) {
	old := s.H[i]
	switch {
	case old != nil && s.Add:
		old.Add(old, z)
	case old != nil:
		if n := len(z.Bits()); cap(old.Bits()) < n {
			old.SetBits(s.moreWords(n))
		}
		old.Set(z)

	// The other cases need a new Int, and differ in how much room it keeps.

	case s.Reserve > 0 && !s.chunked():
		c := new(big.Int).SetBits(make([]big.Word, 0, s.room))
		s.H[i] = c.Set(z)
	case s.Reserve > 0:
		c := s.allocate().Set(z)
		s.H[i] = s.seal(c, s.room)
	default:
		c := s.allocate().Set(z)
		s.H[i] = s.seal(c, min(len(z.Bits())+carryLimbs, s.room))
	}
}

// setWords sets z to a copy of w, in the memory of z if w fits.
func setWords(z *big.Int, w []big.Word) { z.SetBits(append(z.Bits()[:0], w...)) }

// allocate returns a new zero. If s is chunked, the zero borrows the next s.room words of the
// chunk, and must be sealed before allocate is called again.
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

// refill makes sure that s.ints is not empty, and that s.words has at least s.room words.
func (s *Sink) refill() {
	// A new chunk is no larger than the coefficients still expected need. A worker that
	// exceeds its share goes on in chunks of up to 64, and at most a 64th of the result.
	count := max(s.left, 1, min(len(s.H)/64, 64))
	if len(s.words) < s.room {
		s.words = make([]big.Word, min(count, chunkWords/s.room)*s.room)
		// Drop the remaining Ints. A chunk of Ints that pointed into both the old and the new
		// words would keep two chunks of words alive.
		s.ints = nil
	}
	if len(s.ints) == 0 {
		s.ints = make([]big.Int, min(count, chunkInts, len(s.words)/s.room))
	}
}

// prefetch asks the cache for the memory of the second coefficient to be cut from words,
// so that it arrives while the first is computed.
func (s *Sink) prefetch(words []big.Word) {
	// Shorter coefficients are not worth the call, and of longer ones only the start is fetched.
	const minWords, maxWords = 32, 1024
	if s.room >= minWords && len(words) >= 2*s.room && limb.WordsPerLimb == 1 {
		cpu.Prefetch(limb.FromWords(words[s.room:][:min(s.room, maxWords)]))
	}
}

// seal takes size words of the chunk for z, which came from allocate, and returns z.
// It cuts the capacity of z to those words, so that z cannot grow into its neighbour.
// size must be at least the length of z, and at most s.room.
//
// A z that has memory of its own takes nothing from the chunk.
func (s *Sink) seal(z *big.Int, size int) *big.Int {
	w := z.Bits()
	negative := z.Sign() < 0
	if size == 0 {
		return z.SetBits(nil)
	}
	if len(s.words) > 0 && &w[:1][0] == &s.words[0] {
		s.words = s.words[size:]
		z.SetBits(w[:len(w):size]) // clears the sign
		if negative {
			z.Neg(z)
		}
	}
	return z
}

// moreWords returns an empty slice with a capacity of at least n words, for a coefficient
// that has outgrown its memory.
func (s *Sink) moreWords(n int) []big.Word {
	if s.Reserve > 0 {
		n = max(n, s.room)
	}
	return make([]big.Word, 0, n)
}
