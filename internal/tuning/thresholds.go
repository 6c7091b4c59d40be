package tuning

import "github.com/limbfft/limbfft/internal/cpu"

// MinThreadTime is the least work that repays waking a thread.
const MinThreadTime = 200e3

// Planning takes time too, so an algorithm is considered only for products that
// would otherwise take this long.
const (
	PlanTransforms = 1500
	PlanKronecker  = 10e3
	PlanLargeRings = 200e3 // Schönhage–Strassen and Schönhage–Nussbaumer
)

// Above ModestScratch bytes, a plan in Z[x] should take at most ScratchFactor
// times its result, unless that costs over LeanHandicap times the time.
const (
	ModestScratch = 1 << 20
	ScratchFactor = 5
	LeanHandicap  = 1.3
)

// PackedHandicap is how many times faster Schönhage–Strassen must be on packed
// integers to run on those. On coefficients it takes less memory.
const PackedHandicap = 1.2

// ShortWordPairs is how many pairs of words are multiplied without a plan.
const ShortWordPairs = 1024

// Thresholds are the sizes at which a method takes over from a simpler one.
// Tests lower them, so that small inputs reach the code for large ones.
type Thresholds struct {
	// An integer product is planned if both operands have IntLimbs, and the
	// product of their lengths is IntArea. Otherwise it is math/big's.
	IntLimbs int
	IntArea  int64

	// NewtonLimbs is the least quotient, and divisor, that a reciprocal serves.
	NewtonLimbs int
	// ReciprocalLimbs is the least reciprocal that takes a Newton step.
	ReciprocalLimbs int
	// RadixLimbs is the most limbs that are converted a word at a time.
	RadixLimbs int

	// NussbaumerLength is the longest negacyclic product modulo m that
	// Kronecker substitution takes. It has half the work of Nussbaumer's
	// algorithm, so it serves until its operands outgrow the cache.
	NussbaumerLength int
}

var thresholds = [...]Thresholds{
	cpu.Generic: {IntLimbs: 600, IntArea: 2000 * 2000, NewtonLimbs: 6000, ReciprocalLimbs: 1000, RadixLimbs: 24, NussbaumerLength: 1 << 15},
	cpu.AVX2:    {IntLimbs: 64, IntArea: 200 * 200, NewtonLimbs: 600, ReciprocalLimbs: 100, RadixLimbs: 24, NussbaumerLength: 1 << 15},
	cpu.AVX512:  {IntLimbs: 24, IntArea: 100 * 100, NewtonLimbs: 250, ReciprocalLimbs: 60, RadixLimbs: 24, NussbaumerLength: 1 << 15},
}

// Active returns the thresholds of the tier in use.
func Active() *Thresholds { return &thresholds[cpu.Active()] }
