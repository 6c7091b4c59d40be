// Package nussbaumer multiplies polynomials modulo an odd m, by the
// Schönhage–Nussbaumer algorithm as Harvey's paper on the truncated FFT gives it.
//
// Z/m seldom has roots of unity, so the transform is over the ring
// (Z/m)[y]/(y^d + 1), for a power of two d. There y is a root of unity of order 2d,
// which the paper calls M. The operands are cut into pieces of d/2 coefficients,
// and each piece becomes one element of the ring. See pieces.go.
//
// A product of two elements is a negacyclic product of length d. It goes to an
// engine or to the schoolbook (base.go), or for a large d to Nussbaumer's algorithm,
// which is one more transform over a smaller ring of the same kind (negacyclic.go).
// A plan thus has one or more levels, each with its own d.
//
// The result is exact because a product of two pieces is too short to wrap around
// in the ring, and because m is odd, so that the length of a transform is a unit.
package nussbaumer

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

//go:generate go run -C ../../../asm/gen ./nussbaumer

// New returns the algorithm, which has one method, for words.
func New() algo.Algorithm {
	return algo.Algorithm{
		Name: spec.Nussbaumer,
		Methods: spec.Methods{
			Words: []spec.WordMethod{{Plan: planWords, Shortest: tuning.PlanLargeRings}},
		},
		Refuse: refuse,
	}
}

// refuse says why the algorithm cannot be forced in d, or returns "" if it can.
func refuse(d algo.Domain) string {
	switch {
	case d.Integers:
		return "Nussbaumer multiplies polynomials, and not integers"
	case d.Modulus == 0:
		return "Nussbaumer needs an odd modulus of one word"
	case d.Modulus%2 == 0:
		return fmt.Sprintf("Nussbaumer divides by 2, so it needs an odd modulus, and %d is even", d.Modulus)
	}
	return ""
}
