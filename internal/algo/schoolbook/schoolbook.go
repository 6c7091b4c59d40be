// Package schoolbook multiplies by the definition, h_k = Σ f_i·g_(k−i).
//
// It is exact because every sum is kept in as many words as its bound needs: one or
// three for words, a word for each pair of short digits, a float64 (floats.go), or a big.Int.
package schoolbook

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// New returns the algorithm. Large coefficients are multiplied by ints.
func New(ints algo.Integers) algo.Algorithm {
	pairs := pairwise{ints}
	dense := spec.WordMethod{Plan: planWords, Forms: spec.FormSigned}
	sparse := spec.WordMethod{Plan: planSparseWords, Guess: guessSparseWords, Forms: spec.FormSigned}
	return algo.Algorithm{Name: spec.Schoolbook, Methods: spec.Methods{
		Poly:  []spec.PolyMethod{{Plan: planDigits}, {Plan: pairs.plan, Guess: pairs.time}, algo.AsPoly(dense), algo.AsPoly(sparse)},
		Words: []spec.WordMethod{dense, sparse},
		Int:   []spec.IntMethod{{Plan: planInt, Guess: guessInt}},
	}}
}

var (
	bigPairTime    = tuning.New("schoolbook.bigPair", 20)     // a pair of large coefficients
	wordPairTime   = tuning.New("schoolbook.wordPair", 0.5)   // a pair of words whose sums fit a word
	widePairTime   = tuning.New("schoolbook.widePair", 1)     // any other pair of words
	wideSumTime    = tuning.New("schoolbook.wideSum", 7)      // reducing a sum of three words
	vectorPairTime = tuning.New("schoolbook.vectorPair", 0.5) // a pair of digits, in a vector
	tileTime       = tuning.New("schoolbook.tile", 11)        // a tile of pairs in float64
	passTime       = tuning.New("schoolbook.pass", 7)         // a pass over some tiles, besides those
	floatWordTime  = tuning.New("schoolbook.floatWord", 0.8)  // a word into float64 and out
	digitSumTime   = tuning.New("schoolbook.digitSum", 40)    // a large coefficient out of digits
	digitTime      = tuning.New("schoolbook.digit", 0.5)      // a digit in or out
	patchCallTime  = tuning.New("schoolbook.patchCall", 1)    // a patch of digits
	patchTermTime  = tuning.New("schoolbook.patchTerm", 50)   // and each of its terms
)
