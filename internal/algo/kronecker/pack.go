package kronecker

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// taskLimbs is about how many limbs one task packs or unpacks.
const taskLimbs = 1 << 15

// pack sets z to the magnitude of the value of f, and reports whether that value is negative.
// operand says which of p's operands f is. If it is the spaced one, z gets one signed word for
// each coefficient instead of one slot.
func (p *polyProduct) pack(j work.Job, z []uint64, operand int, f []*big.Int) (negative bool) {
	t := packing{job: j.Serial(), z: z, f: f, slot: p.slot, sign: leadingSign(f)}
	if p.spaced.Is(operand) {
		work.Share(j, 1, len(f), taskLimbs, t, packing.digits)
	} else {
		// To find its first borrow, a task may look back over any number of zeros.
		// Limiting the number of tasks keeps the total time linear.
		const maxTasks = 256
		size := max(1, taskLimbs/p.slot, len(f)/maxTasks)
		work.Share(j, p.workers, len(f), size, t, packing.slots)
	}
	return t.sign < 0
}

// leadingSign returns the sign of the last coefficient of f that is not zero, or 0 if there is
// none. That is also the sign of the value of f.
func leadingSign(f []*big.Int) int {
	for _, c := range slices.Backward(f) {
		if sign := coeff.OrZero(c).Sign(); sign != 0 {
			return sign
		}
	}
	return 0
}

// A packing is what the tasks that pack sign·f into z share.
type packing struct {
	job  work.Job
	z    []uint64
	f    []*big.Int
	slot int // in limbs
	sign int // of the value of f, so that the value of sign·f is not negative
}

// digits stores the coefficients [from, to) of a spaced operand, each as one signed word.
func (p packing) digits(_, from, to int) {
	for i := from; i < to; i++ {
		p.z[i] = uint64(coeff.OrZero(p.f[i]).Int64() * int64(p.sign))
	}
}

// slots stores the coefficients [from, to), each in its slot.
func (p packing) slots(_, from, to int) {
	const pollSlots = 64
	borrow := p.sign*leadingSign(p.f[:from]) < 0 // the value of the slots below is negative
	for i := from; i < to; i++ {
		if i%pollSlots == 0 || p.slot > taskLimbs {
			p.job.Poll()
		}
		c := coeff.OrZero(p.f[i])
		slot := p.z[i*p.slot : min(len(p.z), (i+1)*p.slot)] // the last may be short
		borrow = packSlot(slot, limb.Of(c), c.Sign()*p.sign < 0, borrow)
	}
}

// packSlot sets z, in two's complement, to x or if negative to −x, less one if borrow is true.
// It reports whether the result is negative, and therefore borrows from the next slot.
// x has no high zero limbs, and is not zero if negative is true.
func packSlot(z, x []uint64, negative, borrow bool) bool {
	if !negative && (!borrow || len(x) > 0) {
		limb.Copy(z, x)
		clear(z[len(x):])
		if borrow {
			limb.Decrement(z)
		}
		return false
	}

	// The complement of x is −x − 1, which is the result if there is a borrow.
	for i, word := range x {
		z[i] = ^word
	}
	for i := len(x); i < len(z); i++ {
		z[i] = 1<<64 - 1
	}
	if !borrow {
		// Add the one back. The carry stops within z, since x is not zero.
		carry := uint64(1)
		for i := 0; carry != 0; i++ {
			z[i], carry = bits.Add64(z[i], 0, carry)
		}
	}
	return true
}

// An unpacking is what the tasks that unpack a product share.
type unpacking struct {
	sinks  *coeff.Sinks
	z      []uint64 // one limb, and then the slots of the range
	slot   int      // in limbs
	negate bool     // z holds the product with its sign changed
}

// slots gives the worker's sink the coefficients [from, to) of the range.
func (u unpacking) slots(worker, from, to int) {
	u.sinks.Of[worker].PutSlots(from, u.z[from*u.slot:1+to*u.slot], u.slot, u.negate)
}
