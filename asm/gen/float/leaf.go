package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func multiplyLeaves() {
	w.Kernel("multiplyLeaves")
	x, y, roots := Arg("x"), Arg("y"), Arg("roots")
	countDown(Arg("len(roots)"), func() {
		root := power(Mem{Base: roots}, 1)
		for j, turns := range []int{0, 2, 1, 3} { // the four leaves have w, −w, iw and −iw
			at := j * vectorBytes
			multiplyLeaf(Mem{Base: x, Disp: at}, load(Mem{Base: y, Disp: at}), root, turns)
		}
		ADDQ(U32(4*vectorBytes), x)
		ADDQ(U32(4*vectorBytes), y)
		ADDQ(U8(rootBytes), roots)
	})
	VectorReturn()
}

// multiplyLeaf multiplies the leaf at x by y, modulo t⁴ − c, where c = root·i^turns. The product
// is the sum of x_j times y·t^j, and y·t^j is four consecutive lanes of c·y and y:
//
//	c·y0  c·y1  c·y2  c·y3  y0  y1  y2  y3
//	      j=3   j=2   j=1   j=0               where each starts
//
// The terms are added in the order 0, 2, 1, 3, because those for 1 and 3 are made from that for 2.
func multiplyLeaf(x Mem, y, root vector, turns int) {
	var sums [2][2]VecVirtual // by the part of x and the part of y: 0 is real, and 1 imaginary
	addTerm := func(j int, rotated vector) {
		for p := range 2 {
			coefficient := w.Splat(x.Offset(p*partBytes + 8*j))
			for q, part := range []VecVirtual{rotated.re, rotated.im} {
				if j == 0 {
					sums[p][q] = mul(coefficient, part)
				} else {
					fuse(VFMADD231PD, coefficient, part, sums[p][q])
				}
			}
		}
	}

	wrapped := y.times(root, turns)
	addTerm(0, y)
	half := vector{re: middle(wrapped.re, y.re), im: middle(wrapped.im, y.im)}
	addTerm(2, half)
	addTerm(1, between(half, y))
	addTerm(3, between(wrapped, half))

	product := vector{re: sub(sums[0][0], sums[1][1]), im: add(sums[0][1], sums[1][0])}
	product.store(x)
}

// middle returns the last two lanes of low, followed by the first two of high.
func middle(low, high VecVirtual) VecVirtual {
	v := w.New()
	VPERM2F128(U8(0x21), high, low, v)
	return v
}

// between returns lanes 1 to 4 of a sequence, given lanes 0 to 3 in low and 2 to 5 in high.
func between(low, high vector) vector {
	const oddThenEven = U8(0b0101) // in each half, the odd lane of low and the even lane of high
	return vector{
		re: w.Op(VSHUFPD, oddThenEven, high.re, low.re),
		im: w.Op(VSHUFPD, oddThenEven, high.im, low.im),
	}
}
