package kronecker

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// taskLimbs is about how many limbs one task packs or unpacks.
const taskLimbs = 1 << 15

// pack sets z to the magnitude of the value of f, and reports whether that value is negative.
// operand says which of p's operands f is. If it is the spaced one, z gets one signed word for
// each coefficient instead of one slot.
func (p *polyProduct) pack(j work.Job, z []uint64, operand int, f coeff.Poly) (negative bool) {
	t := packing{job: j.Serial(), z: z, f: f, slot: p.slot, sign: leadingSign(&f, f.Len())}
	if p.spaced.Is(operand) {
		work.Share(j, 1, f.Len(), taskLimbs, t, packing.digits)
	} else {
		// To find its first borrow, a task may look back over any number of zeros.
		// Limiting the number of tasks keeps the total time linear.
		const maxTasks = 256
		size := max(1, taskLimbs/p.slot, f.Len()/maxTasks)
		work.Share(j, p.workers, f.Len(), size, t, packing.slots)
	}
	return t.sign < 0
}

// leadingSign returns the sign of the last of the first n coefficients of f that is not zero, or 0
// if there is none. That is also the sign of their value.
func leadingSign(f *coeff.Poly, n int) int {
	for i := n - 1; i >= 0; i-- {
		if sign := f.Sign(i); sign != 0 {
			return sign
		}
	}
	return 0
}

// A packing is what the tasks that pack sign·f into z share.
type packing struct {
	job  work.Job
	z    []uint64
	f    coeff.Poly
	slot int // in limbs
	sign int // of the value of f, so that the value of sign·f is not negative
}

// digits stores the coefficients [from, to) of a spaced operand, each as one signed word.
func (p packing) digits(_, from, to int) {
	for i := from; i < to; i++ {
		p.f.Get(p.z[i:i+1], i, p.sign < 0)
	}
}

// slots stores the coefficients [from, to), each in its slot.
func (p packing) slots(_, from, to int) {
	const pollSlots = 64
	var borrow uint64 // 1 if the value of the slots below is negative
	if p.sign*leadingSign(&p.f, from) < 0 {
		borrow = 1
	}
	for i := from; i < to; i++ {
		if i%pollSlots == 0 || p.slot > taskLimbs {
			p.job.Poll()
		}
		slot := p.z[i*p.slot : min(len(p.z), (i+1)*p.slot)] // the last may be short
		p.f.Get(slot, i, p.sign < 0)

		slot[0], borrow = bits.Sub64(slot[0], borrow, 0)
		if borrow != 0 {
			limb.Decrement(slot[1:])
		}
		borrow = slot[len(slot)-1] >> 63
	}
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
