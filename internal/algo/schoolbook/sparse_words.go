package schoolbook

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// sparseWords is the plan of a sparse product of words.
type sparseWords struct {
	spec.Words // with the smaller count first in Nonzero
	workers    int
	swap       bool // the second operand has the fewer words that are not zero
	lazy       bool // the sums fit a word, and any reduction waits until they are complete
}

// sparseBlock is how many coefficients one task sums.
const sparseBlock = 1 << 14

// guessSparseWords has a sparse product planned first, and any other not at all.
func guessSparseWords(p spec.Words) float64 {
	if p.Nonzero == [2]int{} {
		return math.Inf(1)
	}
	return 0
}

// planSparseWords plans p if it is sparse. It takes no operand that is to be prepared,
// and no signed words whose sums may overflow.
func planSparseWords(p spec.Words, o spec.Options) spec.WordPlan {
	sumsFit := p.SumsFit(min(p.Nonzero[0], p.Nonzero[1]))
	if p.Nonzero == [2]int{} || p.Reused || p.M == 0 && !sumsFit {
		return spec.WordPlan{}
	}
	q := &sparseWords{Words: p, swap: p.Nonzero[1] < p.Nonzero[0], lazy: sumsFit}
	if q.swap {
		q.Nonzero = [2]int{p.Nonzero[1], p.Nonzero[0]}
	}

	pairs := p.Pairs() * float64(p.Nonzero[0]) / float64(p.Lens[0]) * float64(p.Nonzero[1]) / float64(p.Lens[1])
	time := 2*wordPairTime.Time()*pairs + searchTime(p.Range, q.Nonzero[0], sparseBlock)
	if p.M != 0 {
		// With very few pairs, reducing each term is faster than reducing every sum.
		reduceTerms := pairs * wideSumTime()
		reduceSums := float64(p.Len()) * tuning.WordSum.Time()
		q.lazy = sumsFit && reduceSums < reduceTerms
		if q.lazy {
			time += reduceSums
		} else {
			time += reduceTerms
		}
	}

	q.workers = o.Workers(time)
	cost := spec.Cost{Time: time, Workers: q.workers, Scratch: supportBytes(p.Nonzero)}
	return spec.WordPlan{Cost: cost, Product: q}
}

// Mul sets h to the planned range of f·g.
func (q *sparseWords) Mul(j work.Job, h, f, g []uint64) {
	if q.swap {
		f, g = g, f
	}
	s := newSupports(j, coeff.Words(f), coeff.Words(g), q.Nonzero)
	defer s.slab.Release()
	task := sparseTask{sparseWords: q, supports: s, job: j.Serial(), h: h, f: f, g: g}
	work.Share(j, q.workers, len(h), sparseBlock, task, sparseTask.run)
}

// A sparseTask is what the tasks of one call of Mul share.
type sparseTask struct {
	*sparseWords
	supports supports
	job      work.Job
	h, f, g  []uint64
}

// run computes the block h[from:to].
func (t sparseTask) run(_, from, to int) {
	h, g := t.h[from:to], t.g
	lo, hi := t.Lo+from, t.Lo+to
	m := word.NewModulus(max(1, t.M)) // unused for signed words, which are always lazy
	clear(h)
	for i, row := range t.supports.rows(lo, hi) {
		if len(row) > pollPairs {
			t.job.Poll()
		}
		c := t.f[i]
		shift := uint64(i - lo) // may wrap around, but k+shift is within h
		if t.lazy {
			for _, k := range row {
				h[k+shift] += c * g[k]
			}
			continue
		}
		c = m.Reduce(c)
		for _, k := range row {
			h[k+shift] = word.Add(h[k+shift], m.Mul(c, g[k]), m.M)
		}
	}
	if t.lazy && t.M != 0 {
		word.ReduceAll(h, t.M)
	}
}
