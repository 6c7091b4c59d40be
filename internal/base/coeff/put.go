package coeff

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// This file stores many coefficients at once, from the forms that algorithms leave them in. Each
// method first looks for a path that takes the whole run. Otherwise it stores the coefficients one
// by one, through put.

// plainRows reports whether coefficients go to packed rows as they come.
func (s *Sink) plainRows() bool { return s.packed() && s.Modulus == nil && !s.Add }

// PutWords stores x[k], read as an int64, as coefficient i+k.
func (s *Sink) PutWords(i int, x []uint64) {
	switch {
	case s.plainRows() && s.Width == 1:
		copy(s.Limbs[i:], x)
	case s.inPlace():
		s.putWordsInPlace(i, x)
	case s.direct() && limb.WordsPerLimb == 1:
		s.putNewWords(i, x)
	default:
		for k := range x {
			s.put(i+k, x[k:k+1], signOf(x[k:k+1]), 0, 0)
		}
	}
}

// PutSlots stores the slots of a packed integer as coefficients i, i+1 and so on.
// z is one limb, followed by whole slots of slot limbs each:
//
//	| z[0] | coefficient i | coefficient i+1 | ...
//
// A slot is read in two's complement. A negative slot has borrowed 1 from the next, so each
// coefficient is its slot plus the top bit of the limb before it. That is what z[0] is there for.
// If negate is true, every coefficient is negated.
func (s *Sink) PutSlots(i int, z []uint64, slot int, negate bool) {
	var flip uint64
	if negate {
		flip = allOnes
	}
	switch {
	case s.inPlace():
		s.putSlotsInPlace(i, z, slot, flip)
	case s.direct() && s.chunked() && limb.WordsPerLimb == 1:
		s.putNewSlots(i, z, slot, flip)
	default:
		for ; len(z) > slot; i++ {
			x := z[1:][:slot]
			s.put(i, x, signOf(x), flip, z[0]>>63)
			z = z[slot:]
		}
	}
}

// firstSlot returns the first slot of z without the limbs that repeat its sign, and that sign.
func firstSlot(z []uint64, slot int) (x []uint64, sign uint64) {
	x = z[1:][:slot]
	sign = signOf(x)
	return trimSign(x, sign), sign
}

// PutDigits stores the first n numbers of p as coefficients i to i+n−1. Their digits must be as
// [digit.Planes.Carry] needs them.
//
// PutDigits overwrites the first digit.RoundUp(n) numbers. It needs memory for s.Bits/64 + 2 planes,
// even if that is more than p.Count.
func (s *Sink) PutDigits(i, n int, p digit.Planes) {
	limbs := s.signedLimbs()
	switch {
	case s.plainRows() && s.Width <= limbs+1:
		p.Carry(n, s.Width)
		p.Scatter(s.Limbs[i*s.Width:][:n*s.Width], s.Width)
	case s.inPlace():
		p.Carry(n, limbs)
		p.Magnitudes(n, limbs)
		s.putPlanesInPlace(i, p.Words, p.Plane(limbs, n), p.Stride)
	case s.direct() && limb.WordsPerLimb == 1:
		p.Carry(n, limbs)
		p.Magnitudes(n, limbs)
		s.putNewPlanes(i, &p, p.Plane(limbs, n))
	default:
		p.Carry(n, limbs)
		s.column = slices.Grow(s.column[:0], limbs)[:limbs]
		for k := range n {
			x := gather(s.column, p.Words[k:], p.Stride)
			s.put(i+k, x, signOf(x), 0, 0)
		}
	}
}

// put stores x + carry as coefficient i, or its negative if flip is all ones. x has that sign.
func (s *Sink) put(i int, x []uint64, sign, flip, carry uint64) {
	// The negative of x + carry is the complement of x, plus 1 − carry.
	flippedCarry := carry ^ flip&1
	switch {
	case s.Modulus != nil && s.Modulus.Table != nil:
		s.putByTable(i, x, sign, flip, flippedCarry)
	case s.Modulus != nil || !s.packed():
		s.Keep(i, setInt(s.Next(), trimSign(x, sign), sign, flip, carry))
	case s.Add:
		addExtended(s.row(i), x, sign, flip, flippedCarry)
	default:
		extend(s.row(i), x, sign, flip, flippedCarry)
	}
}

// putByTable stores (x XOR flip) + carry as coefficient i, reduced by the table of the modulus.
// x has that sign.
func (s *Sink) putByTable(i int, x []uint64, sign, flip, carry uint64) {
	// The sum with the old coefficient needs a limb more than either, and Reduce needs another.
	table := s.Modulus.Table
	n := table.Limbs()
	size := max(len(x), n) + 2
	s.sum = slices.Grow(s.sum[:0], size+n+1)[:size+n+1]
	sum, spare := s.sum[:size], s.sum[size:]

	extend(sum, x, sign, flip, carry)
	if old := s.oldResidue(i); len(old) > 0 {
		addExtended(sum, old, 0, 0, 0)
	}
	sign = signOf(sum)
	limb.Xor(sum, sum, sign)
	s.setResidue(i, limb.ToWords(table.Reduce(sum, spare, sign)))
}

// oldResidue returns the limbs of what a residue that is stored as coefficient i is added to.
func (s *Sink) oldResidue(i int) []uint64 {
	switch {
	case !s.packed():
		return limb.Of(s.H[i])
	case s.Add:
		return limb.Trim(s.row(i))
	}
	return nil
}

// setResidue sets coefficient i to a copy of residue.
func (s *Sink) setResidue(i int, residue []big.Word) {
	switch {
	case s.packed():
		limb.Set(s.row(i), residue)
	case s.H[i] != nil:
		setWords(s.H[i], residue)
	default:
		c := s.allocate()
		setWords(c, residue)
		s.H[i] = s.seal(c, s.room)
	}
}
