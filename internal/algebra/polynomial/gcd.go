package polynomial

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

const remainderRole = "the leading coefficient of a remainder in Euclid's algorithm"

// GCD returns the monic greatest common divisor of f and g, modulo a number.
func (a Arith[C]) GCD(f, g []C) []C {
	a = a.Intermediate() // the result is no longer than the remainders that lead to it
	if len(f) < len(g) {
		f, g = g, f
	}
	short, total := tuning.GCDLengths*a.BaseLength, len(g)

	e := Euclid[C]{Arith: a.Silent()} // the operands are the caller's, and are not held
	for len(g) > 0 && len(f) > short {
		a.Job.Report(total-len(g), total)
		r := e.step(nil, f, g)
		f, g = g, r
		e.Arith = a.Silent().Holding(f, g)
		if len(g) > short {
			m := e.halfGCD(f, g, len(f)/tuning.GCDShare)
			f, g = e.holdingMatrix(&m).apply(&m, f, g, 0, len(f)-m.degree())
		}
	}
	if len(g) > 0 {
		f = e.shortGCD(f, g)
	}
	if len(f) == 0 {
		return nil
	}
	return e.Scaled(f, a.Unit(f[len(f)-1], remainderRole))
}

// shortGCD returns a GCD of f and g, which is no longer than f, by long division.
func (a Arith[C]) shortGCD(f, g []C) []C {
	a.chargeDense(2*len(f) + len(g))
	quotient := make([]C, len(f))
	f, g = slices.Clone(f), slices.Clone(g)
	for len(g) > 0 {
		q := quotient[:len(f)-len(g)+1]
		r := a.longDivision(q, f, g, a.Unit(g[len(g)-1], remainderRole))
		f, g = g, r
	}
	return f
}
