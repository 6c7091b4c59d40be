package float

import (
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An intProduct multiplies two natural numbers, in one of two ways.
//
// It may take one product modulo a 2^N+1 that holds the range. What wraps around lands before
// the range, and changes the range by at most 1.
//
// Or it cuts the first operand into blocks, so short that their products with the second do not
// wrap around. The second operand is then transformed only once.
type intProduct struct {
	spec.Cost
	geometry
	spec.Range          // its Lens are those after any swap
	block      int      // the limbs in a block; all of the first operand if it is not cut
	swapped    bool     // Mul exchanges the operands that it is given
	prepared   []vector // the transform of the second operand, or nil
}

// The part of a product's time, from 0 to 1, that it spends in convolve. It serves to report progress.
const convolveFrom, convolveTo = 0.15, 0.95

// operands returns how many operands Mul holds in its scratch.
func (q *intProduct) operands() int {
	if (q.Square && q.block == q.Lens[0]) || q.Reused || q.prepared != nil {
		return 1
	}
	return 2
}

// overlap returns how many limbs the products of two neighbouring blocks share.
func (q *intProduct) overlap() int {
	if q.block == q.Lens[0] {
		return 0
	}
	return q.Lens[1]
}

// Prepare implements [spec.Preparer].
func (q *intProduct) Prepare(j work.Job, y []uint64, keep scratch.Carver) spec.IntPlanner {
	t := q.ready()
	kept := *q
	keep(j, 1, vectorWords*q.m, func(_ int, words []uint64) { kept.prepared = asVectors(words) })
	t.prepare(kept.prepared, y)
	return kept.planPrepared
}

// Mul sets z to the planned range of x·y.
func (q *intProduct) Mul(j work.Job, z, x, y []uint64) {
	if q.swapped {
		x, y = y, x
	}
	slab, a, b, buffer := q.borrow(q.operands())
	defer slab.Release()
	by := multiplier{transform: q.ready(), x: a, y: b, buffer: buffer}
	if q.prepared != nil {
		by.y = q.prepared
		by.yTransformed = true
	} else if q.operands() == 2 {
		q.load(by.y, y, buffer)
	}

	if q.block != len(x) {
		q.mulBlocks(j, z, x, &by)
		return
	}
	residue := by.multiply(j, x)
	j.Poll()
	copy(z, residue[q.Lo:])
}

// mulBlocks sets z to the planned range of x times the operand in by, a block of x at a time.
func (q *intProduct) mulBlocks(j work.Job, z, x []uint64, by *multiplier) {
	// high is the part of the sum so far that lies past the blocks that are done.
	high := scratch.Get(q.overlap())
	defer high.Release()
	for at := 0; at < len(x); at += q.block {
		j.Report(at, len(x))
		block := x[at:min(len(x), at+q.block)]
		share := j.Part(float64(at)/float64(len(x)), float64(at+len(block))/float64(len(x)))
		product := by.multiply(share, block)
		if at > 0 {
			limb.AddTo(product, high.Words)
		}
		q.put(z, product[:len(block)], at)
		copy(high.Words, product[len(block):])
	}
	q.put(z, high.Words, len(x))
}

// put copies to z, which holds the range, those of limbs that lie in the range. The first of limbs
// is limb number at of the whole product.
func (q *intProduct) put(z, limbs []uint64, at int) {
	to := min(len(z), max(0, at-q.Lo))
	from := min(len(limbs), max(0, q.Lo-at))
	copy(z[to:], limbs[from:])
}

// A multiplier multiplies numbers by one second operand, modulo 2^N+1.
type multiplier struct {
	transform
	x            []vector // scratch for the first operand
	y            []vector // the second operand, loaded; for a square, the same memory as x
	yTransformed bool
	buffer       []uint64
}

// multiply returns x times the second operand modulo 2^N+1, as N bits that stay valid until the
// next call.
//
// The residue 2^N does not fit, and comes out 1 too large or too small. Only a product that wraps
// around can have that residue. Its range does not start at the first limb, and may be a little off.
func (by *multiplier) multiply(j work.Job, x []uint64) []uint64 {
	by.load(by.x, x, by.buffer)
	by.convolve(j.Part(convolveFrom, convolveTo), by.x, by.y, by.yTransformed)
	by.yTransformed = true

	// As 2^N is −1, what lies past N bits is subtracted, and so is the carry out of that subtraction.
	residue := by.buffer[:by.limbs()]
	rest := by.store(residue, by.x)
	carry := addAt(residue, -rest, 0)
	addAt(residue, -carry, 0)
	return residue
}
