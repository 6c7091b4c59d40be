package fermat

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
)

// An Element is a residue, in a redundant form that suits the processor. It
// comes from [Ring.NewElement] or [Ring.Place].
//
// Assigning an Element moves its memory, so only one of the two variables may
// be used afterwards. To copy a value, use [Ring.Set].
type Element struct {
	digits []uint64 // signed, in the order that layout.go describes
	limbs  uint32   // N/64, by which a ring knows its elements
	bound  bound    // of the digits; at most maxBound between operations
}

// NewElement allocates an element of r.Words() words, with the value 0.
func (r *Ring) NewElement() *Element {
	x := r.Place(scratch.Aligned(r.Words()))
	return &x
}

// Words returns the number of words in an element's memory, which is about N/56.
func (r *Ring) Words() int { return r.layout.words }

// Place returns an element whose memory is words[:r.Words()]. Operations are
// fastest if words starts at a multiple of 64 bytes. The element's value is 0
// if its memory is all zeros, and is otherwise undefined until the element is
// the result of an operation.
//
// Place takes constant time. It panics if words is too short.
func (r *Ring) Place(words []uint64) Element {
	if len(words) < r.Words() {
		panic(fmt.Sprintf("fermat: an element needs %d words, but got %d", r.Words(), len(words)))
	}
	return Element{digits: words[:r.Words()], limbs: uint32(r.n / 64)}
}

// Prefetch starts bringing x into the cache, for a use some microseconds ahead.
// It does not wait for the memory.
func (x *Element) Prefetch() {
	// Once it reads this far into an element, the processor prefetches the rest by itself.
	// Asking for more lines than it can have in flight would stall it.
	const maxWords = 128
	cpu.Prefetch(x.digits[:min(len(x.digits), maxWords)])
}

// borrow returns a temporary element of undefined value, and the slab that the
// caller must release when it is done with the element.
func (r *Ring) borrow() (Element, *scratch.Slab) {
	slab := scratch.Get(r.Words())
	return r.Place(slab.Words), slab
}

// check panics unless x is an element of a ring like r. The assembly checks no
// bounds, so every element from the caller must pass here first.
func (r *Ring) check(x *Element) {
	if len(x.digits) != r.layout.words || int(x.limbs)*64 != r.n {
		r.panicMismatch(x)
	}
}

// panicMismatch says why x failed check. It stands apart so that check is inlined.
func (r *Ring) panicMismatch(x *Element) {
	if x.digits == nil {
		panic("fermat: an Element did not come from NewElement or Place")
	}
	n := int(x.limbs) * 64
	panic(fmt.Sprintf("fermat: an element with N = %d was given to a ring with N = %d", n, r.n))
}
