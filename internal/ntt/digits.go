package ntt

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A coefficient is read as signed digits, each with a bias that makes it
// positive and below 2^48.
const (
	signedDigitBits = 47
	digitBias       = 1 << signedDigitBits
)

func signedDigits(bits int64) int { return int(max(1, (bits+signedDigitBits-1)/signedDigitBits)) }

// Digits is a polynomial over Z in the form that every prime reads. It is not
// safe for use in two products at once.
type Digits struct {
	Bits   int64      // bounds the length of a coefficient
	chunks [][]uint64 // of chunkPoints coefficients, digit by digit
	fields []*Field   // of the product in progress
}

func newDigits(j work.Job, arena *scratch.Arena, n int, bits int64) *Digits {
	d := &Digits{Bits: bits, chunks: make([][]uint64, (n+chunkPoints-1)/chunkPoints)}
	arena.Carve(j, len(d.chunks), signedDigits(bits)*chunkPoints, func(i int, words []uint64) { d.chunks[i] = words })
	return d
}

// SplitDigits returns f, whose coefficients have at most that many bits, in the arena.
func SplitDigits(j work.Job, workers int, arena *scratch.Arena, f []*big.Int, bits int64) *Digits {
	d := newDigits(j, arena, len(f), bits)
	j.For(workers, len(d.chunks), func(_, i int) {
		part := f[i*chunkPoints : min(len(f), (i+1)*chunkPoints)]
		d.from(i*chunkPoints).Split(part, align(len(part)), digitBias)
	})
	return d
}

// from returns the coefficients from the i-th to the end of its chunk.
func (d *Digits) from(i int) digit.Planes {
	return digit.Planes{Words: d.chunks[i/chunkPoints][i%chunkPoints:], Stride: chunkPoints, Count: signedDigits(d.Bits), Bits: signedDigitBits}
}

// set makes n coefficients from the i-th, and zeros up to what the kernels take.
// It returns the length of the longest.
func (d *Digits) set(columns digit.Planes, i, n int) (longest int64) {
	for n > 0 {
		count := min(n, chunkPoints-i%chunkPoints)
		longest = max(longest, columns.Recut(d.from(i), count, align(count), d.Bits, digitBias))
		columns.Words, i, n = columns.Words[count:], i+count, n-count
	}
	return longest
}

func (d *Digits) modulo(b *basis) source {
	d.fields = b.fields
	return d
}

// digitWeights are what a field needs to add up signed digits.
type digitWeights struct {
	powers  [maxPrimes + 2]factor
	offsets [maxPrimes + 3]uint64 // what cancels the biases of so many digits
}

func (f *Field) digitWeights() *digitWeights {
	return cached(&f.weights, func() *digitWeights {
		var w digitWeights
		power, offset := uint64(1), uint64(0)
		for k := range w.powers {
			w.powers[k] = f.factor(power)
			power = f.mul(power, 1<<signedDigitBits)
			offset = word.Sub(offset, power, f.p) // the bias weighs as much as the next digit
			w.offsets[k+1] = f.residue(offset)
		}
		return &w
	})
}

func (d *Digits) load(z []uint64, at, prime int, _ []uint64) {
	f, digits := d.fields[prime], signedDigits(d.Bits)
	w := f.digitWeights()
	first := wordLoad{digits: 1, offset: w.offsets[digits]}
	for len(z) > 0 {
		chunk, n := d.chunks[at/chunkPoints][at%chunkPoints:], min(len(z), chunkPoints-at%chunkPoints)
		f.loadWords(z[:n], chunk, &first)
		for k := 1; k < digits; k++ {
			f.addDigits(z[:n], chunk[k*chunkPoints:], &w.powers[k])
		}
		z, at = z[n:], at+n
	}
}
