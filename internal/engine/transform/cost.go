package transform

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

const (
	wordBytes  = 8
	sliceWords = 3 // of a slice's header
)

// cost returns the cost of the plan with its present layout.
func (p *Plan) cost(o spec.Options) spec.Cost {
	if !p.Matrices.None() {
		return p.matrixCost()
	}
	converting := p.convertingTime()
	c := spec.Cost{Time: p.time + converting, InPlace: p.segments == 1}

	// Workers can share segments, primes, the conversions, or the blocks of a long transform.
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
	c.Scratch += wordBytes * p.scratchWords(c.Workers, spare)
	if p.Reused {
		c.Kept = wordBytes * p.spectrumWords()
	}
	return c
}

// convertingTime returns the nanoseconds that the sources and the sink take.
func (p *Plan) convertingTime() float64 {
	// Each segment after the first loads its overlap a second time.
	loads := float64(p.Lens[0]) + float64(p.segments-1)*float64(p.overlap)
	if !p.squares() && !p.Reused {
		loads += float64(p.Lens[1])
	}
	return p.Setup + p.Load*loads + p.Store*float64(p.Len())
}

// arrayWords returns the memory of the product modulo one prime.
func (p *Plan) arrayWords() int64 {
	return int64(p.arrayBlocks()) * int64(scratch.Stride(p.blockSize()))
}

// spectrumWords bounds the memory of a Spectrum with the plan's layout.
func (p *Plan) spectrumWords() int64 {
	arrays := int64(p.Primes) * p.arrayWords()
	lows := int64(p.Primes * scratch.Stride(p.wrapPoints()))
	return scratch.Bound(arrays) + scratch.Bound(lows)
}

// workerWords returns the memory of one worker: its buffer, the cells from K to L−1 of a strip,
// and padding for what is prefetched past the last of those cells.
func (p *Plan) workerWords() int {
	ownCells := p.length() - p.blocks
	return p.Buffer + ownCells*scratch.Stride(p.stripSize()) + p.stripAhead()
}

// scratchWords bounds the memory that the plan borrows with that many workers, if Data.Spare has
// spare words.
func (p *Plan) scratchWords(workers int, spare int64) int64 {
	teams, teamSize := p.teams(workers)
	primesAtOnce := max(1, min(teamSize, p.unsharedPrimes(p.Primes, teamSize))) // in each team

	// Each team has an array for each prime, and the shorter operand needs room too.
	teamArrays := int64(p.Primes) * p.arrayWords()
	var shortArrays int64
	switch {
	case p.Reused:
		// Its transform is in the Spectrum.
	case p.segments > 1:
		// Its transform is kept for each prime, and all the teams share it.
		shortArrays = scratch.Bound(teamArrays)
	case !p.squares():
		// It takes an array for each prime in progress. The first array is borrowed with the
		// team's, less the whole blocks that fit the spare memory.
		teamArrays += max(p.arrayWords()-spare, 0) + int64(scratch.Stride(p.blockSize()))
		shortArrays = int64(primesAtOnce-1) * scratch.Bound(p.arrayWords())
	}
	arrays := int64(teams)*scratch.Bound(teamArrays) + shortArrays

	unwrapping := int64(primesAtOnce) * scratch.Bound(2*int64(p.wrapPoints()))
	headers := sliceWords * int64(teams*(p.Primes+primesAtOnce+1)*p.length())
	roots := int64(p.points())
	if p.Wrap < 0 { // its node is half of a transform twice as long
		roots *= 2
	}
	perWorker := scratch.Bound(int64(p.workerWords())) + p.Model.FieldWords(roots)
	runs := int64(p.Len()/runPoints) + int64(p.segments)
	return arrays + unwrapping + headers + int64(teams*teamSize)*perWorker + runs*int64(p.PerRun) + p.Extra
}
