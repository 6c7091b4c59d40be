package wordmod

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

func (r *ring) Power(a arith, h []uint64, f *series, e uint64, steps []polynomial.Step) {
	squares, others := polynomial.StepProducts(steps)
	if squares+others > tuning.LogExpProducts && r.powerByLogarithm(a, h, f.Terms, e) {
		return
	}
	if r.powerByRecurrence(a, h, f, e, squares) {
		return
	}
	a.PowerBySteps(h, f.Terms, f.Terms, steps)
}

// powerByLogarithm sets h to c^e·exp(e·log(f/c)), where c is the constant term of f. That needs c,
// and every degree of h, to be a unit. It reports false if that fails, or would not pay or fit.
func (r *ring) powerByLogarithm(a arith, h, f []uint64, e uint64) bool {
	n := len(h)
	if a.Options.Algorithm != spec.Auto || n < tuning.LogExpOrder || word.Nonzero(a.Job, f) < tuning.LogExpTerms {
		return false
	}
	inverse, ok := word.InverseMod(f[0], r.m.M)
	if !ok || polynomial.LeastFactor(a.Job, new(big.Int).SetUint64(r.m.M), n) < n {
		return false
	}
	err := a.Job.Try(spec.ErrMemory, func() {
		log := a.Part(0, 0.35).Holding(f).UncheckedLog(a.Scaled(f, inverse), n)
		r.m.Scale(log, r.m.Reduce(e))
		copy(h, a.Part(0.35, 1).Holding(log).UncheckedExp(log, n))
		r.m.Scale(h, r.m.Pow(r.m.Reduce(f[0]), e))
	})
	return err == nil
}

// powerByRecurrence sets h to the first terms of f^e by Miller's recurrence. It reports false if
// that does not apply, or is slower than the steps, whose time in products of series is products.
func (r *ring) powerByRecurrence(a arith, h []uint64, f *series, e uint64, products float64) bool {
	n, m := len(h), &r.m
	degrees, values, ok := f.Few(n)
	if !ok || uint64(n) > m.M {
		return false
	}
	// Each term takes a product and a new weight, and each coefficient six products modulo m.
	if n > tuning.RecurrenceOrder && recurrenceTime(2*len(degrees), 6) > products*r.productTime(n) {
		return false
	}
	constant := m.Reduce(f.Terms[0])
	if !r.invertMultiples(a.Job, h, constant) {
		return false
	}

	// At coefficient k, the weight of term i is ((e+1)·i − k)·f_i.
	values = slices.Clone(values)
	word.ReduceAll(values, m.M)
	weights := make([]uint64, len(values))
	ePlusOne := word.Add(m.Reduce(e), r.Int(1), m.M)
	for t, i := range degrees {
		weights[t] = m.Mul(m.Mul(values[t], uint64(i)), ePlusOne)
	}
	h[0] = m.Pow(constant, e)
	for k := 1; k < n; k++ {
		reportSeldom(a.Job, k, n)
		for t, c := range values {
			weights[t] = word.Sub(weights[t], c, m.M)
		}
		h[k] = m.Mul(h[k], dot(m, weights, degrees, h, k))
	}
	return true
}

// invertMultiples sets each h[k] but the first to 1/(k·c), by one inversion. It reports whether
// those all exist.
func (r *ring) invertMultiples(j work.Job, h []uint64, c uint64) bool {
	m, quiet := &r.m, j.Silent()
	factorial := r.Int(1)
	for k := 1; k < len(h); k++ {
		reportSeldom(quiet, k, len(h))
		h[k] = factorial // of k − 1
		factorial = m.Mul(factorial, uint64(k))
	}
	inverse, ok := word.InverseMod(m.Mul(factorial, c), m.M)
	if !ok {
		return false
	}
	for k := len(h) - 1; k > 0; k-- {
		reportSeldom(quiet, k, len(h))
		h[k] = m.Mul(h[k], inverse) // which is 1/(k!·c)
		inverse = m.Mul(inverse, uint64(k))
	}
	return true
}

func (*ring) Product(a polynomial.Arith[uint64], t *polynomial.FactorTree[uint64], first, end int) []uint64 {
	return t.ByHalves(a, first, end)
}
