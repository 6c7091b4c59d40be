package schoolbook

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An intProduct is limb.Mul's. That cannot be cancelled, so a long one that must poll
// is cut into blocks.
type intProduct struct {
	square bool
	block  int // or 0
}

func guessInt(p spec.Int) float64 {
	time := tuning.LimbMul(float64(p.Lens[0]), float64(p.Lens[1]))
	if p.Square && !tuning.Basecase(p.Lens[0], p.Lens[1]) {
		time *= 0.8
	}
	return time
}

func planInt(p spec.Int, o spec.Options) spec.IntPlan {
	return algo.FromWhole(p, o, planWholeInt)
}

func planWholeInt(p spec.Int, o spec.Options) spec.IntPlan {
	const pollTime, block = 3e6, 1 << 12
	q, lens := &intProduct{square: p.Square}, p.Lens
	c := spec.Cost{Time: guessInt(p), Workers: 1, Scratch: p.SeparateBytes}
	if o.Watched && c.Time > pollTime {
		q.block, lens = block, [2]int{min(lens[0], block), min(lens[1], block)}
		each := tuning.LimbMul(float64(lens[0]), float64(lens[1])) + tuning.SlotLimb.Time()*float64(lens[0]+lens[1])
		c.Time = each * float64(spec.CeilDiv(p.Lens[0], block)) * float64(spec.CeilDiv(p.Lens[1], block))
		c.Scratch += 8 * scratch.Bound(2*block)
	}
	// Karatsuba's temporaries are a few times the shorter operand.
	if short := min(lens[0], lens[1]); short > 8 {
		c.Scratch += 128 * int64(short)
	}
	return spec.IntPlan{Cost: c, Product: q}
}

func (q *intProduct) Mul(j work.Job, z, x, y []uint64) {
	if q.square {
		y = x
	}
	if q.block == 0 {
		limb.Mul(z, x, y)
		return
	}
	scratch.Clear(j, z)
	slab := scratch.Get(2 * q.block)
	defer slab.Release()
	for a := 0; a < len(x); a += q.block {
		row := j.Part(float64(a)/float64(len(x)), float64(min(a+q.block, len(x)))/float64(len(x)))
		for b := 0; b < len(y); b += q.block {
			row.Report(b, len(y))
			u, v := x[a:min(len(x), a+q.block)], y[b:min(len(y), b+q.block)]
			limb.Mul(slab.Words[:len(u)+len(v)], u, v)
			limb.AddAt(z, slab.Words[:len(u)+len(v)], a+b)
		}
	}
}
