package digit

import (
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

const (
	// PolyBits is the length of a digit of a Poly, not counting its sign. The digit is stored
	// with PolyBias added, which makes it a positive number of 48 bits. That fills three 16-bit
	// words, and a float64 holds it with room to spare.
	PolyBits = 47
	PolyBias = 1 << PolyBits
)

// A Poly is a polynomial over Z, stored as planes of digits in scratch.
//
// The coefficients are stored in chunks of 256, and each chunk has its own planes:
// digit k of coefficient i is chunks[i/Chunk][k·Chunk + i%Chunk].
type Poly struct {
	digits int // of each coefficient
	chunks [][]uint64
	arena  scratch.Arena // owns the memory of the chunks
}

// PolyDigits returns the number of digits that a Poly has for a coefficient of the given
// number of bits. It is at least 1.
func PolyDigits(bits int64) int { return int(max(1, (bits+PolyBits-1)/PolyBits)) }

// PolyWords bounds the memory of NewPoly(n, bits), in words.
func PolyWords(n int, bits int64) int64 {
	const sliceHeader = 3 // the words of an element of Poly.chunks
	return scratch.Bound(int64(n/Chunk+1) * int64(scratch.Stride(PolyDigits(bits)*Chunk)+sliceHeader))
}

var polyPool = sync.Pool{New: func() any { return new(Poly) }}

// NewPoly returns a Poly with room for n coefficients of up to the given number of bits.
// It holds garbage until it is set. The caller gives it back with [Poly.Release].
func NewPoly(n int, bits int64) *Poly {
	count := (n + Chunk - 1) / Chunk
	d := polyPool.Get().(*Poly)
	d.digits = PolyDigits(bits)
	d.chunks = slices.Grow(d.chunks, count)
	d.arena.Carve(work.Job{}, count, d.digits*Chunk, func(_ int, words []uint64) {
		d.chunks = append(d.chunks, words)
	})
	return d
}

// Release returns d and its memory to their pools. The caller must not use d afterwards.
func (d *Poly) Release() {
	d.arena.Release()
	clear(d.chunks)
	d.chunks = d.chunks[:0]
	polyPool.Put(d)
}

// From returns planes whose first number is coefficient i of d.
// They reach to the end of its chunk, and n is how many numbers that is.
func (d *Poly) From(i int) (planes Planes, n int) {
	return Planes{
		Words:  d.chunks[i/Chunk][i%Chunk:],
		Stride: Chunk,
		Count:  d.digits,
		Bits:   PolyBits,
	}, Chunk - i%Chunk
}
