package algebra

import (
	"errors"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// ErrNotUnit is documented where package series exports it.
var ErrNotUnit = errors.New("series: the constant term is not a unit")

// Inverse returns the first n coefficients of 1/f.
//
// If g is right to k terms, then f·g = 1 + x^k·e, and Newton's step g − x^k·g·e
// is right to 2k. Only the middle of f·g is computed.
func Inverse[C any](j work.Job, o spec.Options, r Ring[C], f []C, n int) []C {
	var constant C
	if len(f) > 0 {
		constant = f[0]
	}
	first, err := r.Invert(constant)
	j.Check(err)
	if n == 0 {
		return nil
	}
	j.Check(o.CheckResult(r.Size(float64(n), 0, 0)))
	f = trim(r, truncate(f, n))
	g := r.Make(n)
	g[0] = first
	for k, level := 1, bits.Len(uint(n-1))-1; level >= 0; level-- {
		next := (n-1)>>level + 1
		if k >= 1<<8 {
			// Over Z the size shows only now. Later terms are seldom shorter than these.
			j.Check(o.CheckResult(r.Bytes(g[:k]) * float64(n) / float64(k)))
		}
		step := j.Part(float64(k)/float64(n), float64(next)/float64(n))
		if stepper, ok := r.(newtonStepper[C]); !ok || !stepper.newtonStep(step, o, g[k:next], f, g[:k]) {
			// e is about as large as so much of g.
			length := max(0, min(next-k, len(f)-1))
			options, e := holding(j, o, r, g[k-length:k]), r.Make(length)
			r.Mul(step.Part(0, 0.5), options, e, f, g[:k], k)
			r.Mul(step.Part(0.5, 1), holding(j, o, r, e), g[k:next], g[:k], trim(r, e), 0)
		}
		j.Serial().Ranges(1, next-k, 1<<12, func(_, from, to int) { r.Negate(g[k+from : k+to]) })
		k = next
	}
	return g
}
