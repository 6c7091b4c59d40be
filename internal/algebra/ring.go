// Package algebra builds on the product of two polynomials: products of many,
// powers and inverses, each written once for every kind of coefficient. They use only
// the operations of the ring, so they are as exact as its product.
package algebra

import (
	"errors"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Ring is a kind of coefficient, C.
type Ring[C any] interface {
	// Make returns memory for n coefficients, which are yet to be set.
	Make(n int) []C
	// Clear sets h, from Make, to zeros.
	Clear(j work.Job, h []C)
	// Copy sets h to f, reduced.
	Copy(j work.Job, o spec.Options, h, f []C)
	// Mul sets h to the coefficients of f·g from lo on.
	Mul(j work.Job, o spec.Options, h, f, g []C, lo int)
	// Sub sets h to f − g, which are reduced, and zero past their ends. h may be either
	// of them, and what it holds may be reused.
	Sub(j work.Job, h, f, g []C)
	One() C
	// IsZero is exact for a reduced c, and may miss a zero that is not.
	IsZero(c C) bool
	// Invert returns 1/c, or an ErrNotUnit that calls c by its role.
	Invert(j work.Job, c C, role string) (C, error)

	// Bytes returns the memory of f.
	Bytes(f []C) float64
	// Growth returns log2 of the sum of the magnitudes of f, which bounds what a
	// factor f adds to the bits of a product. It is 0 if there is a modulus.
	Growth(f []C) float64
	// Size returns the memory of n coefficients, some of which are not zero and
	// have grown to that many bits.
	Size(n, nonzero, bits float64) float64
	// InverseBytes returns the least memory that n terms of 1/f will take, going by g, its
	// first terms.
	InverseBytes(g, f []C, n int) float64

	// PairBytes bounds the memory of n coefficients of f·g. It is closer than
	// Size if those are uneven.
	PairBytes(f, g []C, n int) float64
}

// A ring may have shortcuts through several products. They are not part of Ring, so that
// one which wraps another, to compute each Mul its own way, has none.
type (
	powerStarter[C any] interface {
		// startPower takes any first steps to a power that it has a faster way for.
		startPower(j work.Job, o spec.Options, f []C, steps []powerStep) (power []C, taken int)
	}
	newtonStepper[C any] interface {
		// sharedStep is newtonStep, or else does nothing and reports false.
		sharedStep(j work.Job, o spec.Options, h, f, g []C) bool
	}

	// A series with few terms has a short recurrence for its powers and for its inverse.
	// These follow it if that is faster than products, and report whether they did.
	recurrent[C any] interface {
		// powerByRecurrence sets h to the first terms of f^e, instead of those steps.
		powerByRecurrence(j work.Job, o spec.Options, h []C, f *terms[C], e uint64, steps []powerStep) bool

		// inverseByRecurrence sets the terms of g = 1/f from k on.
		inverseByRecurrence(j work.Job, o spec.Options, g []C, f *terms[C], k int) bool
	}
)

var (
	_ powerStarter[*big.Int] = Integers{}
	_ recurrent[*big.Int]    = Integers{}
	_ recurrent[uint64]      = Words{}
	_ newtonStepper[uint64]  = Words{}
)

// ErrNotUnit is documented where package series exports it.
var ErrNotUnit = errors.New("series: the constant term is not a unit")

// NotUnit returns an ErrNotUnit for something in any role.
func NotUnit(role, cause string) error { return notUnit{role, cause} }

// A notUnit is an ErrNotUnit for a coefficient in any role.
type notUnit struct{ role, cause string }

func (e notUnit) Error() string { return "series: " + e.role + " is not a unit: " + e.cause }
func (notUnit) Unwrap() error   { return ErrNotUnit }

// at returns coefficient i of f, which is zero past its end.
func at[C any](f []C, i int) (c C) {
	if i < len(f) {
		c = f[i]
	}
	return c
}

// Trim returns f without its high zeros.
func Trim[C any](r Ring[C], f []C) []C {
	for len(f) > 0 && r.IsZero(f[len(f)-1]) {
		f = f[:len(f)-1]
	}
	return f
}

// holding returns the options that are left while a partial result is held.
func holding[C any](j work.Job, o spec.Options, r Ring[C], partial []C) spec.Options {
	if o.MaxMemory == 0 {
		return o
	}
	bytes := r.Bytes(partial)
	j.Check(o.CheckPartials(bytes))
	return o.Less(int64(bytes))
}

// inflated returns the first n coefficients of f(x^stride).
func inflated[C any](j work.Job, r Ring[C], f []C, stride, n int) []C {
	h := r.Make(n)
	r.Clear(j, h)
	coeff.Inflate(h, f, stride)
	return h
}

// deflated returns the polynomial F and the greatest stride such that f = F(x^stride).
func deflated[C any](j work.Job, r Ring[C], f []C) (_ []C, stride int) {
	if stride = coeff.Stride(j, f, 0, lowZeros(r)); stride <= 1 {
		return f, 1
	}
	return coeff.Deflate(make([]C, len(f)/stride+1), f, stride), stride
}

func lowZeros[C any](r Ring[C]) func([]C) int { return func(f []C) int { return valuation(r, f) } }
