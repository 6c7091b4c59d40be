// Package kronecker multiplies polynomials by Kronecker substitution. It evaluates both
// operands at a large power of two, multiplies the two integers, and reads each coefficient
// of the product from a slot of the result. In decimal, with slots of three digits:
//
//	(12x + 3)·(4x + 5) at x = 1000 is 12003·4005 = 48 072 015, which is 48x² + 72x + 15.
//
// It is exact because a slot has room for the largest coefficient that the operands
// could give, so none reaches into the next.
//
// Products in Z[x] are in poly.go and pack.go, and those modulo a word in words.go and slots.go.
package kronecker

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// A substitution has the methods of the algorithm. ints multiplies their packed operands.
type substitution struct{ ints algo.Integers }

// shortestWords is the shortest product of words, in nanoseconds, that repays planning
// a substitution.
const shortestWords = 330

// New returns the algorithm. The packed operands are multiplied by ints.
func New(ints algo.Integers) algo.Algorithm {
	s := substitution{ints: ints}
	poly := spec.PolyMethod{
		Plan:  s.planPoly,
		Guess: s.guessPoly,
		// A caller may force a transform whose points are too small for the coefficients,
		// or far too large. That transform can still multiply the packed integers.
		AlsoFor: []spec.Algorithm{spec.NTT, spec.SchonhageStrassen},
	}
	words := spec.WordMethod{Plan: s.planWords, Guess: s.guessWords, Shortest: shortestWords}
	return algo.Algorithm{
		Name:    spec.Kronecker,
		Methods: spec.Methods{Poly: []spec.PolyMethod{poly}, Words: []spec.WordMethod{words}},
		Refuse:  refuse,
	}
}

// refuse is the algorithm's [algo.Algorithm.Refuse].
func refuse(d algo.Domain) string {
	if d.Integers {
		return "Kronecker multiplies polynomials, and not integers"
	}
	return ""
}

// tooLong reports whether operands with the lengths lens, packed in slots of slotLimbs,
// would have a product of more than size.Max bytes.
func tooLong(slotLimbs float64, lens [2]int) bool {
	return 8*slotLimbs*(float64(lens[0])+float64(lens[1])) > size.Max
}
