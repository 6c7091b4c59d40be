// Package prime30 is the engine that convolves words modulo primes of about 30 bits, with
// eight residues in a vector.
//
// A modulus that is such a prime, with enough roots of unity, is used alone. For any other,
// a plan takes so many of six primes that their product exceeds the range of a coefficient.
// Arithmetic modulo each is exact (field.go), and so the residues determine the result
// (crt.go).
//
// Package transform lays out the long products. One of its points is two residues here.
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
		Words: []spec.WordMethod{{Plan: planWords, Guess: guessWords, Forms: spec.FormWrapped | spec.FormMatrices | spec.FormSigned}},
	},
}

// Until a processor has a fit of its own, it has these guesses. They follow from a product
// modulo one prime taking half as long as one modulo a prime of 49 bits.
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
	setupTime = tuning.New("prime30.setup", 250)
	loadTime  = tuning.New("prime30.load", 0.5)  // a point, for one prime; twice that if its words are long
	storeTime = tuning.New("prime30.store", 0.6) // a point, for each term of the CRT; twice that if m is long
)
