package digit

import (
	"math/big"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

const (
	// PolyBits is the length of a digit of a Poly, not counting its sign. The digit is stored
	// with polyBias added, which makes it a positive number of 48 bits. That fills three 16-bit
	// words, and a float64 holds it with room to spare.
	PolyBits = 47
	polyBias = 1 << PolyBits

	// The coefficients of a Poly are followed by zeros, up to a multiple of polyPadding.
	polyPadding = 64
)

// A Poly is a polynomial over Z, stored as planes of digits. Unlike big.Ints, the planes hold
// no pointers for the garbage collector to follow, and vectors can read them.
//
// The coefficients are stored in chunks of 256, and each chunk has its own planes:
// digit k of coefficient i is chunks[i/chunk][k·chunk + i%chunk].
type Poly struct {
	Bits   int64 // an upper bound on the bit length of the coefficients
	chunks [][]uint64
	arena  scratch.Arena // owns the memory of the chunks
}

// PolyDigits returns the number of digits that a Poly has for a coefficient of the given
// number of bits. It is at least 1.
func PolyDigits(bits int64) int { return int(max(1, (bits+PolyBits-1)/PolyBits)) }

// PolyWords bounds the memory of NewPoly(n, bits), in words.
func PolyWords(n int, bits int64) int64 {
	const sliceHeader = 3 // the words of an element of Poly.chunks
	return scratch.Bound(int64(n/chunk+1) * int64(scratch.Stride(PolyDigits(bits)*chunk)+sliceHeader))
}

// pad rounds n up to a multiple of polyPadding.
func pad(n int) int { return (n + polyPadding - 1) &^ (polyPadding - 1) }

var polyPool = sync.Pool{New: func() any { return new(Poly) }}

// NewPoly returns a Poly with room for n coefficients of up to the given number of bits.
// It holds garbage until it is set. The caller gives it back with [Poly.Release].
func NewPoly(n int, bits int64) *Poly {
	count := (n + chunk - 1) / chunk
	d := polyPool.Get().(*Poly)
	d.Bits = bits
	d.chunks = slices.Grow(d.chunks, count)
	d.arena.Carve(work.Job{}, count, PolyDigits(bits)*chunk, func(_ int, words []uint64) {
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
		Words:  d.chunks[i/chunk][i%chunk:],
		Stride: chunk,
		Count:  PolyDigits(d.Bits),
		Bits:   PolyBits,
	}, chunk - i%chunk
}

// Split sets d to f, on up to workers threads. d must have room for f.
func (d *Poly) Split(j work.Job, workers int, f []*big.Int) {
	type splitting struct {
		d *Poly
		f []*big.Int
	}
	work.Share(j, workers, len(f), chunk, splitting{d: d, f: f}, func(s splitting, _, from, to int) {
		planes, _ := s.d.From(from)
		planes.Split(s.f[from:to], pad(to-from), polyBias)
	})
}

// Set sets coefficients i to i+n−1 of d to the first n numbers of columns, and returns the bit
// length of the longest. It sets the coefficients after them to zero, up to a multiple of 64.
//
// i must be a multiple of 64. columns must be as [Planes.Join] needs them, and are overwritten.
func (d *Poly) Set(columns Planes, i, n int) (longest int64) {
	for n > 0 {
		planes, room := d.From(i)
		count := min(room, n)
		bits := columns.Recut(planes, count, pad(count), d.Bits, polyBias)
		longest = max(longest, bits)

		columns.Words = columns.Words[count:]
		i += count
		n -= count
	}
	return longest
}
