// Package nussbaumer multiplies modulo an odd m by the Schönhage–Nussbaumer
// algorithm of Harvey's paper. The operands are cut into pieces of M/4
// coefficients, which become the coefficients of polynomials over the ring
// (Z/m)[y]/(y^(M/2) + 1). There y is a root of unity of order M.
//
// Products in that ring are an engine's negacyclic ones, or for large M, use Nussbaumer's
// algorithm, which is one more transform over a smaller such ring.
//
// It is exact because a product of two pieces is too short to wrap around in that ring,
// and m is odd, so that the length of the transform is a unit.
package nussbaumer

import (
	"fmt"
	"math/bits"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/fermatplan"
)

// New returns the algorithm.
func New() algo.Algorithm {
	methods := spec.Methods{Words: []spec.WordMethod{{Plan: plan, Shortest: tuning.PlanLargeRings}}}
	return algo.Algorithm{Name: spec.Nussbaumer, Methods: methods, Refuse: refuse}
}

func refuse(d algo.Domain) string {
	switch {
	case d.Integers:
		return "Nussbaumer multiplies polynomials, and not integers"
	case d.Modulus == 0:
		return "Nussbaumer needs an odd modulus of one word"
	case d.Modulus%2 == 0:
		return fmt.Sprintf("Nussbaumer divides by 2, so it needs an odd modulus, and %d is even", d.Modulus)
	}
	return ""
}

// layerTime is a residue through one layer of the three transforms.
var layerTime = tuning.New("nussbaumer.layer", 0.5)

// A level is a product of polynomials over the ring with d = M/2.
type level struct {
	layout conv.Plan
	d      int
	m      uint64

	// The products in the ring are by inner, or if that is nil, by base.
	inner *level
	base  base
}

func newLevel(w spec.Range, d int, m uint64, o spec.Options) *level {
	l := &level{layout: conv.NewPlan(w, o), d: d, m: m}
	if d <= tuning.Active().NussbaumerLength {
		l.base = planBase(d, m, w.Square)
	} else {
		// With u = y^r, an element is a polynomial in y of length r over the ring
		// (Z/m)[u]/(u^(d/r) + 1). That has roots for a product if r ≤ d/r.
		r := 1 << ((bits.Len(uint(d)) - 1) / 2)
		l.inner = newLevel(spec.Whole(r, r, w.Square), d/r, m, o)
	}
	return l
}

func (l *level) time() float64 {
	product := l.base.Time
	if l.inner != nil {
		product = l.inner.time()
	}
	n, layer := l.layout.N(), fermatplan.Call.Time()+float64(l.d)*layerTime.Time()
	return 4*tuning.Setup.Time() + float64(n)*(product+(tuning.Log2(n)+12)*layer)
}

func (l *level) scratch(workers int) int64 {
	product := l.base.Scratch
	if l.inner != nil {
		product = l.inner.scratch(1)
	}
	cells := int64(l.layout.Cells(workers)+workers+1) * int64(scratch.Stride(l.d))
	return 8*scratch.Bound(cells) + 24*int64(l.layout.Slots(workers)) + int64(workers)*(product+2048)
}

// A wordProduct multiplies modulo an odd m.
type wordProduct struct {
	lo, workers int
	reduced     bool // the operands are
	level       *level
}

func plan(p spec.Words, o spec.Options) (best spec.WordPlan) {
	for d, tried := 2, 0; p.M%2 == 1 && tried < 5 && d <= 1<<24; d *= 2 {
		a, b := (p.Lens[0]-1)/(d/2)+1, (p.Lens[1]-1)/(d/2)+1
		if a+b-1 > 2*d {
			continue
		}
		tried++
		l := newLevel(spec.Whole(a, b, p.Square), d, p.M, o)
		c := spec.Cost{Time: l.time()}
		c.Workers = min(o.Workers(c.Time), l.layout.MaxWorkers())
		if c.Scratch = l.scratch(c.Workers); o.Improve(&best.Cost, c) {
			best.Product = &wordProduct{p.Lo, c.Workers, p.Reduced(0) && p.Reduced(1), l}
		}
	}
	return best
}
