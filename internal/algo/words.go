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

// smallTime is the time to convert one coefficient of an operand to a word, and one word of
// the product to a coefficient.
var smallTime = tuning.New("smallCoefficient", 18)

// conversionTime estimates all the conversions of p to and from words.
func conversionTime(p *spec.Poly) float64 { return smallTime.Time() * float64(p.Len()) }

// asWords returns p as a product of signed words. ok is false if a coefficient of the
// product might not fit an int64, or if p is part of a chain that stays in digits.
func asWords(p *spec.Poly) (_ spec.Words, ok bool) {
	const (
		maxTermBits = 62 // in the product of two coefficients
		sparseRatio = 4  // an operand is sparse if fewer than one in this many terms is not zero
	)
	if p.F.Bits+p.G.Bits > maxTermBits || p.Chained {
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
		bytes := 8 * scratch.Bound(int64(p.Lens[0])+int64(p.Lens[1])+int64(p.Len()))
		q := &smallProduct{Range: p.Range, prepared: prepared}
		q.words = planWords(words, o.Less(bytes))

		c := q.words.Cost
		c.Time += conversionTime(&p)
		c.Scratch += bytes
		return spec.PolyPlan{Cost: c, Product: q}
	}
}

// Prepare implements [spec.Preparer]. It returns nil if the product of words cannot prepare.
func (q *smallProduct) Prepare(j work.Job, g []*big.Int, keep scratch.Carver) spec.PolyPlanner {
	preparer, ok := q.words.Product.(spec.Preparer[spec.Words, []uint64, uint64])
	if !ok {
		return nil
	}
	slab := scratch.Get(len(g))
	defer slab.Release()
	y := q.toWords(j.Part(0, 0.1), slab.Words, g)
	planWords := preparer.Prepare(j.Part(0.1, 1), y, keep)
	return smallPlanner(planWords, true)
}

// Mul gives out the planned range of f·g.
func (q *smallProduct) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	// The slab holds h, x and y, in that order.
	slab := scratch.Get(len(out.H) + len(f) + q.Lens[1])
	defer slab.Release()
	h := slab.Words[:len(out.H)]
	x := q.toWords(j.Part(0, 0.1), slab.Words[len(h):], f)
	y := x
	if !q.Square && !q.prepared {
		y = q.toWords(j.Part(0.1, 0.2), slab.Words[len(h)+len(x):], g)
	}

	q.words.Mul(j.Part(0.2, 0.6), h, x, y)

	sinks := out.Sinks(q.words.Workers)
	defer sinks.Release()
	c := conversion{words: h, sinks: sinks}
	work.Share(j.Part(0.6, 1), q.words.Workers, len(h), taskWords, c, conversion.store)
}

// toWords converts f into the start of z, and returns that part of z.
func (q *smallProduct) toWords(j work.Job, z []uint64, f []*big.Int) []uint64 {
	work.Share(j, q.words.Workers, len(f), taskWords, conversion{words: z, f: f}, conversion.load)
	return z[:len(f)]
}

// taskWords is how many coefficients one task converts.
const taskWords = 1 << 13

// A conversion is what the tasks that convert one polynomial share.
type conversion struct {
	words []uint64
	f     []*big.Int   // where load takes the words from
	sinks *coeff.Sinks // where store puts them
}

// load sets words[from:to] to the same coefficients of f.
func (c conversion) load(_, from, to int) {
	coeff.ToWords(c.words[from:to], c.f[from:to])
}

// store gives words[from:to] to the worker's sink.
func (c conversion) store(worker, from, to int) {
	c.sinks.Of[worker].PutWords(from, c.words[from:to])
}
