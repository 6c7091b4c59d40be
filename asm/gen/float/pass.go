package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A butterfly transforms one vector of each part of a node, in place. part(j) is the address of
// the vector in part j, and power(k) is the k-th power of the node's root.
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

// countDown emits a loop that runs body n times. n must be positive, and ends as 0.
func countDown(n GPVirtual, body func()) {
	loop := NewLabel("loop")
	Label(loop)
	body()
	DECQ(n)
	JNE(LabelRef(loop))
}

// strides returns the bytes in a part of a node, which is the argument size in vectors, and
// three times as many.
func strides() (stride, stride3 GPVirtual) {
	stride, stride3 = Arg("size"), GP64()
	SHLQ(U8(6), stride) // times vectorBytes
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, stride3)
	return stride, stride3
}

// pass emits the kernel that applies body, of radix 2 or 4, throughout each node.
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
			part := func(j int) Mem { return Strided(x, stride, stride3, j) }
			body(part, func(k int) vector { return powers[k] })
			ADDQ(U8(vectorBytes), x)
		})

		// x has crossed the first part. Skip the others.
		if radix == 2 {
			ADDQ(stride, x)
		} else {
			ADDQ(stride3, x)
		}
		ADDQ(U8(rootBytes), roots)
	})
	VectorReturn()
}

// lastPass emits the variant of a pass of radix 4 that is next to the leaves. It uses each root
// once, and so needs no inner loop.
func lastPass(name string, body butterfly) {
	w.Variant(name, "Last", "size == 1")
	Schedule()
	x, roots := Arg("x"), Arg("roots")
	countDown(Arg("len(roots)"), func() {
		part := func(j int) Mem { return Mem{Base: x, Disp: j * vectorBytes} }
		body(part, func(k int) vector { return power(Mem{Base: roots}, k) })
		ADDQ(U32(4*vectorBytes), x)
		ADDQ(U8(rootBytes), roots)
	})
	VectorReturn()
}
