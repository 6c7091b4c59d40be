package float

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A wordProduct multiplies polynomials whose words are short enough to be digits, modulo
// an x^D + 1 that holds the range. What wraps around lands before the range, unless the
// wrapped product is the one asked for.
type wordProduct struct {
	spec.Cost
	spec.Words
	*length
	prepared []vector // the transform of the second operand, or nil
}

// operands returns how many operands Mul holds in its scratch.
func (q *wordProduct) operands() int {
	if q.Square || q.Reused || q.prepared != nil {
		return 1
	}
	return 2
}

// ready returns the transform of q. It has no size of digit, since words are not cut.
func (q *wordProduct) ready() transform { return geometry{length: q.length}.ready() }

// Prepare implements [spec.Preparer].
func (q *wordProduct) Prepare(j work.Job, g []uint64, keep scratch.Carver) spec.WordPlanner {
	var prepared []vector
	keep(j, 1, vectorWords*q.m, func(_ int, words []uint64) { prepared = asVectors(words) })
	q.load(prepared, g, 1)
	t := q.ready()
	t.forward(prepared)

	return func(p spec.Words, o spec.Options) spec.WordPlan {
		// The product takes all of g, whatever p says of its second operand.
		p.Lens[1] = q.Lens[1]
		p.Max[1] = q.Max[1]
		p.Square = false
		next := &wordProduct{Words: p, length: q.length, prepared: prepared}
		return next.plan(o)
	}
}

// Mul sets h to the planned range of f·g.
func (q *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	slab := scratch.Get(q.operands() * vectorWords * q.m)
	defer slab.Release()
	all := asVectors(slab.Words)
	x, y := all[:q.m], all[len(all)-q.m:] // the same, if there is one operand

	q.load(x, f, 0)
	if q.prepared != nil {
		y = q.prepared
	} else if !q.Square {
		q.load(y, g, 1)
	}

	t := q.ready()
	t.convolve(j.Part(convolveFrom, convolveTo), x, y, q.prepared != nil)
	j.Poll()
	q.store(h, x)
}

// load sets z to the words x of operand 0 or 1. If the operand is reduced, it centres them on zero.
func (q *wordProduct) load(z []vector, x []uint64, operand int) {
	var m uint64
	if q.Reduced(operand) {
		m = q.M
	}
	clear(z[min(len(z), len(x)/4):])

	// The words fill the real parts, which are part 0, and then the imaginary parts.
	for part := 0; len(x) > 0; part++ {
		whole := min(len(z), len(x)/4)
		if whole > 0 {
			loadWords(z[:whole], x[:4*whole], part, m)
		}
		x = x[4*whole:]
		if whole < len(z) {
			// Fewer than four words are left. Pad them with zeros.
			var four [4]uint64
			n := copy(four[:], x)
			loadWords(z[whole:][:1], four[:], part, m)
			x = x[n:]
		}
	}
}

// store sets h to the range of the product x: its coefficients divided by m, rounded and reduced.
func (q *wordProduct) store(h []uint64, x []vector) {
	format := newWordFormat(q.M)
	scale := 1 / float64(q.m)
	partTerms := 4 * q.m
	for at := q.Lo; len(h) > 0; {
		part, from := at/partTerms, at%partTerms
		n := min(len(h), partTerms-from) &^ 3
		if n > 0 && from%4 == 0 {
			storeWords(h[:n], x[from/4:][:n/4], part, scale, &format)
		} else {
			// The range starts or ends within this vector.
			var four [4]uint64
			storeWords(four[:], x[from/4:], part, scale, &format)
			n = copy(h, four[from%4:])
		}
		h = h[n:]
		at += n
	}
}
