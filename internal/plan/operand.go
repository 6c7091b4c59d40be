package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An Operand is a polynomial over Z, with what is known of it already.
type Operand struct {
	coeff.Poly
	Shape     coeff.Shape    // the zero Shape until it has been measured
	transform *polyTransform // nil unless it has been prepared
}

// A polyTransform is the method that multiplies by a prepared operand in Z[x].
type polyTransform = candidate[spec.Poly, coeff.Output, coeff.Poly]

// IntsOperand returns the operand with those coefficients.
func IntsOperand(f []*big.Int) Operand { return Operand{Poly: coeff.Ints(f)} }

// Measured returns f with its shape.
func Measured(j work.Job, f coeff.Poly) Operand {
	shape := f.Measure(j)
	return Operand{Poly: f.Narrowed(shape.Bits), Shape: shape}
}

// Stretch returns the n coefficients of f from start on, measured.
func (f *Operand) Stretch(j work.Job, start, n int) Operand {
	if n > 0 && n == f.Shape.Len {
		return *f
	}
	return Measured(j, f.Slice(start, n))
}
