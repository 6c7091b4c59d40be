// Package algo defines what an algorithm offers to the planner, and has adapters that let one
// method serve another kind of product. An algorithm is one way to reduce a product to
// convolutions, which it gives to an engine, or to products of another kind, which it gives
// back to the planner.
//
// Each folder here is one algorithm, except conv, which ssa and nussbaumer share.
package algo

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An Algorithm is the methods that a caller can force by one name.
type Algorithm struct {
	Name spec.Algorithm
	spec.Methods

	// Refuse returns the reason why the algorithm cannot be forced in a domain, or "" if
	// it can. A nil Refuse accepts every domain.
	Refuse func(Domain) string
}

// A Domain is the ring in which a caller's product lies. The zero Domain stands for Z[x],
// and for (Z/m)[x] where m is a big.Int.
type Domain struct {
	Integers bool   // the domain is Z
	Modulus  uint64 // if not 0, the domain is (Z/Modulus)[x]
}

// Integers is the planner of integer products. The planner imports the algorithms, so those
// that reduce to integer products reach it through this interface.
type Integers interface {
	// Guess is a rough and quick estimate, in nanoseconds, for operands of a and b limbs.
	Guess(a, b float64) float64

	// OnePass returns the fastest plan of p that has no tiles. It finds no plan if none
	// keeps to the memory limit of o.
	OnePass(p spec.Int, o spec.Options) spec.IntPlan

	// Plan is like OnePass, but may cut p into tiles. It returns an error if even tiles
	// do not fit.
	Plan(p spec.Int, o spec.Options) (spec.IntPlan, error)

	// Set sets z to x·y. z must be neither x nor y.
	Set(j work.Job, o spec.Options, z, x, y *big.Int)
}
