package transform

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Spectrum is the transform of an operand, kept for later products in which that operand is
// the second. It never changes once it is made.
type Spectrum struct {
	geometry
	terms, spill int // the operand's entries in Shape.Lens and Shape.Spills
	wrap         int // how many wrapped points lows can recover

	arrays [][]uint64 // an array for each prime, one after another
	lows   [][]uint64 // for each prime, the transform of the low part that unwrap needs
}

// Prepare returns the Spectrum of d's second operand, in memory from keep. The plan's range must
// be Reused, and d must have no sink.
func (p *Plan) Prepare(j work.Job, d Data, keep scratch.Carver) *Spectrum {
	var m team
	defer m.arena.Release()
	m.init(j, p, d, 0, p.Workers)

	s := &Spectrum{
		geometry: p.geometry,
		terms:    p.Lens[1],
		spill:    p.Spills[1],
		wrap:     p.wrap,
		arrays:   make([][]uint64, p.Primes*p.blocks),
		lows:     make([][]uint64, p.Primes),
	}
	keep(j, len(s.arrays), p.blockSize(), func(i int, words []uint64) { s.arrays[i] = words })
	m.transformShort(j, s.arrays)

	if p.wrap > 0 {
		keep(j, p.Primes, p.wrapPoints(), func(i int, low []uint64) {
			m.startPrime(j, i)
			m.loadLow(low, 1)
			m.convolveLow(Task{Y: low})
			s.lows[i] = low
		})
	}
	return s
}

// Use is like [Plan.Choose] for a new plan whose second operand has the Spectrum s. The plan must
// have the primes and the Wrap that s was made with. If the geometry of s cannot serve the
// product, the Cost stays zero.
func (p *Plan) Use(s *Spectrum, o spec.Options) {
	// Clipping may have cut terms from the end of the second operand, but s has them all.
	p.spectrum = s
	p.Lens[1], p.Spills[1] = s.terms, s.spill
	p.Square = false
	p.Reused = true

	p.layout = layout{geometry: s.geometry, short: 1, segments: 1}
	p.time = float64(p.Primes) * p.Model.time(s.geometry) * tuning.TwoOfThree

	n, size := p.productLen(), p.points()
	firstFits := p.Lens[0] <= size
	complete := p.blocks == p.length()
	switch {
	case p.Wrap != 0 || n <= size:
		// One transform holds the whole product.
	case firstFits && complete && p.fitsCyclic(size):
		// Points wrap around, but not onto the wanted ones.
	case firstFits && n <= size+s.wrap:
		p.wrap = s.wrap
	case p.overlapFor(1) < size:
		p.layout = p.inSegments(s.geometry, 1)
	default:
		return // the overlap would fill a whole segment
	}
	p.Cost = p.cost(o)
}
