package tuning

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// PlanLargeRings is the shortest product, in nanoseconds, that repays planning a
// transform whose cells are large.
const PlanLargeRings = 200e3

// A product of words takes no plan up to the tier's ShortPairs, at most MaxShortPairs. Up to
// TinyPairs, even choosing a loop costs more than it saves.
const (
	MaxShortPairs = 4000
	TinyPairs     = 25
)

// ShortWords reports whether a product of words with those lengths is not empty,
// and too short to plan.
func ShortWords(a, b int) bool { return pairsWithin(a, b, Active().ShortPairs) }

// FillsTiles reports whether a short product of a ≤ b words repays that many passes in float64.
func FillsTiles(a, b, passes int) bool { return a >= 1+2*passes && a*b >= 50*passes }

// pairsWithin reports whether 0 < a·b ≤ most, even if a·b overflows.
func pairsWithin(a, b, most int) bool {
	return uint(a-1) < uint(most) && uint(b-1) < uint(most) && a*b <= most
}

// FewPairs reports whether a product in Z[x] with those lengths is not empty, and may
// be too short to plan. That depends on its coefficients too.
func FewPairs(a, b int) bool { return pairsWithin(a, b, 64) }

// MaxBasecaseLimbs is the longest that the shorter operand of limb's basecase kernel is.
// Beyond it, math/big's Karatsuba is as fast.
const MaxBasecaseLimbs = 128

// Basecase reports whether that kernel is there, and faster than math/big for that many limbs.
func Basecase(a, b int) bool {
	return min(a, b) >= 4 && min(a, b) <= MaxBasecaseLimbs && cpu.HasADX && cpu.Active() != cpu.Generic
}

// MaxKaratsubaLimbs is the longest operand of Karatsuba's step before that kernel.
const MaxKaratsubaLimbs = 64

// Karatsuba reports whether that step pays, for a ≥ b limbs.
func Karatsuba(a, b int) bool { return b >= 28 && a <= MaxKaratsubaLimbs && 4*b > 3*a }

// KernelDivision reports whether that kernel is there, and divides faster than math/big, for a
// divisor and a quotient of that many limbs.
func KernelDivision(divisor, quotient int) bool {
	return divisor >= 2 && quotient >= 10 && min(quotient, 1000)*min(divisor+16, 1000) >= 2600 && Basecase(8, 8)
}

// ShortInt reports whether integers of that many limbs are too short to plan.
func ShortInt(a, b int) bool {
	t := Active()
	return min(a, b) < t.IntLimbs || int64(a)*int64(min(b, 1<<20)) < t.IntArea
}

// Thresholds are the sizes at which a method takes over from a simpler one.
// Tests lower them, so that small inputs reach the code for large ones.
type Thresholds struct {
	// ThreadTime is the least work that repays another thread, which must wake
	// and must fetch its data from another cache.
	ThreadTime float64
	// Threads that share a transform modulo one prime keep fetching from each
	// other's caches. So each takes whole primes: all of them below SharedPoints,
	// and up to UnsharedPoints as many as divide evenly.
	SharedPoints, UnsharedPoints int

	// An integer product is planned if both operands have IntLimbs, and the
	// product of their lengths is IntArea. Otherwise it is limb.Mul's.
	IntLimbs int
	IntArea  int64

	// FloatVectors is the longest transform of engine float. It is 0 on a tier where that
	// has not been timed against the others.
	FloatVectors int

	// ShortPrimes says that engine prime30 competes. It gains nothing without vectors, or
	// beside a multiplier of 52 bits.
	ShortPrimes bool

	// FloatSums says that the schoolbook may sum words in float64. That needs vectors, and
	// is off on a tier where it has not been timed.
	FloatSums bool

	// ShortPairs is the most pairs of words in a product that takes no plan.
	ShortPairs int

	// LanePairs is the fewest pairs of words that repay filling vectors.
	LanePairs int

	// TableLimbs is the longest modulus that repays package longmod.
	TableLimbs int
	// NewtonLimbs is the least quotient, and divisor, that a reciprocal serves.
	NewtonLimbs int
	// KernelDivisorLimbs is the least divisor, and thrice the least quotient, for which that
	// also beats a KernelDivision.
	KernelDivisorLimbs int
	// ReciprocalLimbs is the least reciprocal that takes a Newton step.
	ReciprocalLimbs int
	// ExpLimbs is the least modulus of a power, and GCDLimbs the least operand of a GCD with
	// cofactors, that are not left to math/big.
	ExpLimbs, GCDLimbs int

	// LehmerLimbs is half the most that a half-GCD takes off a word at a time.
	LehmerLimbs int

	// RadixLimbs scales the leaves of a conversion, which go a word at a time.
	RadixLimbs int

	// NussbaumerLength is the longest product in the ring of package nussbaumer that an engine
	// takes. That has half the work of Nussbaumer's algorithm, until it outgrows the cache.
	NussbaumerLength int
}

var thresholds = cpu.PerTier[Thresholds]{
	cpu.Generic: withCommon(Thresholds{FloatVectors: 1 << 17, SharedPoints: 1 << 16, ShortPairs: 1400, LanePairs: math.MaxInt, IntLimbs: 600, IntArea: 2000 * 2000, ExpLimbs: 400, GCDLimbs: 400, NewtonLimbs: 6000, ReciprocalLimbs: 1000}),
	cpu.AVX2:    withCommon(Thresholds{FloatVectors: 1 << 17, ShortPrimes: true, FloatSums: true, SharedPoints: 1 << 18, ShortPairs: MaxShortPairs, LanePairs: 240, IntLimbs: 32, IntArea: 50 * 50, TableLimbs: 128, ExpLimbs: 120, GCDLimbs: 180, NewtonLimbs: 300, KernelDivisorLimbs: 160, ReciprocalLimbs: 60}),
	cpu.AVX512:  withCommon(Thresholds{SharedPoints: 1 << 19, ShortPairs: 1400, LanePairs: 240, IntLimbs: 30, IntArea: 120 * 120, TableLimbs: 128, ExpLimbs: 120, GCDLimbs: 180, NewtonLimbs: 250, ReciprocalLimbs: 60}),
}

// withCommon adds the thresholds that all tiers share.
func withCommon(t Thresholds) Thresholds {
	t.ThreadTime, t.UnsharedPoints, t.RadixLimbs, t.NussbaumerLength = 1e6, 1<<21, 32, 1<<15
	t.LehmerLimbs = 16
	return t
}

// Active returns the thresholds of the tier in use.
func Active() *Thresholds { return &thresholds[cpu.Active()] }
