// Package large has what the two rings with coefficients of type *big.Int share: Z, in package
// zpoly, and the integers modulo a large number, in package bigmod.
package large

import (
	"math/big"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// The types of package polynomial, for these coefficients.
type (
	Algebra    = polynomial.Algebra[*big.Int]
	Arith      = polynomial.Arith[*big.Int]
	Series     = polynomial.Series[*big.Int]
	FactorTree = polynomial.FactorTree[*big.Int]
)

// Coefficients has the methods of [polynomial.Ring] that are the same in both rings.
type Coefficients struct{}

func (Coefficients) IsZero(c *big.Int) bool             { return coeff.IsZero(c) }
func (Coefficients) FillZeros(j work.Job, h []*big.Int) { coeff.FillZeros(j, h) }

// Unshare lets go of each coefficient as it copies it, so the polynomial is never there twice.
func (Coefficients) Unshare(j work.Job, h []*big.Int) {
	Fill(j, coeff.Output{H: h, Bits: coeff.ShapeOf(h).Bits}, func(z *big.Int, i int) { z.Set(h[i]) })
}

// Scalars returns the arithmetic of single coefficients, on the account of their polynomials.
// An algorithm that is forced on polynomials may not apply to integers, so it is not passed on.
func Scalars(a account.Account) integer.Arith {
	a.Options.Algorithm = spec.Auto
	a.Job = a.Job.Silent()
	return integer.Arith{Account: a.Intermediate()}
}

// Fill replaces each coefficient i of out with a new one, which compute sets z to. The new
// coefficients are allocated together, and reduced if out has a modulus.
func Fill(j work.Job, out coeff.Output, compute func(z *big.Int, i int)) {
	sinks := out.Sinks(1)
	defer sinks.Release()
	sink := &sinks.Of[0]
	for i := range out.Len() {
		j.Poll()
		z := sink.Next()
		compute(z, i)
		if out.H != nil {
			out.H[i] = nil // or the sink would add to it
		}
		sink.Keep(i, z)
	}
}

// Add is [polynomial.Ring.Add] given a bound on the bits of the result, and the sum of two
// coefficients.
func Add(j work.Job, h, f, g []*big.Int, bits int64, add func(z, x, y *big.Int) *big.Int) {
	if len(f) < len(g) {
		f, g = g, f
	}
	copy(h[len(g):], f[len(g):])
	Fill(j, coeff.Output{H: h[:len(g)], Bits: bits}, func(z *big.Int, i int) { add(z, f[i], g[i]) })
}

// Sub is like Add, for [polynomial.Ring.Sub].
func Sub(j work.Job, h, f, g []*big.Int, bits int64, sub func(z, x, y *big.Int) *big.Int) {
	copy(h[len(g):], polynomial.Terms(f, len(g), len(f)))
	Fill(j, coeff.Output{H: h[:len(g)], Bits: bits}, func(z *big.Int, i int) {
		var x *big.Int
		if i < len(f) {
			x = f[i]
		}
		sub(z, coeff.OrZero(x), g[i])
	})
}

// Temporaries are those of one multiplication of coefficients.
type Temporaries struct{ Product, Spare big.Int }

var temporaries = sync.Pool{New: func() any { return new(Temporaries) }}

// Borrow lends temporaries, which keep the memory that they have grown.
func Borrow() *Temporaries { return temporaries.Get().(*Temporaries) }

// Release gives t back.
func (t *Temporaries) Release() { temporaries.Put(t) }

// SubProduct is [polynomial.Ring.SubProduct] on out.H.
func SubProduct(a account.Account, out coeff.Output, f, g []*big.Int) {
	if len(f) == 0 {
		return
	}
	h := out.H[:min(len(out.H), len(f)+len(g)-1)]
	out.H = h
	scalars := Scalars(a)
	t := Borrow()
	defer t.Release()
	Fill(a.Job, out, func(z *big.Int, i int) {
		z.Set(h[i])
		for k := max(0, i-len(f)+1); k < len(g) && k <= i; k++ {
			z.Sub(z, scalars.Mul(&t.Product, f[i-k], g[k]))
		}
	})
}

// Horner is [polynomial.Ring.Horner]. It calls reduce on the value after each step.
func Horner(a account.Account, h, f, points []*big.Int, reduce func(value, spare *big.Int)) {
	scalars := Scalars(a)
	var value, product, spare big.Int
	for i, x := range points {
		value.SetInt64(0)
		for _, c := range slices.Backward(f) {
			a.Job.Poll()
			value.Add(scalars.Mul(&product, &value, x), c)
			reduce(&value, &spare)
		}
		h[i] = Clone(&value)
	}
}

// Clone returns a copy of x, with no spare words.
func Clone(x *big.Int) *big.Int {
	z := new(big.Int).SetBits(slices.Clone(x.Bits()))
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}
