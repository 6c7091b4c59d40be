package polynomial

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/plan"
)

// A modularDivisor is the Divisor of a Quotient modulo a number. The modulus H has degree d.
type modularDivisor[C any] struct {
	*Quotient[C]
	ring Modular[C]

	// The factors are nil if H has too few terms to repay them.

	// byInverse gives a quotient from the top d terms of a dividend. Both go from the top down.
	byInverse plan.Factor[C]
	// byModulus multiplies a quotient by H: modulo x^cycle − 1 if cycle is not 0, and otherwise
	// to d terms.
	byModulus plan.Factor[C]
	cycle     int
}

func (m Modular[C]) Divisor(a Arith[C], q *Quotient[C]) Divisor[C] {
	v := &modularDivisor[C]{Quotient: q, ring: m}
	d := q.Degree()
	if q.sign != 0 || d <= a.BaseLength {
		return v
	}
	a = a.HoldSlice(d)
	reversed := Reversed(q.H)
	if a.QuoRecurrence(a, a.newSeries(reversed), d, tuning.PreparedQuotientProducts) != nil {
		return v
	}
	inverse := a.Part(0, 0.6).Inverse(reversed, d)
	a = a.Silent().Holding(inverse)
	v.byInverse = a.Special.Low(a.Job, a.Options, inverse)

	if w, ok := cyclicFor(d, len(q.H)); ok {
		w.Reused = true
		v.byModulus = a.Special.Wrapped(a.Job, a.Options, w, nil, a.folded(q.H, w.N, 1))
		if v.byModulus != nil {
			v.cycle = w.N
			return v
		}
	}
	v.byModulus = a.Special.Low(a.Job, a.Options, q.H[:d])
	return v
}

// Remainder takes f a block at a time, from the top down.
func (v *modularDivisor[C]) Remainder(a Arith[C], f []C) []C {
	d := v.Degree()
	a.expectTerms(d)
	block, reduce := d, v.reduceByInverse
	if v.byInverse == nil || len(f) <= d+d/tuning.PreparedQuotientShare {
		block, reduce = v.divisionBlock(a, len(f)), v.reduceByDivision
	}

	at := max(0, len(f)-d-block)
	r := reduce(a, f[at:])
	for at > 0 {
		a.Job.Report(len(f)-at, len(f))
		next := f[max(0, at-block):at]
		at -= len(next)
		r = reduce(a.Silent().Holding(r).HoldSlice(len(next)+len(r)), slices.Concat(next, r))
	}
	return r
}

// divisionBlock returns how many of n terms to divide at once. A division holds about four
// polynomials as long as its quotient, so a sixteenth of the limit leaves most of it for scratch.
func (v *modularDivisor[C]) divisionBlock(a Arith[C], n int) int {
	if !a.Limited() {
		return n
	}
	affordable := float64(a.Options.MaxMemory) / 16 / size.Dense(a.Sizes, 1)
	return int(min(float64(n), max(float64(v.Degree()), affordable)))
}

// reduceByDivision returns f modulo H. f need not be trimmed.
func (v *modularDivisor[C]) reduceByDivision(a Arith[C], f []C) []C {
	_, r := a.divide(a.Trim(f), v.H, a.Int(1))
	return r
}

// reduceByInverse is like reduceByDivision, for at most 2d terms.
func (v *modularDivisor[C]) reduceByInverse(a Arith[C], f []C) []C {
	d := v.Degree()
	if len(f) <= d {
		return a.Trim(f)
	}
	a = a.Silent()
	a.chargeDense(d)
	q := make([]C, d)
	v.byInverse(a.Job, a.HoldSlice(d).Options, q, Reversed(f[d:]))
	q = q[:len(f)-d]
	slices.Reverse(q)

	if v.cycle == 0 {
		a.chargeDense(d)
		product := make([]C, d)
		v.byModulus(a.Job, a.Options, product, q)
		return a.Trim(a.Difference(f[:d], product))
	}
	if r, ok := a.cyclicRemainder(f, q, v.H, v.byModulus, v.cycle); ok {
		return r
	}
	return a.Trim(a.SubSpan(f[:d], q, v.H, 0, d))
}

func (v *modularDivisor[C]) Power(a Arith[C], f []C, e *big.Int) []C {
	width := integer.WindowWidth(e)
	if tuning.ShortBaseShare*len(f) < len(v.H) || a.Limited() {
		width = 1
	}
	quiet := a.Silent()
	quiet.chargeDense(v.Degree()) // the power so far
	return integer.Power(a.Job, f, e, width, func(x, y []C, _ int) []C { return v.Mul(quiet, x, y) })
}
