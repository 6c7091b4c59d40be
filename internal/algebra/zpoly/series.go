package zpoly

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// CheckSeries computes a few terms first. The terms of a logarithm may grow fast, and be no
// integers from early on.
func (o Operations) CheckSeries(a arith, n int, compute func(arith, int) []*big.Int) {
	if n > tuning.ProbeTerms {
		n /= tuning.ProbeShare
		o.CheckSeries(a, n, compute)
		compute(a.Silent(), n)
	}
}

func (r ring) Power(a arith, h []*big.Int, f *large.Series, e uint64, steps []polynomial.Step) {
	if powerByRecurrence(a, h, f, e, steps) {
		return
	}
	large.PowerBySteps(a, r, h, f.Terms, steps)
}

// powerByRecurrence sets h to the first terms of f^e by Miller's recurrence. It reports false if
// the steps are faster.
func powerByRecurrence(a arith, h []*big.Int, f *large.Series, e uint64, steps []polynomial.Step) bool {
	n := len(h)
	c := large.NewRecurrence(a, f, n)
	if c == nil {
		return false
	}
	// In the mean a coefficient has half the bits of the longest. The earlier steps have shorter
	// coefficients than the last, and count for a quarter.
	limbs := 1 + size.PowerBits(float64(e), float64(n), sizes.Growth(f.Terms[:1]), sizes.Growth(f.Terms))/2/64
	squares, _ := polynomial.StepProducts(steps)
	w := large.Work{Limbs: limbs, WeightLimbs: c.TermLimbs() + 1, SlotLimbs: 1.5 * limbs}
	w.Finish = tuning.ExactDivisionProducts * tuning.LimbMul(limbs, w.WeightLimbs)
	if !c.Pays(n, w, min(squares, 1+squares/4)) {
		return false
	}

	exponent := new(big.Int).SetUint64(e)
	h[0] = c.Exp(new(big.Int), c.Constant, exponent, nil)
	c.StartPower(exponent)
	var divisor, rest big.Int // the divisor is k·f_0
	for k := 1; k < n; k++ {
		a.Job.Report(k, n)
		c.NextPower()
		divisor.Add(&divisor, c.Constant)
		h[k], _ = c.QuoRem(new(big.Int), &rest, c.Sum(h, k), &divisor)
	}
	return true
}

// inverseRecurrencePays reports whether c beats Newton's step to n terms, given the latest that are
// known. The new terms are taken to be half as long again as those.
func inverseRecurrencePays(c *large.Recurrence, latest []*big.Int, n int) bool {
	limbs := 1 + 1.5*coeff.ShapeOf(latest).Limbs/float64(len(latest))
	w := large.Work{Limbs: limbs, WeightLimbs: c.TermLimbs(), SlotLimbs: 1.5 * limbs}
	return c.Pays(n, w, 2*tuning.NewtonProducts) // twice, as only half of the n terms are new
}

func (ring) ExtendInverse(a arith, g []*big.Int, f *large.Series, known int) {
	n := len(g)
	c := large.NewRecurrence(a, f, n)
	if c == nil || !inverseRecurrencePays(c, g[known/2:known], n) {
		a.InverseByNewton(g, f.Terms, known)
		return
	}

	c.StartInverse(g[0])
	for k := known; k < n; k++ {
		a.Job.Report(k-known, n-known)
		g[k] = large.Clone(c.Sum(g, k))
	}
}

// QuoRecurrence leaves every quotient of series to Newton's iteration. Those of polynomials have their own
// recurrence, in an exactDivision.
func (ring) QuoRecurrence(arith, *large.Series, int, float64) polynomial.Recurrence[*big.Int] {
	return nil
}
