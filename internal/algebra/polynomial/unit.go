package polynomial

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// Modulo a composite M, a polynomial f may be a unit modulo h although Euclid's algorithm meets a leading
// coefficient that has no inverse. That coefficient then shows a factor d of M. Let e be what is left of
// M once every prime of d is divided out. If f has the inverses g₁ modulo d and g₂ modulo e, then
//
//	1 − f·g = (1 − f·g₁)·(1 − f·g₂)   for   g = g₁ + g₂·(1 − f·g₁),
//
// which is a multiple of d·e, and so of every prime of M. With g₁ = g₂ = g the same formula is Newton's
// step. It squares 1 − f·g, so a few steps make that zero.

func (v *modularDivisor[C]) Inverse(a Arith[C], f []C) []C {
	a.expectTerms(v.Degree())
	return v.ring.invert(a.Intermediate(), f, v.H, func(a Arith[C], x, y []C) []C { return v.Mul(a, x, y) })
}

// A mulMod multiplies two reduced polynomials modulo a third.
type mulMod[C any] func(a Arith[C], x, y []C) []C

// invert returns 1/f modulo the monic h, by which times reduces.
func (m Modular[C]) invert(a Arith[C], f, h []C, times mulMod[C]) []C {
	var leading C
	var gcd, inverse []C
	euclid := Euclid[C]{Arith: a, OnLeading: func(c C) { leading = c }}
	stuck := a.Job.Try(spec.ErrNotUnit, func() { gcd, inverse = euclid.Bezout(h, f) })
	switch {
	case stuck != nil:
		d, e := m.split(a, m.Number(leading))
		return m.invertByFactors(a.Silent(), f, h, times, d, e)
	case len(gcd) > 1:
		cause := fmt.Sprintf("it shares a factor of degree %d with the modulus", len(gcd)-1)
		a.Job.Check(spec.NotUnit("the polynomial", cause))
	}
	return inverse
}

// split returns the d and the e of M, given a residue that is neither zero nor a unit.
func (m Modular[C]) split(a Arith[C], c *big.Int) (d, e *big.Int) {
	scalars := integer.Arith{Account: a.Account.Silent()}
	scalars.Options.Algorithm = spec.Auto
	d = scalars.GCD(new(big.Int), nil, nil, c, m.M)

	// Squaring what is divided out takes few steps, even for a high power.
	e = m.M
	for common := d; common.BitLen() > 1; {
		e, _ = scalars.QuoRem(new(big.Int), new(big.Int), e, common)
		common = scalars.GCD(new(big.Int), nil, nil, scalars.Product(common, common), e)
	}
	return d, e
}

// invertByFactors is like invert, given the d and the e of M.
func (m Modular[C]) invertByFactors(a Arith[C], f, h []C, times mulMod[C], d, e *big.Int) []C {
	g := m.invertModulo(a, d, f, h)
	other := g
	if e.BitLen() > 1 {
		other = m.invertModulo(a.Holding(g), e, f, h)
	}
	for {
		held := a.Holding(g, other)
		product := times(held, f, g)
		miss := a.Trim(held.Holding(product).Difference(a.One(), product))
		if len(miss) == 0 {
			return g
		}
		step := times(held.Holding(miss), other, miss)
		g = a.Trim(held.Holding(step).Sum(g, step))
		other = g
	}
}

// invertModulo returns 1/f modulo h and a factor of M.
func (m Modular[C]) invertModulo(a Arith[C], factor *big.Int, f, h []C) []C {
	m.M = factor
	part := m.New(factor).With(a.Account)
	f, h = part.Trim(part.Import(f)), part.Import(h)

	// Modulo a prime no product is taken, so h is prepared only if one is.
	var quotient *Quotient[C]
	return m.invert(part, f, h, func(a Arith[C], x, y []C) []C {
		if quotient == nil {
			quotient = a.NewQuotient(m, h)
		}
		return quotient.Mul(a.Hold(quotientFactor*a.Bytes(h)), x, y)
	})
}

// quotientFactor bounds the memory of a Quotient, in copies of its modulus. Each of its two factors is
// a transform of twice that length, modulo up to three primes for each word.
const quotientFactor = 1 + 2*2*3
