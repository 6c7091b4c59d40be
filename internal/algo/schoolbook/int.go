package schoolbook

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An intProduct multiplies integers by limb.Mul. A call of limb.Mul cannot be cancelled,
// so in a job that must poll, long operands are cut into blocks.
type intProduct struct {
	square  bool
	blocked bool // the operands are cut into blocks of blockLimbs
}

const (
	// A watched job cuts a product into blocks if it would take over maxUnpolledTime nanoseconds.
	maxUnpolledTime = 3e6
	blockLimbs      = 1 << 12

	// limb.Mul needs no temporaries if an operand has at most noTemporaryLimbs.
	noTemporaryLimbs = 8
)

// guessInt returns the time of p in one call of limb.Mul.
func guessInt(p spec.Int) float64 {
	const squareShare = 0.8 // math/big squares faster than it multiplies
	time := tuning.LimbMul(float64(p.Lens[0]), float64(p.Lens[1]))
	if p.Square && !tuning.Basecase(p.Lens[0], p.Lens[1]) {
		time *= squareShare
	}
	return time
}

// planInt plans any range of a product of integers.
func planInt(p spec.Int, o spec.Options) spec.IntPlan {
	return algo.FromWhole(p, o, planWholeInt)
}

// planWholeInt plans a whole product of integers.
func planWholeInt(p spec.Int, o spec.Options) spec.IntPlan {
	q := &intProduct{square: p.Square}
	c := spec.Cost{Time: guessInt(p), Workers: 1, Scratch: p.SeparateBytes}

	a, b := p.Lens[0], p.Lens[1] // the limbs in a call of limb.Mul
	if o.Watched && c.Time > maxUnpolledTime {
		q.blocked = true
		a, b = min(a, blockLimbs), min(b, blockLimbs)
		each := tuning.LimbMul(float64(a), float64(b)) + tuning.SlotLimb.Time()*float64(a+b)
		rows, columns := spec.CeilDiv(p.Lens[0], blockLimbs), spec.CeilDiv(p.Lens[1], blockLimbs)
		c.Time = each * float64(rows) * float64(columns)
		c.Scratch += 8 * scratch.Bound(2*blockLimbs)
	}

	// The temporaries of Karatsuba's method grow with the shorter operand.
	const bytesPerLimb = 128
	if short := min(a, b); short > noTemporaryLimbs {
		c.Scratch += bytesPerLimb * int64(short)
	}
	return spec.IntPlan{Cost: c, Product: q}
}

// Mul sets z to x·y.
func (q *intProduct) Mul(j work.Job, z, x, y []uint64) {
	if q.square {
		y = x
	}
	if !q.blocked {
		limb.Mul(z, x, y)
		return
	}

	scratch.Clear(j, z)
	slab := scratch.Get(2 * blockLimbs)
	defer slab.Release()
	for a := 0; a < len(x); a += blockLimbs {
		u := x[a:min(len(x), a+blockLimbs)]
		row := j.Part(float64(a)/float64(len(x)), float64(a+len(u))/float64(len(x)))
		for b := 0; b < len(y); b += blockLimbs {
			row.Report(b, len(y))
			v := y[b:min(len(y), b+blockLimbs)]
			product := slab.Words[:len(u)+len(v)]
			limb.Mul(product, u, v)
			limb.AddAt(z, product, a+b)
		}
	}
}
