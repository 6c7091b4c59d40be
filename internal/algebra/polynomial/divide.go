package polynomial

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/plan"
)

// divide returns the quotient and the remainder of f by g, given the inverse of the leading
// coefficient of g.
func (a Arith[C]) divide(f, g []C, inverse C) (q, r []C) {
	n := len(f) - len(g) + 1
	if n <= 0 {
		return nil, f
	}
	if n <= tuning.LongDivisionTerms || len(f) <= a.BaseLength {
		a.chargeDense(n + len(f))
		q = make([]C, n)
		return q, a.longDivision(q, slices.Clone(f), g, inverse)
	}

	// Read from the top down, the quotient is one of power series.
	top, divisor := TopTerms(f, g)
	q = a.Part(0, 0.8).HoldSlice(len(top)+len(divisor)).SeriesQuo(Reversed(top), Reversed(divisor), n)
	slices.Reverse(q)
	return q, a.Part(0.8, 1).Holding(q).Remainder(f, q, g)
}

// TopTerms returns the terms of f and of g that their quotient depends on. f is no shorter than g.
func TopTerms[C any](f, g []C) (top, divisor []C) {
	top = f[len(g)-1:]
	return top, g[max(0, len(g)-len(top)):]
}

// longDivision sets q to r/g, given the inverse of the leading coefficient of g. It returns the
// remainder, in the slice r.
func (a *Arith[C]) longDivision(q, r, g []C, inverse C) []C {
	d := len(g) - 1
	for i := len(q) - 1; i >= 0; i-- {
		q[i] = a.Times(r[i+d], inverse)
		// For now only the terms from degree d up are brought up to date, as the rest of q needs those.
		if from := max(d, i); from < i+d {
			a.SubProduct(a.Account, r[from:i+d], g[from-i:d], q[i:i+1])
		}
	}
	a.SubProduct(a.Account, r[:d], g[:d], q)
	clear(r[d:]) // as a coefficient keeps alive those that were allocated with it
	return a.Trim(r[:d])
}

// Remainder returns f − q·g, where q is the quotient of f by g.
//
// The remainder is shorter than g. So it is the same modulo any x^n − 1 that is no shorter than g,
// and a cyclic product may be half the work.
func (a Arith[C]) Remainder(f, q, g []C) []C {
	d := len(g) - 1
	if w, ok := cyclicFor(len(q), len(g)); ok && !a.HasFewTerms(g) {
		shortQ, shortG := a.folded(q, w.N, 1), a.folded(g, w.N, 1)
		held := a.Silent().Holding(shortQ)
		if cyclic := a.Special.Wrapped(held.Job, held.Options, w, shortQ, shortG); cyclic != nil {
			if r, ok := held.cyclicRemainder(f, shortQ, g, cyclic, w.N); ok {
				return r
			}
		}
	}
	return a.Trim(a.SubSpan(f[:d], q, g, 0, d))
}

// cyclicFor describes the cyclic product for a remainder, and reports whether it might pay.
func cyclicFor(quotientLen, divisorLen int) (plan.Wrapping, bool) {
	d := divisorLen - 1
	n := 1 << bits.Len(uint(max(1, d)-1))
	w := plan.Wrapping{N: n, Sign: 1, Lens: [2]int{min(quotientLen, n), min(divisorLen, n)}, PlainLen: d}
	return w, d >= tuning.CyclicDegree && min(quotientLen, d)+d > n
}

// cyclicRemainder is like Remainder, given the product with g modulo x^n − 1 and a q that is
// reduced by that. It reports false if the product does not fit.
func (a Arith[C]) cyclicRemainder(f, q, g []C, cyclic plan.Factor[C], n int) (r []C, ok bool) {
	a.chargeProduct(q, g, n)
	product := make([]C, n)
	if !cyclic(a.Job.Silent(), a.Options, product, q) {
		return nil, false
	}
	d := len(g) - 1
	f = a.folded(f, n, 1)
	return a.Trim(a.Holding(f).Difference(f[:d], product[:d])), true
}

// DivideByUnits is [Ring.Divide] modulo a number, with one inversion for all.
func DivideByUnits[C any](a account.Account, r Ring[C], h, f, g []C) (failed int) {
	// h[i] becomes f[i] times the product of g[:i], and then is divided by that of g[:i+1].
	product := r.Int(1)
	for i, c := range g {
		pollSeldom(a.Job, i)
		h[i] = r.Times(product, f[i])
		product = r.Times(product, c)
	}
	inverse, err := r.Invert(a, product)
	if err != nil {
		return firstNonUnit(a, r, h, g)
	}
	for i, c := range slices.Backward(g) {
		pollSeldom(a.Job, i)
		h[i] = r.Times(h[i], inverse)
		inverse = r.Times(inverse, c)
	}
	return -1
}

// firstNonUnit returns the index of the first of g that is no unit. It overwrites prefixes.
func firstNonUnit[C any](a account.Account, r Ring[C], prefixes, g []C) int {
	// The product of the first terms is a unit up to that index, and never again.
	prefixes[0] = g[0]
	for i := 1; i < len(g); i++ {
		pollSeldom(a.Job, i)
		prefixes[i] = r.Times(prefixes[i-1], g[i])
	}
	return sort.Search(len(g), func(i int) bool {
		_, err := r.Invert(a, prefixes[i])
		return err != nil
	})
}
