// Package forms gives tests their operands and outputs in a random one of the forms of package coeff.
package forms

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/longmod"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// Poly returns f as big.Ints, or packed at a width that may have limbs to spare.
func Poly(rng limbtest.Rand, f []*big.Int) coeff.Poly {
	width := limbtest.SignedWidth(f) + rng.IntN(2)*rng.IntN(5)
	shape := coeff.ShapeOf(f)
	var p coeff.Poly
	switch form := rng.IntN(3); {
	case form == 0:
		return coeff.Ints(f)
	case form == 1 && !shape.Signed:
		width = max(1, limb.Count(shape.Bits)) + rng.IntN(2)
		p = coeff.Naturals(limbtest.Pack(f, width), width)
	default:
		p = coeff.Signed(limbtest.Pack(f, width), width)
	}
	if rng.IntN(2) == 0 {
		return p.Narrowed(shape.Bits)
	}
	return p
}

// Output returns an output for the coefficients want, of up to bits. It is new Ints, or garbage limbs.
func Output(rng limbtest.Rand, want []*big.Int, bits int64) coeff.Output {
	if rng.IntN(2) == 0 {
		return coeff.Output{H: make([]*big.Int, len(want)), Bits: bits}
	}
	width := limbtest.SignedWidth(want) + rng.IntN(2)*rng.IntN(4)
	return coeff.Output{Limbs: limbtest.Fill(len(want)*width, rng.Uint64), Width: width, Bits: bits}
}

// Stored returns the coefficients in out.
func Stored(out coeff.Output) []*big.Int {
	switch {
	case out.Width == 0:
		return out.H
	case out.Modulus != nil:
		return limbtest.UnpackNaturals(out.Limbs, out.Width)
	}
	return limbtest.Unpack(out.Limbs, out.Width)
}

// Modular returns out with the modulus m, which at times has a table. If out is packed, it gets
// new garbage of the right width.
func Modular(rng limbtest.Rand, out coeff.Output, m *big.Int) coeff.Output {
	out.Modulus = &coeff.Modulus{M: m}
	if rng.IntN(3) > 0 {
		out.Modulus.Table = longmod.New(m)
	}
	if out.Width > 0 {
		n := out.Len()
		out.Width = limb.Count(limb.BitLen(m)) + rng.IntN(2)
		out.Limbs = limbtest.Fill(n*out.Width, rng.Uint64)
	}
	return out
}

// WithMargins returns x between margins of random limbs, as an operand of an [engine.Negacyclic].
// An unmapped page touches one of its ends.
func WithMargins(t testing.TB, rng limbtest.Rand, x []uint64) []uint64 {
	padded := limbtest.Fill(len(x)+2*engine.Margin, rng.Uint64)
	copy(padded[engine.Margin:], x)
	return limbtest.Guarded(t, padded, rng.IntN(2) == 0)
}
