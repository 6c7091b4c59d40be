package prime30

import (
	"math/bits"
	"sync/atomic"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A field is the [transform.Field] of one odd prime below 2^31. It is safe for concurrent use.
//
// Residues are reduced lazily, and are any number below room·p. Those in an inverse transform
// are below half that. The generator proves both of the assembly, and the twins give reduced
// residues.
type field struct {
	p          uint32
	negInverse uint32 // −1/p modulo 2^32
	room       int    // 4, or 2 if p has 31 bits
	halfWord   factor // 2^32
	scalar     word.Modulus
	tier       cpu.Tier

	// unity[0][k] has order 2^k, and is the square of the next. unity[1] has their inverses.
	unity  [2][]uint32
	cached atomic.Pointer[roots]

	*transform.Cells[factor]
}

// A factor is a constant w < p, with ⌊w·2^32/p⌋.
type factor struct{ w, quotient uint32 }

// residues returns the two of each point.
func residues(points []uint64) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(points))), 2*len(points))
}

// newField returns the field of p on the tier in use.
func newField(p uint32) *field {
	f := &field{p: p, negInverse: uint32(-word.Inverse(uint64(p))), room: 4 >> (p >> 30), scalar: word.NewModulus(uint64(p)), tier: cpu.Active()}
	f.halfWord = f.factor(f.shifted(1))
	root, order := f.scalar.RootOfUnity(uint64(p))
	for k, x := range [...]uint64{root, f.scalar.Pow(root, 1<<order-1)} {
		f.unity[k] = make([]uint32, order+1)
		for i := order; i >= 0; i, x = i-1, f.scalar.Mul(x, x) {
			f.unity[k][i] = uint32(x)
		}
	}
	f.Cells = f.newCells()
	return f
}

func (f *field) mul(x, y uint32) uint32 { return uint32(f.scalar.Reduce(uint64(x) * uint64(y))) }

// shifted returns x·2^32 modulo p.
func (f *field) shifted(x uint32) uint32 { return uint32(f.scalar.Reduce(uint64(x) << 32)) }

// factor needs no division: w·2^32 less its remainder is a multiple of p.
func (f *field) factor(w uint32) factor { return factor{w, f.shifted(w) * f.negInverse} }

// maxPoints returns the longest transform, whose leaves have four points.
func (f *field) maxPoints() int { return 4 << min(len(f.unity[0])-1, 26) }

// Normalizer is as in [transform.Field].
func (f *field) Normalizer(n int, c uint64) transform.Normalizer {
	// The inverse transform multiplies by n/4, which divides p − 1, and a leaf divides by 2^32.
	scale := f.factor(f.shifted(f.mul(uint32(c), f.p-(f.p-1)>>bits.TrailingZeros(uint(n/4)))))
	return transform.Normalizer{uint64(scale.w), uint64(scale.quotient)}
}
