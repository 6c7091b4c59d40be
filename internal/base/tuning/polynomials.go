package tuning

// These thresholds choose among the ways to build on products of polynomials.

// The base length of a ring is about how many terms repay a product. Workloads: ring-mod,
// ring-modbig, ring-z.
const (
	LargeBaseLength    = 6  // for coefficients of type *big.Int
	HalfWordBaseLength = 24 // modulo less than 2^32
	WordBaseLength     = 40 // modulo any other word, whose products need more primes

	// The next three are in base lengths.

	// HalfGCDLengths is the highest degree that a half-GCD takes off by long division.
	HalfGCDLengths = 4
	// GCDLengths is the longest GCD by long division. It is more, as no matrix is kept.
	GCDLengths = 16
	// HornerLengths is the longest polynomial that is evaluated point by point.
	HornerLengths = 4

	// GCDShare is the share of the degree, one in so many, that each half-GCD of a GCD takes off.
	GCDShare = 3
	// CyclicDegree is the least degree of a divisor whose remainders may take a cyclic product.
	CyclicDegree = 64
	// PreparedQuotientShare is the shortest quotient, one in so many terms of the modulus, that
	// repays the prepared inverse of the modulus.
	PreparedQuotientShare = 4
	// ShortBaseShare is how many times shorter than the modulus a base must be for a power to go
	// bit by bit. Its odd powers would be dearer to multiply by than it is. Also workload arith.
	ShortBaseShare = 8
	// VectorRowLength is the shortest row of a long division that repays vectors.
	VectorRowLength = 17
)

// Powers and inverses of series. Workloads: pow, inverse, pow-mod, inverse-mod, sparse.
const (
	// RecurrenceTerms is more terms than repay a recurrence, for any coefficients.
	RecurrenceTerms = 256
	// RecurrenceOrder is the highest order to which a recurrence of words runs with no estimate.
	RecurrenceOrder = 32
	// NewtonProducts is the time of a Newton step, in products of the order that it reaches.
	NewtonProducts = 0.8
	// FirstInverseOrder is the most terms that the first step of an inverse finds at once.
	FirstInverseOrder = 16

	// A power of at least LogExpOrder terms, of a series with at least LogExpTerms, may be taken
	// as exp(e·log f). That takes as long as LogExpProducts products of its order.
	LogExpOrder    = 100
	LogExpTerms    = 40
	LogExpProducts = 8
)

// Products of many factors. Workload: examples.
const (
	// FactorTime is the least nanoseconds that a factor adds.
	FactorTime = 500
	// SubtreesEach is how many subtrees each thread takes, so that all finish together.
	SubtreesEach = 8
	// SubtreeFactors is the fewest factors in such a subtree.
	SubtreeFactors = 4
)

// Reduction by a large modulus. Workload: modbig.
const (
	// TableCoefficients is the fewest coefficients that repay the table of package longmod.
	TableCoefficients = 32
	// FoldCoefficients is the fewest coefficients, and FoldWords the shortest modulus, that repay
	// the weights of folds.
	FoldCoefficients = 16
	FoldWords        = 12
)

// WorthReducing reports whether an operand of that many bits is better reduced before a product.
func WorthReducing(bits, modulusBits int64) bool { return bits > modulusBits+modulusBits/8+8 }

// Work over Z that goes modulo word primes. Workload: ring-z.
const (
	// A quotient of at least GuessTerms terms and at most GuessBits bits is found modulo primes.
	GuessTerms = 16
	GuessBits  = 400
	// TransformPrimeLength is the shortest polynomial that repays primes with roots of unity.
	TransformPrimeLength = 200
	// FewPrimes is the most primes by which long coefficients are reduced one at a time.
	FewPrimes = 32
	// BatchShare is the size of the next batch of primes: one for so many that have been used.
	BatchShare = 8
	// ProbeTerms is how many terms of a long quotient or series are found first, to see whether
	// they are integers and how they grow. A result is long if it has ProbeShare times as many.
	ProbeTerms = 64
	ProbeShare = 8
	// BlockTerms and BlockBytes bound the part of a quotient that a remainder alone takes at once.
	BlockTerms = 1024
	BlockBytes = 1 << 20
)
