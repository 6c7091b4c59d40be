package transform

import (
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/tft"
)

// A program is a truncated transform across blocks, as a list of operations on cells.
//
// Every strip of every prime goes through the same transform. So package tft runs only once, on
// a [recorder], and [Cells] runs the recorded program on each strip. A program can also be
// transposed, which gives the transforms of a middle product.
type program []op

// An op is one step of a program.
type op struct {
	kind opKind

	// Any op but a pass sets the cell target to a sum of up to two terms.
	target int32
	terms  [2]term

	pass pass // only for opPass
}

type opKind uint8

const (
	opClear opKind = iota // target = 0
	opScale               // target = terms[0]
	opMix                 // target = terms[0] + terms[1]
	opPass                // a pass of butterflies
)

// A term is a cell times a constant.
type term struct {
	cell       int32
	multiplier multiplier
}

// A multiplier names a constant, for any prime. A multiplier j ≥ 0 names W[j], and the negative
// ones are listed below.
type multiplier int32

const (
	one      multiplier = 0 // W[0]
	minusOne multiplier = -1
	two      multiplier = -2
	half     multiplier = -3
)

// A pass is up to three layers of butterflies, as [CellKernels] defines them.
type pass struct {
	radix    uint8 // how many cells it takes: 2, 4 or 8
	node     uint8 // its twiddles are the entries of W at this node and below it
	inverted bool  // or rather their inverses
	mulFirst bool  // the kernel is MulAdd, and not AddMul
	zeros    uint8 // bit j is set if cells[j] counts as zero
	cells    [MaxRadix]int32
}

func scaleOp(target int32, x term) op { return op{kind: opScale, target: target, terms: [2]term{x}} }
func mixOp(target int32, x, y term) op {
	return op{kind: opMix, target: target, terms: [2]term{x, y}}
}

// sources returns the terms that an opScale or an opMix adds up.
func (o *op) sources() []term {
	if o.kind == opScale {
		return o.terms[:1]
	}
	return o.terms[:]
}

// A programKind says which transform a program does. As in package tft, n is the number of
// cells of the transform, and z ≤ n the number of cells of the polynomial.
type programKind int

const (
	forwardProgram           programKind = iota // from z cells to n
	inverseProgram                              // from n cells to n
	transposedInverseProgram                    // from n cells to n
	transposedForwardProgram                    // from n cells to z

	programKinds // their number
)

// programCache keeps programs by kind, z and n, as recording one would take much of the time of
// a short product.
var programCache [programKinds][maxBlocks + 1][maxBlocks + 1]atomic.Pointer[program]

// programFor returns the program of a transform whose length is n rounded up to a power of two.
// For the two inverse kinds, z must be n.
func programFor(kind programKind, z, n int) program {
	return *scratch.Cached(&programCache[kind][z][n], func() *program { return record(kind, z, n) })
}

// record is like [programFor], but makes the program anew.
func record(kind programKind, z, n int) *program {
	r := &recorder{length: ceilPow2(n), program: make(program, 0, 2*n)}
	transform := tft.New(r, tft.Square)
	all := tft.Span{Stride: 1, Len: r.length}
	const weightOne = 0 // a weight is an exponent

	if kind == forwardProgram || kind == transposedForwardProgram {
		transform.Forward(all, weightOne, z, n)
	} else {
		transform.Inverse(all, weightOne, n, n, false)
	}
	if kind == transposedInverseProgram || kind == transposedForwardProgram {
		r.program = r.program.transpose(r.length, n, z)
	}
	return &r.program
}
