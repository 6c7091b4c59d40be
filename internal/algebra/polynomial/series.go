package polynomial

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// Log checks its arguments, and returns the terms below n of log f. They are not trimmed.
func (a Arith[C]) Log(operations Operations[C], f []C, n int) []C {
	return a.series(operations, f, n, "Log", 1, Arith[C].UncheckedLog)
}

// Exp is like Log, for exp f.
func (a Arith[C]) Exp(operations Operations[C], f []C, n int) []C {
	return a.series(operations, f, n, "Exp", 0, Arith[C].UncheckedExp)
}

// series checks the arguments of a function of series, which needs that constant term, and
// computes it.
func (a Arith[C]) series(operations Operations[C], f []C, n int, name string, constant int, compute func(Arith[C], []C, int) []C) []C {
	if n < 0 {
		a.Job.Check(fmt.Errorf("%w: the order is %d", spec.ErrArgument, n))
	}
	if miss := a.Difference(Terms(f, 0, 1), []C{a.Int(constant)}); !a.IsZero(miss[0]) {
		a.Job.Check(fmt.Errorf("%w: %s needs a series whose constant term is %d", spec.ErrArgument, name, constant))
	}
	a.Job.Check(spec.CheckResult(a.Sizes.Terms(float64(n), 0, 0)))

	toOrder := func(a Arith[C], n int) []C { return compute(a, Terms(f, 0, n), n) }
	operations.CheckSeries(a, n, toOrder)
	if len(a.Trim(Terms(f, 0, n))) <= 1 {
		n = min(n, 1) // a constant gives a constant
	}
	return toOrder(a, n)
}

// integral returns the terms of ∫f from degree first up, given those of f from degree first−1.
func (a Arith[C]) integral(f []C, first int) []C {
	a.Charge(a.Bytes(f))  // the result
	a.chargeDense(len(f)) // the degrees
	h := make([]C, len(f))
	if i := a.Divide(a.Account, h, f, a.counting(first, len(f))); i >= 0 {
		// Modulo a number, CheckSeries has refused such a degree already.
		a.Job.Check(spec.NotUnit(fmt.Sprint("the degree ", first+i), "the term of that degree is not an integer"))
	}
	return h
}

// UncheckedLog returns n terms of log f, which is the integral of f′/f. The constant term of f must
// be 1. Neither f nor the result need be trimmed.
func (a Arith[C]) UncheckedLog(f []C, n int) []C {
	if n <= 1 {
		return nil
	}
	a.expectTerms(n)
	slope := a.Derivative(f)
	ratio := a.Holding(slope).SeriesQuo(slope, f, n-1)
	a = a.Holding(ratio)
	return slices.Concat([]C{a.Int(0)}, a.HoldSlice(n).integral(ratio, 1))
}

// UncheckedExp returns n terms of exp f. The constant term of f must be 0. Neither f nor the result
// need be trimmed.
//
// If g is right to k terms, Newton's step is g·(1 + d), where d = f − log g starts at degree k.
// The derivative of d is (f′·g − g′)/g. From degree k−1 on g′ has no terms, and the division takes
// only k terms of 1/g.
func (a Arith[C]) UncheckedExp(f []C, n int) []C {
	if n == 0 {
		return nil
	}
	a.expectTerms(n)
	slope := a.Derivative(f)
	a = a.Holding(slope).HoldSlice(n)
	g, inverse := append(make([]C, 0, n), a.Int(1)), a.One()

	for level := bits.Len(uint(n-1)) - 1; level >= 0; level-- {
		k, next := len(g), (n-1)>>level+1
		a.Job.Report(k, n)
		step := a.Holding(g)
		inverse = step.Holding(inverse).extendedInverse(inverse, g)
		step = step.Holding(inverse)

		numerator := step.Span(slope, g, k-1, next-1)
		derivative := step.Holding(numerator).Span(numerator, inverse, 0, next-k)
		d := step.Holding(derivative).integral(derivative, k)
		g = append(g, step.Holding(d).Span(g, d, 0, next-k)...)
	}
	return g
}

// extendedInverse returns len(g) terms of 1/g, given at least half of them.
func (a Arith[C]) extendedInverse(known, g []C) []C {
	if len(known) == len(g) {
		return known
	}
	a = a.Silent().Holding(known).HoldSlice(len(g)) // the new terms are about as large as the known
	inverse := make([]C, len(g))
	copy(inverse, known)
	a.InverseByNewton(inverse, g, len(known))
	return inverse
}
