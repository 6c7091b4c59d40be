// Package dyadic computes with the values of big.Floats, which are integers times powers of two.
//
// Every operation takes the same three steps. It reads its operands as integers. It finds the
// first bits of the true result, and whether any bit after those is set. And it has math/big round
// that, which gives the same number and the same Accuracy as rounding the true result would.
package dyadic

import (
	"fmt"
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// An Arith computes with big.Floats, on one account.
type Arith struct{ integer.Arith }

// holding returns a with the numbers held.
func (a Arith) holding(numbers ...*big.Int) Arith { return Arith{a.Holding(numbers...)} }

func (a Arith) part(from, to float64) Arith {
	a.Account = a.Part(from, to)
	return a
}

// A number is m·2^exp, where m > 0 unless a function says otherwise. If it is inexact, it stands for a true
// value that lies strictly between that and (m+1)·2^exp.
type number struct {
	m       *big.Int
	exp     int64
	inexact bool
}

// bits returns the length of x.m.
func (x number) bits() int64 { return limb.BitLen(x.m) }

// shifted returns x with its m shifted left by n bits, which may be negative. An inexact x cannot
// go left. The result may share the memory of x.
func (a *Arith) shifted(x number, n int64) number {
	if n == 0 {
		return x
	}
	a.Charge(float64(max(0, x.bits()+n)) / 8)
	if n > 0 {
		return number{m: new(big.Int).Lsh(x.m, a.count(n)), exp: x.exp - n}
	}
	lost := x.inexact || int64(x.m.TrailingZeroBits()) < -n
	return number{m: new(big.Int).Rsh(x.m, a.count(min(-n, x.bits()))), exp: x.exp - n, inexact: lost}
}

// count returns a number of bits as a uint. The job fails unless it also fits an int, and so a
// length in math/big.
func (a *Arith) count(bits int64) uint {
	if bits > math.MaxInt {
		a.Job.Check(fmt.Errorf("%w: a number on the way would have %d bits", spec.ErrTooLarge, bits))
	}
	return uint(bits)
}

// magnitude returns |x| with an odd m, and holds it on a. x is finite and not zero.
func (a *Arith) magnitude(x *big.Float) number {
	bits := int64(x.MinPrec())
	a.Require(2 * float64(x.Prec()) / 8) // a copy of x, beside the result
	a.Charge(float64(bits) / 8)
	var fraction big.Float
	exp := int64(x.MantExp(&fraction))
	return number{m: topBits(fraction.Abs(&fraction), bits), exp: exp - bits}
}

// topBits returns x·2^n, which is an integer, for 0 ≤ x < 1. It overwrites x.
func topBits(x *big.Float, n int64) *big.Int {
	if n <= tuning.Active().FloatPartBits {
		m, _ := x.SetMantExp(x, int(n)).Int(nil)
		return m
	}

	// That integer is too large to be a Float, so it comes in two halves.
	highBits := n / 2
	high, _ := x.SetMantExp(x, int(highBits)).Int(nil)
	x.Sub(x, new(big.Float).SetInt(high))
	high.Lsh(high, uint(n-highBits))
	return high.Add(high, topBits(x, n-highBits))
}

// toFloat sets x to m times some power of two, exactly.
func toFloat(x *big.Float, m *big.Int) {
	x.SetPrec(uint(m.BitLen()))
	if limb.BitLen(m) <= tuning.Active().FloatPartBits {
		x.SetInt(m)
		return
	}

	// The exponent of m may be out of range, but those of its two halves are not.
	lowBits := m.BitLen() / 2
	high := new(big.Int).Rsh(m, uint(lowBits))
	low := new(big.Int).Lsh(high, uint(lowBits))
	fraction := new(big.Float).SetInt(low.Sub(m, low))
	fraction.SetMantExp(fraction, -lowBits)
	x.Add(new(big.Float).SetInt(high), fraction)
}

// MaxPrec is the greatest precision of a result. Rounding needs two more bits, and each half of
// those must be within the range of an exponent.
const MaxPrec = big.MaxPrec - 64

// expect declares a result of that precision.
func (a *Arith) expect(prec uint) {
	if prec > MaxPrec {
		a.Job.Check(fmt.Errorf("%w: the precision is %d bits, and the limit is %d", spec.ErrTooLarge, prec, uint(MaxPrec)))
	}
	a.Expect(float64(prec) / 8)
}

// round sets z to x or to −x, rounded to prec bits by the mode of z, and returns z. It overwrites
// x.m. An inexact x must have more than prec bits.
func (a Arith) round(z *big.Float, prec uint, negative bool, x number) *big.Float {
	a.Require(2 * float64(min(x.bits(), int64(prec))) / 8) // x as a Float, and z
	return roundVia(new(big.Float), z, prec, negative, x)
}

// roundVia is like round, and overwrites spare. It cannot fail.
func roundVia(spare, z *big.Float, prec uint, negative bool, x number) *big.Float {
	// Keep one bit past prec. One more after that stands for all the rest, if any is set.
	m, exp := x.m, x.exp+x.bits()
	if extra := x.bits() - int64(prec) - 1; extra > 0 || x.inexact {
		sticky := x.inexact || int64(m.TrailingZeroBits()) < extra
		if extra == 0 {
			m.Lsh(m, 1)
		} else {
			m.Rsh(m, uint(extra-1))
		}
		m.Bits()[0] &^= 1
		if sticky {
			m.Bits()[0] |= 1
		}
	}
	if negative {
		m.Neg(m)
	}

	if z.Prec() == 0 {
		z.SetPrec(prec)
	}
	if exp < big.MinExp || exp > big.MaxExp {
		return outOfRange(z, negative, exp > 0)
	}
	toFloat(spare, m)
	spare.MantExp(spare)
	return z.Set(spare.SetMantExp(spare, int(exp)))
}

// outOfRange sets z to the infinity or the zero that math/big gives for a result whose exponent is
// out of range, with its Accuracy.
func outOfRange(z *big.Float, negative, overflow bool) *big.Float {
	seed, exp := 0.25, big.MinExp
	if overflow {
		seed, exp = 1, big.MaxExp
	}
	if negative {
		seed = -seed
	}
	return z.SetMantExp(z.SetFloat64(seed), exp)
}
