package transform

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A geometry is the size and the number of the blocks of a transform.
type geometry struct {
	blockLog int // B = 2^blockLog
	blocks   int // K
}

const (
	// A block of up to 2^cachedBlockLog points fits the second-level cache.
	cachedBlockLog = tuning.CachedWordsLog

	// maxCross is the most layers across the blocks. With that many, a strip fits the
	// second-level cache too. Longer transforms have larger blocks, which is cheap because a
	// Field recurses depth first within one.
	maxCross  = 5
	maxBlocks = 1 << maxCross
)

// singleBlock returns the geometry of the shortest single block that holds n points.
func singleBlock(n int) geometry { return geometry{blockLog: ceilLog2(n), blocks: 1} }

func (g geometry) blockSize() int { return 1 << g.blockLog }
func (g geometry) points() int    { return g.blocks << g.blockLog }

// length returns L, the number of blocks before truncation.
func (g geometry) length() int { return ceilPow2(g.blocks) }

// stripSize returns the width of a strip, which is the number of points in a cell.
func (g geometry) stripSize() int { return min(g.blockSize(), StripPoints) }

// strips returns the number of strips.
func (g geometry) strips() int { return g.blockSize() / g.stripSize() }

// cached reports whether a whole array stays in the second-level cache.
func (g geometry) cached() bool { return g.points() <= 1<<cachedBlockLog }

// stripAhead returns the distance from one strip to the next, or 0 if the next is not worth
// prefetching.
func (g geometry) stripAhead() int {
	if g.cached() {
		return 0
	}
	return g.stripSize()
}

// ceilPow2 returns the least power of two that is at least n ≥ 1, and ceilLog2 its logarithm.
func ceilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }
func ceilLog2(n int) int { return bits.Len(uint(n - 1)) }
