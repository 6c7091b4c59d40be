package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/limbfft/limbfft/asm/gen/emit"
)

// Residues are reduced lazily. Each value carries the interval that it lies in,
// every instruction states what it needs and gives, and generation stops if a
// need is not met. So the bounds of the kernels are proved by generating them.

// An interval is the numbers from lo·p to hi·p, where p is the modulus.
type interval struct{ lo, hi float64 }

func (a interval) within(b interval) bool    { return b.lo <= a.lo && a.hi <= b.hi }
func (a interval) plus(b interval) interval  { return interval{a.lo + b.lo, a.hi + b.hi} }
func (a interval) minus(b interval) interval { return interval{a.lo - b.hi, a.hi - b.lo} }

// A value is a vector of residues.
type value struct {
	reg VecVirtual
	interval
}

// require stops the generator unless v is sure to lie within limit.
func (v value) require(limit interval) {
	if !v.within(limit) {
		panic(fmt.Sprintf("a residue in %v may leave %v", v.interval, limit))
	}
}

// A factor is a multiplier w with its quotient by p. Each is a vector, or a word
// in memory that stands for a vector of copies.
type factor struct {
	w, quotient Op
	twiddle     bool // made by Field.twiddle, and not by Field.factor
}

// A stage names the interval in which residues lie while they are in memory, between kernels. A
// reduced residue is also valid at every other stage but scaled.
type stage int

const (
	reduced     stage = iota // what add-then-multiply butterflies take and give
	unreduced                // what multiply-then-add butterflies take and give
	transformed              // what multiplyLeaves takes
	multiplied               // what multiplyLeaves gives
	scaled                   // what scaleLeaves gives
)

// A field emits one tier's arithmetic modulo p. A method may destroy the
// registers of the values that it is given, except where it says not.
type field interface {
	// interval returns the range of residues at a stage.
	interval(stage) interval
	// reduce returns x at the stage reduced.
	reduce(x value) value
	// origin returns a zero to which that many products by twiddles may be added.
	origin(products int) value
	// addReduced returns x + c, where c came from Field.residue.
	addReduced(x value, c VecVirtual) value
	// keep returns a copy of x, for an operation to destroy in place of x.
	keep(x value) value
	// mul returns x·w at the stage reduced.
	mul(x value, w factor) value
	// addProduct returns sum + x·w.
	addProduct(sum, x value, w factor) value
	// prepare readies v for that many layers of mulAdd.
	prepare(v []value, layers int)
	// mulAdd returns x + w·y and x − w·y.
	mulAdd(x, y value, w factor) (value, value)
	// addMul returns x + y and w·(x − y).
	addMul(x, y value, w factor) (value, value)
	// negate returns −w.
	negate(w factor) factor
	// left readies x to be one of the a[i] of dot.
	left(x value) value
	// right readies x·scale to be one of the b[i] of dot.
	right(x value, scale factor) operand
	// dot returns Σ a[i]·b[i], divided by the tier's Montgomery factor. It destroys neither.
	dot(a []value, b []operand) value
	// digit returns the residue of an integer below 2^48.
	digit(x VecVirtual) value
	// newDigitSum starts a sum of products of digits, from start.
	newDigitSum(start value) digitSum
	// root returns the factor for x·c, in the form that root tables hold.
	root(x VecVirtual, c factor) (w, quotient VecVirtual)
}

// An operand is a value that may be in memory.
type operand struct {
	op Op
	interval
}

// fieldAt loads the modulus m, and returns the tier's arithmetic modulo that.
func (t tier) fieldAt(m gotypes.Component) field {
	if t.Width == AVX512 {
		return newIFMA(m)
	}
	return newFMA(m)
}

func (t tier) load(f field, m Mem, s stage) value { return value{t.Load(m), f.interval(s)} }

// store writes v, after a reduction if it needs one to be of that stage.
func (t tier) store(f field, v value, m Mem, s stage) {
	if !v.within(f.interval(s)) {
		v = f.reduce(v)
	}
	v.require(f.interval(s))
	t.Move(v.reg, m)
}

// constant returns the Go value c, which Field.factor made.
func constant(c gotypes.Component) factor {
	return factor{w: Field(c, "w"), quotient: Field(c, "quotient")}
}

// twiddle returns the Go value c, which Field.twiddle made.
func twiddle(c gotypes.Component) factor {
	return factor{w: Field(c, "w"), quotient: Field(c, "quotient"), twiddle: true}
}

// vector returns x, a vector or a word in memory, as a vector.
func vector(w Width, x Op) Op {
	if IsMem(x) {
		return w.Splat(x)
	}
	return x
}

// hold loads a factor now, and keeps it in registers.
func (t tier) hold(f factor) factor {
	return factor{w: vector(t.Width, f.w), quotient: vector(t.Width, f.quotient), twiddle: f.twiddle}
}
