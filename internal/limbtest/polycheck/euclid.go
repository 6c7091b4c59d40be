package polycheck

import (
	"errors"
	"math/big"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// A remainder of Euclid's algorithm on f and g is r = u·f + v·g.
type remainder struct{ r, u, v ints }

// euclid returns the first remainder of normal f and g that has at most n terms, and the one before
// it. It reports false if it meets a leading coefficient that is no unit.
func (c *Checker[C]) euclid(f, g ints, n int) (before, last remainder, ok bool) {
	before, last = remainder{r: f, u: c.normal(one)}, remainder{r: g, v: c.normal(one)}
	for len(last.r) > n {
		if !c.isUnit(last.r[len(last.r)-1]) {
			return before, last, false
		}
		q, r, _ := c.divide(before.r, last.r)
		minusQ := c.plus(nil, ints{big.NewInt(-1)}, q)
		before, last = last, remainder{r, c.plus(before.u, minusQ, last.u), c.plus(before.v, minusQ, last.v)}
	}
	return before, last, true
}

// scaled returns x over the leading coefficient of by. It reports false if that is no unit.
func (c *Checker[C]) scaled(x remainder, by ints) (_ remainder, ok bool) {
	if len(by) == 0 {
		return remainder{}, true
	}
	leading := by[len(by)-1]
	if !c.isUnit(leading) {
		return x, false
	}
	inverse := ints{c.over(one[0], leading)}
	return remainder{c.plus(nil, inverse, x.r), c.plus(nil, inverse, x.u), c.plus(nil, inverse, x.v)}, true
}

// ExtendedGCD checks that method.
func (c *Checker[C]) ExtendedGCD(f, g ints) {
	gcd, u, v, err := c.Ring.ExtendedGCD(c.T.Context(), c.from(f), c.from(g))
	f, g = c.normal(f), c.normal(g)
	if len(f) < len(g) {
		f, g, u, v = g, f, v, u
	}
	want, _, ok := c.euclid(f, g, 0)
	if ok {
		want, ok = c.scaled(want, want.r)
	}
	c.expect("the GCD", gcd, err, want.r, ok)
	c.expect("the cofactor of the longer", u, err, want.u, ok)
	c.expect("the cofactor of the shorter", v, err, want.v, ok)
}

// Fraction checks that method.
func (c *Checker[C]) Fraction(f, h ints, n int) {
	num, den, err := c.Ring.Fraction(c.T.Context(), c.from(f), c.from(h), n)
	f, h = c.normal(f), c.normal(h)
	switch {
	case len(h) == 0:
		c.refusesZero(err)
		return
	case n < 0 || n >= len(h):
		if !errors.Is(err, mul.ErrArgument) {
			c.T.Fatalf("%d terms modulo %d give %v", n, len(h), err)
		}
		return
	}

	var want remainder
	ok := len(f) < len(h) || c.isUnit(h[len(h)-1])
	if ok && len(f) >= len(h) {
		_, f, _ = c.divide(f, h)
	}
	if ok {
		_, want, ok = c.euclid(h, f, n)
	}
	if ok {
		want, ok = c.scaled(want, want.v)
	}
	c.expect("the numerator", num, err, want.r, ok)
	c.expect("the denominator", den, err, want.v, ok)
}

// isUnitModulo reports whether f is sure to have an inverse modulo h. It has one just if it has modulo
// each prime factor of M, but only small factors are searched for.
func (c *Checker[C]) isUnitModulo(f, h ints) bool {
	coprimeModulo := func(m *big.Int) bool {
		field := Checker[C]{M: m}
		d, ok := field.gcd(h, f)
		return ok && len(d) == 1
	}
	rest, remainder := new(big.Int).Set(c.M), new(big.Int)
	for k := int64(2); k < 2000; k++ {
		p := big.NewInt(k)
		if remainder.Rem(rest, p).Sign() != 0 {
			continue
		}
		if !coprimeModulo(p) {
			return false
		}
		for remainder.Rem(rest, p).Sign() == 0 {
			rest.Quo(rest, p)
		}
	}
	return rest.BitLen() == 1 || coprimeModulo(rest)
}

// Powers checks Pow and Inverse, for n ≥ 0.
func (c *Checker[C]) Powers(f ints, e uint64, n int) {
	low := func(f ints) ints { return c.normal(limbtest.Range(f, 0, n)) }
	want := low(one)
	for range e {
		want = low(c.plus(nil, want, low(f)))
	}
	got, err := c.Ring.Pow(c.T.Context(), c.from(f), e, n)
	c.expect("Pow", got, err, want, true)

	got, err = c.Ring.Inverse(c.T.Context(), c.from(f), n)
	ok := c.isUnit(limbtest.Range(f, 0, 1)[0])
	if err == nil {
		want = low(c.to(got)) // if its product with f is 1
		limbtest.EqualPolys(c.T, low(c.plus(nil, want, low(f))), low(one), "f times its inverse")
	}
	c.expect("Inverse", got, err, want, ok)
}
