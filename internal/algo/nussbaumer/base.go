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

// A base multiplies two cells of the innermost level, on one thread. The cells lie
// in (Z/m)[y]/(y^d + 1), for a power of two d ≥ 2.
type base struct {
	spec.Cost
	d       int
	m       uint64
	wrapped spec.Product[[]uint64, []uint64] // an engine's product, or nil for the schoolbook
}

// shortestWrapped is the least d that goes to an engine. From this length on, some
// engine has a wrapped product modulo any m.
const shortestWrapped = 64

// planBase plans products in (Z/m)[y]/(y^d + 1), or only squares if square is true.
func planBase(d int, m uint64, square bool) base {
	b := base{d: d, m: m}
	if d < shortestWrapped {
		b.Time = tuning.Call.Time() + tuning.LimbProduct.Time()*float64(d*d)
	} else {
		plan := planWrapped(d, m, square)
		b.Cost, b.wrapped = plan.Cost, plan.Product
	}
	b.Scratch += 8 * scratch.Bound(2*int64(d)) // the h of multiply
	return b
}

// planWrapped returns the fastest plan, of any engine, for a product of reduced
// operands in (Z/m)[y]/(y^d + 1) on one thread.
func planWrapped(d int, m uint64, square bool) (best spec.WordPlan) {
	p := spec.Words{
		Range:    spec.Range{Lens: [2]int{d, d}, Hi: d, Square: square, Wrap: -1},
		Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}},
	}
	o := spec.Options{Threads: 1}
	for _, e := range all.Engines {
		for _, method := range e.Words {
			if !method.Forms.Has(p.Forms()) {
				continue
			}
			plan := method.Plan(p, o)
			if o.Improve(&best.Cost, plan.Cost) {
				best.Product = plan.Product
			}
		}
	}
	return best
}

// multiply sets x = x·y, for cells of reduced residues. h is 2d words of scratch.
func (b *base) multiply(j work.Job, x, y, h []uint64) {
	if b.wrapped != nil {
		b.wrapped.Mul(j, h[:b.d], x, y)
		copy(x, h)
		return
	}

	// Take the whole product, and subtract its upper half, since y^d = −1.
	terms := 2*b.d - 1
	h[terms] = 0
	schoolbook.Short(h[:terms], x, y, 0, b.m)
	sub(x, h, h[b.d:], b.m)
}
