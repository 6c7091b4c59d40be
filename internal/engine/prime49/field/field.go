// Package field computes modulo one prime below 2^49, and multiplies short polynomials
// there by a number-theoretic transform. It is the [transform.Field] of its engine.
//
// Residues are reduced lazily, in a [Form] that suits the kernels. They are exact as
// long as they stay within that form's range. The generator in asm/gen/prime49 proves
// that of the assembly, and field_generic.go argues it for the Go twins.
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

// Every prime has roots of unity of order 2^34, which serve MaxPoints.
const MaxPoints = min(1<<36, math.MaxInt/8)

// LongestTransform returns the most points of a transform modulo the prime q, up to MaxPoints.
// A transform of n points takes roots of unity of order n/4.
func LongestTransform(q uint64) int {
	order := uint64(1) << bits.TrailingZeros64(q-1)
	return int(min(4*order, MaxPoints))
}

// A Form is a way to keep a residue in a word.
type Form int

const (
	Integer Form = iota // any integer below 2^57
	Float               // an integer of either sign, as a float64
	Low52               // the low 52 bits, with garbage above them
)

// ActiveForm returns the form that the kernels of the tier in use take.
func ActiveForm() Form { return activeForm() }

// A modulus is the constants that the kernels need.
type modulus struct {
	// By the top three bits i of a 52-bit residue: i·p, (i−1)·p and (i−3)·p.
	lower, toOne, toThree [8]uint64

	p           uint64
	negInverse  uint64 // −1/p modulo 2^64
	one, mask52 uint64

	floatP, reciprocal float64
	grid48             float64 // its last place is worth 2^48
}

func newModulus(p uint64) modulus {
	m := modulus{p: p, one: 1, mask52: 1<<52 - 1, floatP: float64(p), reciprocal: 1 / float64(p), grid48: 3 << 99}
	for i := range uint64(8) {
		m.lower[i], m.toOne[i], m.toThree[i] = i*p, (i-1)*p, (i-3)*p
	}
	m.negInverse = -word.Inverse(p)
	return m
}

// A Field is the arithmetic modulo one prime, on one tier.
// It is safe for concurrent use.
type Field struct {
	modulus
	scalar   word.Modulus
	unit     factor // 1, as a twiddle
	halfWord factor // 2^32
	tier     cpu.Tier
	form     Form
	leafLog  int // a leaf is 2^leafLog residues, or eight vectors

	// unity[k] has order 2^k, and is the square of unity[k+1].
	unity, unityInverse []uint64
	weights             atomic.Pointer[digitWeights]
	cached              atomic.Pointer[roots]

	*transform.Cells[factor]
}

// New returns the field of the odd prime q on the tier in use, computed modulo a
// multiple p of q, for which [Suits] holds.
func New(q, p uint64) *Field {
	f := &Field{modulus: newModulus(p), scalar: word.NewModulus(p), tier: cpu.Active(), form: ActiveForm()}
	f.leafLog = [...]int{Integer: 3, Float: 5, Low52: 6}[f.form]
	root, k := f.scalar.RootOfUnity(q)
	f.unity, f.unityInverse = make([]uint64, k+1), make([]uint64, k+1)
	for inverse := f.scalar.Pow(root, q-2); k >= 0; k-- {
		f.unity[k], f.unityInverse[k] = root, inverse
		root, inverse = f.mul(root, root), f.mul(inverse, inverse)
	}
	f.halfWord = f.factor(1 << 32)
	f.unit = f.twiddle(1)
	f.Cells = f.newCells()
	return f
}

// Suits reports whether the kernels can work modulo the odd number p. It leaves three
// spare bits in a multiplier of 52.
func Suits(p uint64) bool { return 63<<43 < p && p < 1<<49 }

// P returns the modulus that residues are computed by.
func (f *Field) P() uint64 { return f.p }

// mul returns x·y modulo p, for x < p.
func (f *Field) mul(x, y uint64) uint64 { return f.scalar.Mul(x, y) }

// residue returns x < p in the field's form.
func (f *Field) residue(x uint64) uint64 {
	if f.form == Float {
		return floatFactor(x, f.p).w
	}
	return x
}

// A factor is a constant multiplier w, with the quotient w/p that lets a
// product be reduced without a division.
type factor struct{ w, quotient uint64 }

// factor returns w < p in the field's form.
func (f *Field) factor(w uint64) factor {
	if f.form == Float {
		return floatFactor(w, f.p)
	}
	quotient, _ := bits.Div64(w, 0, f.p)
	if f.form == Low52 {
		return factor{w + f.p, quotient >> 12}
	}
	return factor{w, quotient}
}

// floatFactor returns w < m in the form Float.
func floatFactor(w, m uint64) factor {
	centred := float64(w)
	if w > m/2 {
		centred -= float64(m)
	}
	return factor{math.Float64bits(centred), math.Float64bits(centred / float64(m))}
}

// twiddle is factor for the nonzero multiplier of a butterfly. The form Low52
// rounds the quotient up, which centres the product on zero.
func (f *Field) twiddle(w uint64) factor {
	c := f.factor(w)
	if f.form == Low52 {
		c.quotient++
	}
	return c
}

// montgomeryBits is the width of the form's multiplier. A product of two
// residues comes out divided by 2 to that power.
func (f *Field) montgomeryBits() uint {
	return [...]uint{Integer: 64, Float: 0, Low52: 52}[f.form]
}

// montgomery returns x·2^montgomeryBits modulo p, for x < p.
func (f *Field) montgomery(x uint64) uint64 {
	_, r := bits.Div64(x>>(64-f.montgomeryBits()), x<<f.montgomeryBits(), f.p)
	return r
}
