package fermat

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
)

// A Factor is a residue that has been readied for many products, each of which
// saves about a third of its time. It takes up to four times the memory of an
// Element. It never changes, and is safe for concurrent use.
type Factor struct {
	ring     *Ring
	spectrum []uint64 // or nil
	value    *Element // if there is no spectrum
}

// NewFactor returns the value of y as a Factor.
func (r *Ring) NewFactor(y *Element) *Factor {
	r.check(y)
	f, slab := &Factor{ring: r}, scratch.Get(r.packedWords())
	defer slab.Release()
	if r.pack(slab.Words, y); r.mul.limbs == r.n/64 && slab.Words[r.n/64] == 0 {
		f.spectrum = r.mul.transform.Prepare(slab.Words)
	} else {
		f.value = r.NewElement()
		r.Set(f.value, y)
	}
	return f
}

// MulFactor sets z = x·y. It panics unless y came from r.NewFactor.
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
	n, slab := r.n/64, scratch.Get(r.packedWords())
	a := slab.Words
	r.pack(a, x)
	negate := a[n] == 1 // x is −1, which N bits do not hold
	if negate {
		a[0] = 1
	}
	a[n] = uint64(r.mul.transform.MulPrepared(a, a, y.spectrum))
	if r.unpack(z, a); negate {
		r.Neg(z, z)
	}
	slab.Release()
}
