package tuning

import "github.com/limbfft/limbfft/internal/base/cpu"

// These thresholds choose how a single product is computed. The constants are the same on every
// tier, and some of the functions also read [Active].

// Short products of words. Workloads: loop, mod-into, and short in bench/compare.
const (
	// MaxShortPairs is the largest ShortPairs of any tier.
	MaxShortPairs = 4000
	// TinyPairs is the most pairs of words for which choosing a loop costs more than it saves.
	TinyPairs = 25
)

// ShortWords reports whether a product of a words and b words is too short to plan, and not empty.
func ShortWords(a, b int) bool { return pairsWithin(a, b, Active().ShortPairs) }

// FillsRows reports whether a product of a ≤ b small residues is fastest four rows at a time, with
// no choice of loop.
func FillsRows(a, b int) bool { return a >= 4 && a*b < 50 }

// RepaysFloats reports whether a short product of a ≤ b words repays the given passes in float64.
func RepaysFloats(a, b, passes int) bool { return a >= 1+2*passes && a*b >= 50*passes }

// pairsWithin reports whether 0 < a·b ≤ most, even if a·b overflows.
func pairsWithin(a, b, most int) bool {
	return uint(a-1) < uint(most) && uint(b-1) < uint(most) && a*b <= most
}

// Short products in Z[x], which go pair by pair with no plan. Workloads: loop, poly-small.
const (
	// ShortPolyLimbs is the longest coefficient of such a product.
	ShortPolyLimbs = 128
	// PairLimbs is the time of a pair of coefficients besides its limbs, in products of limbs.
	PairLimbs = 32
	// PlainlyShortLimbs is the most products of limbs that are taken with no estimate.
	PlainlyShortLimbs = 4400
	// DigitPairs is the most pairs that can beat the schoolbook on digits in vectors.
	DigitPairs = 40

	shortPolyPairs = 64
)

// FewPairs reports whether a product in Z[x] of a terms and b terms is not empty, and may be
// too short to plan. Whether it is depends on its coefficients too.
func FewPairs(a, b int) bool { return pairsWithin(a, b, shortPolyPairs) }

// Products of integers. Workloads: int-short, big, quorem.
const (
	// MaxBasecaseLimbs is the most limbs in the shorter operand of limb's basecase kernel.
	// Beyond it, math/big's Karatsuba is as fast.
	MaxBasecaseLimbs = 128
	// MaxKaratsubaLimbs is the longest operand that takes a Karatsuba step before that kernel.
	MaxKaratsubaLimbs = 64

	// TinyLimbs is the longest product that plain Go finishes sooner than it could hand it to math/big.
	TinyLimbs = 16

	// DirectLimbs is the shortest product that is worth searching for low zero limbs.
	DirectLimbs = 256
	// DirectSetLimbs is the same inside an algorithm, where the search would also poll the job.
	DirectSetLimbs = 512
	// JobLimbs is the shortest product that starts a job. A shorter one needs no threads.
	JobLimbs = 1 << 12
)

// Basecase reports whether the basecase kernel is there, and beats math/big on a × b limbs.
func Basecase(a, b int) bool {
	return min(a, b) >= 4 && min(a, b) <= MaxBasecaseLimbs && cpu.HasADX && cpu.Active() != cpu.Generic
}

// Karatsuba reports whether a Karatsuba step pays before the basecase kernel, for a ≥ b limbs.
func Karatsuba(a, b int) bool { return b >= 28 && a <= MaxKaratsubaLimbs && 4*b > 3*a }

// ShortInt reports whether a product of a limbs and b limbs is too short to plan.
func ShortInt(a, b int) bool {
	t := Active()
	return min(a, b) < t.IntLimbs || int64(a)*int64(min(b, 1<<20)) < t.IntArea
}

// PlanLargeRings is the shortest product, in nanoseconds, that repays planning a transform whose
// cells are large. Workload: auto.
const PlanLargeRings = 200e3

// The planner gives up a little time for a lot of memory. Workloads: scale, limit.
const (
	// A plan with more than ModestScratch bytes should take at most ScratchFactor times its result.
	ModestScratch = 16 << 20
	ScratchFactor = 5
	// LeanHandicap is how many times as long a plan that keeps to ScratchFactor may take.
	LeanHandicap = 1.25
	// Beyond HugeScratch bytes, it may take twice that.
	HugeScratch = 256 << 20
)

// Operands with zeros, or with coefficients of very different sizes. Unevenness is defined by
// coeff.Shape. Workloads: sparse, shapes.
const (
	// SplitUnevenness is the least unevenness of an operand that may be split into summands.
	SplitUnevenness = 4
	// SplitTime is the nanoseconds of cutting out and planning one summand.
	SplitTime = 20e3

	// An operand of more than PreparedBits and PreparedUnevenness is not transformed beforehand,
	// as it is better split than padded.
	PreparedBits       = 1024
	PreparedUnevenness = 16

	// Below ReuseUnevenness, every coefficient of a reused result gets room for the largest.
	// Below TileUnevenness, every sum of tiles does. Workloads: poly-into, limit.
	ReuseUnevenness = 2
	TileUnevenness  = 1.25

	// SlackBits is the fewest bits of spec.Poly.Slack that change a plan. Workload: inverse.
	SlackBits = 64
)

// WorthTrimming reports whether the zeros at the ends of n terms repay another plan.
func WorthTrimming(zeros, n int) bool { return zeros > n/16+16 }

// TermTime is about the nanoseconds that a term adds to a product, given its bits.
func TermTime(bits int64) float64 { return 20 + float64(bits)/16 }
