package polynomial

import (
	"math"
	"sort"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A Series is the operand f of a power or an inverse, with a list of its first terms that are not
// zero. It need not be reduced.
//
// If those terms are few, a recurrence is faster than products. The power h = f^e satisfies
// f·h′ = e·f′·h, which gives J. C. P. Miller's recurrence
//
//	k·f_0·h_k = Σ ((e+1)·i − k)·f_i·h_(k−i), over i ≥ 1.
//
// Over Z the division is exact. Modulo m it needs f_0 and each k to be a unit. The inverse
// g = 1/f satisfies g_k = −g_0·Σ f_i·g_(k−i), with no division.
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

// stride returns the greatest number such that f is a polynomial in x^stride. It is 0 for a constant.
func (a *Arith[C]) stride(f []C) int { return coeff.Stride(a.Job, f, a.Sizes.LowZeros) }

// deflated returns the F for which f = F(x^stride). It charges F to a, and n terms of a result of F.
func (a *Arith[C]) deflated(f []C, stride, n int) []C {
	terms := spec.CeilDiv(len(f), stride)
	a.Charge(size.SliceBytes(terms + n))
	return coeff.Deflate(make([]C, terms), f, stride)
}
