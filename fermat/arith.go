package fermat

// Set sets z = x. It takes time O(N).
func (r *Ring) Set(z, x *Element) {
	r.check(z)
	r.check(x)
	copy(z.digits, x.digits)
	z.bound = x.bound
}

// Add sets z = x + y. It takes time O(N).
func (r *Ring) Add(z, x, y *Element) {
	r.check(z)
	r.check(x)
	r.check(y)
	r.layout.add(z.digits, x.digits, y.digits)
	r.setBound(z, x.bound+y.bound)
}

// Sub sets z = x − y. It takes time O(N).
func (r *Ring) Sub(z, x, y *Element) {
	r.check(z)
	r.check(x)
	r.check(y)
	r.layout.sub(z.digits, x.digits, y.digits)
	r.setBound(z, x.bound+y.bound)
}

// Neg sets z = −x. It takes time O(N).
func (r *Ring) Neg(z, x *Element) {
	r.check(z)
	r.check(x)
	r.layout.neg(z.digits, x.digits)
	z.bound = x.bound
}

// MulSqrt2 sets z = x·√2, where √2 = 2^(3N/4) − 2^(N/4) is a root of unity of
// order 4N. It takes time O(N).
func (r *Ring) MulSqrt2(z, x *Element) {
	r.check(z)
	r.check(x)
	r.layout.sqrt2(z.digits, x.digits)
	r.setBound(z, 2*x.bound) // each digit of z is the difference of two of x
}

// Shift sets z = x·2^k, for any k, even a negative one. It takes time O(N), and
// saves a copy if z is not x.
func (r *Ring) Shift(z, x *Element, k int) {
	r.check(z)
	r.check(x)
	k = modulo(k, 2*r.n)
	if !same(z.digits, x.digits) {
		r.shift(z, x, k)
		return
	}

	// The kernel cannot work in place.
	xCopy, slab := r.borrow()
	r.Set(&xCopy, x)
	r.shift(z, &xCopy, k)
	slab.Release()
}

// shift sets z = x·2^k, for two different checked elements and 0 ≤ k < 2N.
func (r *Ring) shift(z, x *Element, k int) {
	tw := r.layout.twiddle(k)
	r.layout.shift(z.digits, x.digits, tw)
	r.setBound(z, tw.shiftedBound(x.bound))
}

// Butterfly sets sum = x + y and diff = (x − y)·2^k, for any k. Note that k is
// an exponent of 2, whereas a weight of a [Vector] is an exponent of √2.
//
// It takes time O(N), in a single pass if diff, x and y are three different
// elements. It panics if sum and diff are the same element.
func (r *Ring) Butterfly(sum, diff, x, y *Element, k int) {
	r.checkButterfly(sum, diff, x, y)
	if same(diff.digits, x.digits) || same(diff.digits, y.digits) || same(x.digits, y.digits) {
		// The kernel does not take these operands, so go step by step.
		unshifted, slab := r.borrow()
		r.Sub(&unshifted, x, y)
		r.Add(sum, x, y)
		r.Shift(diff, &unshifted, k)
		slab.Release()
		return
	}

	tw := r.layout.twiddle(modulo(k, 2*r.n))
	r.layout.butterfly(sum.digits, diff.digits, x.digits, y.digits, tw)
	b := x.bound + y.bound
	r.setBound(sum, b)
	r.setBound(diff, tw.shiftedBound(b))
}

// InverseButterfly sets sum = x + y/2^k and diff = x − y/2^k, for any k. This
// undoes [Ring.Butterfly] but for a factor of 2. Here too k is an exponent of 2,
// and not of √2.
//
// It takes time O(N), in a single pass if neither result is y. It panics if sum
// and diff are the same element.
func (r *Ring) InverseButterfly(sum, diff, x, y *Element, k int) {
	r.checkButterfly(sum, diff, x, y)
	if same(sum.digits, y.digits) || same(diff.digits, y.digits) {
		// The kernel cannot shift y in place.
		yCopy, slab := r.borrow()
		r.Set(&yCopy, y)
		r.inverseButterfly(sum, diff, x, &yCopy, k)
		slab.Release()
		return
	}
	r.inverseButterfly(sum, diff, x, y, k)
}

// inverseButterfly is like InverseButterfly, for checked elements of which
// neither result is y.
func (r *Ring) inverseButterfly(sum, diff, x, y *Element, k int) {
	order := 2 * r.n // of the root of unity 2
	tw := r.layout.twiddle(negate(modulo(k, order), order))
	r.layout.inverseButterfly(sum.digits, diff.digits, x.digits, y.digits, tw)
	b := x.bound + tw.shiftedBound(y.bound)
	r.setBound(sum, b)
	r.setBound(diff, b)
}

// checkButterfly checks all four elements, and that the two results differ.
func (r *Ring) checkButterfly(sum, diff, x, y *Element) {
	r.check(sum)
	r.check(diff)
	r.check(x)
	r.check(y)
	if same(sum.digits, diff.digits) {
		panic("fermat: the two results of a butterfly are the same element")
	}
}
