package float

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// guessInt roughly estimates the time of the plan for p, without a search.
func guessInt(p spec.Int) float64 {
	const (
		limbsPerVector = 2.1 // with digits of about 17 bits

		// How many times a limb of each operand is transformed. For equal lengths that makes
		// three transforms of their sum.
		longWeight, shortWeight = 2.7, 3.3
	)
	long, short := max(p.Lens[0], p.Lens[1]), min(p.Lens[0], p.Lens[1])

	if tooLong(p) {
		return math.Inf(1)
	}
	vectors := short
	passes := tuning.Log2(vectors+16) / 2
	limbs := longWeight*float64(long) + shortWeight*float64(short)
	return 3*callTime.Time() + timePerVector(vectors, passes)*limbs/limbsPerVector
}

// tooLong reports whether p needs more than the longest transform. A transform should hold about
// twice the shorter operand, which takes a vector for each limb of that operand.
func tooLong(p spec.Int) bool { return min(p.Lens[0], p.Lens[1]) > tuning.Active().FloatVectors }

// planInt returns the fastest plan for p within o, or one that is not Found.
func planInt(p spec.Int, o spec.Options) spec.IntPlan {
	if tooLong(p) {
		return spec.IntPlan{}
	}
	best := chooseInt(p, o)
	return spec.IntPlan{Cost: best.Cost, Product: &best}
}

// chooseInt returns the fastest product for p within o, or the zero one. It tries each length
// with the first operand whole, or else in blocks.
func chooseInt(p spec.Int, o spec.Options) (best intProduct) {
	// Only the first operand is cut, so it should be the longer. One that is to be prepared stays second.
	q := intProduct{Range: p.Range, swapped: p.Lens[0] < p.Lens[1] && !p.Reused}
	if q.swapped {
		q.Lens = [2]int{p.Lens[1], p.Lens[0]}
	}
	second := q.Lens[1]
	whole := ringLimbs(p.Range)

	// Blocks shorter than half the second operand are never worth it, and nor are transforms
	// many times longer than that operand, once there is a plan.
	minLimbs := min(whole, int64(second)+int64(second/2))
	longestUseful := 16*second + 64
	candidates := lengthsFrom(vectorsForBits(64 * minLimbs))
	for i := range candidates {
		l := &candidates[i]
		// Any plan takes at least two transforms.
		if best.Found() && (2*l.time() > best.Time || l.m > longestUseful) {
			break
		}
		if !q.takeWhole(l, whole) && !q.takeBlocks(l) {
			continue
		}
		q.setCost(p, o)
		if o.Improve(&best.Cost, q.Cost) {
			best = q
		}
	}
	return best
}

// ringLimbs returns the least N/64 that holds the range r with no blocks: the range ends
// within N bits, and what wraps around ends before the range.
func ringLimbs(r spec.Range) int64 {
	return max(int64(r.Hi), int64(r.Lens[0])+int64(r.Lens[1]-r.Lo))
}

// takeWhole makes q one product of length l, in a ring of at least minLimbs. If no such product
// is exact, it leaves q as it is and reports false.
func (q *intProduct) takeWhole(l *length, minLimbs int64) bool {
	g, ok := l.narrowest(64*minLimbs, 64)
	if !ok || !g.exact(q.Lens[0], q.Lens[1]) {
		return false
	}
	q.geometry = g
	q.block = q.Lens[0]
	return true
}

// takeBlocks gives q the length l, with the widest digits for which blocks that fill the ring are
// exact. If there are none, or q is a square, it leaves q as it is and reports false.
func (q *intProduct) takeBlocks(l *length) bool {
	if q.Square {
		return false
	}
	for bits := maxBits; bits >= minBits; bits-- {
		if l.m*bits%8 != 0 {
			continue // N is not whole limbs
		}
		g := geometry{length: l, bits: bits}
		block := min(g.limbs()-q.Lens[1], q.Lens[0])
		if block > 0 && g.exact(block, q.Lens[1]) {
			q.geometry = g
			q.block = block
			return true
		}
	}
	return false
}

// setCost sets q.Cost for the problem p, once q has its geometry and its block.
func (q *intProduct) setCost(p spec.Int, o spec.Options) {
	// Each block is transformed there and back. A second operand in the scratch is transformed once.
	blocks := spec.CeilDiv(q.Lens[0], q.block)
	transforms := 2*blocks + q.operands() - 1
	overlapTime := float64(blocks-1) * float64(q.overlap()) * tuning.SlotLimb.Time()
	q.Cost = spec.Cost{
		Time:    serialTime(float64(transforms)*q.time()+overlapTime, o),
		Workers: 1,
		Scratch: 8 * scratch.Bound(int64(q.scratchWords(q.operands()))),
		InPlace: blocks == 1,
	}
	if blocks > 1 {
		q.Scratch += 8*scratch.Bound(int64(q.overlap())) + p.SeparateBytes
	}
	if q.Reused {
		q.Kept = q.keptBytes()
	}
}

// planPrepared returns the plan for p with the second operand that q has prepared, and so with
// the geometry of q. It returns the zero plan if p does not suit them.
func (q *intProduct) planPrepared(p spec.Int, o spec.Options) spec.IntPlan {
	next := *q
	next.Range = p.Range
	next.block = p.Lens[0]
	if ringLimbs(p.Range) > int64(q.limbs()) || !q.exact(p.Lens[0], p.Lens[1]) {
		// Blocks no longer than those of q are exact.
		next.block = min(q.block, q.limbs()-p.Lens[1])
	}
	if p.Lens[1] != q.Lens[1] || next.block <= 0 {
		return spec.IntPlan{}
	}
	next.setCost(p, o)
	return spec.IntPlan{Cost: next.Cost, Product: &next}
}
