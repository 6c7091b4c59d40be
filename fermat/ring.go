// Package fermat does arithmetic modulo 2^N+1, the ring of the
// Schönhage–Strassen algorithm. There 2 is a root of unity of order 2N, so the
// twiddle factors of a Fourier transform are shifts.
//
// A [Ring] computes with [Element] values that the caller owns. A [Vector] of
// elements can be transformed by package tft.
//
// N may be any multiple of 64. Products are fastest when N has few significant
// bits, such as 2^14 or 5·2^12.
package fermat

import (
	"fmt"
	"math"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
)

//go:generate go run -C ../asm/gen ./fermat

// maxN keeps exponents of √2, and sums of two of them, inside an int.
const maxN = min(1<<36, math.MaxInt/8)

// A Ring is the integers modulo 2^N+1. It is safe for concurrent use.
//
// The result of an operation may be any of its operands. An element of a ring
// of another size causes a panic. Operations borrow their temporaries from a
// pool, and do not allocate once it is warm.
type Ring struct {
	n      int
	layout layout
	mul    product
}

// An Element is a residue, in a redundant form that suits the processor. It
// comes from [Ring.NewElement] or [Ring.Place]. Assigning an Element moves its
// memory, so that only one of the two may be used afterwards; [Ring.Set] copies.
type Element struct {
	digits []uint64
	n      uint32 // N/64
	bound  bound
}

// NewRing returns the ring modulo 2^n+1, for a positive multiple n of 64 up to
// 2^36, or below 2^28 on a 32-bit GOARCH.
func NewRing(n int) (*Ring, error) {
	if n <= 0 || n%64 != 0 {
		return nil, fmt.Errorf("fermat: N = %d is not a positive multiple of 64", n)
	}
	if n > maxN {
		return nil, fmt.Errorf("fermat: N = %d is past the limit of %d", n, maxN)
	}
	return &Ring{n: n, layout: newLayout(n, cpu.Active()), mul: newProduct(n)}, nil
}

// N returns the exponent in the modulus 2^N+1.
func (r *Ring) N() int { return r.n }

// NewElement returns a new element with the value 0.
func (r *Ring) NewElement() *Element {
	x := r.Place(scratch.Aligned(r.Words()))
	return &x
}

// Words returns the size of an element's memory.
func (r *Ring) Words() int { return r.layout.words }

// Place returns an element that lives in the first r.Words() of words, best at
// a multiple of 64 bytes. Its value is 0 if they are all zero, and otherwise
// undefined until it is the result of an operation.
func (r *Ring) Place(words []uint64) Element {
	if len(words) < r.Words() {
		panic(fmt.Sprintf("fermat: an element needs %d words, but got %d", r.Words(), len(words)))
	}
	return Element{digits: words[:r.Words()], n: uint32(r.n / 64)}
}

// Prefetch starts bringing x into the cache, for a use some microseconds ahead.
func (x *Element) Prefetch() {
	// The processor notices a long element by itself.
	const maxWords = 2048
	cpu.Prefetch(x.digits[:min(len(x.digits), maxWords)])
}

// borrow returns a temporary element and the slab to release.
func (r *Ring) borrow() (Element, *scratch.Slab) {
	s := scratch.Get(r.Words())
	return r.Place(s.Words), s
}

// check stands between the caller's elements and the assembly.
func (r *Ring) check(x *Element) {
	if len(x.digits) != r.layout.words || int(x.n)*64 != r.n {
		r.mismatch(x)
	}
}

func (r *Ring) mismatch(x *Element) {
	if x.digits == nil {
		panic("fermat: an Element did not come from NewElement or Place")
	}
	panic(fmt.Sprintf("fermat: an element with N = %d was given to a ring with N = %d", int(x.n)*64, r.n))
}
