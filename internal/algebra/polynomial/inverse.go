package polynomial

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

const constantRole = "the constant term"

// constantTerm returns f[0], or the zero C if f is empty.
func constantTerm[C any](f []C) (c C) {
	if len(f) > 0 {
		c = f[0]
	}
	return c
}

// Inverse returns the first n terms of the series 1/f, for any f. They are not trimmed, and share
// nothing with f.
func (a Arith[C]) Inverse(f []C, n int) []C {
	first := a.Unit(constantTerm(f), constantRole)
	if n == 0 {
		return nil
	}
	a.Foresee(a.Sizes.Terms(float64(n), 0, 0))
	f = a.Trim(size.Truncate(f, n))

	stride := a.stride(f)
	if stride == 1 {
		return a.newInversion(f, n).run(a, first)
	}

	// f is a constant, or a polynomial in x^stride, and so is its inverse.
	terms := []C{first}
	if stride > 1 {
		count := spec.CeilDiv(n, stride)
		f = a.deflated(f, stride, count)
		terms = a.Inverse(f, count)
	}
	g := make([]C, n)
	coeff.Inflate(g, terms, stride)
	a.FillZeros(a.Job, g)
	return g
}

// An inversion finds 1/f by doubling the terms that are known.
type inversion[C any] struct {
	f     *Series[C]
	order int
	first int // the most terms of the first step, as shorter steps are not worth one each
}

func (a *Arith[C]) newInversion(f []C, order int) inversion[C] {
	v := inversion[C]{f: a.newSeries(f), order: order, first: tuning.FirstInverseOrder}
	firstBytes := size.Grown(a.Sizes.Growth(Terms(f, 0, v.first)), v.first)
	if firstBytes > tuning.GrowthCheckBytes { // the growth must be checked before it gets that far
		v.first = 2
	}
	return v
}

// run returns the inverse, given its constant term.
func (v inversion[C]) run(a Arith[C], first C) []C {
	// Even the slice of a long inverse is large. So its first terms come twice, the first time only
	// to check their growth.
	lengths := []int{tuning.ProbeShare * tuning.ProbeTerms, v.order}
	if size.SliceBytes(v.order) <= tuning.GrowthCheckBytes {
		lengths = lengths[1:]
	}
	var g []C
	for _, n := range lengths {
		g = make([]C, n)
		g[0] = first
		v.extend(a.Part(0, float64(n)/float64(v.order)), g)
	}
	return g
}

// extend sets g, from its constant term.
func (v inversion[C]) extend(a Arith[C], g []C) {
	known := 1
	if len(g) > v.first {
		known = (len(g) + 1) / 2
		v.extend(a.Part(0, 0.5), g[:known])
		a = a.Part(0.5, 1)
		a.Foresee(a.Sizes.LeastInverse(g[:known], v.f.Terms, v.order))
	}
	if known < len(g) {
		a.Output(v.bytes(&a, g, known))
		a.ExtendInverse(a, g, v.f, known)
	}
}

// bytes estimates the memory of the inverse once g is set, if there is a limit to count it
// against. A new term is taken to be no longer than a product of a known one with another, or with
// a term of f.
func (v inversion[C]) bytes(a *Arith[C], g []C, known int) float64 {
	if !a.Limited() {
		return 0
	}
	f, fresh := Terms(v.f.Terms, 0, len(g)), len(g)-known
	g = g[:known]
	return a.Sizes.Of(g) + max(a.Sizes.Product(g, g, fresh), a.Sizes.Product(f, g, fresh)) + size.SliceBytes(v.order-known-fresh)
}

// InverseByNewton sets the terms of g = 1/f from known on.
//
// If g is right to k terms, then f·g = 1 + x^k·e, and Newton's step g − x^k·g·e is right to 2k.
// Only the middle of f·g is computed.
func (a Arith[C]) InverseByNewton(g, f []C, known int) {
	if half := (len(g) + 1) / 2; known < half {
		a.Silent().InverseByNewton(g[:half], f, known)
		known = half
	}
	g, fresh := g[:known], g[known:]

	n := min(len(fresh), len(f)-1) // past that, f does not reach back to the known terms
	a.chargeProduct(f, g, n)
	e := make([]C, n)
	a.Mul(a.Account.Part(0, 0.5), e, f, g, known)
	a.Mul(a.Account.Part(0.5, 1), fresh, g, a.Trim(e), 0)
	a.Negate(a.Job, fresh)
}

// SeriesQuo returns the first n terms of the series f/g, which are not trimmed.
func (a Arith[C]) SeriesQuo(f, g []C, n int) []C {
	inverse := a.Unit(constantTerm(g), constantRole)
	recurrence := a.QuoRecurrence(a, a.newSeries(g), n, tuning.QuotientProducts)
	if recurrence == nil {
		return a.newtonQuo(f, g, n)
	}
	a.chargeDense(n)
	q := make([]C, n)
	recurrence(a.Job, q, f, inverse)
	return q
}

// newtonQuo is like SeriesQuo. It takes Newton's iteration for 1/g halfway, and its last step with f
// folded in, as Karp and Markstein do.
func (a Arith[C]) newtonQuo(f, g []C, n int) []C {
	half := (n + 1) / 2
	inverse := a.Intermediate().Part(0, 0.5).Inverse(g, half)
	a = a.Holding(inverse)
	low := a.Span(f, inverse, 0, half)
	a = a.Holding(low)

	rest := a.SubSpan(Terms(f, half, n), g, low, half, n)
	high := a.Holding(rest).Span(rest, inverse, 0, n-half)
	a.Require(a.Bytes(high) + size.SliceBytes(n))
	return slices.Concat(low, high)
}
