// Command schoolbook generates the kernels of package internal/algo/schoolbook.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These are as in package schoolbook.
const (
	blockWords = 32
	tileWidth  = 8 // digit.Lanes
	tileDigits = 4
)

func main() {
	Files("internal/algo/schoolbook", "schoolbook", func() {
		for _, w := range []Width{AVX512, AVX2} {
			sumBlock(w)
			addTile(w)
		}
		sumWide()
	})
}

// addProduct adds to sum the signed products of the low halves of x and y.
func addProduct(w Width, sum, x VecVirtual, y Op) { VPADDQ(w.Op(VPMULDQ, y, x), sum, sum) }

// eachTerm emits body for each of the terms, with f moving up and g moving down.
// Their arguments are x and y, as g names a register.
func eachTerm(body func(f, g GPVirtual)) {
	f, g, terms, loop := Arg("x"), Arg("y"), Arg("terms"), NewLabel("term")
	LEAQ(Word(g, terms).Offset(-8), g)
	Label(loop)
	body(f, g)
	ADDQ(U8(8), f)
	SUBQ(U8(8), g)
	DECQ(terms)
	JNE(LabelRef(loop))
}

func sumBlock(w Width) {
	Kernel("sumBlock"+w.String(), "func(h *[blockWords]uint64, x, y *uint64, terms int)", "is sumBlockGeneric in assembly.")
	sums, zero := make([]VecVirtual, blockWords/w.Lanes()), w.Zero()
	for k := range sums {
		sums[k] = w.Load(zero)
	}
	eachTerm(func(f, g GPVirtual) {
		x := w.Splat(Mem{Base: f})
		for k, sum := range sums {
			addProduct(w, sum, x, Mem{Base: g, Disp: k * w.Bytes()})
		}
	})
	h := Arg("h")
	for k, sum := range sums {
		w.Move(sum, Mem{Base: h, Disp: k * w.Bytes()})
	}
	VectorReturn()
}

// planes returns a function that addresses four planes, the named stride apart.
func planes(name string) func(base Register, k int) Mem {
	stride, stride3 := Copy(Field(Dereference(Param("s")), name)), GP64()
	SHLQ(U8(3), stride)
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, stride3)
	return func(base Register, k int) Mem { return Strided(base, stride, stride3, k) }
}

func addTile(w Width) {
	Kernel("addTile"+w.String(), "func(h, x, y *uint64, terms int, s *strides)", "is addTileGeneric in assembly.")
	hPlane, fPlane, gPlane, halves := planes("h"), planes("f"), planes("g"), [2]GPVirtual{Arg("h"), GP64()}
	LEAQ(hPlane(halves[0], 3), halves[1])
	for offset := 0; offset < 8*tileWidth; offset += w.Bytes() {
		column := func(c int) Mem { return hPlane(halves[c/4], c-c/4*3).Offset(offset) }
		sums := make([]VecVirtual, 2*tileDigits-1)
		for c := range sums {
			sums[c] = w.Load(column(c))
		}
		eachTerm(func(f, g GPVirtual) {
			var y []VecVirtual
			for b := range tileDigits {
				y = append(y, w.Load(gPlane(g, b).Offset(offset)))
			}
			for a := range tileDigits {
				x := w.Splat(fPlane(f, a))
				for b := range y {
					addProduct(w, sums[a+b], x, y[b])
				}
			}
		})
		for c, sum := range sums {
			w.Move(sum, column(c))
		}
	}
	VectorReturn()
}
