package transform

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Spectrum is an operand that has been transformed for later products, in which it is
// the second. It is never changed afterwards.
type Spectrum struct {
	geometry
	terms, spill int        // of the operand
	wrap         int        // as in the layout
	arrays       [][]uint64 // the blocks for each prime
	lows         [][]uint64 // the same for the product that recovers wrapped points
}

// Prepare transforms the second operand of a Reused range, into memory from keep.
func (p *Plan) Prepare(j work.Job, d Data, keep scratch.Carver) *Spectrum {
	var m product
	defer m.arena.Release()
	m.init(j, p, d, 0, p.Workers)
	s := &Spectrum{p.geometry, p.Lens[1], p.Spills[1], p.wrap, make([][]uint64, p.Primes*p.blocks), make([][]uint64, p.Primes)}
	keep(j, len(s.arrays), p.blockSize(), func(i int, words []uint64) { s.arrays[i] = words })
	m.transformShort(j, s.arrays)
	if p.wrap > 0 {
		keep(j, p.Primes, p.wrapPoints(), func(i int, low []uint64) {
			m.startPrime(j, i)
			s.lows[i] = m.loadLow(low, 1)
			m.convolveLow(Task{Y: low})
		})
	}
	return s
}

// Use is Choose for a product with the spectrum, which must have the same primes and Wrap.
// The second operand of the Shape may lack terms that do not reach its range.
func (p *Plan) Use(s *Spectrum, o spec.Options) {
	p.spectrum, p.Lens[1], p.Spills[1], p.Square, p.Reused = s, s.terms, s.spill, false, true
	p.layout = layout{geometry: s.geometry, short: 1, segments: 1}
	p.time = float64(p.Primes) * p.Model.time(s.geometry) * tuning.TwoOfThree
	n, size := p.productLen(), p.points()
	switch {
	case p.Wrap != 0, n <= size, p.Lens[0] <= size && p.blocks == p.length() && p.missesWrap(size):
	case p.Lens[0] <= size && n <= size+s.wrap:
		p.wrap = s.wrap
	case p.reach(1) < size:
		p.layout = p.inSegments(p.layout)
	default:
		return // a segment has no room for any of the product
	}
	p.Cost = p.cost(o)
}
