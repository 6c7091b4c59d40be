package wordmod

import (
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// These serve the recurrences that [polynomial.Series] describes.

// productTime is the nanoseconds for each coefficient of a product of two series of order n.
func (r *ring) productTime(n int) float64 {
	low := spec.Range{Lens: [2]int{n, n}, Hi: n}
	p, _ := plan.Words(plan.Residues(low, r.m.M), spec.Options{Threads: 1})
	return p.Time / float64(n)
}

// recurrenceTime is the nanoseconds for each coefficient of a recurrence, given the terms
// of its sum and its other products modulo m.
func recurrenceTime(terms, products int) float64 {
	return tuning.WordSum.Time() * float64(terms+tuning.ModMulSums*products)
}

// dot returns Σ c[t]·h[k − degrees[t]] modulo m, over the degrees up to k.
func dot(m *word.Modulus, c []uint64, degrees []int, h []uint64, k int) uint64 {
	var top, high, low uint64
	for t, i := range degrees {
		if i > k {
			break
		}
		top, high, low = word.AddWide(top, high, low, c[t], h[k-i])
	}
	return m.Reduce3(top, high, low)
}

// reportSeldom reports now and then that i of n coefficients are done.
func reportSeldom(j work.Job, i, n int) {
	if i%1024 == 0 {
		j.Report(i, n)
	}
}
