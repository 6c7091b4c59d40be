package polynomial

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A Series is the operand f of a power or an inverse, or a divisor, with a list of its first terms that are not
// zero. It need not be reduced.
//
// If those terms are few, a recurrence is faster than products. The power h = f^e satisfies
// f·h′ = e·f′·h, which gives J. C. P. Miller's recurrence
//
//	k·f_0·h_k = Σ ((e+1)·i − k)·f_i·h_(k−i), over i ≥ 1.
//
// Over Z the division is exact. Modulo m it needs f_0 and each k to be a unit. The inverse
// g = 1/f satisfies g_k = −g_0·Σ f_i·g_(k−i), with no division, and a quotient q = h/f satisfies
// q_k = g_0·(h_k − Σ f_i·q_(k−i)).
type Series[C any] struct {
	Terms []C

	degrees []int // of the listed terms, from 1 up
	values  []C
	listed  int // every term below this degree is listed
}

// newSeries lists the first terms of f. If an algorithm is forced it lists none, so that the
// algorithm runs.
func (a *Arith[C]) newSeries(f []C) *Series[C] {
	s := &Series[C]{Terms: f}
	if a.Options.Algorithm != spec.Auto {
		return s
	}
	s.listed = math.MaxInt
	most := min(len(f)-1, tuning.RecurrenceTerms)
	s.degrees, s.values = make([]int, 0, most), make([]C, 0, most)
	for i := 1; i < len(f); i++ {
		if a.IsZero(f[i]) {
			continue
		}
		if len(s.degrees) == tuning.RecurrenceTerms {
			s.listed = i
			break
		}
		s.degrees = append(s.degrees, i)
		s.values = append(s.values, f[i])
	}
	return s
}

// Few returns the terms from degree 1 to n−1 that are not zero, if they are few enough that a
// recurrence may pay.
func (s *Series[C]) Few(n int) (degrees []int, values []C, ok bool) {
	count := sort.SearchInts(s.degrees, n)
	return s.degrees[:count], s.values[:count], n <= s.listed
}

// HasFewTerms reports whether a product by f is sure to be fastest term by term. If an algorithm is
// forced it reports false, so that the algorithm runs.
func (a *Arith[C]) HasFewTerms(f []C) bool {
	terms := 0
	for i := 0; i < len(f) && terms <= tuning.FewTerms; i++ {
		if !a.IsZero(f[i]) {
			terms++
		}
	}
	return terms <= tuning.FewTerms && a.Options.Algorithm == spec.Auto
}

// sparseEvalProducts returns about how many products evalSparse takes for each point, or limit if that
// is fewer.
func (a *Arith[C]) sparseEvalProducts(f []C, limit int) (products int) {
	last := 0
	for i := 1; i < len(f) && products < limit; i++ {
		if !a.IsZero(f[i]) {
			gap := uint(i - last)
			products += bits.Len(gap) + bits.OnesCount(gap) - 1
			last = i
		}
	}
	return min(products, limit)
}

// evalSparse sets the values to those of f at the points, modulo a number. It is Horner's rule, with
// one power of the point for each run of zeros.
func (a Arith[C]) evalSparse(values, f, points []C) {
	const group = 64 // points that go together, so that each product need not wait for the last
	a.chargeDense(2 * min(group, len(points)))
	spare := make([]C, min(group, len(points)))
	var degrees []int // from the top down
	for i, c := range slices.Backward(f) {
		if i == 0 || !a.IsZero(c) {
			degrees = append(degrees, i)
		}
	}

	for at := 0; at < len(points); at += group {
		a.Job.Report(at, len(points))
		x := points[at:min(len(points), at+group)]
		h, term := values[at:][:len(x)], spare[:len(x)]
		setAll(h, f[degrees[0]])
		for t, degree := range degrees[1:] {
			a.setPowers(term, x, degrees[t]-degree)
			a.timesEach(h, term)
			setAll(term, f[degree])
			a.Add(a.Job, h, h, term)
		}
	}
}

func setAll[C any](h []C, c C) {
	for i := range h {
		h[i] = c
	}
}

// setPowers sets each h[i] to x[i]^e, for e ≥ 1.
func (a *Arith[C]) setPowers(h, x []C, e int) {
	copy(h, x)
	for bit := bits.Len(uint(e)) - 2; bit >= 0; bit-- {
		a.timesEach(h, h)
		if e>>bit&1 == 1 {
			a.timesEach(h, x)
		}
	}
}

// timesEach multiplies each h[i] by x[i].
func (a *Arith[C]) timesEach(h, x []C) {
	for i, c := range x {
		pollSeldom(a.Job, i)
		h[i] = a.Times(h[i], c)
	}
}

// stride returns the greatest number such that f is a polynomial in x^stride. It is 0 for a constant.
func (a *Arith[C]) stride(f []C) int { return coeff.Stride(a.Job, f, a.Sizes.LowZeros) }

// deflated returns the F for which f = F(x^stride). It charges F to a, and n terms of a result of F.
func (a *Arith[C]) deflated(f []C, stride, n int) []C {
	terms := spec.CeilDiv(len(f), stride)
	a.Charge(size.SliceBytes(terms + n))
	return coeff.Deflate(make([]C, terms), f, stride)
}
