// Package fermatplan gives the sizes and costs of a fermat.Ring without making one.
// Planners need them, and they have no place in the public API of package fermat.
//
// Times are estimates in nanoseconds. The three transforms are those of one
// product of polynomials: two forward and one inverse.
package fermatplan

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/all"
)

// DigitBits is the width of a digit of an element. The other eight bits of its
// word absorb sums.
const DigitBits = 56

// ElementWords bounds the words that an element modulo 2^n+1 takes in an arena.
func ElementWords(n int64) int64 {
	// An element is rounded up to a whole row, then to a whole cache line, and then
	// to an odd number of lines. Each step adds at most eight words.
	const rounding = 3 * 8
	return n/DigitBits + rounding
}

// The time to take one cell through one layer of the three transforms has a
// fixed part, and a part for each limb.
var (
	// CellTime is the fixed part, which the cells of package nussbaumer have too.
	CellTime = tuning.New("fermat.call", 100, tuning.LimbProduct)
	limbTime = tuning.New("fermat.layer", 1.2, tuning.Layer)
)

// LayerTime returns the time to take one element modulo 2^n+1 through one layer
// of the three transforms.
func LayerTime(n int64) float64 { return CellTime.Time() + float64(n/64)*limbTime.Time() }

// Product returns the best way to multiply modulo 2^n+1. The plan's N tells which
// of three ways it is:
//
//	N = n   a transform modulo 2^n+1 itself
//	N ≥ 2n  a transform with room for the whole product, as n has none of its own
//	N = 0   limb.Mul; only the plan's Time is set
func Product(n int64) engine.NegacyclicPlan {
	const step = 64 // N is whole limbs
	p := all.Negacyclic(n, n, step)
	if p.N == 0 {
		p = all.Negacyclic(2*n, math.MaxInt64, step)
	}

	limbs := float64(n / 64)
	limbMulTime := tuning.LimbMul(limbs, limbs)
	if p.N == 0 || limbMulTime < p.Time {
		return engine.NegacyclicPlan{Time: limbMulTime}
	}
	return p
}

// Rings returns the two best candidates for an N that is at least minN and a
// multiple of step, a power of two. The first is the least such N, and the second
// is the one whose own transform is fastest. They may be equal.
func Rings(minN, step int64) [2]int64 {
	least := (minN + step - 1) &^ (step - 1)
	fastest := all.Negacyclic(least, math.MaxInt64, step).N // 0 if there is none
	return [2]int64{least, max(least, fastest)}
}
