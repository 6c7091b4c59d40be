package algebra

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Inverse returns the first n coefficients of 1/f.
//
// If g is right to k terms, then f·g = 1 + x^k·e, and Newton's step g − x^k·g·e
// is right to 2k. Only the middle of f·g is computed.
func Inverse[C any](j work.Job, o spec.Options, r Ring[C], f []C, n int) []C {
	first, err := r.Invert(j, at(f, 0), "the constant term")
	j.Check(err)
	if n == 0 {
		return nil
	}
	j.Check(o.CheckResult(r.Size(float64(n), 0, 0)))
	f = Trim(r, truncate(f, n))
	if few, stride := deflated(j, r, f); stride > 1 {
		return inflated(j, r, Inverse(j, holding(j, o, r, few), r, few, (n-1)/stride+1), stride, n)
	}
	g := r.Make(n)
	g[0] = first
	if len(f) <= 1 {
		r.Clear(j, g[1:])
		return g
	}
	ring, few, end := fewTerms(o, r, f)
	k, level := 1, bits.Len(uint(n-1))-1
	// The first steps are too short to be worth one each.
	if later := max(0, level-3); ring != nil && ring.inverseByRecurrence(j.Silent(), o, g[:(n-1)>>later+1], few, 1) {
		k, level = (n-1)>>later+1, later-1
	}
	for ; level >= 0; level-- {
		next := (n-1)>>level + 1
		j.Check(o.CheckResult(r.InverseBytes(g[:k], f, n)))
		o := leftByResult(j, o, r, g[:k], next)
		step, h := j.Part(float64(k)/float64(n), float64(next)/float64(n)), g[k:next]
		if next > end || !ring.inverseByRecurrence(step, o, g[:next], few, k) {
			if stepper, ok := r.(newtonStepper[C]); !ok || !stepper.sharedStep(step, o, h, f, g[:k]) {
				newtonStep(step, o, r, h, f, g[:k])
			}
			r.Sub(j, h, nil, h)
		}
		k = next
	}
	return g
}

// leftByResult returns the options for a step from g to that many terms. A caller with a limit
// on the result has not known its size, so it comes out of the memory, at the rate of its growth.
func leftByResult[C any](j work.Job, o spec.Options, r Ring[C], g []C, next int) spec.Options {
	if o.MaxResult == 0 || len(g) < 64 {
		return o
	}
	now := r.Bytes(g)
	bytes := now*min(4.2, now/r.Bytes(g[:len(g)/2])) - r.Size(float64(next), float64(next), 0)
	j.Check(o.CheckResult(bytes))
	j.Check(o.CheckPartials(bytes))
	return o.Less(int64(max(0, bytes)))
}

// newtonStep sets h, which is no longer than g, to the first terms of g·e.
func newtonStep[C any](j work.Job, o spec.Options, r Ring[C], h, f, g []C) {
	// e is about as large as so much of g.
	k, length := len(g), max(0, min(len(h), len(f)-1))
	options, e := holding(j, o, r, g[k-length:]), r.Make(length)
	r.Mul(j.Part(0, 0.5), options, e, f, g, k)
	r.Mul(j.Part(0.5, 1), holding(j, o, r, e), h, g, Trim(r, e), 0)
}
