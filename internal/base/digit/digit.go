// Package digit works on planes: rows that hold the same limb or digit of many numbers, so that
// a vector has a number in each lane. It moves limbs into planes and out of them, cuts limbs
// into digits, and carries digits back into limbs.
package digit

//go:generate go run -C ../../../asm/gen ./digit

// Lanes is the number of words in the widest vector. The kernels work on a multiple of Lanes
// numbers, so every plane needs room up to the next multiple.
const Lanes = 8

// Chunk is the most numbers that are cut into digits at once.
const Chunk = 256

// RoundUp rounds n up to a multiple of Lanes.
func RoundUp(n int) int { return (n + Lanes - 1) &^ (Lanes - 1) }

// Planes holds a row of numbers, each written as Count digits. Plane k has digit k of all of
// the numbers side by side, and its digits weigh 2^(k·Bits):
//
//	                   number 0   number 1   number 2
//	Words[0:]          digit 0    digit 0    digit 0    ...
//	Words[Stride:]     digit 1    digit 1    digit 1    ...
//	Words[2·Stride:]   digit 2    digit 2    digit 2    ...
//
// A digit is an int64, and may be longer than Bits: sums of digits are kept without carries.
//
// The conversions work in place. On their way, the same memory holds planes of 64-bit limbs.
type Planes struct {
	Words  []uint64
	Stride int // the distance in words from one plane to the next
	Count  int // the number of digits in a number
	Bits   int // the distance in bits from one digit to the next, below 64
}

// Plane returns the first n words of plane k.
func (p *Planes) Plane(k, n int) []uint64 { return p.Words[k*p.Stride:][:n] }

// Limbs returns how many limbs the digits of a number are cut from.
func (p *Planes) Limbs() int { return (p.Count*p.Bits + 63) / 64 }

// Cut turns the first len(signs) numbers from limbs into digits. The first p.Limbs() planes hold
// their magnitudes, and signs[i] is −1 if number i is negative, or else 0. len(signs) must be a
// positive multiple of Lanes.
//
// Each digit is Bits bits of the magnitude, with the sign of the number, plus bias.
func (p *Planes) Cut(signs []int8, bias uint64) {
	// Digit k needs no limb above limb k. So from the top down, each digit overwrites a limb that is
	// no longer needed.
	n := len(signs)
	for k := p.Count - 1; k >= 0; k-- {
		// The digit starts in limb low, and may end in the next. Digit 0 never does, and the min
		// keeps it from reading a plane that may not exist.
		firstBit := k * p.Bits
		low := p.Plane(firstBit/64, n)
		high := p.Plane(min(k, firstBit/64+1), n)
		cut(p.Plane(k, n), low, high, signs, uint64(firstBit%64), 1<<p.Bits-1, bias)
	}
}

// Carry turns the first RoundUp(n) numbers from digits into that many planes of limbs, in two's
// complement. The digits must have no bias, and be at most 2^62 in magnitude. p needs memory for
// those planes, even if they are more than p.Count.
func (p *Planes) Carry(n, limbs int) {
	n = RoundUp(n)
	_ = p.Plane(max(p.Count, limbs)-1, n) // the kernel checks no bounds
	carry(p.Words, p.Stride, n, p.Count, limbs, uint64(p.Bits))
}

// Magnitudes replaces the result of Carry by its magnitudes. It sets the plane after them to the
// signs: all ones for a number that was negative, and 0 for the others.
func (p *Planes) Magnitudes(n, limbs int) {
	n = RoundUp(n)
	_ = p.Plane(limbs, n)
	magnitude(p.Words, p.Stride, n, limbs)
}

// A Tally sums up the limbs of some numbers, from one plane up.
type Tally struct {
	Union   uint64 // the bitwise OR of all those limbs
	Nonzero int    // how many of the numbers have such a limb that is not zero
}

// Merge returns the Tally of the first RoundUp(n) numbers, from plane k up to plane top. It must
// be called for each k in turn, from top down. It overwrites plane k.
func (p *Planes) Merge(n, k, top int) (t Tally) {
	n = RoundUp(n)
	merge(p.Plane(k, n), p.Plane(min(k+1, top), n), &t)
	return t
}
