package main

import (
	"math/bits"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// twiddles gives the factor of the butterfly that joins v[j] and v[j+half].
type twiddles func(j, half int) factor

// A direction emits the layers of a forward or an inverse pass on values in registers. The values
// are one or more groups of radix.
type direction struct {
	stage  stage // of the values before and after
	layers func(f field, v []value, radix int, w twiddles)
}

var (
	forward = direction{unreduced, func(f field, v []value, radix int, w twiddles) {
		for group := range slices.Chunk(v, radix) {
			f.prepare(group, bits.Len(uint(radix))-1)
		}
		for half := radix / 2; half > 0; half /= 2 {
			layer(v, half, backward(half), w, f.mulAdd)
		}
	}}
	inverse = direction{reduced, func(f field, v []value, radix int, w twiddles) {
		for half := 1; half < radix; half *= 2 {
			layer(v, half, bitReversed(half), w, f.addMul)
		}
	}}
)

// layer emits the butterflies between values that are half apart, in groups of 2·half. It takes
// the offsets within a group in the given order, and each offset for all the groups together.
//
// The order matters because a processor looks only a little ahead for work. The values that the
// next layer needs first should be computed as early as possible.
func layer(v []value, half int, offsets []int, w twiddles, butterfly func(x, y value, w factor) (_, _ value)) {
	Commentf("Butterflies %d apart.", half)
	for _, j := range offsets {
		for ; j < len(v); j += 2 * half {
			v[j], v[j+half] = butterfly(v[j], v[j+half], w(j, half))
		}
	}
}

// backward and bitReversed return the numbers below half, which is 1, 2 or 4, in those orders.
func backward(half int) []int    { return []int{3, 2, 1, 0}[4-half:] }
func bitReversed(half int) []int { return map[int][]int{1: {0}, 2: {0, 1}, 4: {0, 2, 1, 3}}[half] }

// A tree walks along one level of a table of roots, in which the children of
// node j are 2j and 2j+1.
type tree struct {
	tier
	w, quotient GPVirtual
	node        GPVirtual // times 8, so that it is an offset in bytes
}

func (t tier) newTree() tree {
	roots := Dereference(Param("roots"))
	tr := tree{tier: t, w: GP64(), quotient: GP64(), node: Arg("node")}
	Load(roots.Field("w").Base(), tr.w)
	Load(roots.Field("quotient").Base(), tr.quotient)
	SHLQ(U8(3), tr.node)
	return tr
}

// descendant addresses the root of the node's i-th descendant, in the level where it has count of
// them.
func (tr tree) descendant(count, i int) (w, quotient Mem) {
	w = Mem{Base: tr.w, Index: tr.node, Scale: uint8(count), Disp: 8 * i}
	quotient = w
	quotient.Base = tr.quotient
	return w, quotient
}

// twiddles returns the factors of a pass at the node and those after it.
func (tr tree) twiddles(radix int) twiddles {
	var last Mem
	var shared factor
	return func(j, half int) factor {
		w, quotient := tr.descendant(radix/(2*half), j/(2*half))
		if tr.Width == AVX512 { // its instructions broadcast from memory at no cost
			return factor{w: w, quotient: quotient, twiddle: true}
		}
		if w != last {
			last = w
			shared = tr.hold(factor{w: w, quotient: quotient, twiddle: true})
		}
		return shared
	}
}

// holdAll loads all the factors of a pass now, if the registers have room.
func (t tier) holdAll(w twiddles, radix int) twiddles {
	if t.Width == AVX2 && radix == 8 {
		return w
	}
	held := map[[2]int]factor{}
	for half := 1; half < radix; half *= 2 {
		for j := 0; j < radix; j += 2 * half {
			held[[2]int{j, half}] = t.hold(w(j, half))
		}
	}
	return func(j, half int) factor { return held[[2]int{j &^ (half - 1), half}] }
}

func (tr tree) advance(nodes int) { ADDQ(U8(8*nodes), tr.node) }

// inRegisters runs d on the values v, and stores each at its address.
func (t tier) inRegisters(f field, d direction, v []value, addr func(j int) Mem, w twiddles) {
	d.layers(f, v, len(v), w)
	for j := range v {
		t.store(f, v[j], addr(j), d.stage)
	}
}

// pass emits the kernel forward or inverse, as name and d say, for one radix.
func (t tier) pass(name string, radix int, d direction) {
	t.VariantFor(name, "p.radix", radix)
	f, tr := t.field(), t.newTree()
	x, stride, stride3, blocks := Arg("x"), Arg("p.stride"), GP64(), Arg("p.blocks")
	SHLQ(U8(3), stride)
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, stride3)

	Label("block")
	w := t.holdAll(tr.twiddles(radix), radix)
	halves := [2]GPVirtual{Copy(x), GP64()} // rows 0 and 4
	n := Arg("p.width")
	LEAQ(Mem{Base: x, Index: stride, Scale: 4}, halves[1])
	Label("column")
	v := make([]value, radix)
	addr := func(j int) Mem { return Strided(halves[j/4], stride, stride3, j%4) }
	for j := range v {
		v[j] = t.load(f, addr(j), d.stage)
	}
	t.inRegisters(f, d, v, addr, w)
	for _, half := range halves[:(radix+3)/4] {
		ADDQ(U8(t.Bytes()), half)
	}
	SUBQ(U8(t.Lanes()), n)
	JGT(LabelRef("column"))

	LEAQ(Mem{Base: x, Index: stride, Scale: uint8(radix)}, x)
	tr.advance(1)
	DECQ(blocks)
	JNE(LabelRef("block"))
	VectorReturn()
}

func (t tier) extendRoots() {
	t.Kernel("extendRoots")
	f, c := t.field(), t.hold(constant(Param("c")))
	w, quotient, from := Arg("t.w"), Arg("t.quotient"), Arg("from")
	For(Arg("len(t.w)"), t.Lanes(), func(i GPVirtual) {
		a, b := f.root(t.Load(Word(from, i)), c)
		t.Move(a, Word(w, i))
		t.Move(b, Word(quotient, i))
	})
	VectorReturn()
}
