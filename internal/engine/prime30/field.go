package prime30

import (
	"math/bits"
	"sync/atomic"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A field is the [transform.Field] of one odd prime p below 2^31. It is safe for concurrent use.
//
// Residues are reduced lazily. A residue is any uint32 below room·p, and within an inverse
// transform it is below half that. The generator proves that the assembly keeps both bounds.
// The Go twins keep them by always reducing below p.
type field struct {
	p          uint32
	negInverse uint32 // −1/p modulo 2^32
	room       int    // how many times p fits a uint32, as a power of two: 4, or 2 if p has 31 bits
	halfWord   factor // 2^32 modulo p
	scalar     word.Modulus
	tier       cpu.Tier

	// unity[forwardRoots][k] is a root of unity of order 2^k, and the square of the next one.
	// unity[inverseRoots] has their inverses.
	unity  [2][]uint32
	cached atomic.Pointer[roots]

	*transform.Cells[factor]
}

// A factor is a constant multiplier w < p, with the quotient ⌊w·2^32/p⌋ that lets a product be
// reduced without a division.
type factor struct{ w, quotient uint32 }

// residues returns the memory of the points as residues, two for each point.
func residues(points []uint64) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(points))), 2*len(points))
}

// newField returns the field of the prime p on the tier in use.
func newField(p uint32) *field {
	f := &field{
		p:          p,
		negInverse: uint32(-word.Inverse(uint64(p))),
		room:       4,
		scalar:     word.NewModulus(uint64(p)),
		tier:       cpu.Active(),
	}
	if p >= 1<<30 {
		f.room = 2
	}
	f.halfWord = f.factor(f.shifted(1))

	root, log := f.scalar.RootOfUnity(uint64(p))
	inverse := f.scalar.Pow(root, 1<<log-1)
	f.unity[forwardRoots] = f.squares(uint32(root), log)
	f.unity[inverseRoots] = f.squares(uint32(inverse), log)
	f.Cells = f.newCells()
	return f
}

// squares returns a table that has x at index last, and in which each earlier entry is the square
// of the next.
func (f *field) squares(x uint32, last int) []uint32 {
	table := make([]uint32, last+1)
	for i := last; i >= 0; i-- {
		table[i] = x
		x = f.mul(x, x)
	}
	return table
}

// mul returns x·y modulo p.
func (f *field) mul(x, y uint32) uint32 { return uint32(f.scalar.Reduce(uint64(x) * uint64(y))) }

// shifted returns x·2^32 modulo p.
func (f *field) shifted(x uint32) uint32 { return uint32(f.scalar.Reduce(uint64(x) << 32)) }

// factor returns w < p as a factor. It needs no division: w·2^32 = quotient·p + shifted(w), so
// the quotient is −shifted(w)/p modulo 2^32.
func (f *field) factor(w uint32) factor { return factor{w: w, quotient: f.shifted(w) * f.negInverse} }

// unityLog returns log2 of the highest order of the field's roots of unity.
func (f *field) unityLog() int { return len(f.unity[forwardRoots]) - 1 }

// maxLeavesLog is log2 of the most leaves in a transform, however many roots its prime has.
const maxLeavesLog = 26

// maxPoints returns the length of the longest transform. One with n leaves takes roots of unity
// of order n.
func (f *field) maxPoints() int { return leafPoints << min(f.unityLog(), maxLeavesLog) }

// Normalizer implements [transform.Field].
func (f *field) Normalizer(n int, c uint64) transform.Normalizer {
	// The inverse transform multiplies by the number of leaves. That number divides p − 1, so
	// its inverse is −(p − 1)/leaves.
	leavesLog := bits.TrailingZeros(uint(n / leafPoints))
	inverse := f.p - (f.p-1)>>leavesLog

	// The product of two leaves comes out divided by 2^32.
	scale := f.factor(f.shifted(f.mul(uint32(c), inverse)))
	return transform.Normalizer{uint64(scale.w), uint64(scale.quotient)}
}
