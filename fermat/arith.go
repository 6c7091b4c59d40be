package fermat

// setBound records the bound of a result, and brings it within maxBound.
func (r *Ring) setBound(z *Element, b bound) {
	if z.bound = b; b > maxBound {
		r.normalize(z)
	}
}

func (r *Ring) normalize(z *Element) {
	r.layout.normalize(z.digits)
	z.bound = normalized(z.bound)
}

// Set sets z = x.
func (r *Ring) Set(z, x *Element) {
	r.check(z)
	r.check(x)
	copy(z.digits, x.digits)
	z.bound = x.bound
}

// Add sets z = x + y.
func (r *Ring) Add(z, x, y *Element) {
	r.check(z)
	r.check(x)
	r.check(y)
	r.layout.add(z.digits, x.digits, y.digits)
	r.setBound(z, x.bound+y.bound)
}

// Sub sets z = x − y.
func (r *Ring) Sub(z, x, y *Element) {
	r.check(z)
	r.check(x)
	r.check(y)
	r.layout.sub(z.digits, x.digits, y.digits)
	r.setBound(z, x.bound+y.bound)
}

// Neg sets z = −x.
func (r *Ring) Neg(z, x *Element) {
	r.check(z)
	r.check(x)
	r.layout.neg(z.digits, x.digits)
	z.bound = x.bound
}

// MulSqrt2 sets z = x·√2, where √2 = 2^(3N/4) − 2^(N/4) is a root of unity of
// order 4N.
func (r *Ring) MulSqrt2(z, x *Element) {
	r.check(z)
	r.check(x)
	r.layout.sqrt2(z.digits, x.digits)
	r.setBound(z, 2*x.bound)
}

// modulo returns k modulo m, in [0, m).
func modulo(k, m int) int {
	if uint(k) < uint(m) {
		return k
	}
	if k %= m; k < 0 {
		k += m
	}
	return k
}

// negate returns −k modulo m, for k in [0, m).
func negate(k, m int) int {
	if k == 0 {
		return 0
	}
	return m - k
}

// Shift sets z = x·2^k. k may be negative. It is faster if z is not x.
func (r *Ring) Shift(z, x *Element, k int) {
	r.check(z)
	r.check(x)
	if same(z.digits, x.digits) {
		t, slab := r.borrow()
		r.Set(&t, x)
		r.shift(z, &t, modulo(k, 2*r.n))
		slab.Release()
		return
	}
	r.shift(z, x, modulo(k, 2*r.n))
}

// shift is Shift for two different elements and 0 ≤ k < 2N.
func (r *Ring) shift(z, x *Element, k int) {
	var tw twiddle
	r.layout.setTwiddle(&tw, k)
	r.layout.shift(z.digits, x.digits, &tw)
	r.setBound(z, tw.shifted(x.bound))
}

// Butterfly sets sum = x + y and diff = (x − y)·2^k. The two results must be
// different elements. It takes one pass if diff is neither x nor y.
//
// k is an exponent of 2, whereas a weight of a [Vector] is one of √2.
func (r *Ring) Butterfly(sum, diff, x, y *Element, k int) {
	r.checkButterfly(sum, diff, x, y)
	if same(diff.digits, x.digits) || same(diff.digits, y.digits) || same(x.digits, y.digits) {
		t, slab := r.borrow()
		r.Sub(&t, x, y)
		r.Add(sum, x, y)
		r.Shift(diff, &t, k)
		slab.Release()
		return
	}
	var tw twiddle
	r.layout.setTwiddle(&tw, modulo(k, 2*r.n))
	r.layout.butterfly(sum.digits, diff.digits, x.digits, y.digits, &tw)
	b := x.bound + y.bound
	r.setBound(sum, b)
	r.setBound(diff, tw.shifted(b))
}

// InverseButterfly sets sum = x + y/2^k and diff = x − y/2^k, which undoes
// Butterfly but for a factor of 2. The two results must be different elements.
// It takes one pass if neither is y. As there, k is an exponent of 2 and not of √2.
func (r *Ring) InverseButterfly(sum, diff, x, y *Element, k int) {
	r.checkButterfly(sum, diff, x, y)
	if same(sum.digits, y.digits) || same(diff.digits, y.digits) {
		t, slab := r.borrow()
		r.Set(&t, y)
		r.inverseButterfly(sum, diff, x, &t, k)
		slab.Release()
		return
	}
	r.inverseButterfly(sum, diff, x, y, k)
}

func (r *Ring) inverseButterfly(sum, diff, x, y *Element, k int) {
	var tw twiddle
	r.layout.setTwiddle(&tw, negate(modulo(k, 2*r.n), 2*r.n))
	r.layout.inverseButterfly(sum.digits, diff.digits, x.digits, y.digits, &tw)
	b := x.bound + tw.shifted(y.bound)
	r.setBound(sum, b)
	r.setBound(diff, b)
}

func (r *Ring) checkButterfly(sum, diff, x, y *Element) {
	r.check(sum)
	r.check(diff)
	r.check(x)
	r.check(y)
	if same(sum.digits, diff.digits) {
		panic("fermat: the two results of a butterfly are the same element")
	}
}
