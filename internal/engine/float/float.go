// Package float is the engine that convolves by a complex FFT in float64.
//
// It computes products modulo 2^N+1, where N = D·b. A number is cut into D balanced
// digits of b bits, which are the coefficients of a polynomial modulo x^D + 1. A polynomial
// of short words needs no cutting: its coefficients are the digits.
//
// With the upper half of the digits as imaginary parts, the polynomial becomes a complex one
// modulo x^(D/2) − i. Four of its coefficients make a vector, so it has m = D/8 vectors:
//
//	            vector 0          vector 1          …   vector m−1
//	real        digits 0 to 3     digits 4 to 7     …   up to digit D/2 − 1
//	imaginary   D/2 to D/2 + 3    D/2 + 4 to …      …   up to digit D − 1
//
// The transform splits the modulus into m factors x⁴ − c, called leaves. Modulo a leaf an
// operand is one vector, and the two operands are multiplied directly.
//
// Each coefficient of the result is rounded to the nearest integer. The result is exact for
// every input, because a plan takes only an m and a b for which bound.go proves the
// error to be below 1/2.
package float

import (
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine"
)

//go:generate go run -C ../../../asm/gen ./float

// Engine has the methods of this package: for short words, for integers, and modulo 2^N+1.
var Engine = engine.Engine{
	Methods: spec.Methods{
		Words: []spec.WordMethod{{
			Plan:  planWords,
			Guess: guessWords,
			Forms: spec.FormWrapped | spec.FormSigned,
		}},
		Int: []spec.IntMethod{{Plan: planInt, Guess: guessInt}},
	},
	Negacyclic: planNegacyclic,
}
