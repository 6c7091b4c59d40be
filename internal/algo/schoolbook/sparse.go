package schoolbook

import (
	"iter"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A sparse product visits only the pairs of terms that are not zero. It finishes one block of
// the result at a time, so that its sums stay in the cache.

// supports lists the degrees of the terms of each operand. The first has the fewer.
type supports struct {
	f, g []uint64
	slab *scratch.Slab
}

func newSupports[C any](j work.Job, f, g []C, nonzero [2]int, lowZeros func([]C) int) supports {
	slab := scratch.Get(nonzero[0] + nonzero[1])
	first := coeff.Support(j, slab.Words[:0], f, lowZeros)
	return supports{first, coeff.Support(j, slab.Words[len(first):][:0], g, lowZeros), slab}
}

func supportBytes(nonzero [2]int) int64 {
	return 8 * scratch.Bound(int64(nonzero[0])+int64(nonzero[1]))
}

// rows yields each degree of f, with those of g that it meets in the coefficients from lo to hi−1.
func (s supports) rows(lo, hi int) iter.Seq2[int, []uint64] {
	return func(yield func(int, []uint64) bool) {
		for _, i := range s.f {
			if int(i) >= hi {
				return
			}
			first, _ := slices.BinarySearch(s.g, uint64(max(0, lo-int(i))))
			count, _ := slices.BinarySearch(s.g[first:min(len(s.g), first+hi-lo)], uint64(hi)-i)
			if count > 0 && !yield(int(i), s.g[first:][:count]) {
				return
			}
		}
	}
}

// searchTime is the time of rows for a range in blocks of that length.
func searchTime(r spec.Range, nonzero [2]int, block int) float64 {
	return tuning.WordSum.Time() * (float64(r.Lens[0]+r.Lens[1])/4 + 20*float64(nonzero[0])*float64(spec.CeilDiv(r.Len(), block)))
}

// sparseWords multiplies words. If their sums fit one, it reduces only those.
type sparseWords struct {
	spec.Words
	workers     int
	swap, small bool
}

const sparseBlock = 1 << 14

func planSparseWords(p spec.Words, o spec.Options) spec.WordPlan {
	q := &sparseWords{Words: p, swap: p.Nonzero[1] < p.Nonzero[0], small: p.SumsFit(min(p.Nonzero[0], p.Nonzero[1]))}
	if p.Nonzero == [2]int{} || p.Reused || p.M == 0 && !q.small {
		return spec.WordPlan{}
	}
	if q.swap {
		q.Nonzero = [2]int{p.Nonzero[1], p.Nonzero[0]}
	}
	pairs := p.Pairs() * float64(p.Nonzero[0]) / float64(p.Lens[0]) * float64(p.Nonzero[1]) / float64(p.Lens[1])
	time := 2*wordPairTime.Time()*pairs + searchTime(p.Range, q.Nonzero, sparseBlock)
	if each, last := pairs*wideSumTime.Time(), float64(p.Len())*tuning.WordSum.Time(); p.M != 0 {
		if q.small = q.small && last < each; q.small {
			each = last
		}
		time += each
	}
	q.workers = o.Workers(time)
	return spec.WordPlan{Cost: spec.Cost{Time: time, Workers: q.workers, Scratch: supportBytes(p.Nonzero)}, Product: q}
}

func guessSparseWords(p spec.Words) float64 {
	if p.Nonzero == [2]int{} {
		return math.Inf(1)
	}
	return 0
}

func (q *sparseWords) Mul(j work.Job, h, f, g []uint64) {
	if q.swap {
		f, g = g, f
	}
	s := newSupports(j, f, g, q.Nonzero, limb.LowZeros)
	defer s.slab.Release()
	work.Share(j, q.workers, len(h), sparseBlock, sparseTask{q, s, j.Serial(), h, f, g}, sparseTask.run)
}

type sparseTask struct {
	*sparseWords
	supports supports
	job      work.Job
	h, f, g  []uint64
}

func (t sparseTask) run(_, from, to int) {
	h, g, lo, m := t.h[from:to], t.g, t.Lo+from, word.NewModulus(max(1, t.M))
	clear(h)
	for i, row := range t.supports.rows(lo, t.Lo+to) {
		if len(row) > 256 {
			t.job.Poll()
		}
		c, shift := t.f[i], uint64(i-lo)
		if t.small {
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
	if t.small && t.M != 0 {
		word.ReduceAll(h, t.M)
	}
}

// sumPool lends the sums of a block of large coefficients, with the memory that they have grown.
var sumPool = sync.Pool{New: func() any { return new([]big.Int) }}

// sparseSums gives the sink the coefficients of the range from from to to−1.
func (s *summer) sparseSums(j work.Job, sink *coeff.Sink, from, to int) {
	table := sumPool.Get().(*[]big.Int)
	defer sumPool.Put(table)
	*table = append(*table, make([]big.Int, max(0, to-from-len(*table)))...)
	sums := (*table)[:to-from]
	for k := range sums {
		sums[k].SetInt64(0)
	}
	for i, row := range s.supports.rows(s.lo+from, s.lo+to) {
		j.Poll()
		for _, k := range row {
			s.add(j, &sums[i+int(k)-s.lo-from], &sink.Term, s.f[i], s.g[k])
		}
	}
	for k := range sums {
		sink.Keep(from+k, sink.Next().Set(&sums[k]))
	}
}
