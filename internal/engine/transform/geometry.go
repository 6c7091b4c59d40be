package transform

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A geometry is the blocks of a transform.
type geometry struct{ blockLog, blocks int }

const (
	// A block should fit the second-level cache, and so should a strip. Past that the
	// blocks grow, as an engine recurses depth first within one.
	cachedBlockLog = 15
	maxCross       = 5 // layers across the blocks
)

func (g geometry) blockSize() int { return 1 << g.blockLog }
func (g geometry) points() int    { return g.blocks << g.blockLog }
func (g geometry) stripSize() int { return min(g.blockSize(), StripPoints) }

// cached reports whether the points stay in the second-level cache.
func (g geometry) cached() bool { return g.points() <= 1<<cachedBlockLog }

// stripAhead returns the distance to the next strip, if that is worth prefetching.
func (g geometry) stripAhead() int {
	if g.cached() {
		return 0
	}
	return g.stripSize()
}

// length returns L, the number of blocks before truncation.
func (g geometry) length() int { return ceilPow2(g.blocks) }

func ceilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }

// A Model is an engine's costs for the three transforms modulo one prime, with the
// products between them.
type Model struct {
	Layer      *tuning.Constant // a point through one layer within its block
	Leaf       *tuning.Constant // what a point costs besides
	Cross      *tuning.Constant // a point through one layer across the blocks
	Truncation *tuning.Constant // each point of the complete length, if it is truncated
	Block      *tuning.Constant // each block
	Memory     *tuning.Constant // a point, for each doubling past the cache

	// FieldWords returns what a Field borrows within a transform of that many points.
	FieldWords func(points int64) int64
}

func (m *Model) time(g geometry) float64 {
	size, cross := float64(int64(1)<<g.blockLog), bits.Len(uint(g.blocks-1))
	point := m.Leaf.Time() + m.Layer.Time()*float64(g.blockLog) + m.Cross.Time()*float64(cross) +
		m.Memory.Time()*float64(max(0, g.blockLog+cross-cachedBlockLog))
	time := float64(g.blocks) * (m.Block.Time() + size*point)
	if g.blocks < 1<<cross {
		time += m.Truncation.Time() * size * float64(int(1)<<cross)
	}
	return time
}

// Guess is a rough estimate for n points of a product, whose shorter operand has that many.
func (m *Model) Guess(n, short int) float64 {
	share := tuning.TwoOfThree + (1-tuning.TwoOfThree)*min(1, 2*float64(short)/float64(n))
	return share * (m.Block.Time() + float64(n)*(m.Leaf.Time()+m.Layer.Time()*float64(bits.Len(uint(short)|32))))
}

// geometry returns the best one of at least n points, and its time. One for threads
// has blocks to share out.
func (m *Model) geometry(n int, threads bool) (best geometry, bestTime float64) {
	total := max(6, bits.Len(uint(n-1)))
	least := min(max(0, total-cachedBlockLog), maxCross)
	if threads {
		least = max(least, min(maxCross, total-8))
	}
	for cross := least; cross <= min(maxCross, total-6); cross++ {
		g := geometry{total - cross, (n-1)>>(total-cross) + 1}
		if time := m.time(g); cross == least || time < bestTime {
			best, bestTime = g, time
		} else if g.points() < n+n/16 {
			break // smaller blocks have little padding left to save
		}
	}
	return best, bestTime
}
