package polynomial

import (
	"fmt"
	"slices"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// This file has what Euclid's algorithm gives besides the GCD. Each remainder of f and g is u·f + v·g,
// and u and v are called its cofactors.

// Bezout returns the monic GCD of f and g, and the v for which it is v·g modulo f. g is shorter than f.
func (e Euclid[C]) Bezout(f, g []C) (gcd, v []C) {
	gcd, cofactors := e.lastRemainder(f, g)
	return gcd, cofactors[1]
}

// lastRemainder returns the monic GCD of f and g, and its cofactors. g is shorter than f.
func (e Euclid[C]) lastRemainder(f, g []C) (gcd []C, cofactors [2][]C) {
	e.Arith = e.Intermediate()
	m := e.halfGCD(f, g, len(f)-1)
	e.Arith = e.Silent()
	m[1] = [2][]C{nil, m[1][1]} // of the last row, only the degree is needed
	n := len(f) - m.degree()
	e = e.holdingMatrix(&m)
	gcd = e.matrixSpan(m[0][:], [][]C{f, g}, 0, n)[0]

	scale := e.invertLeading(gcd)
	gcd = e.Holding(gcd).Scaled(gcd, scale)
	e = e.holding(gcd)
	for i, c := range m[0] {
		cofactors[i] = e.Scaled(c, scale)
		e = e.holding(cofactors[i])
	}
	return gcd, cofactors
}

// ExtendedGCD returns the monic GCD of f and g, and its cofactors of least degree. All three are zero
// if f and g are.
func (e Euclid[C]) ExtendedGCD(f, g []C) (gcd, u, v []C) {
	switch {
	case len(f) < len(g):
		gcd, v, u = e.ExtendedGCD(g, f)
		return gcd, u, v
	case len(f) == 0:
		return nil, nil, nil
	case len(f) > len(g) && len(f) <= 2*len(g), len(g) == 0:
		gcd, cofactors := e.lastRemainder(f, g)
		return gcd, cofactors[0], cofactors[1]
	}

	// A first quotient that is constant, or long, is taken alone. With f = q·g + r, the GCD s·g + u·r is
	// u·f + (s − u·q)·g.
	e.Arith = e.Intermediate()
	q, r := e.part(0, 0.1).quoRem(f, g)
	e = e.holding(q, r)
	gcd, cofactors := e.part(0.1, 0.9).lastRemainder(g, r)
	s, u := cofactors[0], cofactors[1]
	a := e.Part(0.9, 1).Holding(gcd, s, u)
	product := a.Product(u, q)
	return gcd, u, a.Trim(a.Holding(product).Difference(s, product))
}

// Fraction returns the first remainder of h and f that has degree below n, and its cofactor of f. Both are
// scaled so that the cofactor is monic.
func (e Euclid[C]) Fraction(f, h []C, n int) (num, den []C) {
	if len(h) == 0 && n >= 0 {
		e.refuseZeroDivisor()
		return nil, nil
	}
	if n < 0 || n >= len(h) {
		e.Job.Check(fmt.Errorf("%w: the numerator's degree is to be below %d, which is not from 0 to %d, "+
			"the degree of the modulus", spec.ErrArgument, n, len(h)-1))
	}
	progress := e.Job
	e.Arith = e.Intermediate().Silent()
	if len(f) >= len(h) {
		_, f = e.quoRem(f, h)
		e = e.holding(f)
	}

	if len(h) <= tuning.GCDLengths*e.BaseLength && e.Division == nil {
		num, den = e.shortFraction(f, h, n)
	} else {
		num, den = e.longFraction(progress, f, h, n)
	}
	scale := e.invertLeading(den)
	num = e.Holding(num, den).Scaled(num, scale)
	return num, e.Holding(num, den).Scaled(den, scale)
}

// longFraction is Fraction before its scaling, for an f that is shorter than h. As in GCD, each half-GCD takes
// off a share of the degree. Only the cofactors of f are kept.
func (e Euclid[C]) longFraction(progress work.Job, f, h []C, n int) (num, den []C) {
	remainders, cofactors := [2][]C{h, f}, [2][]C{nil, e.One()}
	for len(remainders[1]) > n {
		progress.Report(len(h)-len(remainders[1]), len(h)-n)
		held := e.holding(remainders[0], remainders[1], cofactors[0], cofactors[1])
		m := held.stepsToward(remainders, n)
		held = held.holdingMatrix(&m)
		remainders[0], remainders[1] = held.apply(&m, remainders[0], remainders[1], 0, len(remainders[0])-m.degree())
		held = held.holding(remainders[0], remainders[1])
		cofactors[0], cofactors[1] = held.apply(&m, cofactors[0], cofactors[1], 0, len(cofactors[1])+m.degree())
	}
	return remainders[1], cofactors[1]
}

// stepsToward returns the matrix of one or more steps from two remainders, of which the second has degree
// n or more. It stops at the first remainder that has not, or sooner.
func (e Euclid[C]) stepsToward(remainders [2][]C, n int) matrix[C] {
	f, g := remainders[0], remainders[1]
	k := len(f) - 1 - n
	if share := len(f) / tuning.GCDShare; k > 2*share && k > tuning.HalfGCDLengths*e.BaseLength {
		k = max(share, len(f)-len(g))
	}
	return e.halfGCD(f, g, k)
}

// shortFraction is like longFraction, by long division in place.
func (e Euclid[C]) shortFraction(f, h []C, n int) (num, den []C) {
	e.chargeDense(5 * len(h))
	quotient := make([]C, len(h))
	before, last := e.Padded(nil, len(h))[:0], e.Padded(e.One(), len(h))[:1]
	h, f = slices.Clone(h), slices.Clone(f)
	for len(f) > n {
		q := quotient[:len(h)-len(f)+1]
		r := e.longDivision(q, h, f, e.invertLeading(f))
		h, f = f, r

		before = before[:len(last)+len(q)-1] // which takes in zeros from its room
		e.SubProduct(e.Account, before, last, q)
		before, last = last, before
	}
	return f, last
}
