package transform

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A Model is an engine's costs for a product modulo one prime: three transforms, and the
// multiplication between them. The constants are in nanoseconds.
type Model struct {
	Layer *tuning.Constant // for each point, and each layer within a block
	Leaf  *tuning.Constant // for each point, once
	Cross *tuning.Constant // for each point, and each layer across the blocks

	// FieldWords returns the most scratch that one call of Field.Convolve borrows within a
	// transform of that many points.
	FieldWords func(points int64) int64
}

// These costs are the same for every engine, as a point is a word in all of them.
var (
	blockTime      = tuning.New("transform.block", 450, tuning.LimbProduct) // for each block
	truncationTime = tuning.New("transform.truncation", 0.5, tuning.Layer)  // for each of the L·B points, if K < L
)

// time returns the nanoseconds of a product modulo one prime with the geometry g.
func (m *Model) time(g geometry) float64 {
	cross := ceilLog2(g.blocks)
	pastCache := max(0, g.blockLog+cross-cachedBlockLog)
	point := m.Leaf.Time() +
		m.Layer.Time()*float64(g.blockLog) +
		m.Cross.Time()*float64(cross) +
		tuning.Memory.Time()*float64(pastCache)

	blockSize := float64(int64(1) << g.blockLog)
	time := float64(g.blocks) * (blockTime.Time() + blockSize*point)
	if length := 1 << cross; g.blocks < length {
		time += truncationTime.Time() * blockSize * float64(length)
	}
	return time
}

// Guess returns a rough and quick estimate of the nanoseconds, modulo one prime, for n points of
// a product whose shorter operand has short points.
func (m *Model) Guess(n, short int) float64 {
	// The transforms are about as long as the shorter operand, but not below MinPoints.
	layers := bits.Len(uint(short) | MinPoints/2)
	point := m.Leaf.Time() + m.Layer.Time()*float64(layers)

	// The shorter operand is transformed only once, so its transform counts by its length.
	share := tuning.TwoOfThree + (1-tuning.TwoOfThree)*min(1, 2*float64(short)/float64(n))
	return share * (blockTime.Time() + float64(n)*point)
}

// minSharedBlockLog is log2 of the shortest block that is made so that threads have blocks to share.
const minSharedBlockLog = 8

// bestGeometry returns the fastest geometry of at least n points, and its time. If forThreads
// is set, it takes as many blocks as are worth sharing out.
func (m *Model) bestGeometry(n int, forThreads bool) (best geometry, bestTime float64) {
	// Of all the layers, cross are across the blocks, and the rest within them.
	layers := max(minPointsLog, ceilLog2(n))
	leastCross := min(max(0, layers-cachedBlockLog), maxCross)
	if forThreads {
		leastCross = max(leastCross, min(maxCross, layers-minSharedBlockLog))
	}
	mostCross := min(maxCross, layers-minPointsLog)

	for cross := leastCross; cross <= mostCross; cross++ {
		blockLog := layers - cross
		g := geometry{blockLog: blockLog, blocks: (n-1)>>blockLog + 1}
		time := m.time(g)
		if cross == leastCross || time < bestTime {
			best, bestTime = g, time
		} else if g.points() < n+n/16 {
			break // smaller blocks have little padding left to save
		}
	}
	return best, bestTime
}
