package tuning

// These thresholds choose among the ways to build on products of integers. Those that depend on
// the tier are in [Thresholds].

// KernelDivision reports whether the division kernel is there, and beats math/big given the limbs
// of the divisor and of the quotient. Workloads: quorem, quorem-long.
func KernelDivision(divisor, quotient int) bool {
	// Each limb of the quotient saves math/big a pass over the divisor, and a fixed cost. The
	// savings must repay the kernel's reciprocal. The cap only keeps the product from overflowing.
	const fixedLimbs, leastSaving, leastQuotient, most = 16, 2600, 10, 1000
	saving := min(quotient, most) * min(divisor+fixedLimbs, most)
	return divisor >= 2 && quotient >= leastQuotient && saving >= leastSaving && Basecase(8, 8)
}

// Workloads: arith-big, arith-other.
const (
	// PlainDivisionWords is the longest dividend that goes to math/big with no further choice.
	PlainDivisionWords = 10
	// RangeFactors is the fewest factors of a range that are not left to math/big.
	RangeFactors = 17
	// RangeLeafBits is the longest product of a range that is multiplied a word at a time.
	RangeLeafBits = 1024
	// PlainGCDFactor is how many times GCDLimbs math/big keeps up when it finds no cofactors.
	PlainGCDFactor = 3
	// SmallPowerLimbs is the longest square in a power that always goes without a job.
	SmallPowerLimbs = 128
	// ExpExcessWords is by how much a base may exceed its modulus, and still not be reduced first.
	ExpExcessWords = 2
	// SplitModulusBits is the fewest low zeros of a modulus that are taken apart from it, in a long power.
	SplitModulusBits = 32
	// BinomialBits is the longest numerator of a binomial coefficient that goes a limb at a time.
	BinomialBits = 2048
	// C(n, k) is found from all the primes up to n if n/k is below BinomialSieveShare.
	BinomialSieveShare = 16
	// KernelPartBlocks is how many blocks of a quotient the division kernel finds between two polls.
	KernelPartBlocks = 128
	// RemainderWords is how much of a dividend is taken at once when only the remainder is wanted.
	RemainderWords = 1 << 10
)

// BriefLimbProducts take math/big about ten milliseconds, and so need not be polled.
const BriefLimbProducts = 8e6

// BriefExp reports whether a modular power is as brief as that.
func BriefExp(exponentBits, modulusWords int) bool {
	const callWords = 4
	n := float64(modulusWords + callWords)
	return float64(exponentBits)*n*n < BriefLimbProducts
}

// Conversions. The leaves are in units of RadixLimbs. Workloads: text, parse.
const (
	// TextLeaves is the longest number that is printed a word at a time.
	TextLeaves = 9
	// ParseLeaves is the longest number that is parsed with no halving. A longer one is halved
	// down to one unit.
	ParseLeaves = 5
	// ParseJobDigits is the fewest digits that repay starting a job.
	ParseJobDigits = 500
	// A big.Float is parsed with no job, and by math/big's product or quotient, if it has fewer than
	// ShortParseBits of precision and its power of ten is below ShortParseExponent. Workload: float-big.
	ShortParseBits     = 4000
	ShortParseExponent = 600
)
