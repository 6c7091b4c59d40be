// Package fermatplan gives the sizes and costs of a fermat.Ring without making one. It
// is what package fermat would tell a planner, if that could stay out of its public API.
package fermatplan

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/all"
)

// DigitBits is the width of a digit of an element.
const DigitBits = 56

// ElementWords bounds the memory of an element modulo 2^n+1.
func ElementWords(n int64) int64 { return n/DigitBits + 24 }

var (
	// Call is an element through one layer of the three transforms, besides its limbs.
	Call     = tuning.New("fermat.call", 50)
	limbTime = tuning.New("fermat.layer", 2)
)

// Layer is the time of an element modulo 2^n+1 through one layer of the three transforms.
func Layer(n int64) float64 { return Call.Time() + float64(n/64)*limbTime.Time() }

// Product returns the best way to multiply modulo 2^n+1. That is a plan for n itself, or
// else for a modulus that holds the whole product. If limb.Mul is faster, it has only a Time.
func Product(n int64) engine.NegacyclicPlan {
	p := all.Negacyclic(n, n, 64)
	if p.N == 0 {
		p = all.Negacyclic(2*n, math.MaxInt64, 64)
	}
	if time := tuning.LimbMul(float64(n/64), float64(n/64)); p.N == 0 || time < p.Time {
		return engine.NegacyclicPlan{Time: time}
	}
	return p
}

// Rings returns the two best candidates for an N that is at least minN and a multiple
// of step, a power of two: the least, and the one with the fastest product.
func Rings(minN, step int64) [2]int64 {
	least := (minN + step - 1) &^ (step - 1)
	return [2]int64{least, max(least, all.Negacyclic(least, math.MaxInt64, step).N)}
}
