// Package ssa multiplies by the Schönhage–Strassen algorithm. Coefficients are
// taken modulo 2^N+1, a ring that has the roots of unity for a transform.
//
// The result is exact because N is at least the number of bits in the largest
// coefficient that the operands could give, with its sign.
//
// plan.go chooses the ring, and run.go multiplies polynomials over it by way of
// package conv. What is loaded and stored is up to a client: poly.go has the
// client for Z[x], prepared.go the one that prepares an operand, and integers.go
// the one for integers.
package ssa

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// shortestInt is the shortest product of integers, in nanoseconds, that repays
// planning it here. planInt plans a ring for each of many sizes of piece.
const shortestInt = 20 * tuning.PlanLargeRings

// New returns the algorithm, which has a method for Z[x] and one for integers.
func New() algo.Algorithm {
	return algo.Algorithm{
		Name: spec.SchonhageStrassen,
		Methods: spec.Methods{
			Poly: []spec.PolyMethod{{Plan: planPoly, Shortest: tuning.PlanLargeRings}},
			Int:  []spec.IntMethod{{Plan: planInt, Shortest: shortestInt}},
		},
		Refuse: refuse,
	}
}

// refuse says why the algorithm cannot be forced in d, or returns "" if it can.
func refuse(d algo.Domain) string {
	if d.Modulus != 0 {
		return "SchonhageStrassen is for integers, and Nussbaumer is its form for a modulus of one word"
	}
	return ""
}
