package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// TryShortPoly returns f·g, if that is too short to plan.
func TryShortPoly(f, g []*big.Int) (h []*big.Int, ok bool) {
	if !tuning.FewPairs(len(f), len(g)) {
		return nil, false
	}
	a, b := longestWords(f), longestWords(g)
	if !isShortPoly([2]int{len(f), len(g)}, spec.CeilDiv(a, limb.WordsPerLimb), spec.CeilDiv(b, limb.WordsPerLimb)) {
		return nil, false
	}
	return schoolbook.ShortPoly(f, g, a, b), true
}

// longestWords returns the length of the longest coefficient of f, in big.Words.
func longestWords(f []*big.Int) (words int) {
	for _, c := range f {
		words = max(words, len(coeff.OrZero(c).Bits()))
	}
	return words
}

// isShortPoly reports whether a product of few pairs, with coefficients of a and b limbs,
// is faster pair by pair than its planning and packing would be.
func isShortPoly(lens [2]int, a, b int) bool {
	pairs := lens[0] * lens[1]
	switch {
	case max(a, b) > tuning.ShortPolyLimbs || !tuning.ShortInt(a, b):
		return false
	case pairs*(tuning.PairLimbs+a*b) <= tuning.PlainlyShortLimbs:
		return true
	case pairs > tuning.DigitPairs:
		return false
	}
	p := spec.Poly{
		Range: spec.Whole(lens[0], lens[1], false),
		F:     coeff.Dense(lens[0], 64*int64(a)),
		G:     coeff.Dense(lens[1], 64*int64(b)),
	}
	packed := tuning.Call.Time() + tuning.Setup.Time() + kronecker.GuessPoly(Integers{}, p)
	return schoolbook.PairwiseTime(Integers{}, p) < packed
}
