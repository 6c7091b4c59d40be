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

// These are the engine's costs, in nanoseconds. The values here are guesses, which serve a
// processor that has no fitted ones. They assume that a product modulo one of these primes takes
// half as long as one modulo a prime of 49 bits.
var (
	model = &transform.Model{
		Layer:      tuning.New("prime30.layer", 0.38),
		Leaf:       tuning.New("prime30.leaf", 1.7),
		Cross:      tuning.New("prime30.cross", 0.42),
		Truncation: tuning.New("prime30.truncation", 0.2),
		Block:      tuning.New("prime30.block", 150),
		Memory:     tuning.New("prime30.memory", 0.25),
		FieldWords: func(int64) int64 { return scratch.Bound(localRootWords) },
	}

	// conversionTimes says how the last two are used.
	setupTime = tuning.New("prime30.setup", 250) // once for a product
	loadTime  = tuning.New("prime30.load", 0.5)  // for each point and each prime
	storeTime = tuning.New("prime30.store", 0.6) // for each point and each term of the CRT
)
