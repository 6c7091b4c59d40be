package coeff

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Measure returns the shape of f. It polls j as it goes.
func (f *Poly) Measure(j work.Job) (s Shape) {
	step := f.scanLen()
	if f.n <= step {
		return f.shape()
	}
	for at := 0; at < f.n; at += step {
		j.Poll()
		part := f.Slice(at, min(step, f.n-at))
		s = s.Append(part.shape())
	}
	return s
}

// shape returns the shape of f, by the quickest way for its form.
func (f *Poly) shape() Shape {
	switch {
	case !f.packed():
		return ShapeOf(f.ints)
	case f.rows.Pitch == 1:
		t, negative := digit.Survey(f.rows.Limbs, f.rows.SignMask)
		return Shape{Len: f.n, Bits: int64(bits.Len64(t.Union)), Signed: negative, Nonzero: t.Nonzero, Limbs: float64(t.Nonzero)}
	case f.rows.Width <= planeWidth:
		return f.shapeByPlanes()
	}
	return f.shapeByRows()
}

// scanLen returns how many coefficients a loop that only reads them takes between polls of its job.
func (f *Poly) scanLen() int {
	if f.rows.Pitch <= 1 {
		return scanStep
	}
	return 1 + scanStep/f.rows.Pitch
}

// planeWidth is the widest packed coefficient that is measured in vectors. Of a wider one, it is
// quicker to read only the top.
const planeWidth = 4

// shapeByPlanes returns the shape of a packed f, whose width is at most planeWidth.
func (f *Poly) shapeByPlanes() Shape {
	const chunk = 128
	var signs [chunk]int8
	slab := scratch.Get(f.rows.Width * chunk)
	defer slab.Release()
	planes := digit.Planes{Words: slab.Words, Stride: chunk}
	rows, top := f.rows, f.rows.Width-1

	s := Shape{Len: f.n}
	for at := 0; at < f.n; at += chunk {
		n := min(chunk, f.n-at)
		rows.Limbs = f.rows.Limbs[at*rows.Pitch:]
		negative := planes.Gather(&rows, n, rows.Width, signs[:])
		s.Signed = s.Signed || negative

		// A coefficient has a limb k if that limb or a higher one is not zero.
		var tally digit.Tally
		for k := top; k >= 0; k-- {
			clear(planes.Plane(k, digit.RoundUp(n))[n:])
			tally = planes.Merge(n, k, top)
			s.Limbs += float64(tally.Nonzero)
			if tally.Union != 0 {
				s.Bits = max(s.Bits, int64(64*k+bits.Len64(tally.Union)))
			}
		}
		s.Nonzero += tally.Nonzero
	}
	return s
}

// shapeByRows returns the shape of a packed f.
func (f *Poly) shapeByRows() Shape {
	s := Shape{Len: f.n}
	var signs uint64
	var limbs int64
	for i := range f.n {
		x, sign := f.row(i)
		length := magnitudeBits(x, sign)
		signs |= sign
		s.Bits = max(s.Bits, length)
		s.Nonzero += int(min(1, length))
		limbs += (length + 63) / 64
	}
	s.Signed = signs != 0
	s.Limbs = float64(limbs)
	return s
}

// ShapeOf returns the shape of f.
func ShapeOf(f []*big.Int) Shape {
	// Of the coefficients so far, signs is the bitwise OR of their signs, and longest is their
	// greatest length in words. tops is the OR of the top words of those with that length.
	nonzero, signs, tops := singleWords(f)
	longest := min(1, nonzero)
	limbs := int64(nonzero)

	for _, c := range f[nonzero:] {
		if c == nil {
			continue
		}
		w := c.Bits()
		if len(w) == 0 {
			continue
		}
		nonzero++
		limbs += int64((len(w) + limb.WordsPerLimb - 1) / limb.WordsPerLimb)
		signs |= c.Sign()
		if len(w) > longest {
			longest, tops = len(w), 0
		}
		if len(w) == longest {
			tops |= w[len(w)-1]
		}
	}

	bitsBelowTop := int64(max(0, longest-1)) * bits.UintSize
	return Shape{
		Len:     len(f),
		Bits:    bitsBelowTop + int64(bits.Len(uint(tops))),
		Signed:  signs < 0,
		Nonzero: nonzero,
		Limbs:   float64(limbs),
	}
}

// singleWords is the fast path of ShapeOf. It returns the number n of coefficients at the
// start of f that have exactly one word, and the bitwise OR of their signs and of their words.
func singleWords(f []*big.Int) (n, signs int, words big.Word) {
	for i, c := range f {
		if c == nil || len(c.Bits()) != 1 {
			return i, signs, words
		}
		signs |= c.Sign()
		words |= c.Bits()[0]
	}
	return len(f), signs, words
}

// LeastWidth returns the fewest limbs that hold each coefficient of f in two's complement.
func LeastWidth(f []*big.Int) int {
	width := 1
	for _, c := range f {
		length := limb.BitLen(c)
		if length%64 == 0 && OrZero(c).Sign() < 0 && int64(c.TrailingZeroBits()) == length-1 {
			length-- // the most negative number of a width has no bit besides its sign
		}
		width = max(width, int(length/64+1))
	}
	return width
}
