package algebra

import (
	"math"
	"slices"
	"sort"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// The power h = f^e satisfies f·h′ = e·f′·h, which gives J. C. P. Miller's recurrence
//
//	k·f_0·h_k = Σ ((e+1)·i − k)·f_i·h_(k−i), over i ≥ 1.
//
// Over Z the division is exact. Modulo m it needs f_0 and each k to be a unit. The inverse
// g = 1/f satisfies g_k = −g_0·Σ f_i·g_(k−i), with no division.

// maxRecurrence is more terms than repay a recurrence for any coefficients.
const maxRecurrence = 256

// Up to shortOrder a recurrence of words is taken with no estimate.
const shortOrder = 32

// terms is a series with few terms: the constant one, and the others by degree.
type terms[C any] struct {
	constant C
	degrees  []int
	values   []C
}

// fewTerms returns the ring's recurrences and the first terms of f, which are all that lie
// below end. The recurrences are nil if the ring has none, or an algorithm is forced.
func fewTerms[C any](o spec.Options, r Ring[C], f []C) (_ recurrent[C], t *terms[C], end int) {
	ring, ok := r.(recurrent[C])
	if !ok || o.Algorithm != spec.Auto {
		return nil, nil, 0
	}
	t = &terms[C]{constant: f[0]}
	for i := 1; i < len(f); i++ {
		if r.IsZero(f[i]) {
			continue
		} else if len(t.degrees) == maxRecurrence {
			return ring, t, i
		}
		t.degrees, t.values = append(t.degrees, i), append(t.values, f[i])
	}
	return ring, t, math.MaxInt
}

// reach returns how many terms enter coefficient k.
func (t *terms[C]) reach(k int) int { return sort.SearchInts(t.degrees, k+1) }

// stepShare returns the time of the steps in units of the last one's, for coefficients of one size.
func stepShare(steps []powerStep) (share float64) {
	for _, s := range steps {
		if s.square {
			share += tuning.TwoOfThree * float64(s.len) / float64(steps[len(steps)-1].len)
		}
	}
	return share
}

// productTime is the time of each coefficient in a product of two series of order n.
func (r Words) productTime(n int) float64 {
	low := spec.Range{Lens: [2]int{n, n}, Hi: n}
	p, _ := plan.Words(spec.Words{Range: low, Operands: word.Operands{M: r.M, Max: [2]uint64{r.M - 1, r.M - 1}}}, spec.Options{Threads: 1})
	return p.Time / float64(n)
}

// recurrenceTime is the same for a recurrence with that many terms and other products modulo M.
func (Words) recurrenceTime(terms, products int) float64 {
	return tuning.WordSum.Time() * float64(terms+4*products)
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

func (r Words) powerByRecurrence(j work.Job, _ spec.Options, h []uint64, f *terms[uint64], e uint64, steps []powerStep) bool {
	n, m := len(h), word.NewModulus(r.M)
	if uint64(n) > r.M || n > shortOrder && r.recurrenceTime(2*len(f.degrees), 6) > stepShare(steps)*r.productTime(n) {
		return false
	}
	first, err := r.Invert(j, f.constant, "")
	if err != nil {
		return false
	}
	// One inversion gives 1/(k·f_0) for every k, which waits in h[k].
	factorial := r.One()
	for k := 1; k < n; k++ {
		h[k], factorial = factorial, m.Mul(factorial, uint64(k))
		pollSeldom(j, k)
	}
	inverse, err := r.Invert(j, factorial, "")
	if err != nil {
		return false
	}
	inverse = m.Mul(inverse, first)
	for k := n - 1; k > 0; k-- {
		h[k], inverse = m.Mul(h[k], inverse), m.Mul(inverse, uint64(k))
		pollSeldom(j, k)
	}

	values, weights := slices.Clone(f.values), make([]uint64, len(f.values))
	word.ReduceAll(values, r.M)
	for t, i := range f.degrees {
		weights[t] = m.Mul(m.Mul(values[t], uint64(i)), word.Add(m.Reduce(e), r.One(), r.M))
	}
	h[0] = m.Pow(m.Reduce(f.constant), e)
	for k := 1; k < n; k++ {
		for t, c := range values {
			weights[t] = word.Sub(weights[t], c, r.M)
		}
		if h[k] = m.Mul(h[k], dot(&m, weights, f.degrees, h, k)); k%1024 == 0 {
			j.Report(k, n)
		}
	}
	return true
}

func pollSeldom(j work.Job, i int) {
	if i%(1<<14) == 0 {
		j.Poll()
	}
}

// newtonProducts is about how many products of the order reached a Newton step is worth.
const newtonProducts = 0.8

func (r Words) inverseByRecurrence(j work.Job, _ spec.Options, g []uint64, f *terms[uint64], k int) bool {
	n, m, count := len(g), word.NewModulus(r.M), f.reach(len(g)-1)
	if n > shortOrder && r.recurrenceTime(count, 1)*float64(n-k) > newtonProducts*r.productTime(n)*float64(n) {
		return false
	}
	weights := make([]uint64, count)
	for t, c := range f.values[:count] {
		weights[t] = m.Mul(word.Sub(0, g[0], r.M), c)
	}
	for i := k; i < n; i++ {
		if g[i] = dot(&m, weights, f.degrees[:count], g, i); i%1024 == 0 {
			j.Report(i-k, n-k)
		}
	}
	return true
}
