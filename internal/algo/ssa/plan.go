// Package ssa multiplies by the Schönhage–Strassen algorithm: coefficients are
// taken modulo a 2^N+1 so large that nothing is lost, and that ring has the
// roots of unity for a transform.
//
// It is exact because N is at least the bits of the largest coefficient that the
// operands could give, with its sign.
package ssa

import (
	"sync/atomic"
	"unsafe"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/fermatplan"
)

// New returns the algorithm.
func New() algo.Algorithm {
	return algo.Algorithm{
		Name: spec.SchonhageStrassen,
		Methods: spec.Methods{
			Poly: []spec.PolyMethod{{Plan: planPoly, Shortest: tuning.PlanLargeRings}},
			Int:  []spec.IntMethod{{Plan: planInt, Shortest: 20 * tuning.PlanLargeRings}},
		},
		Refuse: func(d algo.Domain) string {
			if d.Modulus != 0 {
				return "SchonhageStrassen is for integers, and Nussbaumer is its form for a modulus of one word"
			}
			return ""
		},
	}
}

// maxN keeps each operation in the ring to milliseconds, so that a product can
// be cancelled.
const maxN = 1 << 24

// A ringPlan is a product of polynomials over the ring.
type ringPlan struct {
	spec.Cost
	layout conv.Plan
	n      int // N
	ring   *atomic.Pointer[fermat.Ring]
}

// planRing plans a clipped range in the cheapest ring of at least that many
// bits. It finds no plan if there is no such ring.
func planRing(w spec.Range, bits int64, o spec.Options) (p ringPlan) {
	// √2 has order 4N, and L must divide that.
	if bits > maxN || w.Lens[0] > 4*maxN-w.Lens[1] {
		return p
	}
	p.layout, p.ring = conv.NewPlan(w, o), new(atomic.Pointer[fermat.Ring])
	for _, n := range fermatplan.Rings(max(1, bits), max(64, int64(p.layout.L()/4))) {
		if n <= maxN && o.Improve(&p.Cost, ringCost(p.layout, n, o)) {
			p.n = int(n)
		}
	}
	return p
}

// ringCost returns the cost of a product modulo 2^n+1.
func ringCost(layout conv.Plan, n int64, o spec.Options) spec.Cost {
	product, cells := fermatplan.Product(n), layout.N()
	c := spec.Cost{Time: 4*tuning.Setup.Time() + float64(cells)*(product.Time+(tuning.Log2(cells)+6)*fermatplan.Layer(n)), InPlace: true}
	if layout.Square {
		c.Time *= tuning.TwoOfThree
	}
	c.Workers = min(o.Workers(c.Time), layout.MaxWorkers())
	element := fermatplan.ElementWords(n)
	temporaries := scratch.Bound(product.ScratchWords) + 4*scratch.Bound(2*element)
	c.Scratch = 8*(scratch.Bound(int64(layout.Cells(c.Workers)+c.Workers)*element)+int64(c.Workers)*temporaries) +
		int64(layout.Slots(c.Workers)+64)*int64(unsafe.Sizeof(fermat.Element{}))
	return c
}
