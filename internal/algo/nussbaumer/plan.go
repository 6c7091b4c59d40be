// Package nussbaumer multiplies modulo an odd m by the Schönhage–Nussbaumer
// algorithm of Harvey's paper. The operands are cut into pieces of M/4
// coefficients, which become the coefficients of polynomials over the ring
// (Z/m)[y]/(y^(M/2) + 1). There y is a root of unity of order M.
//
// Products in that ring use Kronecker substitution, or for large M, Nussbaumer's
// algorithm, which is one more transform over a smaller such ring.
package nussbaumer

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
)

// A level is a product of polynomials over the ring with d = M/2.
type level struct {
	layout conv.Plan
	d      int
	m      uint64

	// The products in the ring are by inner, or if that is nil, by base.
	inner *level
	base  kronecker.NegacyclicPlan
}

func newLevel(w spec.Range, d int, m uint64, o spec.Options) *level {
	l := &level{layout: conv.NewPlan(w), d: d, m: m}
	if d <= tuning.Active().NussbaumerLength {
		l.base = kronecker.PlanNegacyclic(d, m, o)
	} else {
		// With u = y^r, an element is a polynomial in y of length r over the ring
		// (Z/m)[u]/(u^(d/r) + 1). That has roots for a product if r ≤ d/r.
		r := 1 << ((bits.Len(uint(d)) - 1) / 2)
		l.inner = newLevel(spec.Whole(r, r, w.Square), d/r, m, o)
	}
	return l
}

func (l *level) time(model *tuning.Model) float64 {
	product := l.base.Time
	if l.inner != nil {
		product = l.inner.time(model)
	}
	return model.Nussbaumer(l.layout.N(), l.d, product)
}

func (l *level) scratch(workers int) int64 {
	product := l.base.Scratch
	if l.inner != nil {
		product = l.inner.scratch(1)
	}
	cells := int64(l.layout.Cells(workers)+workers+1) * int64(scratch.Stride(l.d))
	return 8*scratch.Bound(cells) + 24*int64(l.layout.Slots(workers)) + int64(workers)*(product+2048)
}

// A Plan multiplies modulo an odd m.
type Plan struct {
	spec.Cost
	lo      int
	reduced bool // the operands are
	level   *level
}

// NewPlan plans a clipped window of a product.
func NewPlan(w spec.Range, words word.Operands, o spec.Options) Plan {
	best := Plan{lo: w.Lo, reduced: words.Reduced(0) && words.Reduced(1)}
	for d, tried := 2, 0; tried < 5 && d <= 1<<24; d *= 2 {
		a, b := (w.Lens[0]-1)/(d/2)+1, (w.Lens[1]-1)/(d/2)+1
		if a+b-1 > 2*d {
			continue
		}
		tried++
		l := newLevel(spec.Whole(a, b, w.Square), d, words.M, o)
		c := spec.Cost{Algorithm: spec.Nussbaumer, Time: l.time(o.Model())}
		c.Workers = min(o.Workers(c.Time), l.layout.MaxWorkers())
		if c.Scratch = l.scratch(c.Workers); o.Improve(&best.Cost, c) {
			best.level = l
		}
	}
	return best
}
