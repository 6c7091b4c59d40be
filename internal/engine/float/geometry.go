package float

import (
	"cmp"
	"slices"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A length is the length of a transform: m = odd·2^layers vectors.
type length struct {
	m, odd, layers int
	errorFactor    float64 // the most error of a product, for operands of norm 1
}

const (
	maxOdd     = 7       // the largest radix that has a pass
	minLayers  = 2       // the leaves are always made by a pass of radix 4
	maxVectors = 1 << 17 // the longest transform

	// The sizes of digit, in bits, that have kernels.
	minBits = 12
	maxBits = 21
)

// lengths lists every length, shortest first. From 16 vectors on, each is at most 1.25 times
// the one before it.
var lengths = func() (all []length) {
	for odd := 1; odd <= maxOdd; odd += 2 {
		for layers := minLayers; odd<<layers <= maxVectors; layers++ {
			l := length{m: odd << layers, odd: odd, layers: layers, errorFactor: errorFactor(odd, layers)}
			all = append(all, l)
		}
	}
	slices.SortFunc(all, func(a, b length) int { return a.m - b.m })
	return all
}()

// lengthsFrom returns the lengths that the active tier uses, from minVectors up.
func lengthsFrom(minVectors int64) []length {
	search := func(m int64) int {
		i, _ := slices.BinarySearchFunc(lengths, m, func(l length, m int64) int {
			return cmp.Compare(int64(l.m), m)
		})
		return i
	}
	end := search(int64(tuning.Active().FloatVectors) + 1)
	start := min(end, search(minVectors))
	return lengths[start:end]
}

// vectorsForBits returns a lower bound on the vectors that hold n bits: each has eight digits.
func vectorsForBits(n int64) int64 { return n / (8 * maxBits) }

// A geometry is a length with a size of digit. It multiplies modulo 2^N+1, where
// N = 8·m·bits must be a multiple of 64.
type geometry struct {
	*length
	bits int
}

// narrowest returns the geometry of length l with the least N that is at least minN and a
// multiple of step, a power of two from 64 up. It reports whether there is one.
func (l *length) narrowest(minN, step int64) (geometry, bool) {
	digits := int64(8 * l.m)
	bits := max(minBits, (minN-1)/digits+1)

	// The number of digits has the factor 2^(layers+3). The rest of step must divide bits.
	stride := max(1, step>>(l.layers+3))
	bits = (bits + stride - 1) &^ (stride - 1)
	return geometry{length: l, bits: int(min(bits, maxBits))}, bits <= maxBits
}

// limbs returns N/64.
func (g geometry) limbs() int { return g.m * g.bits / 8 }

// digits returns how many balanced digits of an operand with the given number of limbs can be
// other than zero. The operand's last bit carries into the digit above it.
func (g geometry) digits(limbs int) int { return min(8*g.m, 64*limbs/g.bits+1) }

// bufferWords returns the size of the buffer that limbs are loaded from, or stored to.
// [geometry.load] shows its layout.
func (g geometry) bufferWords() int { return scratch.RoundUp(1 + g.limbs() + padLimbs) }

// scratchWords returns the size of the given number of operands, and of a buffer after them.
func (g geometry) scratchWords(operands int) int { return operands*vectorWords*g.m + g.bufferWords() }

// borrow returns scratch for one operand or two, and for a buffer. With one operand, y is x.
// The caller must release slab.
func (g geometry) borrow(operands int) (slab *scratch.Slab, x, y []vector, buffer []uint64) {
	slab = scratch.Get(g.scratchWords(operands))
	all := asVectors(slab.Words)
	x = all[:g.m]
	y = all[(operands-1)*g.m:][:g.m]
	buffer = slab.Words[operands*vectorWords*g.m:]
	return slab, x, y, buffer
}
