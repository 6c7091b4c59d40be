// Package prime49 is the engine that convolves modulo up to 24 primes of 49 bits.
//
// Arithmetic modulo each prime is exact (package field). A plan takes so many primes
// that their product exceeds twice the largest coefficient that its operands could
// give, so the residues determine the result (package crt). Integers become polynomials
// by package piece, and package transform lays out the long products.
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
		Poly:  []spec.PolyMethod{{Plan: planPoly, Guess: guessPoly, Forms: spec.FormWrapped | spec.FormMatrices}},
		Words: []spec.WordMethod{{Plan: planWords, Guess: guessWords, Shortest: 330, Forms: spec.FormWrapped | spec.FormMatrices | spec.FormSigned}},
		Int:   []spec.IntMethod{{Plan: planInt, Guess: guessInt, Forms: spec.FormSpaced}},
	},
	Negacyclic: planNegacyclic,
	Spacing:    spacing,
}

var model = &transform.Model{
	Layer:      tuning.New("prime49.layer", 1.6),
	Leaf:       tuning.New("prime49.leaf", 2),
	Cross:      tuning.New("prime49.cross", 3),
	Truncation: tuning.New("prime49.truncation", 0.1),
	Block:      tuning.New("prime49.block", 500),
	Memory:     tuning.New("prime49.memory", 0.4),
	FieldWords: field.ScratchWords,
}

// The costs of converting to and from residues.
var (
	digitTime       = tuning.New("prime49.digit", 0.5)        // a digit of a piece, for one prime
	columnTime      = tuning.New("prime49.column", 2)         // a term of a column of a piece
	wordTime        = tuning.New("prime49.word", 2)           // a word in or out, for one prime
	wideWordTime    = tuning.New("prime49.wideWord", 0.4)     // a word out, more, if the modulus is wide
	signedDigitTime = tuning.New("prime49.signedDigit", 0.05) // a digit of a large coefficient, for one prime
	residueTime     = tuning.New("prime49.residue", 2)        // a large coefficient out, for each pair of primes
	negacyclicTime  = tuning.New("prime49.negacyclic", 2)     // a point through one layer modulo 2^N+1
)

// window returns the n words of x from at, or as many of them as x has.
func window(x []uint64, at, n int) []uint64 { return x[min(at, len(x)):min(at+n, len(x))] }

// padWithZeros sets z to x followed by zeros, and returns z.
func padWithZeros(z, x []uint64) []uint64 {
	n := copy(z, x)
	clear(z[n:])
	return z
}
