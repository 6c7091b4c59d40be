// Package prime30 is the engine that convolves words modulo primes of about 30 bits, with
// eight residues in a vector.
//
// If the modulus of a product is itself such a prime, with enough roots of unity, it is used
// alone. Otherwise a plan takes enough of six standard primes for their product to exceed the
// range of a coefficient (basis.go). Arithmetic modulo each prime is exact (field.go), and so
// the residues determine the result (crt.go).
//
// Package transform lays out the long products, and its comment defines the terms used here.
// One of its points is a word, which holds the residues of two consecutive coefficients.
package prime30

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

//go:generate go run -C ../../../asm/gen ./prime30

// Engine is what this package offers.
var Engine = engine.Engine{
	Methods: spec.Methods{
		Words: []spec.WordMethod{{
			Plan:  planWords,
			Guess: guessWords,
			Forms: spec.FormWrapped | spec.FormMatrices | spec.FormSigned,
		}},
	},
}

// These are the engine's costs, in nanoseconds.
var (
	model = &transform.Model{
		Layer:      tuning.New("prime30.layer", 1.2, tuning.Layer),
		Leaf:       tuning.New("prime30.leaf", 4, tuning.Layer),
		Cross:      tuning.New("prime30.cross", 1.1, tuning.Layer),
		FieldWords: func(int64) int64 { return scratch.Bound(localRootWords) },
	}

	// wordTime is the time to load a point for one prime, or to store it for one term of the CRT.
	wordTime = tuning.New("prime30.word", 1.4, tuning.Layer)
)
