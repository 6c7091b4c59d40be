// Package digit converts between the coefficients of a polynomial over Z and planes
// of short digits, on which vectors can work with a coefficient in each lane.
package digit

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
)

//go:generate go run -C ../../../asm/gen ./digit

// Lanes is the number of words in the widest vector. The kernels work on a multiple of Lanes
// numbers, so every plane needs room up to the next multiple.
const Lanes = 8

// chunk is the most coefficients that are cut into digits at once.
const chunk = 256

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

// plane returns the first n words of plane k.
func (p *Planes) plane(k, n int) []uint64 { return p.Words[k*p.Stride:][:n] }

// Split sets the first RoundUp(n) numbers of p to the coefficients of f, followed by zeros.
// f may have up to n coefficients, of up to Count·Bits bits each.
//
// Each digit is Bits bits of the magnitude of its coefficient, with the sign of the coefficient.
// Split then adds bias to every digit, also to those of the zeros.
func (p Planes) Split(f []*big.Int, n int, bias uint64) {
	n = RoundUp(n)
	for n > chunk {
		head := f[:min(len(f), chunk)]
		p.splitChunk(head, chunk, bias)
		p.Words = p.Words[chunk:]
		f = f[len(head):]
		n -= chunk
	}
	if n > 0 {
		p.splitChunk(f, n, bias)
	}
}

// splitChunk is Split for an n that is a multiple of Lanes, with 0 < n ≤ chunk.
func (p *Planes) splitChunk(f []*big.Int, n int, bias uint64) {
	// Spread the limbs of the magnitudes over the low planes.
	for k := range limb.Count(int64(p.Count * p.Bits)) {
		clear(p.plane(k, n))
	}
	var signs [chunk]int8
	words, stride := p.Words, p.Stride
	for i, c := range f {
		if c == nil {
			continue
		}
		signs[i] = int8(c.Sign() >> 1)
		at := i
		for _, word := range limb.Of(c) {
			words[at] = word
			at += stride
		}
	}

	p.cutFrom(p, signs[:n], bias)
}

// cutFrom sets the first len(signs) numbers of p, with bias added to each digit. The planes of
// limbs hold their magnitudes, and signs[i] is −1 if number i is negative, or else 0.
//
// limbs may be p itself. Digit k needs no limb above limb k, and the digits are cut from the
// top down, so each overwrites a limb that is no longer needed.
func (p *Planes) cutFrom(limbs *Planes, signs []int8, bias uint64) {
	n := len(signs)
	for k := p.Count - 1; k >= 0; k-- {
		// The digit starts in limb low, and may end in the next. Digit 0 never does, and the min
		// keeps it from reading a plane that may not exist.
		firstBit := k * p.Bits
		low := limbs.plane(firstBit/64, n)
		high := limbs.plane(min(k, firstBit/64+1), n)
		cut(p.plane(k, n), low, high, signs, uint64(firstBit%64), 1<<p.Bits-1, bias)
	}
}

// Join stores the first n numbers of p in sink, as coefficients i to i+n−1.
// Their digits must have no bias, and be at most 2^62 in magnitude.
//
// Join overwrites the first RoundUp(n) numbers. It needs memory for sink.Limbs()+1 planes,
// even if that is more than p.Count.
func (p Planes) Join(sink *coeff.Sink, i, n int) {
	p.toMagnitudes(RoundUp(n), sink.Limbs())
	sink.PutPlanes(i, n, p.Words, p.Stride)
}

// toMagnitudes converts the first n numbers of p to the form that coeff.Sink.PutPlanes takes:
// limbs planes with the limbs of their magnitudes, and then a plane of signs.
// n must be a positive multiple of Lanes.
func (p *Planes) toMagnitudes(n, limbs int) {
	_ = p.plane(max(p.Count-1, limbs), n) // the kernels check no bounds
	carry(p.Words, p.Stride, n, p.Count, limbs, uint64(p.Bits))
	magnitude(p.Words, p.Stride, n, limbs)
}

// Recut is like p.Join followed by to.Split, but makes no big.Ints in between. It sets the first
// padded numbers of to: n of them to the numbers of p, and the rest to zero. padded must be a
// multiple of Lanes, and at most 256.
//
// The numbers may have up to bound bits, and to must have no more digits than that length takes.
// Recut returns the bit length of the longest number.
func (p Planes) Recut(to Planes, n, padded int, bound int64, bias uint64) (longest int64) {
	limbs := coeff.Output{Bits: bound}.Limbs()
	p.toMagnitudes(padded, limbs)

	// Move the signs out of their plane. The top digit may reach into it, and must find zeros.
	var signs [chunk]int8
	for i, sign := range p.plane(limbs, n) {
		signs[i] = int8(sign)
	}
	clear(p.plane(limbs, padded))

	// Set the numbers from n on to zero.
	for k := range limbs {
		clear(p.plane(k, padded)[n:])
	}

	longest = p.maxBitLen(n, limbs)
	to.cutFrom(&p, signs[:padded], bias)
	return longest
}

// maxBitLen returns the greatest bit length among the first n numbers of p,
// which holds their magnitudes in limbs planes of limbs.
func (p *Planes) maxBitLen(n, limbs int) int64 {
	for k := limbs - 1; k >= 0; k-- {
		var union uint64
		for _, word := range p.plane(k, n) {
			union |= word
		}
		if union != 0 {
			return int64(64*k + bits.Len64(union))
		}
	}
	return 0
}
