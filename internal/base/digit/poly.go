package digit

import (
	"math/big"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

const (
	// A digit of a Poly has PolyBits and a sign, and is kept with a bias that makes it
	// positive. That fills three 16-bit words, and a float64 holds it with room to spare.
	PolyBits = 47
	polyBias = 1 << PolyBits

	// The coefficients are followed by zeros up to a multiple of polyPadding.
	polyPadding = 64
)

// A Poly is a polynomial over Z as planes of digits. Unlike big.Ints, those are nothing
// to the garbage collector, and vectors can read them.
type Poly struct {
	Bits   int64      // bounds the length of a coefficient
	chunks [][]uint64 // of coefficients, digit by digit
	arena  scratch.Arena
}

// PolyDigits returns the digits of a coefficient of that many bits.
func PolyDigits(bits int64) int { return int(max(1, (bits+PolyBits-1)/PolyBits)) }

// PolyWords bounds the memory of a Poly of n such coefficients.
func PolyWords(n int, bits int64) int64 {
	return scratch.Bound(int64(n/chunk+1) * int64(scratch.Stride(PolyDigits(bits)*chunk)+3))
}

func pad(n int) int { return (n + polyPadding - 1) &^ (polyPadding - 1) }

var polys = sync.Pool{New: func() any { return new(Poly) }}

// NewPoly borrows room for n coefficients of up to that many bits.
func NewPoly(n int, bits int64) *Poly {
	d := polys.Get().(*Poly)
	d.Bits, d.chunks = bits, slices.Grow(d.chunks, (n+chunk-1)/chunk)
	d.arena.Carve(work.Job{}, (n+chunk-1)/chunk, PolyDigits(bits)*chunk, func(_ int, words []uint64) { d.chunks = append(d.chunks, words) })
	return d
}

// Release gives d back.
func (d *Poly) Release() {
	d.arena.Release()
	clear(d.chunks)
	d.chunks = d.chunks[:0]
	polys.Put(d)
}

// Split sets d to f.
func (d *Poly) Split(j work.Job, workers int, f []*big.Int) {
	type splitting struct {
		d *Poly
		f []*big.Int
	}
	work.Share(j, workers, len(f), chunk, splitting{d, f}, func(s splitting, _, from, to int) {
		planes, _ := s.d.From(from)
		planes.Split(s.f[from:to], pad(to-from), polyBias)
	})
}

// From returns the planes that start with coefficient i, and how many they have room for.
func (d *Poly) From(i int) (Planes, int) {
	return Planes{Words: d.chunks[i/chunk][i%chunk:], Stride: chunk, Count: PolyDigits(d.Bits), Bits: PolyBits}, chunk - i%chunk
}

// Set makes n coefficients from the i-th, a multiple of 64, out of the planes that Join
// would take. It returns the length of the longest.
func (d *Poly) Set(columns Planes, i, n int) (longest int64) {
	for n > 0 {
		planes, count := d.From(i)
		count = min(count, n)
		longest = max(longest, columns.Recut(planes, count, pad(count), d.Bits, polyBias))
		columns.Words, i, n = columns.Words[count:], i+count, n-count
	}
	return longest
}
