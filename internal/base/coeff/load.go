package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// This file reads many coefficients at once, in the forms that algorithms start from: words, and
// planes of digits.

// ToWords sets z[:f.Len()] to the coefficients of f, in two's complement.
// They must be below 2^63 in magnitude.
func (f *Poly) ToWords(z []uint64) {
	z = z[:f.n]
	if f.packed() {
		for i := range z {
			z[i] = f.rows.Limbs[i*f.rows.Pitch]
		}
		return
	}
	for i, c := range f.ints {
		c = OrZero(c)
		if limb.WordsPerLimb != 1 {
			z[i] = uint64(c.Int64())
		} else if w := c.Bits(); len(w) > 0 {
			z[i] = uint64(w[0]) * uint64(c.Sign())
		} else {
			z[i] = 0
		}
	}
}

// TryWords is like ToWords, for any f that comes from [Signed]. It reports whether every
// coefficient fits an int64.
func (f *Poly) TryWords(j work.Job, z []uint64) bool {
	for i := range z[:f.n] {
		if i%scanStep == 0 {
			j.Poll()
		}
		x, _ := f.row(i)
		z[i] = x[0]
		if len(trimSign(x[1:], signOf(x[:1]))) > 0 {
			return false
		}
	}
	return true
}

// AsWords returns what ToWords would give, if f is already stored so. Otherwise it returns nil.
func (f *Poly) AsWords() []uint64 {
	if f.rows.Pitch != 1 {
		return nil
	}
	return f.rows.Limbs
}

// Split sets the first digit.RoundUp(n) numbers of p to the coefficients of f, followed by zeros.
// f may have up to n coefficients, of up to p.Count·p.Bits bits each. Their digits are as
// [digit.Planes.Cut] gives them.
func (f *Poly) Split(p digit.Planes, n int, bias uint64) {
	n = digit.RoundUp(n)
	words := p.Words
	for at := 0; at < n; at += digit.Chunk {
		var buffer [digit.Chunk]int8
		signs := buffer[:min(digit.Chunk, n-at)]
		start := min(at, f.n)
		count := min(len(signs), f.n-start)

		p.Words = words[at:]
		if f.packed() {
			f.gatherRows(&p, signs, start, count)
		} else {
			gatherInts(&p, signs, f.ints[start:][:count])
		}
		p.Cut(signs, bias)
	}
}

// gatherRows readies len(signs) numbers of p to be cut. The first count of them are the packed
// coefficients from start on, and the others are zero. signs must hold zeros.
func (f *Poly) gatherRows(p *digit.Planes, signs []int8, start, count int) {
	limbs := min(p.Limbs(), f.rows.Width)
	part := f.Slice(start, count)
	p.Gather(&part.rows, count, limbs, signs)
	for k := range p.Limbs() {
		unset := p.Plane(k, len(signs))
		if k < limbs {
			unset = unset[count:]
		}
		clear(unset)
	}
}

// gatherInts is like gatherRows, for the coefficients f.
func gatherInts(p *digit.Planes, signs []int8, f []*big.Int) {
	for k := range p.Limbs() {
		clear(p.Plane(k, len(signs)))
	}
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
}
