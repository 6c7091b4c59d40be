package transform

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A Shape is a clipped range of a product of points, with what its engine adds to the cost.
type Shape struct {
	spec.Range
	// An engine may keep two coefficients in a point. Then a product of two points reaches
	// into the next, and an operand spills 1 if its last point is full.
	Spills [2]int

	Primes int
	Model  *Model

	// The nanoseconds of converting: once, for each point in, and for each point out.
	Setup, Load, Store float64

	// These count words.
	Buffer int   // that the sources and the sink need for each worker
	PerRun int   // that the sink keeps for each run
	Extra  int64 // that the engine borrows besides
	Spare  int64 // in Data.Spare

	SeparateBytes int64 // as in spec.Int; no memory is spare if the plan is in place
}

// productLen returns the points of the whole product.
func (s *Shape) productLen() int { return s.Lens[0] + s.Lens[1] - 1 + s.Spills[0]&s.Spills[1] }

// reach returns how many points back a point of the product depends on, by way of an operand.
func (s *Shape) reach(operand int) int { return Align(s.Lens[operand] - 1 + s.Spills[operand]) }

// A Plan computes a Shape.
type Plan struct {
	Shape
	spec.Cost
	layout
	longest  int       // the transform that the primes have roots for
	spectrum *Spectrum // of the second operand, or nil
}

// Choose gives the plan the fastest layout of its Shape that keeps to the options, if
// there is one, and its Cost.
func (p *Plan) Choose(o spec.Options) { p.ChooseWithin(o, math.MaxInt) }

// ChooseWithin is Choose among transforms of up to that many points, a power of two. If
// there is none, the Cost is zero.
func (p *Plan) ChooseWithin(o spec.Options, longest int) {
	if p.Wrap < 0 { // node 1 has the roots of a transform twice as long
		longest /= 2
	}
	p.longest, p.Cost = longest, spec.Cost{}
	if p.setFastest(false); p.segments == 0 {
		return
	}
	if workers := o.Workers(p.time); workers > 1 && p.segments < 2*workers && p.unsharedPrimes(p.Primes, workers) < p.Primes {
		p.setFastest(true)
	}
	if p.Cost = p.cost(o); o.Fits(&p.Cost) {
		return
	}
	best, fitting := p.layout, spec.Cost{}
	p.eachLayout(p.Workers > 1, func(l layout) {
		if p.layout = l; l.points() <= longest && o.Improve(&fitting, p.cost(o)) {
			best, p.Cost = l, fitting
		}
	})
	p.layout = best
}

func (p *Plan) setFastest(threads bool) {
	found := false
	if !threads { // or else the layout for one thread stands, if there is no other
		p.segments = 0
	}
	p.eachLayout(threads, func(l layout) {
		if l.points() <= p.longest && (!found || l.time < p.time) {
			p.layout, found = l, true
		}
	})
}

// squares reports whether one transform serves both operands.
func (p *Plan) squares() bool { return p.Square && p.step == 0 }

func (p *Plan) cost(o spec.Options) spec.Cost {
	if !p.Matrices.None() {
		return p.matrixCost()
	}
	loads := float64(p.Lens[0]) + float64(p.segments-1)*float64(p.overlap)
	if !p.squares() && !p.Reused {
		loads += float64(p.Lens[1])
	}
	converting := p.Setup + p.Load*loads + p.Store*float64(p.Len())
	c := spec.Cost{Time: p.time + converting, InPlace: p.segments == 1}
	tasks := max(p.segments, p.Primes, o.Workers(converting))
	if p.points() >= tuning.Active().SharedPoints {
		tasks = max(tasks, p.blocks)
	}
	c.Workers = min(o.Workers(c.Time), tasks)
	spare := p.Spare
	if !c.InPlace {
		c.Scratch = p.SeparateBytes
	} else if p.SeparateBytes > 0 {
		spare = 0
	}
	c.Scratch += 8 * p.scratchWords(c.Workers, spare)
	if p.Reused {
		c.Kept = 8 * (scratch.Bound(int64(p.Primes)*p.arrayWords()) + scratch.Bound(int64(p.Primes*scratch.Stride(p.wrapPoints()))))
	}
	return c
}

// arrayWords returns the memory of one prime's residues.
func (p *Plan) arrayWords() int64 {
	return int64(p.arrayBlocks()) * int64(scratch.Stride(p.blockSize()))
}

// workerWords returns the memory of one thread: its buffer, the cells of a strip that the
// truncation leaves out of the arrays, and what is prefetched past those.
func (p *Plan) workerWords() int {
	return p.Buffer + (p.length()-p.blocks)*scratch.Stride(p.stripSize()) + p.stripAhead()
}

// scratchWords bounds the memory that the plan borrows.
func (p *Plan) scratchWords(workers int, spare int64) int64 {
	teams, size := p.teams(workers)
	residues, alone := int64(p.Primes)*p.arrayWords(), max(1, min(size, p.unsharedPrimes(p.Primes, size)))
	var short int64 // for the shorter operand, besides the residues
	switch {
	case p.Reused:
	case p.segments > 1:
		short = scratch.Bound(residues)
	case !p.squares():
		residues += max(p.arrayWords()-spare, 0) + int64(scratch.Stride(p.blockSize()))
		short = int64(alone-1) * scratch.Bound(p.arrayWords())
	}
	wraps, tables := int64(alone)*scratch.Bound(2*int64(p.wrapPoints())), 3*int64(teams*(p.Primes+alone+1)*p.length())
	own := scratch.Bound(int64(p.workerWords())) + p.Model.FieldWords(int64(p.points()))
	runs := int64(p.PerRun) * (int64(p.Len()/runPoints) + int64(p.segments))
	return int64(teams)*scratch.Bound(residues) + short + wraps + tables + int64(teams*size)*own + runs + p.Extra
}
