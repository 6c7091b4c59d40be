package digit

import (
	"math/big"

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
}

// PolyDigits returns the digits of a coefficient of that many bits.
func PolyDigits(bits int64) int { return int(max(1, (bits+PolyBits-1)/PolyBits)) }

// PolyWords bounds the memory of a Poly of n such coefficients.
func PolyWords(n int, bits int64) int64 {
	return scratch.Bound(int64(n/chunk+1) * int64(scratch.Stride(PolyDigits(bits)*chunk)+3))
}

func pad(n int) int { return (n + polyPadding - 1) &^ (polyPadding - 1) }

// NewPoly returns room in the arena for n coefficients of up to that many bits.
func NewPoly(j work.Job, arena *scratch.Arena, n int, bits int64) *Poly {
	d := &Poly{Bits: bits, chunks: make([][]uint64, (n+chunk-1)/chunk)}
	arena.Carve(j, len(d.chunks), PolyDigits(bits)*chunk, func(i int, words []uint64) { d.chunks[i] = words })
	return d
}

// SplitPoly returns f, whose coefficients have at most that many bits, in the arena.
func SplitPoly(j work.Job, workers int, arena *scratch.Arena, f []*big.Int, bits int64) *Poly {
	d := NewPoly(j, arena, len(f), bits)
	j.Ranges(workers, len(f), chunk, func(_, from, to int) {
		planes, _ := d.From(from)
		planes.Split(f[from:to], pad(to-from), polyBias)
	})
	return d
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
