package spec

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
)

// There are three kinds of product. Every other is reduced to one of these.

// Poly is a product in Z[x], planned as if each coefficient were as large as the largest.
type Poly struct {
	Range
	F, G coeff.Shape

	// Slack is how many bits shorter the coefficients before Hi are than F and G would allow.
	// A method may then let the later coefficients overflow. It is at most the bits of either operand.
	Slack int64

	// Light says that the result is a [coeff.Output.Light]. It changes only the estimates.
	Light bool
}

// Handling returns the time to load and store a coefficient of p, besides its limbs.
func (p *Poly) Handling() float64 {
	if p.Light {
		return tuning.PackedShare * tuning.Coefficient.Time()
	}
	return tuning.Coefficient.Time()
}

// Terms bounds the products other than zero that are summed in a coefficient.
func (p *Poly) Terms() int {
	if p.Reused {
		return max(1, p.G.Nonzero)
	}
	return max(1, min(p.F.Nonzero, p.G.Nonzero)) * p.Matrices.Summands()
}

// Bits bounds the length of the coefficients before Hi.
func (p *Poly) Bits() int64 {
	return p.F.Bits + p.G.Bits + int64(bits.Len(uint(p.Terms()-1))) - p.Slack
}

// Words is a product of polynomials whose coefficients are single words. If it is
// exact, every coefficient is sure to fit an int64.
type Words struct {
	Range
	word.Operands

	// Nonzero counts the terms of each operand, or is all zeros if neither is sparse.
	Nonzero [2]int
}

// Int is a product of two natural numbers. Its range counts limbs, so a whole product
// ends at the sum of the lengths. A range that starts past the first limb may miss the carry
// into it, and so be off by far less than 2^60.
type Int struct {
	Range
	Spaced Spaced

	// If SeparateBytes is not 0, the result is to overwrite the operands. A plan that
	// is not InPlace adds SeparateBytes to its scratch.
	SeparateBytes int64
}

// WholeInt returns the whole product of operands of a and b limbs.
func WholeInt(a, b int, square bool) Int {
	return Int{Range: Range{Lens: [2]int{a, b}, Hi: a + b, Square: square}}
}

// Spaced says that one operand of an Int is Σ t_i·2^(64·Limbs·i), for digits t_i of
// either sign that fit an int64. That operand is passed as its digits, and its value
// must not be negative. The range may run past the product's end, to hold the sign of a result
// that a missed carry has made negative. The zero Spaced says that neither operand is spaced.
type Spaced struct {
	Operand int
	Limbs   int   // from one digit to the next
	Bits    int64 // of a digit
	Terms   int   // how many digits meet in a limb of the product, at most
}

// None reports whether s is the zero Spaced.
func (s Spaced) None() bool { return s.Limbs == 0 }

// Is reports whether that operand is the spaced one.
func (s Spaced) Is(operand int) bool { return !s.None() && s.Operand == operand }
