package fermat

import "github.com/limbfft/limbfft/internal/base/scratch"

// A Factor is a residue that has been prepared for many products. If the ring
// multiplies by a transform modulo 2^N+1 itself, the Factor keeps the residue's
// transform, which saves each product about a third of its time. Otherwise it
// keeps a copy of the residue, and saves nothing.
//
// A Factor takes up to four times the memory of an Element. It never changes,
// and is safe for concurrent use.
type Factor struct {
	ring *Ring

	// Exactly one of these is not nil.
	spectrum []uint64 // the residue, transformed by ring.mul.transform
	value    *Element // the residue itself
}

// NewFactor returns the value of y as a Factor, which does not share y's memory.
// It allocates the Factor, and takes at most about a third of a product's time.
func (r *Ring) NewFactor(y *Element) *Factor {
	r.check(y)
	slab := scratch.Get(r.operandWords())
	defer slab.Release()
	b := operand(slab.Words)
	r.pack(b.packed(), y)

	if r.hasOwnTransform() && !r.isMinusOne(b.packed()) {
		return &Factor{ring: r, spectrum: r.mul.transform.Prepare(b)}
	}
	value := r.NewElement()
	r.Set(value, y)
	return &Factor{ring: r, value: value}
}

// MulFactor sets z = x·y, in at most the time of [Ring.Mul]. It panics unless y
// came from r.NewFactor, even if y's ring has the same N.
func (r *Ring) MulFactor(z, x *Element, y *Factor) {
	if y.ring != r {
		panic("fermat: a Factor was given to a ring that did not make it")
	}
	if y.spectrum == nil {
		r.Mul(z, x, y.value)
		return
	}
	r.check(z)
	r.check(x)

	slab := scratch.Get(r.operandWords())
	a := operand(slab.Words).packed()
	r.pack(a, x)

	// The transform takes operands of N bits, and ignores the overflow word.
	// For x = −1, multiply by 1 and negate the result.
	minusOne := r.isMinusOne(a)
	if minusOne {
		a[0] = 1
	}
	overflow := r.mul.transform.MulPrepared(a, slab.Words, y.spectrum)
	a[r.n/64] = uint64(overflow)
	r.unpack(z, a)
	if minusOne {
		r.Neg(z, z)
	}
	slab.Release()
}
