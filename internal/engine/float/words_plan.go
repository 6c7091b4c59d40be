package float

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// guessWords returns the time of the two transforms that any plan for p takes, or +Inf if p has no plan.
func guessWords(p spec.Words) float64 {
	l := wordLength(&p)
	if l == nil {
		return math.Inf(1)
	}
	return 2 * l.time()
}

// planWords returns the fastest plan for p, or the zero plan.
func planWords(p spec.Words, o spec.Options) spec.WordPlan {
	q := &wordProduct{Words: p, length: wordLength(&p)}
	return q.plan(o)
}

// wordLength returns the fastest length that holds p, or nil.
func wordLength(p *spec.Words) (best *length) {
	// From 16 vectors on, four consecutive lengths have the four odd factors. A later length
	// only adds layers to one of them, and so is slower and less accurate.
	const tried = 4
	candidates := lengthsFrom(int64(wordVectors(p.Range)))
	for i := range min(tried, len(candidates)) {
		l := &candidates[i]
		if l.holds(p) && (best == nil || l.time() < best.time()) {
			best = l
		}
	}
	return best
}

// wordVectors returns the fewest vectors that hold the range r.
func wordVectors(r spec.Range) int {
	if r.Wrap != 0 {
		return r.Hi / 8
	}
	// The operands and the range must fit, and what wraps around must end before the range.
	longer := int64(max(r.Lens[0], r.Lens[1]))
	fromLo := int64(r.Lens[0]) + int64(r.Lens[1]-1-r.Lo)
	terms := max(longer, int64(r.Hi), fromLo)
	return int((terms + 7) / 8)
}

// holds reports whether a transform of length l gives the range of p, rounded rightly for all operands.
func (l *length) holds(p *spec.Words) bool {
	// The only wrapped product is the transform's own, modulo x^D + 1.
	if p.Wrap != 0 && (p.Wrap > 0 || 8*l.m != p.Hi) {
		return false
	}
	return l.m >= wordVectors(p.Range) && l.wordsBound(p) < errorLimit
}

// plan sets q.Cost and returns q as a plan. It returns the zero plan if q has no length that holds it.
func (q *wordProduct) plan(o spec.Options) spec.WordPlan {
	if q.length == nil || !q.holds(&q.Words) {
		return spec.WordPlan{}
	}
	transforms := q.operands() + 1
	q.Cost = spec.Cost{
		Time:    serialTime(float64(transforms)*q.time(), o),
		Workers: 1,
		Scratch: 8 * scratch.Bound(int64(q.operands()*vectorWords*q.m)),
	}
	if q.Reused {
		q.Kept = q.keptBytes()
	}
	return spec.WordPlan{Cost: q.Cost, Product: q}
}
