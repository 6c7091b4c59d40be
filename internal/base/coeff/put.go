package coeff

// This file stores many coefficients at once, from the three forms that algorithms leave them
// in: words, slots and planes. Each form has three paths:
//
//   - in place, which writes the limbs straight into the Ints that H already has;
//   - new, which writes them straight into new Ints;
//   - one by one through Next and Keep, which can also add and reduce.
//
// The first two need limbs and big.Words to be the same. They write each Int only once where
// they can, since every store of a pointer costs the garbage collector a write barrier.

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
)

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

// PutWords stores x[k], read as an int64, as coefficient i+k.
func (s *Sink) PutWords(i int, x []uint64) {
	switch {
	case s.inPlace():
		s.putWordsInPlace(i, x)
	case s.direct() && limb.WordsPerLimb == 1:
		s.putNewWords(i, x)
	default:
		for k, c := range x {
			s.Keep(i+k, s.Next().SetInt64(int64(c)))
		}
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

// PutSlots stores the slots of a packed integer as coefficients i, i+1 and so on.
// z is one limb, followed by whole slots of slot limbs each:
//
//	| z[0] | coefficient i | coefficient i+1 | ...
//
// A slot is read in two's complement. A negative slot has borrowed 1 from the next, so each
// coefficient is its slot plus the top bit of the limb before it. That is what z[0] is there for.
// If flip is true, every coefficient is negated.
func (s *Sink) PutSlots(i int, z []uint64, slot int, flip bool) {
	var flipBit uint64
	if flip {
		flipBit = 1
	}
	switch {
	case s.inPlace():
		s.putSlotsInPlace(i, z, slot, flipBit)
	case s.direct() && s.chunked() && limb.WordsPerLimb == 1:
		s.putNewSlots(i, z, slot, flipBit)
	default:
		s.keepSlots(i, z, slot, flip)
	}
}

// putSlotsInPlace is PutSlots for a sink that is inPlace. flipBit is 1 to negate, or else 0.
func (s *Sink) putSlotsInPlace(i int, z []uint64, slot int, flipBit uint64) {
	for ; len(z) > slot; i++ {
		x, sign := trimSigned(z[1:][:slot])
		c, w := s.target(i, len(x)+1)
		n := len(magnitude(limb.FromWords(w), x, sign, z[0]>>63))
		s.negateIf(c.SetBits(w[:n]), sign^flipBit)
		z = z[slot:]
	}
}

// putNewSlots is PutSlots for a sink that is direct and chunked. flipBit is 1 to negate, or
// else 0. It cuts the coefficients from the chunks itself, at their final size, which saves
// the second write to each Int that seal would make.
func (s *Sink) putNewSlots(i int, z []uint64, slot int, flipBit uint64) {
	for len(z) > slot {
		s.refill()
		ints, words := s.ints, s.words
		for len(z) > slot && len(ints) > 0 && len(words) >= s.room {
			s.prefetch(words)
			x, sign := trimSigned(z[1:][:slot])
			n := len(magnitude(limb.FromWords(words), x, sign, z[0]>>63))
			if n > 0 {
				s.negateIf(ints[0].SetBits(words[:n:n]), sign^flipBit)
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

// keepSlots is PutSlots for any sink.
func (s *Sink) keepSlots(i int, z []uint64, slot int, flip bool) {
	for ; len(z) > slot; i++ {
		c := s.Next()
		x, sign := trimSigned(z[1:][:slot])
		limbs := limb.Reuse(c, len(x)+1)
		limb.Adopt(c, magnitude(limbs, x, sign, z[0]>>63))
		if flip != (sign != 0) {
			c.Neg(c)
		}
		s.Keep(i, c)
		z = z[slot:]
	}
}

// trimSigned takes a number x in two's complement. It returns x without the high limbs that
// only repeat its sign, and the sign as such a limb: all ones if x is negative, or else 0.
func trimSigned(x []uint64) (trimmed []uint64, sign uint64) {
	sign = uint64(int64(x[len(x)-1]) >> 63)
	for len(x) > 0 && x[len(x)-1] == sign {
		x = x[:len(x)-1]
	}
	return x, sign
}

// magnitude returns |v + carry|, where v is the number that trimSigned returned as x and sign,
// and carry is 0 or 1. The result has no high zero limb. It is stored in z, which needs
// len(x)+1 limbs.
func magnitude(z, x []uint64, sign, carry uint64) []uint64 {
	// The complement of a negative v is −v − 1, so the magnitude is the complement plus
	// 1 − carry. For either sign, then, 0 or 1 is to be added to the limbs x[k]^sign.
	carry ^= sign & 1

	// The first limb is added even without a carry, so that no branch depends on a random sign.
	k := 0
	for ; k < len(x) && (k == 0 || carry != 0); k++ {
		z[k], carry = bits.Add64(x[k]^sign, 0, carry)
	}

	const shortCopy = 8 // up to that many limbs, a loop beats a call of copy
	if rest := z[k:len(x)]; len(rest) > shortCopy && sign == 0 {
		copy(rest, x[k:])
	} else {
		for t, word := range x[k:] {
			rest[t] = word ^ sign
		}
	}

	z[len(x)] = carry
	return z[:len(x)+int(carry)]
}

// PutPlanes stores n numbers as coefficients i to i+n−1. They are given as s.Limbs() planes
// of limbs and one of signs, which start stride words apart:
//
//	planes[t·stride + k]          limb t of the magnitude of number k
//	planes[s.Limbs()·stride + k]  all ones if number k is negative, or else 0
func (s *Sink) PutPlanes(i, n int, planes []uint64, stride int) {
	signs := planes[s.Limbs()*stride:][:n]
	switch {
	case s.inPlace():
		s.putPlanesInPlace(i, planes, signs, stride)
	case s.direct() && limb.WordsPerLimb == 1:
		s.putNewPlanes(i, planes, signs, stride)
	default:
		s.keepPlanes(i, planes, signs, stride)
	}
}

// putPlanesInPlace is PutPlanes for a sink that is inPlace.
func (s *Sink) putPlanesInPlace(i int, planes, signs []uint64, stride int) {
	size := s.Limbs()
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

// putNewPlanes is PutPlanes for a sink that is direct.
func (s *Sink) putNewPlanes(i int, planes, signs []uint64, stride int) {
	n, size := len(signs), s.Limbs()
	h := s.H[i:][:n]
	rows := make([]uint64, n*size) // the limbs of each coefficient, one after the other
	var ints []big.Int
	for k, sign := range signs {
		if k%chunkInts == 0 {
			ints = make([]big.Int, min(n-k, chunkInts))
		}
		row := gather(rows[k*size:][:size], planes[k:], stride)
		// ToWords leaves no spare capacity, so the Int cannot grow into the next row.
		h[k] = ints[k%chunkInts].SetBits(limb.ToWords(row))
		s.negateIf(h[k], sign)
	}
}

// keepPlanes is PutPlanes for any sink.
func (s *Sink) keepPlanes(i int, planes, signs []uint64, stride int) {
	size := s.Limbs()
	for k, sign := range signs {
		z := s.Next()
		limbs := limb.Reuse(z, size)
		limb.Adopt(z, gather(limbs, planes[k:], stride))
		if sign != 0 {
			z.Neg(z)
		}
		s.Keep(i+k, z)
	}
}

// gather sets each z[t] to planes[t·stride], and returns z.
func gather(z, planes []uint64, stride int) []uint64 {
	for t := range z {
		z[t] = planes[t*stride]
	}
	return z
}
