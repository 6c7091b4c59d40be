// Package kronecker multiplies polynomials by Kronecker substitution: at a large enough
// power of two, the value of a product shows each coefficient in a slot of its own.
//
// It is exact because a slot has room for the largest coefficient that the operands
// could give, so none reaches into the next.
package kronecker

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// A substitution gives its packed operands to ints.
type substitution struct{ ints algo.Integers }

// New returns the algorithm.
func New(ints algo.Integers) algo.Algorithm {
	s := substitution{ints}
	return algo.Algorithm{
		Name: spec.Kronecker,
		Methods: spec.Methods{
			// Where a forced transform has no room for the coefficients, or too much,
			// it runs on the integers that they pack into.
			Poly:  []spec.PolyMethod{{Plan: s.planPoly, Guess: s.guessPoly, AlsoFor: []spec.Algorithm{spec.NTT, spec.SchonhageStrassen}}},
			Words: []spec.WordMethod{{Plan: s.planWords, Guess: s.guessWords, Shortest: 330}},
		},
		Refuse: func(d algo.Domain) string {
			if d.Integers {
				return "Kronecker multiplies polynomials, and not integers"
			}
			return ""
		},
	}
}

// tooLong reports whether a + b slots of that many limbs are past the limits.
func tooLong(slot float64, lens [2]int) bool {
	return 8*slot*(float64(lens[0])+float64(lens[1])) > size.Max
}
