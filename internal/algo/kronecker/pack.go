package kronecker

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// taskLimbs is about how much one task packs or unpacks.
const taskLimbs = 1 << 15

// pack sets z to the magnitude of the value of f, which is that operand, or if that is
// spaced to its digits. It reports whether the value is negative.
func (p *polyProduct) pack(j work.Job, z []uint64, operand int, f []*big.Int) bool {
	t := packing{j.Serial(), z, f, p.slot, leadingSign(f)}
	if p.spaced.Is(operand) {
		work.Share(j, 1, len(f), taskLimbs, t, packing.digits)
	} else { // a task of zeros looks far back for its borrow, so tasks are few
		work.Share(j, p.workers, len(f), max(1, taskLimbs/p.slot, len(f)/256), t, packing.slots)
	}
	return t.sign < 0
}

// leadingSign is the sign of the value of f.
func leadingSign(f []*big.Int) int {
	for _, c := range slices.Backward(f) {
		if sign := coeff.OrZero(c).Sign(); sign != 0 {
			return sign
		}
	}
	return 0
}

// A packing sets z to sign times f.
type packing struct {
	job        work.Job
	z          []uint64
	f          []*big.Int
	slot, sign int
}

func (p packing) digits(_, from, to int) {
	for i := from; i < to; i++ {
		p.z[i] = uint64(coeff.OrZero(p.f[i]).Int64() * int64(p.sign))
	}
}

func (p packing) slots(_, from, to int) {
	borrow := p.sign*leadingSign(p.f[:from]) < 0
	for i := from; i < to; i++ {
		if i%64 == 0 || p.slot > taskLimbs {
			p.job.Poll()
		}
		c := coeff.OrZero(p.f[i])
		borrow = packSlot(p.z[i*p.slot:min(len(p.z), (i+1)*p.slot)], limb.Of(c), c.Sign()*p.sign < 0, borrow)
	}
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

// An unpacking gives the sinks the slots of z, which follow one limb.
type unpacking struct {
	sinks    *coeff.Sinks
	z        []uint64
	slot     int
	negative bool
}

func (u unpacking) slots(worker, from, to int) {
	u.sinks.Of[worker].PutSlots(from, u.z[from*u.slot:1+to*u.slot], u.slot, u.negative)
}
