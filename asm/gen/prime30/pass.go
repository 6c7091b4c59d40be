package main

import (
	"fmt"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// layers does the butterflies of a transform.Pass on x. The twiddle is nil where it is 1.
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
			if x[j], x[j+h] = f.plusMinus(x[j], x[j+h]); !mulFirst && c != nil {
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

// column loads one vector of each row, which is within a bound, and stores it so again.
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

// twiddles keeps those of a small radix in registers, and loads the others as they are needed.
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

func (r room) pass(radix int, forward bool) {
	name := map[bool]string{true: "forward", false: "inverse"}[forward]
	f := r.kernel(name, fmt.Sprint(radix), fmt.Sprint("radix == ", radix))
	bound := map[bool]int{true: f.room, false: f.half()}[forward]
	x, end, roots, node := Arg("x"), Arg("len(x)"), Arg("roots"), Arg("node")
	LEAQ(Word(x, end), end)
	SHLQ(U8(3), node)
	stride, stride3 := Arg("stride"), GP64()
	SHLQ(U8(3), stride)
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, stride3)

	Label("node")
	twiddle := twiddles(radix, func(i int) Mem {
		level := map[bool]int{true: 4, false: min(i, 2)}[i >= 4]
		return Mem{Base: roots, Index: node, Scale: uint8(level), Disp: (i - level) * factorBytes}
	}, func(int) bool { return false })
	halves, rowEnd := [2]GPVirtual{x, GP64()}, GP64()
	LEAQ(Mem{Base: x, Index: stride, Scale: 1}, rowEnd)
	Label("column")
	if radix == 8 {
		LEAQ(Mem{Base: x, Index: stride, Scale: 4}, halves[1])
	}
	f.column(radix, func(j int) Mem { return Strided(halves[j/4], stride, stride3, j%4) }, bound, forward, twiddle)
	ADDQ(U8(w.Bytes()), x)
	CMPQ(x, rowEnd)
	JNE(LabelRef("column"))
	ADDQ(map[bool]GPVirtual{true: stride, false: stride3}[radix == 2], x)
	if radix == 8 {
		LEAQ(Mem{Base: x, Index: stride, Scale: 4}, x)
	}
	ADDQ(U8(factorBytes), node)
	CMPQ(x, end)
	JNE(LabelRef("node"))
	VectorReturn()
}

// cells has a variant for the first node, where the first twiddle of each layer is 1.
func (r room) cells(radix int, mulFirst, first bool) {
	suffix, condition := fmt.Sprint(radix), fmt.Sprint("len(cells) == ", radix)
	if first {
		suffix, condition = suffix+"First", condition+" && twiddles[len(cells)/2].w == 1"
	}
	f := r.kernel(map[bool]string{true: "mulAddCells", false: "addMulCells"}[mulFirst], suffix, condition)
	cells, table := Arg("cells"), Arg("twiddles")
	rows := make([]GPVirtual, radix)
	for j := range rows {
		rows[j] = Row(cells, j)
	}
	twiddle := twiddles(radix, func(i int) Mem { return Mem{Base: table, Disp: i * factorBytes} }, func(i int) bool { return first && i&(i-1) == 0 })
	For(RowLen(cells), w.Lanes(), func(i GPVirtual) {
		f.column(radix, func(j int) Mem { return Word(rows[j], i) }, f.room, mulFirst, twiddle)
	})
	VectorReturn()
}

func (r room) mix() {
	f := r.kernel("scale", "", "")
	z, x, a := Arg("z"), Arg("x"), factorArgument("a")
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) { f.store(f.mul(f.value(w.Load(Word(x, i)), f.room), a), 1, Word(z, i)) })
	VectorReturn()

	for _, plain := range []bool{true, false} {
		if plain {
			f = r.kernel("mix", "Plain", "a.w == 1")
		} else {
			f = r.kernel("mix", "", "")
		}
		z, x, y, b := Arg("z"), Arg("x"), Arg("y"), factorArgument("b")
		if !plain {
			a = factorArgument("a")
		}
		For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
			first := f.value(w.Load(Word(x, i)), f.room)
			if !plain {
				first = f.mul(first, a)
			}
			f.store(f.add(first, f.mul(f.value(w.Load(Word(y, i)), f.room), b)), f.room, Word(z, i))
		})
		VectorReturn()
	}
}

func (r room) addLeaves() {
	f := r.kernel("addLeaves", "", "")
	x, y := Arg("x"), Arg("y")
	For(Arg("len(x)"), w.Lanes(), func(i GPVirtual) {
		f.store(f.add(f.value(w.Load(Word(x, i)), f.half()), f.value(w.Load(Word(y, i)), f.half())), f.half(), Word(x, i))
	})
	VectorReturn()
}

// multiplyLeaves first lays each leaf of x out behind its product with the root. Then each
// of its rotations is one load. It does so for a batch, as a load that spans two stores
// must wait until they have reached the cache.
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
	factors := AllocLocal(batch * w.Bytes())
	x, y, roots, negInverse := Arg("x"), Arg("y"), Arg("roots"), splat32(Addr(Part("f.negInverse")))
	var scale factor
	if scaled {
		scale = factorArgument("scale")
	}
	For(Arg("len(x)"), batch*w.Lanes(), func(GPVirtual) {
		For(I8(batch*w.Lanes()), 2*w.Lanes(), func(i GPVirtual) {
			root, to := factorAt(Mem{Base: roots}), GP64()
			LEAQ(Word(buffer, i), to)
			for k := range 2 {
				a := f.value(w.Load(Word(x, i).Offset(k*w.Bytes())), f.room)
				wrapped := f.below(f.mul(a, root), 1).VecVirtual
				if k == 1 { // which may give p, but then a product is still below p²
					wrapped = w.Op(VPSUBD, wrapped, f.multiple[1])
				}
				w.Move(wrapped, Word(to, i).Offset(k*line))
				f.store(a, 1, Word(to, i).Offset(k*line+w.Bytes()))
				if scaled {
					f.store(f.mul(f.value(w.Load(Word(y, i).Offset(k*w.Bytes())), f.room), scale), 1, factors.Idx(i, 8).Offset(k*w.Bytes()))
				}
			}
			ADDQ(U8(factorBytes), roots)
		})
		leaf := Copy(buffer)
		For(I8(batch*w.Lanes()), w.Lanes(), func(i GPVirtual) {
			var sums [2]sum
			rotation := func(j int) VecVirtual { return w.Load(Mem{Base: leaf, Disp: 4 * (8 - j)}) }
			previous := odd(rotation(0))
			for j := range 8 {
				c, current := splat32(map[bool]Mem{true: factors.Idx(i, 8), false: Word(y, i)}[scaled].Offset(4*j)), rotation(j)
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

// extendRoots has a root in each even lane, and its quotient in the next.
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
	both, quotients := pair(0), [2]VecVirtual{splat32(Mem{Base: c, Disp: 4}), splat32(Mem{Base: c, Disp: factorBytes + 4})}
	last := w.Or(w.Const(1), w.Op(VPSLLQ, U8(32), splat32(Addr(Part("f.negInverse")))))
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		roots := w.Op(VPSHUFD, U8(0xa0), Word(base, i))
		q := highs(w.Op(VPMULUDQ, quotients[0], roots), w.Op(VPMULUDQ, quotients[1], roots))
		product := f.value(w.Op(VPSUBD, w.Op(VPMULLD, f.multiple[1], q), w.Op(VPMULLD, both, roots)), 2)
		w.Move(w.Op(VPMULLD, last, f.below(product, 1).VecVirtual), Word(z, i))
	})
	VectorReturn()
}
