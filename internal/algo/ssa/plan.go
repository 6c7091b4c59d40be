package ssa

import (
	"math/bits"
	"sync/atomic"
	"unsafe"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/fermatplan"
	"github.com/limbfft/limbfft/tft"
)

// maxN is the largest N. It keeps each operation in the ring to milliseconds, so
// that a product can be cancelled.
const maxN = 1 << 24

// A ringPlan is the plan of a product of polynomials modulo 2^N+1. If its Cost
// is not Found, there is no such plan.
type ringPlan struct {
	spec.Cost
	layout   conv.Plan
	n        int  // N
	prepared bool // the second operand has been transformed beforehand

	// Most plans never run, so the ring is made on first use. Copies of the plan
	// share it, as they must to share a fermat.Factor.
	cachedRing *atomic.Pointer[fermat.Ring]
}

// planRing plans the clipped range r in the cheapest ring with N ≥ minN. It finds
// no plan if N would exceed maxN, or if no ring fits the limits of o.
func planRing(r spec.Range, minN int64, o spec.Options) (p ringPlan) {
	// √2 has order 4N, so no transform is longer than 4·maxN.
	if minN > maxN || r.Lens[0] > 4*maxN-r.Lens[1] {
		return p
	}
	p.layout = newLayout(r, o)
	p.cachedRing = new(atomic.Pointer[fermat.Ring])

	// N must be whole limbs, and L must divide 4N.
	step := max(64, int64(p.layout.L()/4))
	for _, n := range fermatplan.Rings(max(1, minN), step) {
		if n > maxN {
			continue
		}
		if o.Improve(&p.Cost, ringCost(&p.layout, n, o)) {
			p.n = int(n)
		}
	}
	return p
}

// newLayout lays out the clipped range r, with the split that suits the ring's fused transforms.
func newLayout(r spec.Range, o spec.Options) conv.Plan {
	if tuning.Active().SplitByEights {
		return conv.NewPlan(r, tft.Eights, o)
	}
	return conv.NewPlan(r, tft.Square, o)
}

// These terms of the cost model are allowances, and not exact counts.
const (
	// setups is the fixed time of a product, in units of tuning.Setup.
	setups = 4
	// extraLayers is the time to load and store a cell, in layers of the transforms.
	extraLayers = 6
	// temporaries is how many slabs a worker borrows at once, besides the scratch
	// of a product in the ring. Each counts as two elements.
	temporaries = 5
	// extraEntries is room beside the table of cells, for the workers' spares.
	extraEntries = 64
)

// ringCost returns the cost of the product that layout describes, modulo 2^n+1.
func ringCost(layout *conv.Plan, n int64, o spec.Options) spec.Cost {
	product := fermatplan.Product(n)
	points := layout.Points()
	layers := tuning.Log2(points) + extraLayers
	pointTime := product.Time + layers*fermatplan.LayerTime(n)
	time := setups*tuning.Setup.Time() + float64(points)*pointTime
	if layout.Square {
		time *= tuning.TwoOfThree
	}
	workers := min(o.Workers(time), layout.MaxWorkers())

	// Each worker has a spare cell, and borrows temporaries.
	elementWords := fermatplan.ElementWords(n)
	cellWords := scratch.Bound(int64(layout.Cells(workers)+workers) * elementWords)
	workerWords := scratch.Bound(product.ScratchWords) + temporaries*scratch.Bound(2*elementWords)
	tableBytes := int64(layout.TableLen(workers)+extraEntries) * int64(unsafe.Sizeof(fermat.Element{}))

	return spec.Cost{
		Time:    time,
		Workers: workers,
		Scratch: 8*(cellWords+int64(workers)*workerWords) + tableBytes,
		InPlace: true, // every load comes before the first store
	}
}

// loadWeights returns the power of √2 by which to multiply each operand, so that the product comes
// out divided by L. An operand has fewer coefficients than the product, so that is where to divide.
func (p *ringPlan) loadWeights() (weights [2]int) {
	logL := bits.TrailingZeros(uint(p.layout.L()))
	switch lens := p.layout.Lens; {
	case p.layout.ForwardOnly:
	case p.layout.Square && !p.prepared:
		weights[0] = -logL
	case p.prepared || lens[0] < lens[1]:
		weights[0] = -2 * logL
	default:
		weights[1] = -2 * logL
	}
	return weights
}

// ring returns the plan's ring, which it makes on first use.
func (p *ringPlan) ring(j work.Job) *fermat.Ring {
	return scratch.Cached(p.cachedRing, func() *fermat.Ring {
		ring, err := fermat.NewRing(p.n)
		j.Check(err)
		return ring
	})
}
