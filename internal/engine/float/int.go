package float

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An intProduct multiplies two natural numbers modulo a 2^N+1 that holds the range. What
// wraps around lands before the range, and changes it by at most 1.
//
// Or else it cuts the first operand into blocks, whose products with the second are whole.
// That one is then transformed only once.
type intProduct struct {
	spec.Cost
	geometry
	spec.Range
	block    int      // in limbs; all of the first operand if it is not cut
	swapped  bool     // the operands have changed places
	prepared []vector // the second operand, or nil
}

func guessInt(p spec.Int) float64 {
	const limbsPerVector = 2.1
	long, short := max(p.Lens[0], p.Lens[1]), min(p.Lens[0], p.Lens[1])
	if short > tuning.Active().FloatVectors {
		return math.Inf(1)
	}
	return 3*callTime.Time() + eachTime(short, tuning.Log2(short+16)/2)*(2.7*float64(long)+3.3*float64(short))/limbsPerVector
}

// ringLimbs returns the least N/64 that holds a range without blocks.
func ringLimbs(r spec.Range) int64 {
	return max(int64(r.Hi), int64(r.Lens[0])+int64(r.Lens[1]-r.Lo))
}

func planInt(p spec.Int, o spec.Options) spec.IntPlan {
	best := chooseInt(p, o)
	return spec.IntPlan{Cost: best.Cost, Product: &best}
}

func chooseInt(p spec.Int, o spec.Options) (best intProduct) {
	q := intProduct{Range: p.Range, swapped: p.Lens[0] < p.Lens[1] && !p.Reused}
	if q.swapped {
		q.Lens = [2]int{p.Lens[1], p.Lens[0]}
	}
	// Shorter blocks than half the second operand are never worth it.
	short, whole := q.Lens[1], ringLimbs(p.Range)
	candidates := lengthsFrom(64 * min(whole, int64(short)+int64(short/2)))
	for i := range candidates {
		l := &candidates[i]
		if best.Found() && (2*l.time() > best.Time || l.m > 16*short+64) {
			break
		}
		if g, ok := l.narrowest(64*whole, 64); ok && g.exact(q.Lens[0], short) {
			q.geometry, q.block = g, q.Lens[0]
		} else if !q.cut(l) {
			continue
		}
		if q.setCost(p, o); o.Improve(&best.Cost, q.Cost) {
			best = q
		}
	}
	return best
}

// cut takes the longest blocks that are exact at a length, and reports whether there are any.
func (q *intProduct) cut(l *length) bool {
	for bits := maxBits; bits >= minBits && !q.Square; bits-- {
		g := geometry{l, bits}
		block := min(g.limbs()-q.Lens[1], q.Lens[0])
		if l.m*bits%8 == 0 && block > 0 && g.exact(block, q.Lens[1]) {
			q.geometry, q.block = g, block
			return true
		}
	}
	return false
}

// operands returns how many a product holds in its scratch.
func (q *intProduct) operands() int {
	if q.Square && q.block == q.Lens[0] || q.Reused || q.prepared != nil {
		return 1
	}
	return 2
}

// overlap returns how many limbs the products of two blocks share.
func (q *intProduct) overlap() int {
	if q.block == q.Lens[0] {
		return 0
	}
	return q.Lens[1]
}

func (q *intProduct) setCost(p spec.Int, o spec.Options) {
	blocks := spec.CeilDiv(q.Lens[0], q.block)
	q.Cost = spec.Cost{
		Time:    float64(2*blocks+q.operands()-1)*q.time() + float64(blocks-1)*float64(q.overlap())*tuning.SlotLimb.Time(),
		Workers: 1, InPlace: blocks == 1,
		Scratch: 8 * scratch.Bound(int64(q.scratchWords(q.operands()))),
	}
	if blocks > 1 {
		q.Scratch += 8*scratch.Bound(int64(q.overlap())) + p.SeparateBytes
	}
	if q.Reused {
		q.Kept = 8 * scratch.Bound(int64(scratch.Stride(vectorWords*q.m)))
	}
	// Plans are compared by their time on one thread, and this one can use no more.
	q.Time *= float64(o.Workers(q.Time))
}

func (q *intProduct) Prepare(j work.Job, y []uint64, keep scratch.Carver) spec.IntPlanner {
	t, first := q.ready(), *q
	keep(j, 1, vectorWords*q.m, func(_ int, words []uint64) { first.prepared = asVectors(words) })
	t.prepare(first.prepared, y)
	return func(p spec.Int, o spec.Options) spec.IntPlan {
		next := first
		next.Range, next.block = p.Range, p.Lens[0]
		if ringLimbs(p.Range) > int64(next.limbs()) || !next.exact(p.Lens[0], p.Lens[1]) {
			next.block = min(first.block, next.limbs()-p.Lens[1])
		}
		if p.Lens[1] != first.Lens[1] || next.block <= 0 {
			return spec.IntPlan{}
		}
		next.setCost(p, o)
		return spec.IntPlan{Cost: next.Cost, Product: &next}
	}
}

func (q *intProduct) Mul(j work.Job, z, x, y []uint64) {
	if q.swapped {
		x, y = y, x
	}
	t := q.ready()
	slab, a, b, buffer := q.borrow(q.operands())
	defer slab.Release()
	if q.prepared != nil {
		b = q.prepared
	} else if q.operands() == 2 {
		q.load(b, y, buffer)
	}
	// multiply returns the residue of a block times y. If that is 2^N, the range does not
	// start at the first limb, and it may be one off.
	multiply := func(j work.Job, block []uint64, transformed bool) []uint64 {
		q.load(a, block, buffer)
		t.convolve(j.Part(0.15, 0.95), a, b, transformed)
		residue := buffer[:q.limbs()]
		addAt(residue, -addAt(residue, -q.store(residue, a), 0), 0)
		return residue
	}
	if q.block == len(x) {
		residue := multiply(j, x, q.prepared != nil)
		j.Poll()
		copy(z, residue[q.Lo:])
		return
	}

	high := scratch.Get(q.overlap())
	defer high.Release()
	put := func(limbs []uint64, at int) {
		copy(z[min(len(z), max(0, at-q.Lo)):], limbs[min(len(limbs), max(0, q.Lo-at)):])
	}
	for at := 0; at < len(x); at += q.block {
		j.Report(at, len(x))
		block := x[at:min(len(x), at+q.block)]
		product := multiply(j.Silent(), block, at > 0 || q.prepared != nil)
		if at > 0 {
			limb.AddTo(product, high.Words)
		}
		put(product[:len(block)], at)
		copy(high.Words, product[len(block):])
	}
	put(high.Words, len(x))
}
