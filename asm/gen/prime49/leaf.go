package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// A leaf is eight vectors. After its transform, lane i of the first four vectors holds a
// polynomial modulo x^4 − w_i, and lane i of the last four holds one modulo x^4 + w_i.

// transpose transposes a square of values. Each result gets an interval that covers them all.
func (t tier) transpose(v []value) {
	all, regs := v[0].interval, make([]VecVirtual, len(v))
	for j, x := range v {
		all = interval{min(all.lo, x.lo), max(all.hi, x.hi)}
		regs[j] = x.reg
	}
	t.Transpose(regs)
	for j := range v {
		v[j] = value{regs[j], all}
	}
}

func (t tier) transposeAll(v []value) {
	for square := range slices.Chunk(v, t.Lanes()) {
		t.transpose(square)
	}
}

// laneRoots returns the w_i of a leaf, which is counted from the tree's present node.
func (tr tree) laneRoots(leaf int) factor {
	w, quotient := tr.descendant(tr.Lanes(), leaf*tr.Lanes())
	return factor{w: tr.Load(w), quotient: tr.Load(quotient), twiddle: true}
}

// laneLayer runs butterfly on the two halves of each transposed leaf.
func (tr tree) laneLayer(v []value, butterfly func(x, y value, w factor) (_, _ value)) {
	for leaf := range len(v) / 8 {
		w := tr.laneRoots(leaf)
		layer(v[8*leaf:][:8], 4, []int{0, 1, 2, 3}, func(int, int) factor { return w }, butterfly)
	}
}

// eachLeaf emits body for the leaves of x, where i is their offset in words. One leaf's transform
// is too long a chain to keep the multiplier busy. So if pairs is set and there are enough
// registers, body gets two leaves at a time.
func (t tier) eachLeaf(pairs bool, body func(f field, tr tree, i GPVirtual, leaves int)) {
	f, tr, n := t.field(), t.newTree(), Arg("len(x)")
	loop := func(leaves int) {
		For(n, leaves*8*t.Lanes(), func(i GPVirtual) {
			body(f, tr, i, leaves)
			tr.advance(leaves)
		})
		VectorReturn()
	}
	if pairs && t.Width == AVX512 {
		CMPQ(n, U8(8*t.Lanes()))
		JEQ(LabelRef("single"))
		loop(2)
		Label("single")
	}
	loop(1)
}

func (t tier) loadLeaf(f field, x Mem, count int, s stage) []value {
	v := make([]value, count)
	for j := range v {
		v[j] = t.load(f, x.Offset(j*t.Bytes()), s)
	}
	return v
}

func (t tier) storeLeaf(f field, v []value, x Mem, s stage) {
	for j := range v {
		t.store(f, v[j], x.Offset(j*t.Bytes()), s)
	}
}

func (t tier) forwardLeaves() {
	t.Kernel("forwardLeaves")
	x := Arg("x")
	t.eachLeaf(true, func(f field, tr tree, i GPVirtual, leaves int) {
		v := t.loadLeaf(f, Word(x, i), 8*leaves, unreduced)
		forward.layers(f, v, 8, tr.twiddles(8))
		if t.Width == AVX2 {
			v = []value{v[0], v[2], v[4], v[6], v[1], v[3], v[5], v[7]}
		}
		t.transposeAll(v)
		if t.Width == AVX512 {
			// Each lane is a residue modulo x^8 − w_i², and needs one more layer.
			for leaf := range slices.Chunk(v, 8) {
				f.prepare(leaf, 1)
			}
			tr.laneLayer(v, f.mulAdd)
		}
		t.storeLeaf(f, v, Word(x, i), transformed)
	})
}

func (t tier) inverseLeaves() {
	t.Kernel("inverseLeaves")
	x := Arg("x")
	t.eachLeaf(true, func(f field, tr tree, i GPVirtual, leaves int) {
		v := t.loadLeaf(f, Word(x, i), 8*leaves, multiplied)
		if t.Width == AVX512 {
			tr.laneLayer(v, f.addMul)
			for j := range v {
				if j%8 < 4 {
					v[j] = f.reduce(v[j])
				}
			}
		}
		t.transposeAll(v)
		if t.Width == AVX2 {
			v = []value{v[0], v[4], v[1], v[5], v[2], v[6], v[3], v[7]}
		}
		inverse.layers(f, v, 8, tr.twiddles(8))
		t.storeLeaf(f, v, Word(x, i), reduced)
	})
}

func (t tier) scaleLeaves() {
	t.Kernel("scaleLeaves")
	f, y, scale := t.field(), Arg("y"), t.hold(constant(Dereference(Param("scale"))))
	t.eachVector("y", func(at func(GPVirtual) Mem) {
		t.store(f, f.mul(t.load(f, at(y), transformed), scale), at(y), scaled)
	})
}

func (t tier) multiplyLeaves() {
	t.Kernel("multiplyLeaves")
	x, y, scale := Arg("x"), Arg("y"), constant(Dereference(Param("scale")))
	if t.Width == AVX512 {
		scale = t.hold(scale)
	}
	t.leafProducts(x, y, func(f field, b Mem) operand { return f.right(t.load(f, b, transformed), scale) })
}

// multiplyScaledLeaves emits the variant of multiplyLeaves for a y that scaleLeaves has scaled.
func (t tier) multiplyScaledLeaves() {
	t.Variant("multiplyLeaves", "Scaled", "scale == nil")
	t.leafProducts(Arg("x"), Arg("y"), func(f field, b Mem) operand {
		if t.Width == AVX2 { // too few registers, so y stays in memory
			return operand{b, f.interval(scaled)}
		}
		return operand{t.Load(b), f.interval(scaled)}
	})
}

// leafProducts multiplies the leaves of x by those of y, which right reads.
func (t tier) leafProducts(x, y GPVirtual, right func(f field, b Mem) operand) {
	t.eachLeaf(false, func(f field, tr tree, i GPVirtual, _ int) {
		Comment("The multiplier is the limit here, so memory has time to fetch later work.")
		later := Arg("ahead")
		ADDQ(i, later)
		for offset := 0; offset < 8*t.Bytes(); offset += 64 {
			PREFETCHT1(Word(x, later).Offset(offset))
			PREFETCHT1(Word(y, later).Offset(offset))
		}
		for half := range 2 {
			Comment("Multiply modulo x^4 ∓ w.")
			offset := 4 * half * t.Bytes()
			var b []operand
			for j := range 4 {
				b = append(b, right(f, Word(y, i).Offset(offset+j*t.Bytes())))
			}
			w := tr.laneRoots(0)
			if half == 1 {
				w = f.negate(w)
			}
			// a[3+j] is the coefficient of x^j. As x^4 = w, a[j−1] = w·a[3+j] can stand for it at
			// x^(j−4), and then each coefficient of the product is a plain sum.
			a := append(make([]value, 3), t.loadLeaf(f, Word(x, i).Offset(offset), 4, transformed)...)
			for j := 2; j >= 0; j-- {
				a[j] = f.mul(f.keep(a[4+j]), w)
			}
			for j := 3; j < 7; j++ {
				a[j] = f.left(a[j])
			}
			for k := 3; k >= 0; k-- {
				c := f.dot([]value{a[k+3], a[k+2], a[k+1], a[k]}, b)
				t.store(f, c, Word(x, i).Offset(offset+k*t.Bytes()), multiplied)
			}
		}
	})
}
