package tuning

import "github.com/limbfft/limbfft/internal/base/cpu"

// Planning takes time too, so an algorithm is planned only if it has a chance.
const (
	// PlanLargeRings is the shortest product that repays planning
	// Schönhage–Strassen or Schönhage–Nussbaumer.
	PlanLargeRings = 200e3
	// Optimism is how far a plan may turn out below a rough estimate.
	Optimism = 0.85
)

// Above ModestScratch bytes, a plan in Z[x] should take at most ScratchFactor
// times its result, unless that costs over LeanHandicap times the time.
const (
	ModestScratch = 4 << 20
	ScratchFactor = 5
	LeanHandicap  = 1.15
)

// PackedHandicap is how many times faster Schönhage–Strassen must be on packed
// integers to run on those. On coefficients it takes less memory.
const PackedHandicap = 1.2

// A product of words takes no plan up to ShortPairs pairs of coefficients. Up to
// TinyPairs, even choosing a loop costs more than it saves.
const (
	ShortPairs = 1400
	TinyPairs  = 25
)

// ShortWords reports whether a product of words with those lengths is not empty,
// and too short to plan.
func ShortWords(a, b int) bool { return pairsWithin(a, b, ShortPairs) }

// pairsWithin reports whether 0 < a·b ≤ most, even if a·b overflows.
func pairsWithin(a, b, most int) bool {
	return uint(a-1) < uint(most) && uint(b-1) < uint(most) && a*b <= most
}

// ShortInLanes reports whether such a product repays filling vectors.
func ShortInLanes(a, b int) bool { return a*b >= 240 && min(a, b) > 1 && cpu.Active() != cpu.Generic }

// MayBeShortPoly is the part of ShortPoly that needs no look at the coefficients.
func MayBeShortPoly(lenF, lenG int) bool { return pairsWithin(lenF, lenG, 64) }

// ShortPoly reports whether a product in Z[x] with those lengths, and coefficients
// of a and b limbs, is not empty, and too short to plan.
func ShortPoly(lenF, lenG, a, b int) bool {
	const maxLimbs, belowDigits = 128, 40
	pairs := lenF * lenG
	if !MayBeShortPoly(lenF, lenG) || max(a, b) > maxLimbs {
		return false
	}
	return pairs*(32+a*b) <= 4400 || pairs <= belowDigits && For(cpu.Active()).beatsSlots(lenF, lenG, a, b)
}

// Thresholds are the sizes at which a method takes over from a simpler one.
// Tests lower them, so that small inputs reach the code for large ones.
type Thresholds struct {
	// ThreadTime is the least work that repays another thread, which must wake
	// and must fetch its data from another cache.
	ThreadTime float64
	// Threads that share a transform modulo one prime keep fetching from each
	// other's caches. So each takes whole primes: all of them below SharedPoints,
	// and up to ApartPoints as many as divide evenly.
	SharedPoints, ApartPoints int

	// An integer product is planned if both operands have IntLimbs, and the
	// product of their lengths is IntArea. Otherwise it is math/big's.
	IntLimbs int
	IntArea  int64

	// TableLimbs is the longest modulus that repays package longmod.
	TableLimbs int
	// NewtonLimbs is the least quotient, and divisor, that a reciprocal serves.
	NewtonLimbs int
	// ReciprocalLimbs is the least reciprocal that takes a Newton step.
	ReciprocalLimbs int
	// RadixLimbs scales the leaves of a conversion, which go a word at a time.
	RadixLimbs int

	// NussbaumerLength is the longest negacyclic product modulo m that
	// Kronecker substitution takes. It has half the work of Nussbaumer's
	// algorithm, so it serves until its operands outgrow the cache.
	NussbaumerLength int
}

var thresholds = [...]Thresholds{
	cpu.Generic: withCommon(Thresholds{SharedPoints: 1 << 16, IntLimbs: 600, IntArea: 2000 * 2000, NewtonLimbs: 6000, ReciprocalLimbs: 1000}),
	cpu.AVX2:    withCommon(Thresholds{SharedPoints: 1 << 18, IntLimbs: 56, IntArea: 220 * 220, TableLimbs: 128, NewtonLimbs: 600, ReciprocalLimbs: 100}),
	cpu.AVX512:  withCommon(Thresholds{SharedPoints: 1 << 19, IntLimbs: 30, IntArea: 120 * 120, TableLimbs: 128, NewtonLimbs: 250, ReciprocalLimbs: 60}),
}

// withCommon adds the thresholds that all tiers share.
func withCommon(t Thresholds) Thresholds {
	t.ThreadTime, t.ApartPoints, t.RadixLimbs, t.NussbaumerLength = 1e6, 1<<21, 32, 1<<15
	return t
}

// Active returns the thresholds of the tier in use.
func Active() *Thresholds { return &thresholds[cpu.Active()] }
