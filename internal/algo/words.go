package algo

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// AsPoly turns m, a method for signed words, into a method in Z[x]. The new method takes only
// the products whose coefficients are sure to fit an int64.
func AsPoly(m spec.WordMethod) spec.PolyMethod {
	guess := func(p spec.Poly) float64 {
		words, ok := asWords(&p)
		if !ok {
			return math.Inf(1)
		}
		if m.Guess == nil {
			return conversionTime(&p)
		}
		return conversionTime(&p) + m.Guess(words)
	}
	return spec.PolyMethod{
		Plan:     smallPlanner(m.Plan, false),
		Guess:    guess,
		Shortest: m.Shortest,
		Forms:    m.Forms & spec.FormWrapped,
	}
}

// conversionTime estimates all the conversions of p to and from words.
func conversionTime(p *spec.Poly) float64 {
	const wordShare = 0.7 // of the handling of a longer coefficient
	return wordShare * p.Handling() * float64(p.Len())
}

// asWords returns p as a product of signed words. ok is false if a coefficient of the
// product might not fit an int64.
func asWords(p *spec.Poly) (_ spec.Words, ok bool) {
	const (
		maxTermBits = 62 // in the product of two coefficients
		sparseRatio = 4  // an operand is sparse if fewer than one in this many terms is not zero
	)
	if p.F.Bits+p.G.Bits > maxTermBits {
		return spec.Words{}, false
	}
	words := spec.Words{
		Range:    p.Range,
		Operands: word.Operands{Max: [2]uint64{1<<p.F.Bits - 1, 1<<p.G.Bits - 1}},
	}
	if p.F.Nonzero < p.F.Len/sparseRatio || p.G.Nonzero < p.G.Len/sparseRatio {
		words.Nonzero = [2]int{p.F.Nonzero, p.G.Nonzero}
	}
	return words, !words.MayOverflow(words.Terms())
}

// A smallProduct multiplies in Z[x] by converting the coefficients to signed words and back.
type smallProduct struct {
	spec.Range
	words    spec.WordPlan
	prepared bool // the plan of the words holds the second operand, so Mul does not convert it
}

// smallPlanner returns the planner of smallProducts whose words are planned by planWords.
// prepared says that planWords came from preparing the second operand.
func smallPlanner(planWords spec.WordPlanner, prepared bool) spec.PolyPlanner {
	return func(p spec.Poly, o spec.Options) spec.PolyPlan {
		words, ok := asWords(&p)
		if !ok {
			return spec.PolyPlan{}
		}
		// Scratch holds both operands and the result as words.
		bytes := 8 * (scratch.Bound(int64(p.Lens[0])) + scratch.Bound(int64(p.Lens[1])) + scratch.Bound(int64(p.Len())))
		q := &smallProduct{Range: p.Range, prepared: prepared}
		q.words = planWords(words, o.Less(bytes))

		c := q.words.Cost
		c.Time += conversionTime(&p)
		c.Scratch += bytes
		return spec.PolyPlan{Cost: c, Product: q}
	}
}

// Prepare implements [spec.Preparer]. It returns nil if the product of words cannot prepare.
func (q *smallProduct) Prepare(j work.Job, g coeff.Poly, keep scratch.Carver) spec.PolyPlanner {
	preparer, ok := q.words.Product.(spec.Preparer[spec.Words, []uint64, []uint64])
	if !ok {
		return nil
	}
	var arena scratch.Arena
	defer arena.Release()
	y := q.toWords(j.Part(0, 0.1), &arena, g)
	planWords := preparer.Prepare(j.Part(0.1, 1), y, keep)
	return smallPlanner(planWords, true)
}

// Mul gives out the planned range of f·g.
func (q *smallProduct) Mul(j work.Job, out coeff.Output, f, g coeff.Poly) {
	var arena scratch.Arena
	defer arena.Release()
	x := q.toWords(j.Part(0, 0.1), &arena, f)
	y := x
	if !q.Square && !q.prepared {
		y = q.toWords(j.Part(0.1, 0.2), &arena, g)
	}

	if h := out.AsWords(); h != nil {
		q.words.Mul(j.Part(0.2, 1), h, x, y)
		return
	}
	h := arena.Take(q.Len())
	q.words.Mul(j.Part(0.2, 0.6), h, x, y)

	sinks := out.Sinks(q.words.Workers)
	defer sinks.Release()
	c := conversion{words: h, sinks: sinks}
	work.Share(j.Part(0.6, 1), q.words.Workers, len(h), taskWords, c, conversion.store)
}

// toWords returns the coefficients of f as words, which the caller must not change.
func (q *smallProduct) toWords(j work.Job, arena *scratch.Arena, f coeff.Poly) []uint64 {
	if words := f.AsWords(); words != nil {
		return words
	}
	words := arena.Take(f.Len())
	work.Share(j, q.words.Workers, len(words), taskWords, conversion{words: words, f: f}, conversion.load)
	return words
}

// taskWords is how many coefficients one task converts.
const taskWords = 1 << 13

// A conversion is what the tasks that convert one polynomial share.
type conversion struct {
	words []uint64
	f     coeff.Poly   // where load takes the words from
	sinks *coeff.Sinks // where store puts them
}

// load sets words[from:to] to the same coefficients of f.
func (c conversion) load(_, from, to int) {
	part := c.f.Slice(from, to-from)
	part.ToWords(c.words[from:to])
}

// store gives words[from:to] to the worker's sink.
func (c conversion) store(worker, from, to int) {
	c.sinks.Of[worker].PutWords(from, c.words[from:to])
}
