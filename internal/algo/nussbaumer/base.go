package nussbaumer

import (
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/all"
)

// A base multiplies in (Z/m)[y]/(y^d + 1), for a power of two d ≥ 2, on one thread.
type base struct {
	spec.Cost
	d       int
	m       uint64
	wrapped spec.Product[[]uint64, uint64] // an engine's, or nil if d is too short for one
}

// shortestWrapped is a length at which some engine has a wrapped product modulo any m.
const shortestWrapped = 64

func planBase(d int, m uint64, square bool) base {
	b := base{d: d, m: m}
	if d < shortestWrapped {
		b.Time = tuning.Call.Time() + tuning.LimbProduct.Time()*float64(d*d)
	}
	p := spec.Words{
		Range:    spec.Range{Lens: [2]int{d, d}, Hi: d, Square: square, Wrap: -1},
		Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}},
	}
	for _, e := range all.Engines {
		for _, method := range e.Words {
			if !method.Forms.Has(p.Forms()) || d < shortestWrapped {
				continue
			}
			if plan := method.Plan(p, spec.Options{Threads: 1}); plan.Found() && (b.wrapped == nil || plan.Time < b.Time) {
				b.Cost, b.wrapped = plan.Cost, plan.Product
			}
		}
	}
	b.Scratch += 8 * scratch.Bound(2*int64(d))
	return b
}

// multiply sets x = x·y. Both are reduced, and h is 2d words of scratch.
func (b *base) multiply(j work.Job, x, y, h []uint64) {
	if b.wrapped != nil {
		b.wrapped.Mul(j, h[:b.d], x, y)
		copy(x, h)
		return
	}
	h[2*b.d-1] = 0
	schoolbook.Short(h[:2*b.d-1], x, y, 0, b.m)
	sub(x, h, h[b.d:], b.m)
}
