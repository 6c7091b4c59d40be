// Package multimodular is the algorithm that package mul calls NTT. It gives a product
// whole to an engine, which convolves its coefficients, or the pieces of an integer,
// modulo enough primes.
//
// How many are enough depends on the engine alone, and so does the exactness of the
// result. The planner takes the cheapest offer.
package multimodular

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine/all"
)

// New returns the algorithm, with the methods of every engine.
func New() algo.Algorithm {
	a := algo.Algorithm{Name: spec.NTT}
	for _, e := range all.Engines {
		a.Poly, a.Words, a.Int = append(a.Poly, e.Poly...), append(a.Words, e.Words...), append(a.Int, e.Int...)
	}
	for _, m := range a.Words {
		if m.Forms.Has(spec.FormSigned) {
			a.Poly = append(a.Poly, algo.AsPoly(m))
		}
	}
	return a
}
