package dyadic

import (
	"math"
	"math/big"
	"strings"

	"github.com/limbfft/limbfft/internal/algebra/integer"
)

// A decimal is the number 0.digits · 10^point. Its digits neither start nor end with a zero, and
// the zero decimal is 0.
//
// A decimal may stand for a longer one. It then has the first digits of that, zeros included, and a
// last 1 in place of all the others. Both round alike to any length short of those first digits.
type decimal struct {
	digits string
	point  int64
}

// log10Of2 is the digits that a bit is worth.
const log10Of2 = math.Ln2 / math.Ln10

// leastPoint returns the point of x in decimal, or up to 2 less.
func leastPoint(x number) int64 { return int64(math.Floor(float64(x.bits()+x.exp-1) * log10Of2)) }

// toPlaces returns x in decimal, with its digits to that many places after the point. A negative
// number of places ends before the point.
func (a Arith) toPlaces(x number, places int64) decimal {
	places = min(places, max(0, -x.exp)) // x has no digit after those
	whole := a.part(0, 0.3).scaled(number{m: x.m, exp: x.exp + places}, places)
	if whole.m.Sign() == 0 {
		return decimal{}
	}

	digits := a.part(0.3, 1).holding(whole.m).integerText(whole.m)
	d := decimal{digits: strings.TrimRight(digits, "0"), point: int64(len(digits)) - places}
	if whole.inexact {
		a.Require(2 * float64(len(digits)))
		d.digits = digits + "1"
	}
	return d
}

// toLength returns x in decimal, with more than n of its digits.
func (a Arith) toLength(x number, n int64) decimal { return a.toPlaces(x, n+1-leastPoint(x)) }

// integerText returns m in decimal.
func (a Arith) integerText(m *big.Int) string {
	if integer.HasDecimal(m) {
		return integer.Decimal(m)
	}
	a.Account = a.Intermediate()
	return a.Arith.Text(m, 10)
}

func (d decimal) len() int64 { return int64(len(d.digits)) }

// digit returns digit i of d, counting from 0. Past the end it is '0'.
func (d decimal) digit(i int64) byte {
	if i < d.len() {
		return d.digits[i]
	}
	return '0'
}

// nearest returns d rounded to n digits, with a tie going to the even one. If n is negative, no
// digit will be printed, and d stays as it is.
func (d decimal) nearest(n int64) decimal {
	if n < 0 || n >= d.len() {
		return d
	}
	up := d.digits[n] >= '5'
	if d.digits[n:] == "5" {
		up = n > 0 && d.digits[n-1]%2 == 1 // '0' is even
	}
	if up {
		return d.above(n)
	}
	return d.below(n)
}

// below returns d rounded down to n digits.
func (d decimal) below(n int64) decimal {
	d.digits = strings.TrimRight(d.digits[:n], "0")
	if d.digits == "" {
		return decimal{}
	}
	return d
}

// above returns d rounded up to n digits.
func (d decimal) above(n int64) decimal {
	if n == d.len() {
		return d
	}
	kept := strings.TrimRight(d.digits[:n], "9")
	if kept == "" {
		return decimal{digits: "1", point: d.point + 1}
	}
	last := len(kept) - 1
	return decimal{digits: kept[:last] + string(kept[last]+1), point: d.point}
}

// shortest returns the digits that math/big prints for x when it is given no number of digits. They
// are a short decimal that a Float of prec bits reads back as x, whose m is odd.
func (a Arith) shortest(x number, prec int64) decimal {
	// All the digits of x are a candidate. Once prec tells those from their neighbours, more changes nothing.
	allDigits := leastPoint(x) + 2 + max(0, -x.exp)
	prec = min(prec, 4*allDigits+16)

	// The numbers within half of the last bit read back as x. The two ends do if that bit is 0.
	endsCount := x.bits() < prec
	middle := a.shifted(x, prec+1-x.bits())
	n := int64(float64(prec+1)*log10Of2) + 2 // each end differs from x within so many digits
	var d [3]decimal
	for i := range d {
		end := new(big.Int).Add(middle.m, big.NewInt(int64(i-1)))
		d[i] = a.part(float64(i)/3, float64(i+1)/3).holding(end).toLength(number{m: end, exp: middle.exp}, n)
		a.Charge(float64(d[i].len()))
	}
	return d[1].shortestBetween(d[0], d[2], endsCount)
}

// shortestBetween cuts d at the first digit where rounding it keeps it between low and high. As
// math/big does, it counts the digits of each number from its own first.
func (d decimal) shortestBetween(low, high decimal, endsCount bool) decimal {
	for n := int64(1); n <= d.len(); n++ {
		digit, lowDigit, highDigit := d.digit(n-1), low.digit(n-1), high.digit(n-1)
		mayFall := lowDigit != digit || endsCount && low.len() == n
		staysBelowHigh := digit+1 < highDigit || high.len() > n
		mayRise := highDigit != digit && (endsCount || staysBelowHigh)
		switch {
		case mayFall && mayRise:
			return d.nearest(n)
		case mayFall:
			return d.below(n)
		case mayRise:
			return d.above(n)
		}
	}
	return d
}
