package main

import (
	"fmt"
	"math/bits"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// layers emits a pass of butterflies on x: the kernel MulAdd of transform.CellKernels if mulFirst
// is set, and otherwise AddMul. twiddle(i) returns twiddle i of that pass, or nil if it is 1.
func (f *field) layers(x []value, mulFirst bool, twiddle func(i int) *factor) {
	var split func(x []value, i int)
	split = func(x []value, i int) {
		h := len(x) / 2
		if h == 0 {
			return
		}
		if !mulFirst {
			split(x[:h], 2*i)
			split(x[h:], 2*i+1)
		}
		c := twiddle(i)
		for j := range h {
			if mulFirst && c != nil {
				x[j+h] = f.mul(x[j+h], *c)
			}
			x[j], x[j+h] = f.plusMinus(x[j], x[j+h])
			if !mulFirst && c != nil {
				x[j+h] = f.mul(x[j+h], *c)
			}
		}
		if mulFirst {
			split(x[:h], 2*i)
			split(x[h:], 2*i+1)
		}
	}
	split(x, 1)
}

// column emits a pass on one vector of each row. The residues are within the given bound before
// and after.
func (f *field) column(radix int, row func(j int) Mem, bound int, mulFirst bool, twiddle func(i int) *factor) {
	x := make([]value, radix)
	for j := range x {
		x[j] = f.value(w.Load(row(j)), bound)
	}
	f.layers(x, mulFirst, twiddle)
	for j := range x {
		f.store(x[j], bound, row(j))
	}
}

// twiddles returns a function for layers, given the address of each twiddle and whether it is 1.
// Those of radix 2 or 4 are loaded now and kept in registers. Those of radix 8 are loaded as they
// are needed.
func twiddles(radix int, at func(i int) Mem, one func(i int) bool) func(i int) *factor {
	load := func(i int) *factor {
		if one(i) {
			return nil
		}
		return new(factorAt(at(i)))
	}
	if radix == 8 {
		return load
	}
	kept := make([]*factor, radix)
	for i := 1; i < radix; i++ {
		kept[i] = load(i)
	}
	return func(i int) *factor { return kept[i] }
}

// pass emits the kernel forward, or else inverse, for one radix.
func (r room) pass(radix int, forward bool) {
	name, bound := "forward", int(r)
	if !forward {
		name, bound = "inverse", int(r)/2
	}
	f := r.kernel(name, fmt.Sprint(radix), fmt.Sprint("radix == ", radix))
	x, end, roots, node := Arg("x"), Arg("len(x)"), Arg("roots"), Arg("node")
	LEAQ(Word(x, end), end)
	SHLQ(U8(3), node) // now the offset of its root, in bytes
	stride, stride3 := Arg("stride"), GP64()
	SHLQ(U8(3), stride)
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, stride3)

	Label("node")
	twiddle := twiddles(radix, func(i int) Mem {
		level := 1 << (bits.Len(uint(i)) - 1) // twiddle i is W[node·level + i − level]
		return Mem{Base: roots, Index: node, Scale: uint8(level), Disp: (i - level) * factorBytes}
	}, func(int) bool { return false })
	halves, rowEnd := [2]GPVirtual{x, GP64()}, GP64()
	LEAQ(Mem{Base: x, Index: stride, Scale: 1}, rowEnd)
	Label("column")
	if radix == 8 {
		LEAQ(Mem{Base: x, Index: stride, Scale: 4}, halves[1])
	}
	row := func(j int) Mem { return Strided(halves[j/4], stride, stride3, j%4) }
	f.column(radix, row, bound, forward, twiddle)
	ADDQ(U8(w.Bytes()), x)
	CMPQ(x, rowEnd)
	JNE(LabelRef("column"))

	// x has passed the first row. Skip the others.
	if radix == 2 {
		ADDQ(stride, x)
	} else {
		ADDQ(stride3, x)
	}
	if radix == 8 {
		LEAQ(Mem{Base: x, Index: stride, Scale: 4}, x)
	}
	ADDQ(U8(factorBytes), node)
	CMPQ(x, end)
	JNE(LabelRef("node"))
	VectorReturn()
}

// cells emits the kernel mulAddCells, or else addMulCells, for one radix. If first is set, it is
// the variant for node 0, where the first twiddle of each layer is 1.
func (r room) cells(radix int, mulFirst, first bool) {
	suffix, condition := fmt.Sprint(radix), fmt.Sprint("len(cells) == ", radix)
	if first {
		suffix += "First"
		condition += " && twiddles[len(cells)/2].w == 1"
	}
	name := "addMulCells"
	if mulFirst {
		name = "mulAddCells"
	}
	f := r.kernel(name, suffix, condition)
	cells, table := Arg("cells"), Arg("twiddles")
	rows := make([]GPVirtual, radix)
	for j := range rows {
		rows[j] = Row(cells, j)
	}
	at := func(i int) Mem { return Mem{Base: table, Disp: i * factorBytes} }
	isOne := func(i int) bool { return first && i&(i-1) == 0 }
	twiddle := twiddles(radix, at, isOne)
	For(RowLen(cells), w.Lanes(), func(i GPVirtual) {
		f.column(radix, func(j int) Mem { return Word(rows[j], i) }, f.room, mulFirst, twiddle)
	})
	VectorReturn()
}

func (r room) scale() {
	f := r.kernel("scale", "", "")
	z, x, a := Arg("z"), Arg("x"), factorArgument("a")
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		product := f.mul(f.value(w.Load(Word(x, i)), f.room), a)
		f.store(product, 1, Word(z, i))
	})
	VectorReturn()
}

// mix emits the kernel of that name. If plain is set, it is the variant for a = 1.
func (r room) mix(plain bool) {
	suffix, condition := "", ""
	if plain {
		suffix, condition = "Plain", "a.w == 1"
	}
	f := r.kernel("mix", suffix, condition)
	z, x, y, b := Arg("z"), Arg("x"), Arg("y"), factorArgument("b")
	var a factor
	if !plain {
		a = factorArgument("a")
	}
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		first := f.value(w.Load(Word(x, i)), f.room)
		if !plain {
			first = f.mul(first, a)
		}
		second := f.mul(f.value(w.Load(Word(y, i)), f.room), b)
		f.store(f.add(first, second), f.room, Word(z, i))
	})
	VectorReturn()
}

// extendRoots emits the kernel of that name. A vector holds four factors, each with its root in
// an even lane and its quotient in the next.
func extendRoots() {
	w.Kernel("extendRoots")
	f := newField(tight)
	z, base, c := Arg("z"), Arg("base"), Arg("c")
	// The odd lanes multiply by c·2^32.
	pair := func(offset int) VecVirtual {
		v := w.New()
		VPBLENDD(U8(0xaa), splat32(Mem{Base: c, Disp: factorBytes + offset}), splat32(Mem{Base: c, Disp: offset}), v)
		return v
	}
	both := pair(0)
	quotients := [2]VecVirtual{splat32(Mem{Base: c, Disp: 4}), splat32(Mem{Base: c, Disp: factorBytes + 4})}
	// A last product keeps the even lanes, and turns the odd ones into quotients.
	last := w.Or(w.Const(1), w.Op(VPSLLQ, U8(32), splat32(Addr(Part("f.negInverse")))))
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		roots := w.Op(VPSHUFD, U8(0xa0), Word(base, i))
		q := highs(w.Op(VPMULUDQ, quotients[0], roots), w.Op(VPMULUDQ, quotients[1], roots))
		product := f.value(w.Op(VPSUBD, w.Op(VPMULLD, f.multiple[1], q), w.Op(VPMULLD, both, roots)), 2)
		w.Move(w.Op(VPMULLD, last, f.below(product, 1).VecVirtual), Word(z, i))
	})
	VectorReturn()
}
