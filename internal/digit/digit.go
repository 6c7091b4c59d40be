// Package digit converts between the coefficients of a polynomial over Z and planes
// of short digits, on which vectors can work with a coefficient in each lane.
package digit

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/limb"
)

//go:generate go run -C ../../asm/gen ./digit

// Lanes is the width of the widest vector. The kernels round lengths up to it.
const Lanes = 8

func roundUp(n int) int { return (n + Lanes - 1) &^ (Lanes - 1) }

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
	const chunk = 256
	for n = roundUp(n); n > chunk; n -= chunk {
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
	// From the top down, each digit replaces a limb that is no longer needed.
	for k := p.Count - 1; k >= 0 && n > 0; k-- {
		at := k * p.Bits
		cut(p.plane(k, n), p.plane(at/64, n), p.plane(min(k, at/64+1), n), signs[:n], uint64(at%64), 1<<p.Bits-1, bias)
	}
}

// Join gives the sink the first n numbers as its coefficients from i. Their digits
// are signed, and at most 2^62 in magnitude.
//
// It overwrites them, up to Lanes, and needs one more plane than the sink has limbs.
func (p Planes) Join(sink *coeff.Sink, i, n int) {
	limbs := sink.Limbs()
	carry(p.Words, p.Stride, roundUp(n), p.Count, limbs, uint64(p.Bits))
	magnitude(p.Words, p.Stride, roundUp(n), limbs)
	sink.PutPlanes(i, n, p.Words, p.Stride)
}
