package kronecker

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// taskLimbs is about how much one task packs or unpacks.
const taskLimbs = 1 << 15

// pack sets z to the magnitude of the value of f, which is that operand, or if that is
// spaced to its digits. It reports whether the value is negative.
func (p *polyProduct) pack(j work.Job, z []uint64, operand int, f []*big.Int) bool {
	// leadingSign is the sign of the value of the first n coefficients.
	leadingSign := func(n int) int {
		for n > 0 && coeff.OrZero(f[n-1]).Sign() == 0 {
			n--
		}
		if n == 0 {
			return 0
		}
		return f[n-1].Sign()
	}
	sign, slot := leadingSign(len(f)), p.slot
	if p.spaced.Is(operand) {
		j.Ranges(1, len(f), taskLimbs, func(_, from, to int) {
			for i := from; i < to; i++ {
				z[i] = uint64(coeff.OrZero(f[i]).Int64() * int64(sign))
			}
		})
		return sign < 0
	}
	// A task of zeros looks far back for its borrow, so tasks are few.
	j.Ranges(p.workers, len(f), max(1, taskLimbs/slot, len(f)/256), func(_, from, to int) {
		borrow := sign*leadingSign(from) < 0
		for i := from; i < to; i++ {
			if i%64 == 0 || slot > taskLimbs {
				j.Poll()
			}
			c := coeff.OrZero(f[i])
			borrow = packSlot(z[i*slot:min(len(z), (i+1)*slot)], limb.Of(c), c.Sign()*sign < 0, borrow)
		}
	})
	return sign < 0
}

// packSlot sets z to ±x less the borrow, and returns the borrow from the next slot.
func packSlot(z, x []uint64, negative, borrow bool) bool {
	if !negative && (!borrow || len(x) > 0) {
		limb.Copy(z, x)
		clear(z[len(x):])
		if borrow {
			limb.Decrement(z)
		}
		return false
	}
	// The complement is −x − 1.
	for i, word := range x {
		z[i] = ^word
	}
	for i := len(x); i < len(z); i++ {
		z[i] = 1<<64 - 1
	}
	for i, carry := 0, uint64(1); !borrow && carry != 0; i++ {
		z[i], carry = bits.Add64(z[i], 0, carry)
	}
	return true
}
