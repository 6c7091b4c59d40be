// Command nussbaumer generates the kernels of package internal/algo/nussbaumer.
package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	Files("internal/algo/nussbaumer", "nussbaumer", func() {
		for _, w := range []Width{AVX512, AVX2} {
			kernel(w, "sumDiff", "sum", "diff")
			kernel(w, "add", "sum")
			kernel(w, "sub", "diff")
			halve(w)
		}
	})
}

// A residues emits arithmetic on vectors of reduced residues, for any m of up
// to 64 bits.
type residues struct {
	Width
	m, top VecVirtual
}

// sub returns x − y, for y ≤ m.
func (r residues) sub(x, y VecVirtual) VecVirtual {
	diff := r.Sub(x, y)
	if r.Width == AVX512 {
		borrow := K()
		VPCMPUQ(U8(1), y, x, borrow)
		VPADDQ(r.m, diff, borrow, diff)
		return diff
	}
	// AVX2 compares only with signs, so the top bits are flipped.
	borrow := YMM()
	VPCMPGTQ(r.Xor(r.top, x), r.Xor(r.top, y), borrow)
	return r.Add(diff, r.And(r.m, borrow))
}

// add returns x − (m − y), which cannot overflow.
func (r residues) add(x, y VecVirtual) VecVirtual { return r.sub(x, r.Sub(r.m, y)) }

// kernel emits the function that writes each of the named results.
func kernel(w Width, name string, results ...string) {
	signature := "func("
	for _, result := range results {
		signature += result + ", "
	}
	Kernel(name+w.String(), signature+"x, y *uint64, n int, m uint64)", "is "+name+"Generic in assembly, for whole vectors.")
	r := residues{Width: w, m: w.Splat(Arg("m"))}
	if w == AVX2 {
		r.top = w.Const(1 << 63)
	}
	operation := map[string]func(x, y VecVirtual) VecVirtual{"sum": r.add, "diff": r.sub}
	x, y, targets := Arg("x"), Arg("y"), map[string]GPVirtual{}
	for _, result := range results {
		targets[result] = Arg(result)
	}
	For(Arg("n"), w.Lanes(), func(i GPVirtual) {
		a, b := w.Load(Word(x, i)), w.Load(Word(y, i))
		for _, result := range results {
			w.Move(operation[result](a, b), Word(targets[result], i))
		}
	})
	VectorReturn()
}

func halve(w Width) {
	Kernel("halve"+w.String(), "func(x *uint64, n int, m uint64)", "is halveGeneric in assembly, for whole vectors.")
	x, zero, one := Arg("x"), w.Zero(), w.Const(1)
	half := w.Add(w.Op(VPSRLQ, U8(1), w.Splat(Arg("m"))), one)
	For(Arg("n"), w.Lanes(), func(i GPVirtual) {
		a := w.Load(Word(x, i))
		w.Move(w.Add(w.Op(VPSRLQ, U8(1), a), w.And(half, w.Sub(zero, w.And(one, a)))), Word(x, i))
	})
	VectorReturn()
}
