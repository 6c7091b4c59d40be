package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A butterfly works on one vector of each part of a node, given the powers of its root.
type butterfly func(part func(j int) Mem, power func(k int) vector)

func forward2(part func(int) Mem, power func(int) vector) {
	a, b := plusMinus(load(part(0)), load(part(1)).times(power(2), 0))
	a.store(part(0))
	b.store(part(1))
}

func inverse2(part func(int) Mem, power func(int) vector) {
	a, b := plusMinus(load(part(0)), load(part(1)))
	a.store(part(0))
	b.over(power(2)).store(part(1))
}

func forward4(part func(int) Mem, power func(int) vector) {
	b, d := plusMinus(load(part(1)).times(power(1), 0), load(part(3)).times(power(3), 0))
	c := load(part(2)).times(power(2), 0)
	a, c := plusMinus(load(part(0)), c)
	a, b = plusMinus(a, b)
	a.store(part(0))
	b.store(part(1))
	c, d = plusMinusI(c, d)
	c.store(part(2))
	d.store(part(3))
}

func inverse4(part func(int) Mem, power func(int) vector) {
	a, b := plusMinus(load(part(0)), load(part(1)))
	c, d := plusMinus(load(part(2)), load(part(3)))
	a, c = plusMinus(a, c)
	a.store(part(0))
	c.over(power(2)).store(part(2))
	d, b = plusMinusI(b, d)
	b.over(power(1)).store(part(1))
	d.over(power(3)).store(part(3))
}

// countDown emits body n times, and at least once. It uses n up.
func countDown(n GPVirtual, body func()) {
	loop := NewLabel("loop")
	Label(loop)
	body()
	DECQ(n)
	JNE(LabelRef(loop))
}

// strides returns the bytes in size vectors, and three times that.
func strides() (stride, stride3 GPVirtual) {
	stride, stride3 = Arg("size"), GP64()
	SHLQ(U8(6), stride)
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, stride3)
	return stride, stride3
}

func pass(name string, radix int, body butterfly) {
	w.Kernel(name)
	x, roots := Arg("x"), Arg("roots")
	stride, stride3 := strides()
	countDown(Arg("len(roots)"), func() {
		powers := map[int]vector{2: power(Mem{Base: roots}, 2)}
		if radix == 4 {
			powers[1], powers[3] = power(Mem{Base: roots}, 1), power(Mem{Base: roots}, 3)
		}
		countDown(Arg("size"), func() {
			body(func(j int) Mem { return Strided(x, stride, stride3, j) }, func(k int) vector { return powers[k] })
			ADDQ(U8(vectorBytes), x)
		})
		ADDQ(map[int]GPVirtual{2: stride, 4: stride3}[radix], x)
		ADDQ(U8(rootBytes), roots)
	})
	VectorReturn()
}

// lastPass is the pass of radix 4 next to the leaves, which uses each root once.
func lastPass(name string, body butterfly) {
	w.Variant(name, "Last", "size == 1")
	Schedule()
	x, roots := Arg("x"), Arg("roots")
	countDown(Arg("len(roots)"), func() {
		body(func(j int) Mem { return Mem{Base: x, Disp: j * vectorBytes} }, func(k int) vector { return power(Mem{Base: roots}, k) })
		ADDQ(U32(4*vectorBytes), x)
		ADDQ(U8(rootBytes), roots)
	})
	VectorReturn()
}

func multiplyLeaves() {
	w.Kernel("multiplyLeaves")
	x, y, roots := Arg("x"), Arg("y"), Arg("roots")
	countDown(Arg("len(roots)"), func() {
		root := power(Mem{Base: roots}, 1)
		for j, turns := range []int{0, 2, 1, 3} {
			multiplyLeaf(Mem{Base: x, Disp: j * vectorBytes}, load(Mem{Base: y, Disp: j * vectorBytes}), root, turns)
		}
		ADDQ(U32(4*vectorBytes), x)
		ADDQ(U32(4*vectorBytes), y)
		ADDQ(U8(rootBytes), roots)
	})
	VectorReturn()
}

// multiplyLeaf multiplies the leaf at x by y, modulo t⁴ − root·i^turns. It sums each
// coefficient of x times a rotation of y.
func multiplyLeaf(x Mem, y, root vector, turns int) {
	var sums [2][2]VecVirtual // by the parts of x and of y
	term := func(j int, rotated vector) {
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
	// Each of these gives four lanes from the middle of two vectors.
	byTwo := func(low, high VecVirtual) VecVirtual {
		v := w.New()
		VPERM2F128(U8(0x21), high, low, v)
		return v
	}
	between := func(low, high vector) vector {
		return vector{w.Op(VSHUFPD, U8(5), high.re, low.re), w.Op(VSHUFPD, U8(5), high.im, low.im)}
	}
	wrapped := y.times(root, turns)
	term(0, y)
	half := vector{byTwo(wrapped.re, y.re), byTwo(wrapped.im, y.im)}
	term(2, half)
	term(1, between(half, y))
	term(3, between(wrapped, half))
	vector{sub(sums[0][0], sums[1][1]), add(sums[0][1], sums[1][0])}.store(x)
}
