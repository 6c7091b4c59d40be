// Command nussbaumer generates the kernels of package internal/algo/nussbaumer.
package main

import (
	"fmt"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	Files("internal/algo/nussbaumer", func() {
		for _, w := range Tiers {
			kernel(w, "sumDiffVectors", "sum", "diff")
			kernel(w, "addVectors", "sum")
			kernel(w, "subVectors", "diff")
			halve(w)
			w.Returns("vectorWords", fmt.Sprint(w.Lanes()))
		}
	})
}

// A residues emits arithmetic on vectors of reduced residues, for any m of up
// to 64 bits.
type residues struct {
	Width
	m   VecVirtual
	top VecVirtual // on AVX2, the top bit of each lane
}

// sub returns x − y modulo m, for x < m and y ≤ m.
func (r residues) sub(x, y VecVirtual) VecVirtual {
	diff := r.Sub(x, y)
	if r.Width == AVX512 {
		const less = 1 // a predicate of VPCMPUQ
		borrow := K()
		VPCMPUQ(U8(less), y, x, borrow)
		VPADDQ(r.m, diff, borrow, diff)
		return diff
	}
	// AVX2 compares only with signs, so the top bits are flipped.
	borrow := YMM()
	VPCMPGTQ(r.Xor(r.top, x), r.Xor(r.top, y), borrow)
	return r.Add(diff, r.And(r.m, borrow))
}

// add returns x + y modulo m. It computes x − (m − y), which cannot overflow.
func (r residues) add(x, y VecVirtual) VecVirtual { return r.sub(x, r.Sub(r.m, y)) }

// kernel emits the kernel name. Its results are the parameters that it writes:
// "sum" gets x + y, and "diff" gets x − y.
func kernel(w Width, name string, results ...string) {
	w.Kernel(name)
	r := residues{Width: w, m: w.Splat(Arg("m"))}
	if w == AVX2 {
		r.top = w.Const(1 << 63)
	}
	operation := map[string]func(x, y VecVirtual) VecVirtual{"sum": r.add, "diff": r.sub}
	x, y := Arg("x"), Arg("y")
	targets := map[string]GPVirtual{}
	for _, result := range results {
		targets[result] = Arg(result)
	}
	For(Arg("len("+results[0]+")"), w.Lanes(), func(i GPVirtual) {
		a, b := w.Load(Word(x, i)), w.Load(Word(y, i))
		for _, result := range results {
			w.Move(operation[result](a, b), Word(targets[result], i))
		}
	})
	VectorReturn()
}

// halve emits the kernel that divides x by 2 modulo an odd m. An odd residue is
// halved as x>>1 plus (m+1)/2, which is the residue 1/2.
func halve(w Width) {
	w.Kernel("halveVectors")
	x, zero, one := Arg("x"), w.Zero(), w.Const(1)
	half := w.Add(w.Op(VPSRLQ, U8(1), w.Splat(Arg("m"))), one)
	For(Arg("len(x)"), w.Lanes(), func(i GPVirtual) {
		a := w.Load(Word(x, i))
		shifted := w.Op(VPSRLQ, U8(1), a)
		isOdd := w.Sub(zero, w.And(one, a)) // all ones, or 0
		w.Move(w.Add(shifted, w.And(half, isOdd)), Word(x, i))
	})
	VectorReturn()
}
