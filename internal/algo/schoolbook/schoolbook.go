// Package schoolbook multiplies by the definition, h_k = Σ f_i·g_(k−i).
//
// The products f_i·g_(k−i) are called the terms of the sum h_k. The result is exact because
// every sum is kept in a form that is wide enough for its bound:
//
//	Operands              A sum is kept in                 File
//	words                 one word, or three               sums.go
//	words of ≤ 50 bits    a float64                        floats.go
//	big.Ints              a word for each short digit      digits.go
//	big.Ints              a big.Int                        poly.go
//
// Sparse operands are in sparse.go, and integers in int.go. The functions whose names start
// with Short take the products that are too short to repay a plan.
package schoolbook

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// New returns the algorithm. Large coefficients are multiplied by ints.
func New(ints algo.Integers) algo.Algorithm {
	pairs := pairwise{ints: ints}
	dense := spec.WordMethod{Plan: planWords, Forms: spec.FormSigned}
	sparse := spec.WordMethod{Plan: planSparseWords, Guess: guessSparseWords, Forms: spec.FormSigned}
	return algo.Algorithm{
		Name: spec.Schoolbook,
		Methods: spec.Methods{
			Poly: []spec.PolyMethod{
				{Plan: planDigits},
				{Plan: pairs.plan, Guess: pairs.time},
				algo.AsPoly(dense),
				algo.AsPoly(sparse),
			},
			Words: []spec.WordMethod{dense, sparse},
			Int:   []spec.IntMethod{{Plan: planInt, Guess: guessInt}},
		},
	}
}

// maxTerms is the most terms in a sum that is given to assembly, which cannot be preempted.
// Other algorithms are far ahead at that length.
const maxTerms = 1 << 10

// pollPairs is how many pairs make a run long enough to poll the job for.
const pollPairs = 256

// The constants of the cost model, each in nanoseconds for the step beside it.
var (
	bigPairTime    = tuning.New("schoolbook.bigPair", 45, tuning.LimbProduct)   // a pair of big.Ints, besides their limbs
	wordPairTime   = tuning.New("schoolbook.wordPair", 1.2, tuning.LimbProduct) // a pair of words whose sums fit a word
	widePairTime   = tuning.New("schoolbook.widePair", 1.2, tuning.LimbProduct) // any other pair of words
	digitTime      = tuning.New("schoolbook.digit", 2.5, tuning.LimbProduct)    // splitting off or joining one digit
	vectorPairTime = tuning.New("schoolbook.vectorPair", 0.16, tuning.Layer)    // a pair of digits, in a vector
	tileTime       = tuning.New("schoolbook.tile", 25, tuning.Layer)            // a tile of pairs in float64
	floatWordTime  = tuning.New("schoolbook.floatWord", 2, tuning.Layer)        // converting a word to float64 and back
	patchCallTime  = tuning.New("schoolbook.patchCall", 25, tuning.Layer)       // a call of addPatch or sumBlock
	patchTermTime  = tuning.New("schoolbook.patchTerm", 20, tuning.Layer)       // one term of addPatch
)

// wideSumTime is the time of reducing a sum of three words.
func wideSumTime() float64 { return 3 * tuning.WordSum.Time() }
