package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func (r room) addLeaves() {
	f := r.kernel("addLeaves", "", "")
	x, y := Arg("x"), Arg("y")
	For(Arg("len(x)"), w.Lanes(), func(i GPVirtual) {
		a := f.value(w.Load(Word(x, i)), f.half())
		b := f.value(w.Load(Word(y, i)), f.half())
		f.store(f.add(a, b), f.half(), Word(x, i))
	})
	VectorReturn()
}

// multiplyLeaves emits the kernel of that name. Unless scaled is set, it is the variant for a y
// that has been scaled already.
//
// The kernel first writes each leaf of x to a cache line of a buffer, after the product of that
// leaf and its root, as the twin's array extended has them. Each rotation of the leaf is then one
// load. It writes a whole batch of leaves before it reads any, because a load that spans two
// stores must wait until they have reached the cache.
func (r room) multiplyLeaves(scaled bool) {
	const batch, line = 8, 64
	var f *field
	if scaled {
		f = r.kernel("multiplyLeaves", "", "")
	} else {
		f = r.kernel("multiplyLeaves", "Ready", "scale.w == 0")
	}
	Attributes(0) // the frame is too large to go without a check of the stack
	buffer := GP64()
	LEAQ(AllocLocal((batch+2)*line).Offset(line-1), buffer)
	ANDQ(I8(-line), buffer)
	factors := AllocLocal(batch * w.Bytes()) // the scaled leaves of y
	x, y, roots := Arg("x"), Arg("y"), Arg("roots")
	negInverse := splat32(Addr(Part("f.negInverse")))
	var scale factor
	if scaled {
		scale = factorArgument("scale")
	}
	For(Arg("len(x)"), batch*w.Lanes(), func(GPVirtual) {
		// Fill the buffer, by pairs of leaves that share a root.
		For(I8(batch*w.Lanes()), 2*w.Lanes(), func(i GPVirtual) {
			root, to := factorAt(Mem{Base: roots}), GP64()
			LEAQ(Word(buffer, i), to)
			for k := range 2 {
				a := f.value(w.Load(Word(x, i).Offset(k*w.Bytes())), f.room)
				wrapped := f.below(f.mul(a, root), 1).VecVirtual
				if k == 1 { // negating may give p itself, but a product with that is still below p²
					wrapped = w.Op(VPSUBD, wrapped, f.multiple[1])
				}
				w.Move(wrapped, Word(to, i).Offset(k*line))
				f.store(a, 1, Word(to, i).Offset(k*line+w.Bytes()))
				if scaled {
					b := f.value(w.Load(Word(y, i).Offset(k*w.Bytes())), f.room)
					f.store(f.mul(b, scale), 1, factors.Idx(i, 8).Offset(k*w.Bytes()))
				}
			}
			ADDQ(U8(factorBytes), roots)
		})

		// Sum the rotations of each leaf of x, each times one coefficient of the leaf of y.
		leaf := Copy(buffer)
		For(I8(batch*w.Lanes()), w.Lanes(), func(i GPVirtual) {
			coefficients := Word(y, i)
			if scaled {
				coefficients = factors.Idx(i, 8)
			}
			var sums [2]sum // for the even lanes and the odd ones
			rotation := func(j int) VecVirtual { return w.Load(Mem{Base: leaf, Disp: 4 * (8 - j)}) }
			previous := odd(rotation(0))
			for j := range 8 {
				c := splat32(coefficients.Offset(4 * j))
				current := rotation(j)
				sums[0] = f.addWide(sums[0], w.Op(VPMULUDQ, c, current), 1)
				sums[1] = f.addWide(sums[1], w.Op(VPMULUDQ, c, previous), 1)
				previous = current
			}
			f.store(f.montgomery(sums, negInverse), f.half(), Word(x, i))
			ADDQ(U8(line), leaf)
		})
		ADDQ(U32(batch*w.Bytes()), x)
		ADDQ(U32(batch*w.Bytes()), y)
	})
	VectorReturn()
}
