package tuning

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// Thresholds are the sizes at which a method takes over from a simpler one, where those depend
// on the tier or tests need to change them. Tests lower them, so that small inputs reach the code
// for large ones.
type Thresholds struct {
	// Workloads: threads, mod-threads.

	// ThreadTime is the least work, in nanoseconds, that repays another thread. That thread must
	// wake, and must fetch its data from another cache.
	ThreadTime float64
	// Threads that share a transform modulo one prime keep fetching from each other's caches.
	// So below SharedPoints each thread takes whole primes. Up to UnsharedPoints, they share only
	// the primes that do not divide evenly among them.
	SharedPoints, UnsharedPoints int

	// Workloads: int-short, big.

	// An integer product is planned if both operands have at least IntLimbs, and the product of
	// their lengths is at least IntArea. Any other goes to limb.Mul.
	IntLimbs int
	IntArea  int64

	// Workloads: auto, auto-mod, nussbaumer.

	// FloatVectors is the longest transform of engine float. It is 0 on a tier where that engine
	// has not been timed against the others.
	FloatVectors int
	// ShortPrimes says that engine prime30 competes. It gains nothing without vectors, or
	// beside a multiplier of 52 bits.
	ShortPrimes bool
	// PolyPrimes is the most primes of engine prime49 for a product in Z[x].
	PolyPrimes int
	// FloatSums says that the schoolbook may sum words in float64. That needs vectors, and
	// is off on a tier where it has not been timed.
	FloatSums bool
	// NussbaumerLength is the longest product in the ring of package nussbaumer that goes to an
	// engine. An engine does half the work of Nussbaumer's algorithm, until it outgrows the cache.
	NussbaumerLength int

	// Workloads: paper and long-int in bench/compare.

	// SplitByEights says that transforms over a Fermat ring take the split tft.Eights, as the
	// tier fuses eight cells.
	SplitByEights bool

	// Workload: loop.

	// ShortPairs is the most pairs of words in a product that takes no plan.
	ShortPairs int
	// LanePairs is the fewest pairs of words that repay filling vectors.
	LanePairs int

	// Workloads: modbig, quorem, quorem-long.

	// TableLimbs is the longest modulus that repays package longmod.
	TableLimbs int
	// Newton's method beats math/big's division once the divisor or the quotient has NewtonLimbs.
	NewtonLimbs int
	// It beats the division kernel once the divisor has KernelDivisorLimbs, and the quotient a
	// third as many.
	KernelDivisorLimbs int
	// ReciprocalLimbs is the shortest reciprocal that takes a Newton step.
	ReciprocalLimbs int

	// Workloads: arith-big, text, parse.

	// ExpLimbs is the shortest modulus of a power that is not left to math/big.
	ExpLimbs int
	// GCDLimbs is the shortest operand of a GCD with cofactors that is not left to math/big.
	GCDLimbs int
	// A half-GCD that takes off at most twice LehmerLimbs goes a word at a time.
	LehmerLimbs int
	// SqrtLimbs is the longest number whose root is found a limb at a time.
	SqrtLimbs int
	// RadixLimbs is the unit of the leaves of a conversion, which go a word at a time.
	RadixLimbs int

	// Workload: float-big.

	// FloatMulBits is the least precision of both factors of a product of big.Floats that is not
	// left to math/big. FloatQuoBits is the same for a divisor and its quotient or dividend.
	FloatMulBits, FloatQuoBits uint
	// FloatTextBits is the same for the precision plus the exponent of a number that is printed.
	FloatTextBits int64
	// FloatPartBits is the longest integer that is made a big.Float in one piece. It only has to be
	// within the range of an exponent.
	FloatPartBits int64
}

var thresholds = cpu.PerTier[Thresholds]{
	cpu.Generic: withCommon(Thresholds{
		SharedPoints:    1 << 16,
		IntLimbs:        600,
		IntArea:         2000 * 2000,
		FloatVectors:    1 << 17,
		PolyPrimes:      24,
		SplitByEights:   true,
		ShortPairs:      1400,
		LanePairs:       math.MaxInt,
		NewtonLimbs:     6000,
		ReciprocalLimbs: 1000,
		ExpLimbs:        400,
		GCDLimbs:        400,
		FloatMulBits:    150_000,
		FloatQuoBits:    400_000,
	}),
	cpu.AVX2: withCommon(Thresholds{
		SharedPoints:       1 << 18,
		IntLimbs:           32,
		IntArea:            50 * 50,
		FloatVectors:       1 << 17,
		ShortPrimes:        true,
		PolyPrimes:         88,
		FloatSums:          true,
		SplitByEights:      true,
		ShortPairs:         MaxShortPairs,
		LanePairs:          240,
		TableLimbs:         128,
		NewtonLimbs:        300,
		KernelDivisorLimbs: 160,
		ReciprocalLimbs:    60,
		ExpLimbs:           120,
		GCDLimbs:           180,
		FloatMulBits:       7000,
		FloatQuoBits:       6000,
	}),
	cpu.AVX512: withCommon(Thresholds{
		SharedPoints:    1 << 19,
		IntLimbs:        30,
		IntArea:         120 * 120,
		PolyPrimes:      24,
		ShortPairs:      1400,
		LanePairs:       240,
		TableLimbs:      128,
		NewtonLimbs:     250,
		ReciprocalLimbs: 60,
		ExpLimbs:        120,
		GCDLimbs:        180,
		FloatMulBits:    8000,
		FloatQuoBits:    8000,
	}),
}

// withCommon adds the thresholds that all tiers share.
func withCommon(t Thresholds) Thresholds {
	t.ThreadTime = 1e6
	t.UnsharedPoints = 1 << 21
	t.NussbaumerLength = 1 << 15
	t.LehmerLimbs = 16
	t.SqrtLimbs = 160
	t.RadixLimbs = 32
	t.FloatTextBits = 400
	t.FloatPartBits = 1 << 30
	return t
}

// Active returns the thresholds of the tier in use.
func Active() *Thresholds { return &thresholds[cpu.Active()] }
