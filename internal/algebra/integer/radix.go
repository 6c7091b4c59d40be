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
// to leaf·2^i digits, and its low half has exactly leaf·2^(i−1).
type radix struct {
	base   int
	leaf   int
	levels int
	powers []power // powers[i] is base^(leaf·2^i); there are none if the base is a power of two

	job          work.Job // which hears of the progress
	done, digits int
}

// A power is top·B^zeros. In an even base the zero words are many: in base 10, three in ten.
type power struct {
	top   *big.Int
	zeros int
}

// newPower returns the power x·B^zeros.
func newPower(x *big.Int, zeros int) power {
	low := int(x.TrailingZeroBits() / bits.UintSize)
	return power{above(x, low), zeros + low}
}

func (p power) length() int { return p.zeros + length(p.top) }

// leafDigits returns how many digits fill RadixLimbs. Leaves are a small multiple of that.
func leafDigits(base int) int {
	leafBits := tuning.Active().RadixLimbs * limb.WordsPerLimb * bits.UintSize
	return int(float64(leafBits) / math.Log2(float64(base)))
}

// newRadix returns the most even halving of the digits, down to leaves of at most longest.
// It charges the powers to a.
func (a *Arith) newRadix(base, digits, longest int) *radix {
	r := &radix{base: base, leaf: digits, job: a.Job, digits: digits}
	for r.leaf > longest {
		r.leaf = (r.leaf + 1) / 2
		r.levels++
	}
	if r.levels == 0 || powerOfTwo(base) {
		return r
	}

	first := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(r.leaf)), nil)
	r.powers = append(r.powers, newPower(first, 0))
	for len(r.powers) < r.levels {
		last := r.powers[len(r.powers)-1]
		square := a.Product(last.top, last.top)
		a.Charge(bytesOf(length(square)))
		r.powers = append(r.powers, newPower(square, 2*last.zeros))
	}
	return r
}

func powerOfTwo(base int) bool { return base&(base-1) == 0 }

// lowDigits returns the length of the low half of a node of that level.
func (r *radix) lowDigits(level int) int { return r.leaf << (level - 1) }

// advance reports the progress so far, and then counts the digits that are converted next.
func (r *radix) advance(digits int) {
	r.job.Report(r.done, r.digits+1)
	r.done += digits
}
