// Package float is the engine that convolves by a complex FFT in float64.
//
// It computes products modulo 2^N+1, where N = D·b. A number is cut into D balanced
// digits of b bits, which are the coefficients of a polynomial modulo x^D + 1. With the
// upper half of them as imaginary parts, that is a polynomial modulo x^(D/2) − i. Four of
// its coefficients make a vector, so it has m = D/8 vectors. The transform splits the
// modulus into m leaves x⁴ − c, where the operands are multiplied directly.
// A polynomial of short words needs no cutting: its coefficients are the digits.
//
// Each coefficient of the result is rounded to the nearest integer. That is exact for
// every input, because a plan takes only an m and a b for which bound.go proves the
// error to be below 1/2.
package float

import (
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine"
)

//go:generate go run -C ../../../asm/gen ./float

// Engine is what this package offers.
var Engine = engine.Engine{
	Methods: spec.Methods{
		Words: []spec.WordMethod{{Plan: planWords, Guess: guessWords, Forms: spec.FormWrapped | spec.FormSigned}},
		Int:   []spec.IntMethod{{Plan: planInt, Guess: guessInt}},
	},
	Negacyclic: planNegacyclic,
}
