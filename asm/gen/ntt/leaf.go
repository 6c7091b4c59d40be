package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A leaf is eight vectors. Its transform ends with lane i of the first four
// holding a residue modulo x^4 − w_i, and of the last four modulo x^4 + w_i.

// transpose swaps the roles of lanes and vectors in a square of values.
func (t tier) transpose(v []value) {
	Comment("Transpose.")
	all := v[0].interval
	for _, x := range v {
		all = interval{min(all.lo, x.lo), max(all.hi, x.hi)}
	}
	exchange := func(apart int, pick func(x, y VecVirtual, second bool) VecVirtual) {
		for j := range v {
			if j&apart == 0 {
				x, y := v[j].reg, v[j+apart].reg
				v[j], v[j+apart] = value{pick(x, y, false), all}, value{pick(x, y, true), all}
			}
		}
	}
	exchange(1, func(x, y VecVirtual, second bool) VecVirtual {
		if second {
			return t.Op(VPUNPCKHQDQ, y, x)
		}
		return t.Op(VPUNPCKLQDQ, y, x)
	})
	// Taking the even, or the odd, 128-bit parts twice transposes four of them.
	for apart := 2; apart < len(v); apart *= 2 {
		exchange(apart, func(x, y VecVirtual, second bool) VecVirtual {
			out := t.New()
			if t.Width == AVX512 {
				VSHUFI64X2(map[bool]U8{false: 0x88, true: 0xdd}[second], y, x, out)
			} else {
				VPERM2I128(map[bool]U8{false: 0x20, true: 0x31}[second], y, x, out)
			}
			return out
		})
	}
}

// laneRoots returns the w_i of the leaf.
func (tr tree) laneRoots() factor {
	w, quotient := tr.descendant(tr.Lanes(), 0)
	return hold(func() (_, _ VecVirtual) { return tr.Load(w), tr.Load(quotient) })
}

// eachLeaf emits body for each leaf of the n words, with its offset in words.
func (t tier) eachLeaf(body func(f field, tr tree, i GPVirtual)) {
	f, tr := t.field(), t.newTree()
	For(Arg("n"), 8*t.Lanes(), func(i GPVirtual) {
		body(f, tr, i)
		tr.next()
	})
	VectorReturn()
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

const leafSignature = "func(x *uint64, n int, roots *table, node int, m *modulus)"

func (t tier) forwardLeaves() {
	t.kernel("forwardLeaves", leafSignature)
	x := Arg("x")
	t.eachLeaf(func(f field, tr tree, i GPVirtual) {
		v := t.loadLeaf(f, Word(x, i), 8, wide)
		forward.layers(f, v, tr.twiddles(8, false))
		if t.Width == AVX512 {
			// Each vector is a residue modulo x^8 − w_i², and needs one more layer.
			t.transpose(v)
			f.prepare(v, 1)
			w := tr.laneRoots()
			layer(v, 4, func(int, int) factor { return w }, f.mulAdd)
		} else {
			v = []value{v[0], v[2], v[4], v[6], v[1], v[3], v[5], v[7]}
			t.transpose(v[:4])
			t.transpose(v[4:])
		}
		t.storeLeaf(f, v, Word(x, i), transformed)
	})
}

func (t tier) inverseLeaves() {
	t.kernel("inverseLeaves", leafSignature)
	x := Arg("x")
	t.eachLeaf(func(f field, tr tree, i GPVirtual) {
		v := t.loadLeaf(f, Word(x, i), 8, multiplied)
		if t.Width == AVX512 {
			w := tr.laneRoots()
			layer(v, 4, func(int, int) factor { return w }, f.addMul)
			for j := range v[:4] {
				v[j] = f.reduce(v[j])
			}
			t.transpose(v)
		} else {
			t.transpose(v[:4])
			t.transpose(v[4:])
			v = []value{v[0], v[4], v[1], v[5], v[2], v[6], v[3], v[7]}
		}
		inverse.layers(f, v, tr.twiddles(8, false))
		t.storeLeaf(f, v, Word(x, i), narrow)
	})
}

func (t tier) multiplyLeaves() {
	t.kernel("multiplyLeaves", "func(x, y *uint64, n int, roots *table, node int, scale *factor, m *modulus)")
	x, y, scale := Arg("x"), Arg("y"), t.splatField(Dereference(Param("scale")))
	if t.Width == AVX512 {
		scale = hold(scale)
	}
	t.eachLeaf(func(f field, tr tree, i GPVirtual) {
		for half := range 2 {
			Comment("Multiply modulo x^4 ∓ w.")
			offset := 4 * half * t.Bytes()
			var b []operand
			for j := range 4 {
				b = append(b, f.right(t.load(f, Word(y, i).Offset(offset+j*t.Bytes()), transformed), scale))
			}
			w := tr.laneRoots()
			if half == 1 {
				w = f.negate(w)
			}
			// a[3+j] is the coefficient of x^j, and a[j−1] stands for it at x^(j−4).
			a := append(make([]value, 3), t.loadLeaf(f, Word(x, i).Offset(offset), 4, transformed)...)
			for j := range 3 {
				a[j] = f.mul(a[4+j], w)
			}
			for j := 3; j < 7; j++ {
				a[j] = f.left(a[j])
			}
			for k := range 4 {
				c := f.dot([]value{a[k+3], a[k+2], a[k+1], a[k]}, b)
				t.store(f, c, Word(x, i).Offset(offset+k*t.Bytes()), multiplied)
			}
		}
	})
}
