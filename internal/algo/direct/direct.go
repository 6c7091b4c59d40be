// Package direct is the algorithm that package mul calls NTT. It gives a product straight to an
// engine, which convolves its coefficients, or the pieces of an integer, modulo a few primes or in
// floating point.
//
// The exactness of the result depends on the engine alone. The planner takes the cheapest offer.
package direct

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine/all"
)

// New returns the algorithm, with the methods of every engine.
func New() algo.Algorithm {
	a := algo.Algorithm{Name: spec.NTT}
	for _, e := range all.Engines {
		a.Poly = append(a.Poly, e.Poly...)
		a.Words = append(a.Words, e.Words...)
		a.Int = append(a.Int, e.Int...)
	}
	for _, m := range a.Words {
		if m.Forms.Has(spec.FormSigned) {
			a.Poly = append(a.Poly, algo.AsPoly(m))
		}
	}
	return a
}
