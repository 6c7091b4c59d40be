// Package field computes modulo one prime below 2^49, and multiplies short polynomials there by a
// number-theoretic transform. It is the [transform.Field] of the engine prime49, and uses the
// terms that package transform defines.
//
// Residues are reduced lazily, and kept in a [Form] that suits the kernels of the tier in use.
// They are exact as long as they stay within that form's range. The generator in asm/gen/prime49
// proves that the assembly keeps them there, and field_generic.go argues it for the Go twins.
package field

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

//go:generate go run -C ../../../../asm/gen ./prime49 field

// MaxPoints is the length of the longest product. The standard primes have roots of unity of
// order 2^34, which serve 2^36 points, and an int must also be able to count their bytes.
const MaxPoints = min(1<<36, math.MaxInt/8)

// LongestTransform returns the most points of a transform modulo the prime q, up to MaxPoints.
// A transform of n points takes roots of unity of order n/4.
func LongestTransform(q uint64) int {
	order := uint64(1) << bits.TrailingZeros64(q-1)
	return int(min(4*order, MaxPoints))
}

// A modulus is the constants that the kernels need to reduce modulo p.
type modulus struct {
	// The form Low52 reduces a residue by subtracting an entry of one of these tables, selected by
	// the residue's top three bits i. The entries are i·p, (i−1)·p and (i−3)·p, which leave about
	// 0 to p, p to 2p, and 3p to 4p.
	lower, toOne, toThree [8]uint64

	p           uint64
	negInverse  uint64 // −1/p modulo 2^64
	one, mask52 uint64 // 1 and 2^52 − 1, for the assembly to broadcast

	// These are for the form Float.
	floatP, reciprocal float64 // p and 1/p
	grid48             float64 // adding it rounds a number below 2^99 to a multiple of 2^48
}

func newModulus(p uint64) modulus {
	m := modulus{
		p:          p,
		negInverse: -word.Inverse(p),
		one:        1,
		mask52:     1<<52 - 1,
		floatP:     float64(p),
		reciprocal: 1 / float64(p),
		grid48:     0x1.8p100,
	}
	for i := range uint64(len(m.lower)) {
		m.lower[i] = i * p
		m.toOne[i] = (i - 1) * p
		m.toThree[i] = (i - 3) * p
	}
	return m
}

// A Field is the arithmetic modulo one prime, on one tier. It is safe for concurrent use.
type Field struct {
	modulus
	scalar   word.Modulus // p, for arithmetic in Go
	unit     factor       // 1, as a twiddle
	halfWord factor       // 2^32
	tier     cpu.Tier
	form     Form
	leafLog  int // a leaf is 2^leafLog residues; see convolver

	// unity[k] is a root of unity of order 2^k, and the square of unity[k+1]. unityInverse has
	// their inverses.
	unity, unityInverse []uint64

	// These are built when they are first needed.
	weights atomic.Pointer[digitWeights]
	cached  atomic.Pointer[roots]

	*transform.Cells[factor]
}

// New returns the field of the odd prime q on the tier in use. q must have roots of unity of order
// MinOrder.
//
// The kernels work only modulo numbers just below 2^49. So the field computes modulo p, a multiple
// of q for which [Suits] holds, and its results are right modulo q. For a standard prime, p is q.
func New(q, p uint64) *Field {
	f := &Field{
		modulus: newModulus(p),
		scalar:  word.NewModulus(p),
		tier:    cpu.Active(),
		form:    ActiveForm(),
	}
	f.leafLog = f.form.leafLog()
	f.unit = f.twiddle(1)
	f.halfWord = f.factor(1 << 32)

	root, log := f.scalar.RootOfUnity(q)
	f.unity = f.squares(root, log)
	f.unityInverse = f.squares(f.scalar.Pow(root, q-2), log)
	f.Cells = f.newCells()
	return f
}

// squares returns a table that has x at index last, and in which each earlier entry is the square
// of the next.
func (f *Field) squares(x uint64, last int) []uint64 {
	table := make([]uint64, last+1)
	for k := last; k >= 0; k-- {
		table[k] = x
		x = f.mul(x, x)
	}
	return table
}

// Suits reports whether the kernels can work modulo the odd number p. Below 2^49, p leaves three
// spare bits in a multiplier of 52. Above 63/64 of 2^49, it is near enough for those three bits of
// a residue to tell how many times p to subtract.
func Suits(p uint64) bool { return 63<<43 < p && p < 1<<49 }

// P returns the modulus p by which the field computes.
func (f *Field) P() uint64 { return f.p }

// mul returns x·y modulo p, for x < p.
func (f *Field) mul(x, y uint64) uint64 { return f.scalar.Mul(x, y) }
