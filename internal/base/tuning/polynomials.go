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

	// TreeLengths is the time of a point in an evaluation by trees, in steps of Horner's rule.
	TreeLengths = 24

	// SparseEvalShare is the time of a product in an evaluation that skips zeros, in steps of Horner's rule.
	SparseEvalShare = 3
	// FewTerms is the most terms of a divisor that always goes term by term, and of a polynomial over Z
	// that is evaluated without a tree. Also workload shapes.
	FewTerms = 8
	// Each half-GCD of a GCD removes 1/GCDShare of the degree.
	GCDShare = 3
	// CyclicDegree is the least degree of a divisor whose remainders may take a cyclic product.
	CyclicDegree = 64
	// LongDivisionTerms is the longest quotient that is always found by long division.
	LongDivisionTerms = 2
	// A quotient repays the prepared inverse of a modulus from 1/PreparedQuotientShare of its degree.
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
	// ProductSetup is the time of measuring and planning a product of series, in that of new coefficients.
	ProductSetup = 20
	// NewtonProducts is the time of a Newton step, in products of the order that it reaches.
	NewtonProducts = 0.8
	// QuotientProducts is the time of a quotient of series, in products of its order.
	// PreparedQuotientProducts is the same if the inverse of the divisor has been prepared.
	QuotientProducts         = 2
	PreparedQuotientProducts = 0.7
	// ModMulSums is the time of a product modulo a word, in reductions of a sum.
	ModMulSums = 4
	// ExactDivisionProducts is the time of dividing a coefficient exactly by a short number, in
	// products by that number.
	ExactDivisionProducts = 5
	// If the terms of a series are below 1/SmallTermShare of the modulus, its products may need fewer
	// primes than others, and do not share a transform with those.
	SmallTermShare = 4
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

// Partial results with large coefficients. Workload: series in bench/compare.
const (
	// PackedLimbs is the widest partial result that is packed. Beside longer coefficients the
	// making of big.Ints costs little, and they need no padding.
	PackedLimbs = 32
	// PackedFactorBytes is the least memory of factors whose product is packed. Less is quicker
	// with no plan.
	PackedFactorBytes = 512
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

// WorthReducing reports whether an operand is better reduced before a product, given its bits.
func WorthReducing(bits, modulusBits int64) bool { return bits > modulusBits+modulusBits/8+8 }

// Work over Z that goes modulo word primes. Workload: ring-z.
const (
	// A quotient of at least GuessTerms terms and at most GuessBits bits is found modulo primes.
	GuessTerms = 16
	GuessBits  = 400
	// Points are evaluated together if none has more than twice the bits of another, plus PointGroupBits.
	PointGroupBits = 8
	// TransformPrimeLength is the shortest polynomial that repays primes with roots of unity.
	TransformPrimeLength = 200
	// A GCD of uneven operands that has not settled after GuessPrimes is guessed from its cofactor, if the
	// coefficients of that are GuessMarginBits shorter than one prime.
	GuessPrimes     = 2
	GuessMarginBits = 8
	// FewPrimes is the most primes by which long coefficients are reduced one at a time.
	FewPrimes = 32
	// The next batch of primes is 1/BatchShare of those that have been used.
	BatchShare = 8
	// ProbeTerms is how many terms of a long quotient or series are found first, to see whether
	// they are integers and how they grow. A result is long if it has ProbeShare times as many.
	ProbeTerms = 64
	ProbeShare = 8
	// GrowthCheckBytes is the largest result whose growth is not worth checking beforehand.
	GrowthCheckBytes = 1 << 20
	// When only a remainder is wanted, the dividend goes in blocks. A block has at least ChunkTerms
	// terms if memory allows, and at most BlockTerms. Its quotient takes at most BlockBytes.
	// A dividend of up to FewChunks of the shortest blocks is divided at once.
	ChunkTerms = 16
	FewChunks  = 4
	BlockTerms = 1024
	BlockBytes = 1 << 20
)
