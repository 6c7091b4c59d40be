// Package engine says what an engine offers. An engine is one way to convolve exactly
// in machine arithmetic. It owns its representation: its lanes, its bits a point, and
// the bounds that make it exact. Its callers give it sizes, and get plans.
//
// Each folder here is one engine, but for transform, which several can share, and all,
// which lists them.
package engine

import (
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An Engine has methods for the products that it can compute by one convolution. Any
// field may be nil.
type Engine struct {
	spec.Methods

	// Negacyclic returns its fastest plan modulo a 2^N+1 whose N is a multiple of step,
	// a power of two, and from minN to maxN. If there is none, the plan's N is 0.
	Negacyclic func(minN, maxN, step int64) NegacyclicPlan

	// Spacing returns the s.Limbs, as given or more, at which its methods take that
	// operand best, or 0 if they do not take it.
	Spacing func(s spec.Spaced) int
}

// A NegacyclicPlan multiplies modulo 2^N+1.
type NegacyclicPlan struct {
	N            int64
	Time         float64 // in nanoseconds, estimated
	ScratchWords int64
	New          func() Negacyclic
}

// A Negacyclic runs a NegacyclicPlan. It is safe for concurrent use.
type Negacyclic interface {
	// Mul sets z to the low N bits of a number that is x·y modulo 2^N+1, and returns
	// the rest of it, which is signed and below 2^48. x and y are N bits and a spare
	// limb, which is ignored. Any of the three may be the same.
	Mul(z, x, y []uint64) int64
	// Prepare transforms a second operand, for MulPrepared.
	Prepare(y []uint64) []uint64
	MulPrepared(z, x, prepared []uint64) int64
}

// A DigitProduct is a product in Z[x] that can also take and give digits. A chain of
// them makes no big.Ints between its steps. Its plan counts the digits of its operands.
type DigitProduct interface {
	MulDigits(j work.Job, out coeff.Output, f, g *digit.Poly)
	// MulToDigits sets h to the range, which must start at 0, and lowers h.Bits to that
	// of its longest coefficient.
	MulToDigits(j work.Job, h, f, g *digit.Poly)
}
