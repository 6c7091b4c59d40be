package float

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A wordProduct multiplies polynomials of words that are short enough to be digits, modulo
// an x^D + 1 that holds the range. What wraps around lands before the range.
type wordProduct struct {
	spec.Cost
	spec.Words
	*length
	prepared []vector // the second operand, or nil
}

// A wordFormat holds the constants of the kernels for a modulus.
type wordFormat struct {
	m uint64 // 0 if the words are signed
	// m and 1/m, or zeros if m is 0 or too long for any digit of a product to reach it.
	floatM, reciprocal float64
}

// wordsTime is the time of one operand or of the result, with one transform.
func (l *length) wordsTime() float64 { return l.time() + wordTime.Time()*float64(l.m) }

// holds reports whether every product of that shape is rounded rightly, and has its range.
func (l *length) holds(p *spec.Words) bool {
	if p.Wrap != 0 && (p.Wrap > 0 || 8*l.m != p.Hi) {
		return false
	}
	return l.m >= wordVectors(p.Range) && l.wordsBound(p) < 0.5
}

func wordVectors(r spec.Range) int {
	if r.Wrap != 0 {
		return r.Hi / 8
	}
	return int((max(int64(r.Hi), int64(r.Lens[0])+int64(r.Lens[1]-1-r.Lo), int64(max(r.Lens[0], r.Lens[1]))) + 7) / 8)
}

// wordLength returns the fastest that holds p, or nil.
func wordLength(p *spec.Words) (best *length) {
	candidates := lengthsFrom(8 * maxBits * int64(wordVectors(p.Range)))
	for i := range candidates[:min(4, len(candidates))] {
		if l := &candidates[i]; l.holds(p) && (best == nil || l.wordsTime() < best.wordsTime()) {
			best = l
		}
	}
	return best
}

func guessWords(p spec.Words) float64 {
	if l := wordLength(&p); l != nil {
		return 2 * l.wordsTime()
	}
	return math.Inf(1)
}

func planWords(p spec.Words, o spec.Options) spec.WordPlan {
	return (&wordProduct{Words: p, length: wordLength(&p)}).plan(o)
}

func (q *wordProduct) operands() int {
	if q.Square || q.Reused || q.prepared != nil {
		return 1
	}
	return 2
}

func (q *wordProduct) plan(o spec.Options) spec.WordPlan {
	if q.length == nil || !q.holds(&q.Words) {
		return spec.WordPlan{}
	}
	q.Cost = spec.Cost{Time: float64(1+q.operands()) * q.wordsTime(), Workers: 1, Scratch: 8 * scratch.Bound(int64(q.operands()*vectorWords*q.m))}
	if q.Reused {
		q.Kept = 8 * scratch.Bound(int64(scratch.Stride(vectorWords*q.m)))
	}
	q.Time *= float64(o.Workers(q.Time)) // as for integers
	return spec.WordPlan{Cost: q.Cost, Product: q}
}

func (q *wordProduct) Prepare(j work.Job, g []uint64, keep scratch.Carver) spec.WordPlanner {
	var prepared []vector
	keep(j, 1, vectorWords*q.m, func(_ int, words []uint64) { prepared = asVectors(words) })
	q.load(prepared, g, 1)
	t := geometry{length: q.length}.ready()
	t.forward(prepared)
	return func(p spec.Words, o spec.Options) spec.WordPlan {
		p.Lens[1], p.Max[1], p.Square = q.Lens[1], q.Max[1], false
		return (&wordProduct{Words: p, length: q.length, prepared: prepared}).plan(o)
	}
}

func (q *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	slab := scratch.Get(q.operands() * vectorWords * q.m)
	defer slab.Release()
	all := asVectors(slab.Words)
	x, y := all[:q.m], all[len(all)-q.m:]
	if q.load(x, f, 0); q.prepared != nil {
		y = q.prepared
	} else if !q.Square {
		q.load(y, g, 1)
	}
	t := geometry{length: q.length}.ready()
	t.convolve(j.Part(0.15, 0.95), x, y, q.prepared != nil)
	j.Poll()
	format := wordFormat{m: q.M}
	if q.M != 0 && q.M < 1<<50 {
		format.floatM, format.reciprocal = float64(q.M), 1/float64(q.M)
	}
	for at := q.Lo; len(h) > 0; {
		part, from := at/(4*q.m), at%(4*q.m)
		n := min(len(h), 4*q.m-from) &^ 3
		if n > 0 && from%4 == 0 {
			storeWords(h[:n], x[from/4:][:n/4], part, 1/float64(q.m), &format)
		} else {
			var four [4]uint64
			storeWords(four[:], x[from/4:], part, 1/float64(q.m), &format)
			n = copy(h, four[from%4:])
		}
		h, at = h[n:], at+n
	}
}

// load sets z to an operand. If that is reduced, it is centred on zero.
func (q *wordProduct) load(z []vector, x []uint64, operand int) {
	var m uint64
	if q.Reduced(operand) {
		m = q.M
	}
	clear(z[min(len(z), len(x)/4):])
	for part := 0; len(x) > 0; part++ {
		whole := min(len(z), len(x)/4)
		if whole > 0 {
			loadWords(z[:whole], x[:4*whole], part, m)
		}
		if x = x[4*whole:]; whole < len(z) {
			var four [4]uint64
			x = x[copy(four[:], x):]
			loadWords(z[whole:][:1], four[:], part, m)
		}
	}
}
