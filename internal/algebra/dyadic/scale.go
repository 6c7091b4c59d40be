package dyadic

import (
	"math"
	"math/big"
	"math/bits"
)

// Conversions between bases come down to one problem: the integer part of x·5^e. The power may be
// far longer than that result, as in ten digits of 10^10000000. So the power is first computed only to
// a few more bits than the result has. If those leave the integer part in doubt, it is computed again to
// twice as many, and at last exactly. That is Ziv's strategy.

// log2Of5 is the bits that a factor of five adds.
const log2Of5 = math.Ln10/math.Ln2 - 1

// firstGuardBits is how many bits past the point the first try finds.
const firstGuardBits = 60

// scaledBits estimates log₂(x·5^e), to within 2 either way.
func scaledBits(x number, e int64) int64 { return x.bits() + x.exp + int64(float64(e)*log2Of5) }

// scaled returns the integer part of x·5^e, for an exact x. The result has the exponent 0, and its m,
// which may be zero, is new.
func (a Arith) scaled(x number, e int64) number {
	size := scaledBits(x, e)
	if size < -2 {
		return number{m: new(big.Int), inexact: true}
	}
	size += 2

	powerBits := int64(math.Abs(float64(e)) * log2Of5)
	exactBits := max(powerBits, x.bits()/2) // past this precision, the exact way costs no more
	for guard := int64(firstGuardBits); size+guard < exactBits; guard = 2*guard + size {
		if result, ok := a.nearlyScaled(x, e, size, guard); ok {
			return result
		}
	}
	power := a.part(0, 0.4).powerOfFive(max(e, -e), math.MaxInt64)
	return a.part(0.4, 1).holding(power.m).applyPower(x, power, e < 0, 0)
}

// nearlyScaled is like scaled, from guard bits past the point. The result has at most size bits. It
// reports false if the guard bits cannot decide the integer part.
func (a Arith) nearlyScaled(x number, e, size, guard int64) (_ number, ok bool) {
	// Each factor is cut off with a relative error below 2^−(size+guard+2). So once their product or
	// quotient is rounded down to near, that is off by under 2 units of its last place.
	precision := size + guard + 3
	x = a.shifted(x, min(0, precision-x.bits()))
	x.inexact = false // the bound above covers that cut
	power := a.part(0, 0.6).powerOfFive(max(e, -e), precision)
	near := a.part(0.6, 1).holding(power.m).applyPower(x, power, e < 0, -guard).m

	// That error cannot change the integer part, unless bits 2 to guard−1 are all equal.
	first := near.Bit(2)
	for i := 3; int64(i) < guard; i++ {
		if near.Bit(i) != first {
			return number{m: near.Rsh(near, uint(guard)), inexact: true}, true
		}
	}
	return number{}, false
}

// applyPower returns x times the power, or over it if divide is set, with the exponent exp. It takes
// both as exact. The result's m is new.
func (a Arith) applyPower(x, power number, divide bool, exp int64) number {
	if divide {
		x = a.shifted(x, x.exp-power.exp-exp)
		return a.quotient(x, power)
	}
	product := number{m: a.ReportedProduct(x.m, power.m), exp: x.exp + power.exp}
	a = a.holding(product.m)
	return a.shifted(product, product.exp-exp)
}

// wordPower is the highest power of five that fits a uint64.
const wordPower = 27

// wordPowers[e] is 5^e.
var wordPowers = func() (powers [wordPower + 1]uint64) {
	powers[0] = 1
	for e := range wordPower {
		powers[e+1] = 5 * powers[e]
	}
	return powers
}()

// powerOfFive returns 5^e, cut off with a relative error below 2^(1−precision). It is exact if 5^e has
// at most precision bits. It is never marked inexact.
func (a Arith) powerOfFive(e, precision int64) number {
	// Start with the top bits of e that give a word.
	squarings := 0
	for e>>squarings > wordPower {
		squarings++
	}
	power := number{m: new(big.Int).SetUint64(wordPowers[e>>squarings])}

	// Each squaring doubles the relative error so far, and its own rounding adds to that.
	extraBits := int64(bits.Len64(uint64(e))) + 1
	five := big.NewInt(5)
	for i := squarings - 1; i >= 0; i-- {
		a.Job.Report(squarings-i, squarings+1)
		power = number{m: a.Holding(power.m).Product(power.m, power.m), exp: 2 * power.exp}
		if e>>i&1 == 1 {
			power.m.Mul(power.m, five)
		}
		if power.bits()-extraBits > precision {
			excess := power.bits() - extraBits - precision
			power = number{m: power.m.Rsh(power.m, uint(excess)), exp: power.exp + excess}
		}
	}
	return power
}
