// Package prime49 is the engine that convolves modulo up to 88 primes of 49 bits.
//
// Arithmetic modulo each prime is exact (package field). A plan takes enough primes for their
// product to exceed twice the largest coefficient that its operands could give, so the residues
// determine the result (package crt). Package piece turns integers into polynomials. Package
// transform lays out the long products, and its comment defines the terms used here.
package prime49

import (
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// Engine is what this package offers.
var Engine = engine.Engine{
	Methods: spec.Methods{
		Poly: []spec.PolyMethod{{
			Plan:  planPoly,
			Guess: guessPoly,
			Forms: spec.FormWrapped | spec.FormMatrices,
		}},
		Words: []spec.WordMethod{{
			Plan:     planWords,
			Guess:    guessWords,
			Shortest: 330,
			Forms:    spec.FormWrapped | spec.FormMatrices | spec.FormSigned,
		}},
		Int: []spec.IntMethod{{
			Plan:  planInt,
			Guess: guessInt,
			Forms: spec.FormSpaced,
		}},
	},
	Negacyclic: planNegacyclic,
	Spacing:    spacing,
}

// model is the costs of the transforms.
var model = &transform.Model{
	Layer:      tuning.Layer,
	Leaf:       tuning.New("prime49.leaf", 4, tuning.Layer),
	Cross:      tuning.New("prime49.cross", 1.2, tuning.Layer),
	FieldWords: field.ScratchWords,
}

// The nanoseconds of converting to and from residues.
var (
	// For integers: to load one digit of a piece modulo one prime, and to add one term to a column.
	digitTime  = tuning.New("prime49.digit", 0.18, tuning.Layer)
	columnTime = tuning.New("prime49.column", 1.3, tuning.Layer)

	// For words: to load or store one for one prime, and what storing adds if the modulus is wide.
	wordTime     = tuning.New("prime49.word", 1.4, tuning.Layer)
	wideWordTime = tuning.New("prime49.wideWord", 3, tuning.Layer)

	// For Z[x]: to load one digit of a coefficient modulo one prime, and to store a coefficient,
	// for each pair of primes.
	signedDigitTime = tuning.New("prime49.signedDigit", 0.19, tuning.Layer)
	residueTime     = tuning.New("prime49.residue", 1.4, tuning.Layer)
)

// negacyclicTime is the nanoseconds of a product modulo 2^N+1 for each point, layer and prime.
var negacyclicTime = tuning.New("prime49.negacyclic", 1.7, tuning.Layer)

// window returns the n words of x from at, or as many of them as x has.
func window(x []uint64, at, n int) []uint64 { return x[min(at, len(x)):min(at+n, len(x))] }

// padWithZeros sets z to x followed by zeros, and returns z.
func padWithZeros(z, x []uint64) []uint64 {
	n := copy(z, x)
	clear(z[n:])
	return z
}
