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

// Lanes is the width of the widest vector. The kernels round lengths up to it.
const Lanes = 8

// chunk is how many coefficients are converted at once.
const chunk = 256

// RoundUp rounds n up to a multiple of Lanes.
func RoundUp(n int) int { return (n + Lanes - 1) &^ (Lanes - 1) }

// Planes is a number for each of some coefficients. Its digit k is at
// Words[k·Stride + i], and weighs 2^(k·Bits).
type Planes struct {
	Words       []uint64
	Stride      int
	Count, Bits int
}

func (p *Planes) plane(k, n int) []uint64 { return p.Words[k*p.Stride:][:n] }

// Split sets the first n numbers, rounded up to Lanes, to f and then zeros. Each
// digit has the sign of its coefficient, and then the bias added.
func (p Planes) Split(f []*big.Int, n int, bias uint64) {
	for n = RoundUp(n); n > chunk; n -= chunk {
		head := f[:min(len(f), chunk)]
		p.Split(head, chunk, bias)
		p.Words, f = p.Words[chunk:], f[len(head):]
	}
	for k := range limb.Count(int64(p.Count * p.Bits)) {
		clear(p.plane(k, n))
	}
	var signs [chunk]int8
	for i, c := range f {
		if c != nil {
			signs[i] = int8(c.Sign() >> 1)
			at := i
			for _, word := range limb.Of(c) {
				p.Words[at] = word
				at += p.Stride
			}
		}
	}
	if n > 0 {
		p.cutFrom(p, signs[:n], bias)
	}
}

// cutFrom sets the numbers from their signs and the limbs of their magnitudes. It
// works from the top down, so each digit may replace a limb.
func (p *Planes) cutFrom(limbs Planes, signs []int8, bias uint64) {
	for k, n := p.Count-1, len(signs); k >= 0; k-- {
		at := k * p.Bits
		cut(p.plane(k, n), limbs.plane(at/64, n), limbs.plane(min(k, at/64+1), n), signs, uint64(at%64), 1<<p.Bits-1, bias)
	}
}

// Join gives the sink the first n numbers as its coefficients from i. Their digits
// are signed, and at most 2^62 in magnitude.
//
// It overwrites them, up to Lanes, and needs one more plane than the sink has limbs.
func (p Planes) Join(sink *coeff.Sink, i, n int) {
	p.toMagnitudes(RoundUp(n), sink.Limbs())
	sink.PutPlanes(i, n, p.Words, p.Stride)
}

// toMagnitudes replaces the first n numbers by that many limbs and a plane of signs.
func (p *Planes) toMagnitudes(n, limbs int) {
	_ = p.plane(max(p.Count-1, limbs), n)
	carry(p.Words, p.Stride, n, p.Count, limbs, uint64(p.Bits))
	magnitude(p.Words, p.Stride, n, limbs)
}

// Recut is Join and then Split, with no coefficients in between. It sets the first
// n ≤ 256 numbers of to, and then zeros up to padded, which is a multiple of Lanes.
//
// The numbers have at most bound bits, and to has no more digits than that takes.
// Recut returns the length of the longest.
func (p Planes) Recut(to Planes, n, padded int, bound int64, bias uint64) (longest int64) {
	limbs := coeff.Output{Bits: bound}.Limbs()
	p.toMagnitudes(padded, limbs)
	var signs [chunk]int8
	for i, sign := range p.plane(limbs, n) {
		signs[i] = int8(sign)
	}
	clear(p.plane(limbs, padded))
	for k := limbs - 1; k >= 0; k-- {
		if clear(p.plane(k, padded)[n:]); longest > 0 {
			continue
		}
		var all uint64
		for _, word := range p.plane(k, n) {
			all |= word
		}
		if all != 0 {
			longest = int64(64*k + bits.Len64(all))
		}
	}
	to.cutFrom(p, signs[:padded], bias)
	return longest
}
