package integer

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// IsShortRange reports whether math/big is fastest for the product of the integers from lo to hi.
func IsShortRange(lo, hi int64) bool {
	return lo > hi || lo <= 0 && hi >= 0 || hi-lo+1 < tuning.RangeFactors
}

// MulRange is like z.MulRange(lo, hi). If the job fails, z is unchanged.
func (a Arith) MulRange(z *big.Int, lo, hi int64) *big.Int {
	if IsShortRange(lo, hi) {
		return z.MulRange(lo, hi)
	}
	first, last := uint64(lo), uint64(hi)
	if lo < 0 {
		first, last = -last, -first
	}
	count := last - first + 1

	// The mean of the logarithms is at least that of the last, less 1/ln 2.
	bytes := float64(count) * max(0, math.Log2(float64(last))-math.Log2E) / 8
	a.Expect(bytes)
	a.Require(2 * bytes) // the last product has both halves, so a limit below that fails at once
	return store(z, negateIf(a.mulRange(first, last), lo < 0 && count%2 == 1))
}

// mulRange returns the product of the integers from first to last, by halves.
func (a Arith) mulRange(first, last uint64) *big.Int {
	if last-first < uint64(tuning.RangeLeafBits/bits.Len64(last)) {
		return rangeByLimbs(first, last)
	}
	middle := first + (last-first)/2
	low := a.part(0, 0.45).mulRange(first, middle)
	a = a.Holding(low)
	high := a.part(0.45, 0.9).mulRange(middle+1, last)
	return a.Holding(high).Product(low, high)
}

// rangeByLimbs is mulRange in quadratic time. It takes as many factors at once as fill a limb.
func rangeByLimbs(first, last uint64) *big.Int {
	product := make([]uint64, 1, tuning.RangeLeafBits/64+2)
	product[0] = 1
	for k := first; k <= last; {
		factor := uint64(1)
		for ; k <= last && fitsLimb(factor, k); k++ {
			factor *= k
		}
		product = timesLimb(product, factor)
	}
	return limb.Int(product)
}
