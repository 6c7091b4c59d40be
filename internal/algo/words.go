package algo

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// AsPoly turns a method for signed words into a method in Z[x]. That method takes the
// products whose coefficients fit an int64.
func AsPoly(m spec.WordMethod) spec.PolyMethod {
	guess := func(p spec.Poly) float64 {
		words, ok := asWords(&p)
		if !ok {
			return math.Inf(1)
		} else if m.Guess == nil {
			return conversionTime(&p)
		}
		return conversionTime(&p) + m.Guess(words)
	}
	return spec.PolyMethod{Plan: wordPlanner(m.Plan, false), Guess: guess, Shortest: m.Shortest, Forms: m.Forms & spec.FormWrapped}
}

// smallTime is a coefficient of the product out of a word, and one of an operand into a word.
var smallTime = tuning.New("smallCoefficient", 18)

func conversionTime(p *spec.Poly) float64 { return smallTime.Time() * float64(p.Len()) }

func asWords(p *spec.Poly) (_ spec.Words, ok bool) {
	if p.F.Bits+p.G.Bits > 62 || p.Chained {
		return spec.Words{}, false
	}
	words := spec.Words{Range: p.Range, Operands: word.Operands{Max: [2]uint64{1<<p.F.Bits - 1, 1<<p.G.Bits - 1}}}
	if p.F.Nonzero < p.F.Len/4 || p.G.Nonzero < p.G.Len/4 {
		words.Nonzero = [2]int{p.F.Nonzero, p.G.Nonzero}
	}
	return words, !words.MayOverflow(words.Terms())
}

// A smallProduct is a product in Z[x] by one of words.
type smallProduct struct {
	spec.Range
	words    spec.WordPlan
	prepared bool
}

func wordPlanner(planWords spec.WordPlanner, prepared bool) spec.PolyPlanner {
	return func(p spec.Poly, o spec.Options) spec.PolyPlan {
		words, ok := asWords(&p)
		if !ok {
			return spec.PolyPlan{}
		}
		q := &smallProduct{Range: p.Range, prepared: prepared}
		bytes := 8 * scratch.Bound(int64(p.Lens[0])+int64(p.Lens[1])+int64(p.Len()))
		q.words = planWords(words, o.Less(bytes))
		c := q.words.Cost
		c.Time, c.Scratch = c.Time+conversionTime(&p), c.Scratch+bytes
		return spec.PolyPlan{Cost: c, Product: q}
	}
}

func (q *smallProduct) Prepare(j work.Job, g []*big.Int, keep scratch.Carver) spec.PolyPlanner {
	preparer, ok := q.words.Product.(spec.Preparer[spec.Words, []uint64, uint64])
	if !ok {
		return nil
	}
	slab := scratch.Get(len(g))
	defer slab.Release()
	return wordPlanner(preparer.Prepare(j.Part(0.1, 1), q.read(j.Part(0, 0.1), slab.Words, g), keep), true)
}

// taskWords is how many coefficients one task converts.
const taskWords = 1 << 13

// A conversion is words, and the coefficients that they come from or the sinks that they go to.
type conversion struct {
	words []uint64
	f     []*big.Int
	sinks *coeff.Sinks
}

func (q *smallProduct) read(j work.Job, z []uint64, f []*big.Int) []uint64 {
	work.Share(j, q.words.Workers, len(f), taskWords, conversion{words: z, f: f}, func(c conversion, _, from, to int) {
		coeff.ToWords(c.words[from:to], c.f[from:to])
	})
	return z[:len(f)]
}

func (q *smallProduct) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	slab := scratch.Get(len(out.H) + len(f) + q.Lens[1])
	defer slab.Release()
	h := slab.Words[:len(out.H)]
	x := q.read(j.Part(0, 0.1), slab.Words[len(h):], f)
	y := x
	if !q.Square && !q.prepared {
		y = q.read(j.Part(0.1, 0.2), slab.Words[len(h)+len(x):], g)
	}
	q.words.Mul(j.Part(0.2, 0.6), h, x, y)
	sinks := out.Sinks(q.words.Workers)
	defer sinks.Release()
	work.Share(j.Part(0.6, 1), q.words.Workers, len(h), taskWords, conversion{words: h, sinks: sinks}, func(c conversion, w, from, to int) {
		c.sinks.Of[w].PutWords(from, c.words[from:to])
	})
}
