package polynomial

import (
	"fmt"
	"math/bits"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// integral returns the terms from degree first up of the series whose derivative has f from one less.
func (a Arith[C]) integral(f []C, first int) []C {
	h := a.Make(len(f))
	if i := a.Divide(a.Job, h, f, a.counting(first, len(f))); i >= 0 {
		cause := "it shares a factor with the modulus, so the order is past the characteristic"
		if a.Exact() {
			cause = "the term of that degree is not an integer"
		}
		a.Job.Check(algebra.NotUnit(fmt.Sprint("the degree ", first+i), cause))
	}
	return h
}

// startSeries checks an order, and the constant term of f. It returns the terms below the order.
func (a Arith[C]) startSeries(f []C, n int, operation string, constant int) []C {
	if n < 0 {
		a.Job.Check(fmt.Errorf("%w: the order is %d", spec.ErrArgument, n))
	}
	if len(a.Trim(a.Difference(terms(f, 0, 1), []C{a.Int(constant)}))) > 0 {
		a.Job.Check(fmt.Errorf("%w: %s needs a series whose constant term is %d", spec.ErrArgument, operation, constant))
	}
	a.Job.Check(a.Options.CheckResult(a.Size(float64(n), 0, 0)))
	return a.Trim(terms(f, 0, n))
}

// Log returns n terms of log f, which is the integral of f′/f. It does not trim them.
func (a Arith[C]) Log(f []C, n int) []C {
	if f = a.startSeries(f, n, "Log", 1); n <= 1 || len(f) == 0 {
		return nil
	}
	if a.Exact() && n > 64 { // the terms may grow fast, and be no integers from early on
		a.part(0, 0).Log(f, n/8)
	}
	a = a.holdOrder(n)
	return append([]C{a.Zero()}, a.integral(a.seriesQuo(a.derivative(f), f, n-1), 1)...)
}

func (a Arith[C]) holdOrder(n int) Arith[C] {
	bytes := 5 * a.Size(float64(n), float64(n), 0)
	a.Job.Check(a.Options.CheckPartials(bytes))
	a.Options = a.Options.Less(int64(bytes))
	return a
}

// Exp returns n terms of exp f. It does not trim them.
//
// If g is right to k terms, Newton's step is g·(1 + d), where d = f − log g starts at degree k.
// Its derivative is (f′·g − g′)/g, which takes 1/g to only k terms, and g′ has none there.
func (a Arith[C]) Exp(f []C, n int) []C {
	if f = a.startSeries(f, n, "Exp", 0); n == 0 {
		return nil
	}
	a = a.holdOrder(n)
	slope, g, inverse := a.derivative(f), append(a.Make(n)[:0], a.One()), []C{a.One()}
	for level := bits.Len(uint(n-1)) - 1; level >= 0; level-- {
		k, next := len(g), (n-1)>>level+1
		a.Job.Report(k, n)
		if known := len(inverse); known < k {
			excess := a.span(g, inverse, known, k)
			inverse = append(inverse, a.Difference(nil, a.span(excess, inverse, 0, k-known))...)
		}
		d := a.integral(a.span(a.span(slope, g, k-1, next-1), inverse, 0, next-k), k)
		g = append(g, a.span(g, d, 0, next-k)...)
	}
	return g
}

// Power is algebra.Pow modulo a word for any f, as c^e·exp(e·log(f/c)) where that is faster. That
// holds modulo m if c, the constant term, and every degree below n are units.
func Power(j work.Job, o spec.Options, m uint64, f []uint64, e uint64, n int) []uint64 {
	// A logarithm and an exponential take about as long as so many products.
	const products, fewTerms = 8, 40
	if n < 100 || uint64(n) > m || o.Algorithm != spec.Auto || o.MaxMemory > 0 && o.MaxMemory/200 < int64(n) ||
		bits.Len64(e)*3/4+bits.OnesCount64(e)-bits.Len(uint(n/max(1, len(f)))) < products+2 || word.Nonzero(j, terms(f, 0, n)) < fewTerms {
		return algebra.Pow(j, o, algebra.Words{M: m}, f, e, n)
	}
	a, modulus := Arith[uint64]{NewWords(m), j, o}, word.NewModulus(m)
	j.Check(o.CheckResult(8 * float64(n)))
	inverse, ok := word.InverseMod(f[0], m)
	if !ok || hasFactorBelow(m, n) {
		return algebra.Pow(j, o, a.Ring, f, e, n)
	}
	log := a.part(0, 0.35).Log(a.scaled(terms(f, 0, n), inverse), n)
	modulus.Scale(log, e%m)
	h := a.part(0.35, 1).Exp(log, n)
	modulus.Scale(h, modulus.Pow(f[0]%m, e))
	return h
}

func hasFactorBelow(m uint64, n int) bool {
	prime := word.IsPrime(m)
	for k := uint64(2); !prime && k < uint64(n); k++ {
		if m%k == 0 {
			return true
		}
	}
	return false
}
