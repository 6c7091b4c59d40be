package word

import (
	"math"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/work"
)

// Operands describes the two operands of a product, whose coefficients are single words.
type Operands struct {
	// M is the modulus of the product. If it is 0, the words are signed, and
	// the product is exact.
	M uint64
	// No word of operand k is above Max[k], or below −Max[k]−1.
	Max [2]uint64
}

// Bound bounds the magnitude of a sum of terms products, each of a word of one operand and a
// word of the other. It is computed in floating point, so rounding can leave it slightly low.
func (o Operands) Bound(terms int) float64 {
	return (float64(o.Max[0]) + 1) * (float64(o.Max[1]) + 1) * float64(terms)
}

// SumsFit reports whether every sum of terms products is sure to fit a word:
// an int64 if M is 0, and otherwise a uint64.
func (o Operands) SumsFit(terms int) bool {
	// The limit stays a little short of 2^63, to make up for the rounding in Bound.
	// With a modulus there is no sign, which doubles the limit.
	const signedLimit = 0.999 * (1 << 63)
	return o.Bound(terms) < signedLimit*float64(1+min(o.M, 1))
}

// MayOverflow reports whether the product is exact, and a sum of terms products
// may not fit an int64.
func (o Operands) MayOverflow(terms int) bool { return o.M == 0 && !o.SumsFit(terms) }

// Reduced reports whether there is a modulus, and every word of operand k is below it.
func (o Operands) Reduced(k int) bool { return o.Max[k] < o.M }

// Centred returns the description of the operands once each reduced one has been centred, by
// subtracting M from its words above M/2. That can halve the Max of both operands, and so make
// the coefficients of the product two bits shorter.
func (o Operands) Centred() Operands {
	for k := range o.Max {
		if o.Reduced(k) {
			o.Max[k] = min(o.Max[k], o.M/2)
		}
	}
	return o
}

// Ceiling returns the value of Operands.Max for an operand x, where m is Operands.M.
//
// It rounds the largest word of x up to one less than a power of two, so that similar operands
// share a plan. If x is reduced, it rounds no higher than m−1, so that x still counts as reduced.
func Ceiling(j work.Job, x []uint64, m uint64) uint64 {
	largest := maxOf(j, x, m == 0)
	ones := uint64(1)<<bits.Len64(largest) - 1
	if largest < m {
		return min(ones, m-1)
	}
	return ones
}

// maxOf returns the largest word of x. If signed is true, it reads the words as int64s,
// and returns the least b ≥ 0 such that −b−1 ≤ x[i] ≤ b for all i.
func maxOf(j work.Job, x []uint64, signed bool) (largest uint64) {
	const (
		unit        = 32      // the kernel takes a multiple of that many words
		longestCall = 1 << 15 // keeps each call short, as assembly cannot be preempted
	)
	var signedMask uint64
	if signed {
		signedMask = math.MaxUint64
	}
	var lanes [8]uint64
	if len(x) < unit {
		maxLanesGeneric(x, signedMask, &lanes)
		return lanes[0]
	}

	for at := 0; at < len(x); {
		// Take as many whole units as one call may. If less than a unit is left, take the
		// last unit of x instead: to see some words twice does not change a maximum.
		n := (len(x) - at) &^ (unit - 1)
		n = min(max(unit, n), longestCall)
		at = min(at, len(x)-n)

		maxLanes(x[at:at+n], signedMask, &lanes)
		if n == longestCall {
			j.Poll()
		}
		largest = max(largest, slices.Max(lanes[:]))
		at += n
	}
	return largest
}
