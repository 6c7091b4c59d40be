// Command schoolbook generates the kernels of package internal/algo/schoolbook.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These must equal the constants of package schoolbook.
const (
	blockWords  = 32
	patchWidth  = 8 // digit.Lanes
	patchDigits = 4
)

func main() {
	Files("internal/algo/schoolbook", func() {
		for _, w := range Tiers {
			sumBlock(w)
			addPatch(w)
		}
		sumWide()
		floatKernels()
	})
}

// addProduct adds to sum the signed products of the low halves of x and y.
func addProduct(w Width, sum, x VecVirtual, y Op) { VPADDQ(w.Op(VPMULDQ, y, x), sum, sum) }

// eachTerm emits a loop that runs body once for each term of a sum. In term i, f points to
// f[i] and g to g[terms−1−i]. The loop counts the register terms down to 0.
func eachTerm(terms GPVirtual, body func(f, g GPVirtual)) {
	f, g, loop := Arg("f"), Arg("g"), NewLabel("term")
	LEAQ(Word(g, terms).Offset(-8), g)
	Label(loop)
	body(f, g)
	ADDQ(U8(8), f)
	SUBQ(U8(8), g)
	DECQ(terms)
	JNE(LabelRef(loop))
}

// sumBlock keeps all the sums in registers, and multiplies one word of f into all of them at a time.
func sumBlock(w Width) {
	w.Kernel("sumBlock")
	sums := make([]VecVirtual, blockWords/w.Lanes())
	zero := w.Zero()
	for k := range sums {
		sums[k] = w.Load(zero)
	}
	eachTerm(Arg("len(f)"), func(f, g GPVirtual) {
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

// planes loads the stride in the named field of the argument s. It returns a function that
// addresses plane k < 4, counting from the plane at base.
func planes(name string) func(base Register, k int) Mem {
	stride, stride3 := Copy(Field(Dereference(Param("s")), name)), GP64()
	SHLQ(U8(3), stride)
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, stride3)
	return func(base Register, k int) Mem { return Strided(base, stride, stride3, k) }
}

// addPatch keeps one vector of each of the seven planes of h in a register. A tier whose
// vectors are narrower than patchWidth goes over the terms once for each vector.
func addPatch(w Width) {
	w.Kernel("addPatch")
	hPlane, fPlane, gPlane := planes("h"), planes("f"), planes("g")

	// One register reaches only four planes, so a second points to plane 3 of h.
	h0, h3 := Arg("h"), GP64()
	LEAQ(hPlane(h0, 3), h3)

	for offset := 0; offset < 8*patchWidth; offset += w.Bytes() {
		column := func(c int) Mem {
			if c < 4 {
				return hPlane(h0, c).Offset(offset)
			}
			return hPlane(h3, c-3).Offset(offset)
		}
		sums := make([]VecVirtual, 2*patchDigits-1)
		for c := range sums {
			sums[c] = w.Load(column(c))
		}
		eachTerm(Arg("terms"), func(f, g GPVirtual) {
			var y []VecVirtual
			for b := range patchDigits {
				y = append(y, w.Load(gPlane(g, b).Offset(offset)))
			}
			for a := range patchDigits {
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
