package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// This file has the quick paths that store many coefficients as big.Ints. Each form has two:
//
//   - in place, which writes the limbs straight into the Ints that H already has;
//   - new, which writes them straight into new Ints.
//
// They need limbs and big.Words to be the same. They write each Int only once where
// they can, since every store of a pointer costs the garbage collector a write barrier.

// inPlace reports whether coefficients can be written straight into the Ints that they replace.
func (s *Sink) inPlace() bool { return s.Reuse && s.Modulus == nil && !s.Add && limb.WordsPerLimb == 1 }

// target returns the Int for coefficient i, which it allocates if H has none, and n words for
// its new value. The words are the Int's own if it has enough. The caller fills them, and
// passes them to SetBits. The sink must be inPlace.
func (s *Sink) target(i, n int) (*big.Int, []big.Word) {
	z := s.H[i]
	if z == nil {
		z = s.allocate()
		if s.chunked() {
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

// negateIf negates z if the low bit of sign is set.
//
// Signs are often random, and a branch on them would be mispredicted half of the time.
// So negateIf always negates something: either z, or a decoy that nothing reads.
func (s *Sink) negateIf(z *big.Int, sign uint64) {
	if !s.Natural {
		z = [2]*big.Int{&s.decoy, z}[sign&1]
		z.Neg(z)
	}
}

// abs returns the magnitude of c, read as an int64.
func abs(c uint64) big.Word { return big.Word(max(int64(c), -int64(c))) }

// putWordsInPlace is PutWords for a sink that is inPlace.
func (s *Sink) putWordsInPlace(i int, x []uint64) {
	h := s.H[i:][:len(x)]
	k := s.replaceWords(h, x)
	for k < len(x) {
		// Coefficient k is missing, or may change its length.
		z, w := s.target(i+k, 1)
		w[0] = abs(x[k])
		s.negateIf(z.SetBits(w), x[k]>>63)
		k++

		k += s.replaceWords(h[k:], x[k:])
	}
}

// replaceWords sets h[k] to x[k], from k = 0 for as long as the old and the new value both have
// exactly one word. Such an Int keeps its slice, so no pointer is stored.
// replaceWords returns how many Ints it has set.
func (s *Sink) replaceWords(h []*big.Int, x []uint64) int {
	choice := [2]*big.Int{&s.decoy} // as in negateIf
	for k, z := range h[:len(x)] {
		if z == nil || len(z.Bits()) != 1 || x[k] == 0 {
			return k
		}
		z.Bits()[0] = abs(x[k])

		// z still has its old sign, which can be negative even if the Output is Natural.
		choice[1] = z
		wrongSign := (x[k] ^ uint64(z.Sign())) >> 63
		if !s.Natural || wrongSign != 0 {
			choice[wrongSign].Neg(choice[wrongSign])
		}
	}
	return len(x)
}

// putNewWords is PutWords for a sink that is direct.
func (s *Sink) putNewWords(i int, x []uint64) {
	h := s.H[i:][:len(x)]
	for len(x) > 0 {
		n := min(len(x), chunkInts)
		ints := make([]big.Int, n)
		words := make([]big.Word, len(limb.Trim(x[:n])))
		for k, c := range x[:n] {
			h[k] = &ints[k]
			if c != 0 {
				words[k] = abs(c)
				s.negateIf(ints[k].SetBits(words[k:k+1:k+1]), c>>63)
			}
		}
		h, x = h[n:], x[n:]
	}
}

// putSlotsInPlace is PutSlots for a sink that is inPlace.
func (s *Sink) putSlotsInPlace(i int, z []uint64, slot int, flip uint64) {
	for ; len(z) > slot; i++ {
		x, sign := firstSlot(z, slot)
		c, w := s.target(i, len(x)+1)
		n := len(magnitude(limb.FromWords(w), x, sign, z[0]>>63))
		s.negateIf(c.SetBits(w[:n]), sign^flip)
		z = z[slot:]
	}
}

// putNewSlots is PutSlots for a sink that is direct and chunked.
// It cuts the coefficients from the chunks itself, at their final size, which saves
// the second write to each Int that seal would make.
func (s *Sink) putNewSlots(i int, z []uint64, slot int, flip uint64) {
	for len(z) > slot {
		s.refill()
		ints, words := s.ints, s.words
		for len(z) > slot && len(ints) > 0 && len(words) >= s.room {
			s.prefetch(words)
			x, sign := firstSlot(z, slot)
			n := len(magnitude(limb.FromWords(words), x, sign, z[0]>>63))
			if n > 0 {
				s.negateIf(ints[0].SetBits(words[:n:n]), sign^flip)
				words = words[n:]
			}
			s.H[i] = &ints[0]
			s.left--

			i++
			z = z[slot:]
			ints = ints[1:]
		}
		s.ints, s.words = ints, words
	}
}

// putPlanesInPlace is PutDigits for a sink that is inPlace. It takes s.signedLimbs() planes with the
// limbs of the magnitudes, and the plane of their signs.
func (s *Sink) putPlanesInPlace(i int, planes, signs []uint64, stride int) {
	size := s.signedLimbs()
	for k, sign := range signs {
		// target is not inlined, so it is called only for an Int that is missing or too small.
		z := s.H[i+k]
		w := OrZero(z).Bits()
		if cap(w) < size {
			z, w = s.target(i+k, size)
		}

		w = w[:size]
		if size == 2 { // gather, unrolled
			w[0], w[1] = big.Word(planes[k]), big.Word(planes[stride+k])
		} else {
			gather(limb.FromWords(w), planes[k:], stride)
		}
		s.negateIf(z.SetBits(w), sign)
	}
}

// putNewPlanes is like putPlanesInPlace, for a sink that is direct.
func (s *Sink) putNewPlanes(i int, planes *digit.Planes, signs []uint64) {
	n, size := len(signs), s.signedLimbs()
	h := s.H[i:][:n]
	rows := make([]uint64, n*size) // the limbs of each coefficient, one after the other
	planes.Scatter(rows, size)
	var ints []big.Int
	for k, sign := range signs {
		if k%chunkInts == 0 {
			ints = make([]big.Int, min(n-k, chunkInts))
		}
		// ToWords leaves no spare capacity, so the Int cannot grow into the next row.
		h[k] = ints[k%chunkInts].SetBits(limb.ToWords(rows[k*size:][:size]))
		s.negateIf(h[k], sign)
	}
}

// gather sets each z[t] to planes[t·stride], and returns z.
func gather(z, planes []uint64, stride int) []uint64 {
	for t := range z {
		z[t] = planes[t*stride]
	}
	return z
}
