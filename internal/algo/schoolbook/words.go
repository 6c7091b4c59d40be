package schoolbook

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A wordProduct is the plan of a dense product of words.
type wordProduct struct {
	lo      int // the first coefficient of the range
	workers int
	m       uint64 // the modulus, or 0 for signed words
	width   width
	floats  split // unless it is none, the sums are in float64 instead of the width
}

const (
	taskWords       = 1 << 12       // the most coefficients of one task
	vectorTaskWords = taskWords / 4 // the coefficients of a task that sums in vectors
	taskPairs       = 1 << 16       // the pairs of words in any other task, roughly
)

// planWords plans p in the fastest width, or in float64 if that is faster still.
func planWords(p spec.Words, o spec.Options) spec.WordPlan {
	terms := min(p.Lens[0], p.Lens[1])
	pairs := p.Pairs()
	width, time := fastestWidth(&p, terms, pairs)
	q := &wordProduct{lo: p.Lo, m: p.M, width: width}

	s := splitFor(p.M, bits.Len64(p.Max[0])+bits.Len64(p.Max[1]), terms)
	convertible := p.M == 0 || p.Reduced(0) && p.Reduced(1)
	if !s.none() && convertible {
		if floatTime := s.time(p.Len(), terms, pairs); floatTime < time {
			q.floats = s
			time = floatTime
		}
	}

	q.workers = o.Workers(time)
	bytes := 8 * int64(q.workers) * q.taskScratch(p.Len(), terms)
	return spec.WordPlan{Cost: spec.Cost{Time: time, Workers: q.workers, Scratch: bytes}, Product: q}
}

// fastestWidth returns the fastest width that holds the sums of p, and its time. A sum has
// up to the given number of terms, and pairs counts the terms of all the sums.
func fastestWidth(p *spec.Words, terms int, pairs float64) (width, float64) {
	n := float64(p.Len())
	if !p.SumsFit(terms) {
		// Towards each end of the product every sum has a different length, and the exit
		// from its loop is mispredicted.
		const pairsPerMiss = 10
		misses := min(n, 2*float64(terms))
		return threeWords, n*wideSumTime() + (pairs+pairsPerMiss*misses)*widePairTime.Time()
	}

	best := oneWord
	time := pairs * wordPairTime.Time()
	if p.Max[0]|p.Max[1] < laneLimit && terms <= maxTerms {
		// Blocks overhang the ends of the product, and each sum is copied and stored.
		const pairsPerSum = 8
		laneTime := (pairs + blockWords*float64(terms) + pairsPerSum*n) * vectorPairTime.Time()
		if laneTime < time {
			best = oneLane
			time = laneTime
		}
	}
	if p.M != 0 {
		time += n * tuning.WordSum.Time()
	}
	return best, time
}

// taskScratch bounds the words that one task borrows, in a product of n sums with up to the
// given number of terms.
func (p *wordProduct) taskScratch(n, terms int) int64 {
	switch {
	case !p.floats.none():
		planes := int(p.floats.f)
		return scratch.Bound(int64(planes * planeWords(terms, min(n, vectorTaskWords))))
	case p.width == threeWords:
		return 0
	}
	// This covers both sumInLanes and sumInOneWord.
	return scratch.Bound(int64(2*min(n, taskWords) + min(terms, maxTerms) + blockWords))
}

// Mul sets h to the planned range of f·g.
func (p *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	if len(f) > len(g) {
		f, g = g, f
	}
	size := max(1, min(taskPairs/len(f), taskWords))
	if p.width == oneLane || !p.floats.none() {
		size = vectorTaskWords
	}
	task := wordTask{wordProduct: p, h: h, f: f, g: g}
	work.Share(j, p.workers, len(h), size, task, wordTask.run)
}

// A wordTask is what the tasks of one call of Mul share. f is the shorter operand.
type wordTask struct {
	*wordProduct
	h, f, g []uint64
}

// run computes h[from:to].
func (t wordTask) run(_, from, to int) {
	h, lo := t.h[from:to], t.lo+from
	if !t.floats.none() {
		// This cannot refuse, since planWords has seen that the operands are reduced.
		t.floats.sumInFloats(h, t.f, t.g, lo, t.m)
		return
	}
	sumWords(h, t.f, t.g, lo, t.m, t.width)
}
