// Package engine says what an engine offers. An engine is one way to convolve exactly
// in machine arithmetic. It owns its representation: how values lie in vector lanes, how
// many bits a point holds, and the bounds that make it exact. Callers give it the sizes
// of a product, and get a plan.
//
// Each folder here is one engine, with two exceptions: transform holds code that several
// engines share, and all lists the engines.
package engine

import (
	"github.com/limbfft/limbfft/internal/base/spec"
)

// An Engine has methods for the products that it can compute by one convolution. Any
// field may be nil.
type Engine struct {
	spec.Methods

	// Negacyclic returns the engine's fastest plan modulo 2^N+1, among all N from minN to
	// maxN that are multiples of step. The step must be a power of two, and at least 64.
	// If there is no such plan, it returns one whose N is 0.
	Negacyclic func(minN, maxN, step int64) NegacyclicPlan

	// Spacing returns how many limbs apart the digits of the spaced operand s should be, for
	// the engine's methods to take it best. The result is at least s.Limbs, or is 0 if the
	// methods do not take the operand.
	Spacing func(s spec.Spaced) int
}

// A NegacyclicPlan is a way to multiply modulo 2^N+1, with its cost.
type NegacyclicPlan struct {
	N            int64
	Time         float64 // the estimated time of one Mul, in nanoseconds
	ScratchWords int64   // the most that one product borrows

	// New builds what the products need, such as tables of roots.
	New func() Negacyclic
}

// Margin is how many spare limbs an operand of a Negacyclic has on each side. It is a cache line.
const Margin = 8

// A Negacyclic runs a NegacyclicPlan. It is safe for concurrent use.
//
// An operand is Margin limbs, N bits, and Margin limbs more. The margins hold anything, and may be
// overwritten. They let an engine read the bits where they are, in whole vectors.
type Negacyclic interface {
	// Mul finds a number z + rest·2^N that is congruent to x·y modulo 2^N+1. It sets the first
	// N bits of z, and returns rest, which is signed and below 2^48 in magnitude. z needs a limb
	// more, but no margin, and may overlap x and y. Those may be the same slice.
	Mul(z, x, y []uint64) (rest int64)

	// Prepare returns the transform of y, in new memory, for MulPrepared.
	Prepare(y []uint64) []uint64

	// MulPrepared is like Mul, with a second operand that Prepare has returned.
	MulPrepared(z, x, prepared []uint64) (rest int64)
}
