package coeff

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// These methods make many coefficients at once from limbs. Where they can, they write
// each Int only once, as every pointer costs the garbage collector a barrier.

// inPlace reports whether coefficients can be written straight into those that they replace.
func (s *Sink) inPlace() bool { return s.Reuse && s.Modulus == nil && !s.Add && limb.Words == 1 }

// PutWords makes coefficients from i out of signed words.
func (s *Sink) PutWords(i int, x []uint64) {
	h := s.H[i:][:len(x)]
	switch {
	case s.inPlace():
		for k := s.replaceWords(h, x); k < len(x); k += 1 + s.replaceWords(h[k+1:], x[k+1:]) {
			z, w := s.target(i+k, 1)
			w[0] = abs(x[k])
			s.negateIf(z.SetBits(w), x[k]>>63)
		}
	case s.direct() && limb.Words == 1:
		for len(x) > 0 {
			n := min(len(x), chunkInts)
			ints, words := make([]big.Int, n), make([]big.Word, len(limb.Trim(x[:n])))
			for k, c := range x[:n] {
				if h[k] = &ints[k]; c != 0 {
					words[k] = abs(c)
					s.negateIf(ints[k].SetBits(words[k:k+1:k+1]), c>>63)
				}
			}
			h, x = h[n:], x[n:]
		}
	default:
		for k, c := range x {
			s.Keep(i+k, s.Next().SetInt64(int64(c)))
		}
	}
}

func abs(c uint64) big.Word { return big.Word(max(int64(c), -int64(c))) }

// replaceWords sets h to x for as long as both have exactly one word, so that each Int keeps its
// slice. It returns how many it has set.
func (s *Sink) replaceWords(h []*big.Int, x []uint64) int {
	choice := [2]*big.Int{&s.decoy}
	for k, z := range h[:len(x)] {
		if z == nil || len(z.Bits()) != 1 || x[k] == 0 {
			return k
		}
		z.Bits()[0], choice[1] = abs(x[k]), z
		if flip := (x[k] ^ uint64(z.Sign())) >> 63; !s.Natural || flip != 0 {
			choice[flip].Neg(choice[flip]) // as in negateIf
		}
	}
	return len(x)
}

// PutSlots makes coefficients from i out of z, which is one limb and then whole slots.
// Each is its slot in two's complement, plus the top bit of the limb before, and is
// negated if flip is true.
func (s *Sink) PutSlots(i int, z []uint64, slot int, flip bool) {
	var flipped uint64
	if flip {
		flipped = 1
	}
	if s.inPlace() {
		for ; len(z) > slot; i, z = i+1, z[slot:] {
			x, sign := trimSigned(z[1:][:slot])
			c, w := s.target(i, len(x)+1)
			s.negateIf(c.SetBits(w[:len(magnitude(limb.FromWords(w), x, sign, z[0]>>63))]), sign^flipped)
		}
		return
	}
	if !s.direct() || !s.chunked() || limb.Words != 1 {
		for ; len(z) > slot; i, z = i+1, z[slot:] {
			c := s.Next()
			x, sign := trimSigned(z[1:][:slot])
			if limb.Adopt(c, magnitude(limb.Reuse(c, len(x)+1), x, sign, z[0]>>63)); flip != (sign != 0) {
				c.Neg(c)
			}
			s.Keep(i, c)
		}
		return
	}
	for len(z) > slot {
		s.refill()
		ints, words := s.ints, s.words
		for ; len(z) > slot && len(ints) > 0 && len(words) >= s.room; i, z, ints = i+1, z[slot:], ints[1:] {
			s.prefetch(words)
			x, sign := trimSigned(z[1:][:slot])
			if n := len(magnitude(limb.FromWords(words), x, sign, z[0]>>63)); n > 0 {
				s.negateIf(ints[0].SetBits(words[:n:n]), sign^flipped)
				words = words[n:]
			}
			s.H[i] = &ints[0]
			s.left--
		}
		s.ints, s.words = ints, words
	}
}

// trimSigned returns x without the high limbs that only repeat its sign, and such a limb.
func trimSigned(x []uint64) (_ []uint64, sign uint64) {
	sign = uint64(int64(x[len(x)-1]) >> 63)
	for len(x) > 0 && x[len(x)-1] == sign {
		x = x[:len(x)-1]
	}
	return x, sign
}

// magnitude returns that of a number from trimSigned, plus a carry of 0 or 1. It uses
// len(x)+1 limbs of z.
func magnitude(z, x []uint64, sign, carry uint64) []uint64 {
	// The magnitude of a negative number is its complement plus 1 − carry.
	carry ^= sign & 1
	k := 0
	for ; k < len(x) && (k == 0 || carry != 0); k++ {
		z[k], carry = bits.Add64(x[k]^sign, 0, carry)
	}
	if rest := z[k:len(x)]; len(rest) > 8 && sign == 0 {
		copy(rest, x[k:])
	} else {
		for t, word := range x[k:] {
			rest[t] = word ^ sign
		}
	}
	z[len(x)] = carry
	return z[:len(x)+int(carry)]
}

// Limbs returns the length of a coefficient in two's complement.
func (o Output) Limbs() int { return int(o.Bits/64 + 1) }

// PutPlanes makes n coefficients from i. Limb t of the magnitude of the k-th is
// planes[t·stride + k], and the plane after the limbs is all ones where it is negative.
func (s *Sink) PutPlanes(i, n int, planes []uint64, stride int) {
	size := s.Limbs()
	signs := planes[size*stride:][:n]
	if s.inPlace() {
		for k, sign := range signs {
			z := s.H[i+k]
			w := OrZero(z).Bits()
			if cap(w) < size {
				z, w = s.target(i+k, size)
			}
			if w = w[:size]; size == 2 {
				w[0], w[1] = big.Word(planes[k]), big.Word(planes[stride+k])
			} else {
				gather(limb.FromWords(w), planes[k:], stride)
			}
			s.negateIf(z.SetBits(w), sign)
		}
		return
	}
	if !s.direct() || limb.Words != 1 {
		for k, sign := range signs {
			z := s.Next()
			if limb.Adopt(z, gather(limb.Reuse(z, size), planes[k:], stride)); sign != 0 {
				z.Neg(z)
			}
			s.Keep(i+k, z)
		}
		return
	}
	h, rows := s.H[i:][:n], make([]uint64, n*size)
	var ints []big.Int
	for k, sign := range signs {
		if k%chunkInts == 0 {
			ints = make([]big.Int, min(n-k, chunkInts))
		}
		h[k] = ints[k%chunkInts].SetBits(limb.ToWords(gather(rows[k*size:][:size], planes[k:], stride)))
		s.negateIf(h[k], sign)
	}
}

func gather(z, planes []uint64, stride int) []uint64 {
	for t := range z {
		z[t] = planes[t*stride]
	}
	return z
}
