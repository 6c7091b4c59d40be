package fermat

import (
	"math"
	"slices"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/fermatplan"
)

// An element is kept so that adding and shifting need no carry chain.
//
// Its N bits are cut into one segment of S bits for each lane of a vector. With
// Y = 2^S the ring is Z[Y]/(Y^lanes + 1), so multiplying by Y moves each lane
// one place up and negates the one that wraps around.
//
// A segment is a sum of signed 64-bit digits, 56 bits apart. Row i holds digit
// i of every segment, so a row is one vector, and a digit's neighbours are in
// the same lane:
//
//	value = Σ_i Σ_j digits[i·lanes + j] · 2^(j·S + 56·i).
//
// For example, N = 512 in four lanes has S = 128. The digits stand for these
// powers of two, and the top row covers only the last 16 bits of each segment:
//
//	        lane 0  lane 1  lane 2  lane 3
//	row 0   2^0     2^128   2^256   2^384
//	row 1   2^56    2^184   2^312   2^440
//	row 2   2^112   2^240   2^368   2^496
//
// The eight spare bits of a digit absorb sums. A shift has to cut every digit
// in two anyway, which brings the digits back to about 56 bits at no extra cost.

const (
	digitBits = fermatplan.DigitBits
	digitMask = 1<<digitBits - 1
	maxLanes  = 8 // in the widest tier; a layout has 4 or 8
)

// A layout is the shape of a ring's elements, and the tier that works on them.
// Its methods are the kernels. The assembly reads its fields, so after a change
// to them the assembly must be generated again.
type layout struct {
	tier    cpu.Tier
	lanes   int    // the digits in a row, and the segments in an element
	segment int    // S, a multiple of 8
	words   int    // lanes × rows
	turns   []turn // turns[k] multiplies by Y^k, for 0 ≤ k ≤ 2·lanes
	topBits uint   // the bits of a segment that its top row covers, from 8 to 56

	reciprocal uint64 // ⌊(2^64 − 1)/S⌋
}

// newLayout returns the layout of the ring modulo 2^n+1, on a processor that
// has the given tier.
func newLayout(n int, tier cpu.Tier) layout {
	tier = usableTier(n, tier)
	lanes := lanesOf(tier)
	segment := n / lanes
	rows := (segment + digitBits - 1) / digitBits
	return layout{
		tier:    tier,
		lanes:   lanes,
		segment: segment,
		words:   rows * lanes,
		turns:   turnsOf(lanes),
		topBits: uint(segment - (rows-1)*digitBits),

		reciprocal: math.MaxUint64 / uint64(segment),
	}
}

const (
	// minAssemblySegment is the shortest segment with five rows, which the
	// assembly of gather needs. A small ring takes a tier with fewer lanes.
	minAssemblySegment = 4*digitBits + 8

	// maxAssemblyN bounds the time of one call of assembly, which nothing can
	// preempt. In a larger ring only products use assembly.
	maxAssemblyN = 1 << 24
)

// usableTier returns the best tier, of those that tier includes, whose kernels
// take elements modulo 2^n+1. The generic tier takes any.
func usableTier(n int, tier cpu.Tier) cpu.Tier {
	if n > maxAssemblyN {
		return cpu.Generic
	}
	for _, t := range slices.Backward(tier.Included()) {
		if n >= lanesOf(t)*minAssemblySegment {
			return t
		}
	}
	return cpu.Generic
}

// lanesOf returns the number of lanes that the kernels of tier work on.
func lanesOf(tier cpu.Tier) int {
	l := layout{tier: tier}
	return l.vectorLanes()
}
