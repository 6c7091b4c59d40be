package nussbaumer

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/fermatplan"
	"github.com/limbfft/limbfft/tft"
)

const (
	// maxD is the largest d. Its ring has the roots for a product of 2^48 terms.
	maxD = 1 << 24
	// candidates is how many values of d are weighed, from the least that has enough roots.
	candidates = 5
)

// planWords plans the product p. It finds no plan unless the modulus is odd.
// The whole product is computed, whatever the range.
func planWords(p spec.Words, o spec.Options) (best spec.WordPlan) {
	if p.M%2 == 0 {
		return best
	}
	reduced := p.Reduced(0) && p.Reduced(1)

	tried := 0
	for d := 2; d <= maxD && tried < candidates; d *= 2 {
		piece := d / 2
		pieces := spec.Whole(spec.CeilDiv(p.Lens[0], piece), spec.CeilDiv(p.Lens[1], piece), p.Square)
		if pieces.Len() > 2*d {
			continue // y has order 2d, so the ring has no longer transform
		}
		tried++

		l := newLevel(pieces, d, p.M, o)
		time := l.time()
		workers := min(o.Workers(time), l.layout.MaxWorkers())
		cost := spec.Cost{Time: time, Workers: workers, Scratch: l.scratchBytes(workers)}
		if o.Improve(&best.Cost, cost) {
			best.Product = &wordProduct{level: l, workers: workers, lo: p.Lo, reduced: reduced}
		}
	}
	return best
}

// A level is the plan of a product of polynomials over (Z/m)[y]/(y^d + 1).
type level struct {
	layout conv.Plan
	d      int
	m      uint64

	// Two elements of the ring are multiplied by inner, or by base if inner is nil.
	inner *level
	base  base
}

// newLevel plans a product over (Z/m)[y]/(y^d + 1), with all the levels below it.
// whole is the range of the whole product, and must have at most 2d terms.
func newLevel(whole spec.Range, d int, m uint64, o spec.Options) *level {
	l := &level{layout: conv.NewPlan(whole, tft.Square, o), d: d, m: m}
	if d <= tuning.Active().NussbaumerLength {
		l.base = planBase(d, m, whole.Square)
		return l
	}

	// The inner level multiplies polynomials of length r over a ring of degree d/r,
	// as negacyclic.go explains. That ring has the roots for their 2r−1 terms if
	// r ≤ d/r, so r is the largest such power of two.
	logD := bits.Len(uint(d)) - 1
	r := 1 << (logD / 2)
	l.inner = newLevel(spec.Whole(r, r, whole.Square), d/r, m, o)
	return l
}

var (
	// residueTime is the time to take one residue through one layer of the three transforms.
	residueTime = tuning.New("nussbaumer.layer", 0.36, tuning.Layer)
	// memoryTime is what a residue adds for each doubling past the cache. It is far more than in
	// other transforms, as each butterfly here is a pass of its own.
	memoryTime = tuning.New("nussbaumer.memory", 4, tuning.Memory)
)

// These terms of the cost model are allowances, and not exact counts.
const (
	// setups is the fixed time of a level, in units of tuning.Setup.
	setups = 4
	// extraLayers is the time to load, scale and store a cell, in layers of the transforms.
	extraLayers = 12
	// workerBytes is room for the structures of one worker.
	workerBytes = 2048
)

// time estimates the nanoseconds of l's product on one thread.
func (l *level) time() float64 {
	productTime := l.base.Time
	if l.inner != nil {
		productTime = l.inner.time()
	}
	points := l.layout.Points()
	layers := tuning.Log2(points) + extraLayers
	layerTime := fermatplan.CellTime.Time() + float64(l.d)*residueTime.Time()
	words := float64(points) * float64(l.d)
	memory := words * tuning.PastCache(words) * memoryTime.Time()
	return setups*tuning.Setup.Time() + float64(points)*(productTime+layers*layerTime) + memory
}

// scratchBytes bounds the scratch of l's product, for a number of workers.
func (l *level) scratchBytes(workers int) int64 {
	productBytes := l.base.Scratch
	if l.inner != nil {
		productBytes = l.inner.scratchBytes(1)
	}

	// Each worker has a spare cell, and all share a cell of zeros.
	cells := l.layout.Cells(workers) + workers + 1
	cellBytes := 8 * scratch.Bound(int64(cells)*int64(scratch.Stride(l.d)))

	const sliceBytes = 24 // an entry of the table, on a 64-bit GOARCH
	tableBytes := sliceBytes * int64(l.layout.TableLen(workers))

	return cellBytes + tableBytes + int64(workers)*(productBytes+workerBytes)
}
