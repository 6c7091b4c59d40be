package wordmod

import (
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

func (r *ring) ExtendInverse(a arith, g []uint64, f *series, known int) {
	if r.inverseByRecurrence(a.Job, g, f, known) {
		return
	}
	if r.sharedNewtonStep(a, g, f.Terms, known) {
		return
	}
	a.InverseByNewton(g, f.Terms, known)
}

// inverseByRecurrence sets the terms of g = 1/f from known on. It reports false if that would be
// slower than Newton's step.
func (r *ring) inverseByRecurrence(j work.Job, g []uint64, f *series, known int) bool {
	n, m := len(g), &r.m
	degrees, values, ok := f.Few(n)
	if !ok {
		return false
	}
	if n > tuning.RecurrenceOrder {
		newtonTime := tuning.NewtonProducts * r.productTime(n) * float64(n)
		if recurrenceTime(len(degrees), 1)*float64(n-known) > newtonTime {
			return false
		}
	}

	weights := r.inverseWeights(values, g[0])
	for k := known; k < n; k++ {
		reportSeldom(j, k-known, n-known)
		g[k] = dot(m, weights, degrees, g, k)
	}
	return true
}

// inverseWeights returns the weights of the recurrence that divides by a series, given its later terms
// and the inverse of its constant term.
func (r *ring) inverseWeights(values []uint64, inverse uint64) []uint64 {
	weights := make([]uint64, len(values))
	for t, c := range values {
		weights[t] = r.m.Mul(word.Sub(0, inverse, r.m.M), c)
	}
	return weights
}

func (r *ring) QuoRecurrence(_ arith, g *series, n int, products float64) polynomial.Recurrence[uint64] {
	degrees, values, ok := g.Few(n)
	if !ok {
		return nil
	}
	if len(degrees) > 1 && recurrenceTime(len(degrees), 1) > products*r.productTime(n) {
		return nil
	}
	return func(j work.Job, q, f []uint64, inverse uint64) {
		m, weights := &r.m, r.inverseWeights(values, inverse)
		copy(q, f)
		if inverse != 1 {
			for k, c := range q {
				reportSeldom(j.Silent(), k, n)
				q[k] = m.Mul(c, inverse)
			}
		}
		if len(degrees) == 1 && m.M < 1<<63 {
			r.followBinomial(j, q, degrees[0], weights[0])
			return
		}
		for k, c := range q {
			reportSeldom(j, k, n)
			q[k] = word.Add(c, dot(m, weights, degrees, q, k), m.M)
		}
	}
}

// followBinomial adds weight·q[k − degree] to each q[k] in turn, modulo less than 2^63.
func (r *ring) followBinomial(j work.Job, q []uint64, degree int, weight uint64) {
	m := r.m.M
	factor := word.NewFactor(weight, m)
	for k := degree; k < len(q); k++ {
		reportSeldom(j, k, len(q))
		q[k] = word.Add(q[k], factor.Times(q[k-degree], m), m)
	}
}

// sharedNewtonStep is like [polynomial.Arith.InverseByNewton], but transforms the known terms once
// for both products, which saves one transform of six. It reports false if that would not pay, or
// not fit.
func (r *ring) sharedNewtonStep(a arith, g, f []uint64, known int) bool {
	end, m := len(g), r.m.M
	if len(f) < end || end > 2*known || tuning.ShortWords(end-1, known) {
		return false
	}
	// If the terms of f are much smaller than those of e, their product may need fewer primes.
	largest := word.Ceiling(a.Job, f[1:end], m) // the constant term adds nothing to e
	if largest < m/tuning.SmallTermShare {
		return false
	}
	g, fresh := g[:known], g[known:]

	var arena scratch.Arena
	defer arena.Release()
	o := a.Options.Less(8 * scratch.Bound(int64(len(fresh)))) // for e
	middle := plan.Residues(spec.Range{Lens: [2]int{end - 1, known}, Lo: known - 1, Hi: end - 1}, m)
	middle.Max[0] = max(middle.Max[0], largest)
	shared := plan.ShareWords(a.Job.Part(0, 0.2), o, &arena, middle, g)
	if shared == nil {
		return false
	}

	e := arena.Take(len(fresh))
	shared.Mul(a.Job.Part(0.2, 0.6), o, e, f, known)
	shared.Mul(a.Job.Part(0.6, 1), o, fresh, e, 0)
	r.Negate(a.Job, fresh)
	return true
}
