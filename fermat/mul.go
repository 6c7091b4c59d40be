package fermat

import (
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/fermatplan"
)

// A product is how a ring multiplies. Best is a transform that works modulo
// 2^N+1 itself. Failing that, the whole product of 2N bits is reduced; it comes
// from a transform with room for it, or if N is small, from limb.Mul.
type product struct {
	transform engine.Negacyclic // nil for limb.Mul
	limbs     int               // that the transform takes and gives, or the whole product has
}

func newProduct(n int) product {
	plan := fermatplan.Product(int64(n))
	if plan.N == 0 {
		return product{limbs: 2 * n / 64}
	}
	return product{plan.New(), int(plan.N / 64)}
}

// Square sets z = x².
func (r *Ring) Square(z, x *Element) { r.Mul(z, x, x) }

// Mul sets z = x·y.
func (r *Ring) Mul(z, x, y *Element) {
	r.check(z)
	r.check(x)
	r.check(y)
	n, size := r.n/64, scratch.RoundUp(r.mul.limbs+2)
	slab := scratch.Get(2 * size)
	a, b := slab.Words[:size], slab.Words[size:]
	if r.pack(a, x); same(x.digits, y.digits) {
		b = a
	} else {
		r.pack(b, y)
	}
	switch {
	case a[n] == 1: // 2^N is −1, and is the one residue that N bits do not hold
		r.Neg(z, y)
	case b[n] == 1:
		r.Neg(z, x)
	case r.mul.limbs == n:
		a[n] = uint64(r.mul.transform.Mul(a, a, b))
		r.unpack(z, a)
	default:
		r.wholeProduct(slab.Words, a, b)
		r.unpackWhole(z, slab.Words)
	}
	slab.Release()
}

// wholeProduct sets the first 2N bits of z to the product of the first N bits
// of a and of b.
func (r *Ring) wholeProduct(z, a, b []uint64) {
	n := r.n / 64
	if r.mul.transform != nil {
		clear(a[n:])
		clear(b[n:])
		z[r.mul.limbs] = uint64(r.mul.transform.Mul(z, a, b))
		r.reduce(z[:r.mul.limbs+1])
		return
	}
	slab := scratch.Get(2 * n)
	limb.Mul(slab.Words, a[:n], b[:n])
	copy(z, slab.Words)
	slab.Release()
}

// unpackWhole sets z to the first 2N bits of p, which is padded.
func (r *Ring) unpackWhole(z *Element, p []uint64) {
	high, slab := r.borrow()
	r.layout.spread(z.digits, p[:r.packedWords()])
	r.layout.spread(high.digits, p[r.n/64:][:r.packedWords()])
	z.bound, high.bound = digitBound, digitBound
	r.Sub(z, z, &high)
	slab.Release()
}
