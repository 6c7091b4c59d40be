package integer

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

const digitNames = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// A radix halves a string of digits again and again. A node of level i has up
// to leaf·2^i digits, and its low half has exactly half of that.
type radix struct {
	Arith
	base   int
	leaf   int
	levels int
	powers []power // base^(leaf·2^i)

	reporter     work.Job // as that of the Arith is silent
	done, digits int
}

// advance reports that so many more digits have been converted.
func (r *radix) advance(digits int) {
	r.reporter.Report(r.done, r.digits+1)
	r.done += digits
}

// A power is top with that many zero words below it. In an even base
// those are many, and in base 10 three in ten.
type power struct {
	top   *big.Int
	zeros int
}

func newPower(x *big.Int, zeros int) power {
	low := int(x.TrailingZeroBits() / bits.UintSize)
	return power{above(x, low), zeros + low}
}

// leafDigits returns the digits in RadixLimbs. Leaves are a small multiple of it.
func leafDigits(base int) int {
	return int(float64(tuning.Active().RadixLimbs*limb.Words*bits.UintSize) / math.Log2(float64(base)))
}

// newRadix returns the most even halving of that many digits, down to leaves
// of at most longest.
func (a Arith) newRadix(base, digits, longest int) *radix {
	r := &radix{Arith: Arith{a.Job.Silent(), a.Options}, base: base, leaf: digits, reporter: a.Job, digits: digits}
	for ; r.leaf > longest; r.levels++ {
		r.leaf = (r.leaf + 1) / 2
	}
	for i := 0; i < r.levels && !powerOfTwo(base); i++ {
		if i == 0 {
			r.powers = append(r.powers, newPower(new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(r.leaf)), nil), 0))
		} else {
			last := r.powers[i-1]
			r.powers = append(r.powers, newPower(a.product(last.top, last.top), 2*last.zeros))
		}
	}
	return r
}

func powerOfTwo(base int) bool { return base&(base-1) == 0 }

// lowDigits returns the length of the low half of a node.
func (r *radix) lowDigits(level int) int { return r.leaf << (level - 1) }
