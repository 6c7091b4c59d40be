package ntt

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A polynomial is cut into blocks of B points. The truncated transform across
// the blocks has one twiddle for a whole block, and leaves residues modulo the
// x^B − c of the tree, which a convolver multiplies in cache. This is the route
// that the last section of Harvey's paper suggests for small coefficients.

// A geometry is the shape of a transform.
type geometry struct {
	blockLog, blocks int
}

func (g geometry) blockSize() int { return 1 << g.blockLog }
func (g geometry) points() int    { return g.blocks << g.blockLog }

// length returns L, the number of blocks before truncation.
func (g geometry) length() int { return ceilPow2(g.blocks) }

func ceilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }

const (
	// A block should fit the second-level cache, and so should a strip of them
	// all. Past that the blocks grow, as a convolver recurses depth first.
	cachedBlockLog = 15
	maxCross       = 5
	stripPoints    = 1024
)

// stripSize returns how much of each block the transform across them takes at once.
func (g geometry) stripSize() int { return min(g.blockSize(), stripPoints) }

// align rounds n points up to what the kernels take.
func align(n int) int { return (n + minPoints - 1) &^ (minPoints - 1) }

// newGeometry returns the best shape of at least n points, and its time for
// one prime. A shape for threads has blocks to share out.
func newGeometry(n int, model *tuning.Model, threads bool) (best geometry, bestTime float64) {
	total := max(6, bits.Len(uint(n-1)))
	least := min(max(0, total-cachedBlockLog), maxCross)
	if threads {
		least = max(least, min(maxCross, total-8))
	}
	for cross := least; cross <= min(maxCross, total-6); cross++ {
		g := geometry{total - cross, (n-1)>>(total-cross) + 1}
		if time := model.Transform(g.blockLog, g.blocks); cross == least || time < bestTime {
			best, bestTime = g, time
		} else if g.points() < n+n/16 {
			break // smaller blocks have little padding left to save
		}
	}
	return best, bestTime
}

// A shape is a product of points to plan. Its window is clipped, and not empty.
type shape struct {
	spec.Range
	primes int
}

// A layout is how to compute a shape.
//
// The wanted points come from one transform, or from several windows along the
// longer operand, which share the transform of the shorter.
type layout struct {
	shape
	geometry
	time float64 // in nanoseconds, estimated
	tier cpu.Tier

	prepared bool // operand 1 is transformed beforehand
	short    int  // the operand that is transformed once
	wrap     int  // points past the transform that wrapped around and are recovered

	// Range w is the points of the longer operand from first + w·step. It gives
	// the product's points from overlap further on. step is 0 if there are none.
	first, step, overlap, windows int
}

// A planner is newLayout or preparedLayout.
type planner func(shape, spec.Options) layout

// newLayout returns the fastest layout of s.
func newLayout(s shape, o spec.Options) layout {
	best := s.fastest(o.Tier(), false)
	if workers := o.Workers(best.time); workers > 1 && best.windows < 2*workers && best.primesApart(workers) < s.primes {
		best = s.fastest(o.Tier(), true)
	}
	return best
}

func (s *shape) fastest(tier cpu.Tier, threads bool) (best layout) {
	s.eachLayout(tier, threads, func(p layout) {
		if best.windows == 0 || p.time < best.time {
			best = p
		}
	})
	return best
}

// fit returns cost(), which is that of p, a layout of s. If that is over the memory
// limit, it first sets p to the fastest layout within the limit, if there is one.
func (p *layout) fit(s shape, o spec.Options, cost func() spec.Cost) spec.Cost {
	c := cost()
	if o.Fits(&c) || p.prepared {
		return c
	}
	best, fitting := *p, spec.Cost{}
	s.eachLayout(p.tier, c.Workers > 1, func(q layout) {
		if *p = q; o.Improve(&fitting, cost()) {
			best, c = q, fitting
		}
	})
	*p = best
	return c
}

// cost returns the cost of p with conversions that take that long. scratch gives
// the words that a number of workers borrow.
func (p *layout) cost(o spec.Options, conversions float64, scratch func(workers int) int64) spec.Cost {
	c := spec.Cost{Algorithm: spec.NTT, Time: p.time + conversions}
	tasks := max(p.windows, p.primes, o.Workers(conversions))
	if p.points() >= tuning.Active().SharedPoints {
		tasks = max(tasks, p.blocks)
	}
	c.Workers = min(o.Workers(c.Time), tasks)
	c.Scratch = 8 * scratch(c.Workers)
	return c
}

// maxWrap keeps the product that recovers wrapped points small, as it has one thread.
const maxWrap = 1 << 14

// eachLayout calls consider with the layouts of s that may be the fastest, or the
// fastest within some limit of memory.
func (s *shape) eachLayout(tier cpu.Tier, threads bool, consider func(layout)) {
	p := layout{shape: *s, tier: tier, windows: 1}
	if p.Lens[1] <= p.Lens[0] {
		p.short = 1
	}
	model, n := tuning.For(tier), p.Lens[0]+p.Lens[1]-1
	share := float64(p.primes)
	if p.Square {
		share *= tuning.TwoOfThree
	}
	whole := p
	whole.geometry, whole.time = newGeometry(n, model, threads)
	whole.time *= share
	consider(whole)

	// A complete transform is cyclic, so it may be shorter than the product if
	// the points that wrap around are unwanted, or few.
	if size := ceilPow2(n) / 2; size >= max(minPoints, p.Lens[0], p.Lens[1]) {
		unharmed := n-size <= p.Lo && p.Hi <= size
		if wrap := align(n - size); unharmed || wrap <= min(size/8, maxWrap) {
			q := p
			if q.geometry, q.time = newGeometry(size, model, threads); !unharmed {
				q.wrap = wrap
				q.time += model.Transform(bits.Len(uint(2*wrap-1)), 1)
			}
			q.time *= share
			consider(q)
		}
	}

	p.Square, p.overlap = false, align(p.Lens[p.short]-1)
	if wanted := p.wanted(); 4*p.overlap < n || p.overlap+wanted < n-n/8 {
		// One window, and then ever more of the sizes that need no truncation.
		for size := p.overlap + wanted; size > p.overlap; size = min(ceilPow2(size)/2, max(1024, ceilPow2(16*p.overlap))) {
			q := p
			q.geometry, _ = newGeometry(size, model, threads && 2*size > wanted)
			q.setWindows(1)
			consider(q)
		}
	}
}

// wanted returns the number of wanted points, with their ends aligned.
func (p *layout) wanted() int { return align(p.Hi) - p.Lo&^(minPoints-1) }

// setWindows covers the wanted points with windows of p's geometry. The shorter
// operand is to be transformed that many times, 0 or 1.
func (p *layout) setWindows(shortTransforms float64) {
	p.first, p.step = p.Lo&^(minPoints-1)-p.overlap, p.points()-p.overlap
	p.windows = (p.wanted() + p.step - 1) / p.step
	one := tuning.For(p.tier).Transform(p.blockLog, p.blocks)
	p.time = float64(p.primes) * one * (float64(p.windows)*tuning.TwoOfThree + shortTransforms*(1-tuning.TwoOfThree))
}

// loads returns how many points of the operands are loaded, for each prime.
func (p *layout) loads() float64 {
	if p.Square || p.prepared {
		return float64(p.Lens[0]) + float64(p.windows-1)*float64(p.overlap)
	}
	return float64(p.Lens[0]) + float64(p.Lens[1]) + float64(p.windows-1)*float64(p.overlap)
}

// teams returns how many windows run at once, and the threads of each.
func (p *layout) teams(workers int) (teams, size int) {
	if p.windows >= 2*workers || p.windows > 1 && p.blocks == 1 {
		return min(workers, p.windows), 1
	}
	return 1, workers
}

// primesApart returns how many primes a team of that size takes one to a thread.
func (p *layout) primesApart(size int) int {
	switch t := tuning.Active(); {
	case size == 1 || p.points() > t.ApartPoints:
		return 0
	case p.points() < t.SharedPoints:
		return p.primes
	}
	return p.primes - p.primes%size
}

// arrayBlocks counts the blocks of one prime's residues, with those that wrap.
func (p *layout) arrayBlocks() int { return p.blocks + (p.wrap+p.blockSize()-1)>>p.blockLog }

// arrayWords returns the memory of one prime's residues.
func (p *layout) arrayWords() int64 {
	return int64(p.arrayBlocks()) * int64(scratch.Stride(p.blockSize()))
}

// workerWords returns the memory of one thread, with planes of that size.
func (p *layout) workerWords(planes int) int {
	return planes + (p.length()-p.blocks)*scratch.Stride(p.stripSize())
}

// scratchWords bounds the memory that the plan borrows, if the caller lends it
// that many words.
func (p *layout) scratchWords(workers, planes int, lent int64) int64 {
	teams, size := p.teams(workers)
	residues, alone := int64(p.primes)*p.arrayWords(), max(1, min(size, p.primesApart(size)))
	var short int64 // for the shorter operand, apart from the residues
	switch {
	case p.prepared:
	case p.windows > 1:
		short = scratch.Bound(residues)
	case !p.Square:
		residues += max(p.arrayWords()-lent, 0) + int64(scratch.Stride(p.blockSize()))
		short = int64(alone-1) * scratch.Bound(p.arrayWords())
	}
	wraps, tables := int64(alone)*scratch.Bound(2*int64(ceilPow2(2*p.wrap+1))), 3*int64(teams*(p.primes+alone+1)*p.length())
	own := scratch.Bound(int64(p.workerWords(planes))) + localRootWords(int64(p.points()))
	return int64(teams)*scratch.Bound(residues) + short + wraps + tables + int64(teams*size)*own
}
