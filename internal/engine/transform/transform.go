// Package transform multiplies long polynomials modulo a few primes, for any engine
// that can multiply short ones. It chooses the shape of the transforms, and runs them
// within the caches and across the threads.
//
// A coefficient of such a polynomial is a point. The points are cut into blocks of B,
// and each block is one cell of package tft. The truncated transform across the blocks
// has one twiddle for a whole cell, and leaves residues modulo factors x^B − c of
// x^(L·B) − 1, which the engine multiplies. This is the route that the last section of
// Harvey's paper suggests for small coefficients. It runs on a strip at a time: the
// same few points of every block.
//
// Every step is a linear map over a field, so the residues of the product are exact.
// That they determine its coefficients is for the engine to see to.
package transform

import "github.com/limbfft/limbfft/internal/base/work"

const (
	// MinPoints is the shortest transform. Every length that a Field, a Source or a
	// Sink is given is a multiple of it.
	MinPoints = 64
	// ChunkPoints is the most that is loaded or stored at once.
	ChunkPoints = 256
	// StripPoints is the most of each block that is in a strip.
	StripPoints = 1024
)

// Align rounds n points up to a multiple of MinPoints.
func Align(n int) int { return (n + MinPoints - 1) &^ (MinPoints - 1) }

// A Field is an engine's arithmetic modulo one prime. A point is one word, in a form
// that only the engine knows, but for zero having no bit set.
//
// The moduli form a tree. Node j is x^n − W[j]², and its children 2j and 2j+1 are the
// factors x^(n/2) − W[j] and x^(n/2) + W[j]. So node 0 is x^n − 1 and node 1 is
// x^n + 1, whatever n is, and one table W, the roots of unity in bit-reversed order,
// serves every size.
type Field interface {
	// Normalizer returns the constant that makes a transform of n points in all
	// yield c times the product.
	Normalizer(n int, c uint64) Normalizer
	// Convolve does the task, and polls the job.
	Convolve(j work.Job, t Task)
	// Scale sets z = a·x, and Mix sets z = a·x + b·y.
	Scale(z, x []uint64, a Multiplier)
	Mix(z, x, y []uint64, a, b Multiplier)
	// Butterflies does the pass on the cells that it names. ahead is as in a Task.
	Butterflies(p *Pass, cells [][]uint64, ahead int)
}

// A Normalizer is a constant in the form of its Field.
type Normalizer [2]uint64

// A Task is to set X = X·Y modulo a node. It overwrites Y, which may be X. If X is nil,
// it only makes Y Ready for later tasks, which leave it unchanged.
type Task struct {
	X, Y       []uint64
	Ready      bool
	Node       int
	Normalizer Normalizer
	Ahead      int // the distance to memory that is worth prefetching, or 0

	// Sums of products take a task apart. Skip has the steps of X that are left to other tasks,
	// and Addend, unless it is nil, is an X that skipped the inverse and is added before this one's.
	Skip   Steps
	Addend []uint64
}

// Steps is a set of the steps of a Task.
type Steps uint8

const (
	Forward Steps = 1 << iota
	Multiply
	Inverse
)

// Takes reports whether X is to go through that step.
func (t *Task) Takes(step Steps) bool { return t.X != nil && t.Skip&step == 0 }

// NeedsY reports whether Y must be transformed besides X.
func (t *Task) NeedsY() bool { return !t.Ready && (t.X == nil || &t.X[0] != &t.Y[0]) }

// Child returns the task of the i-th of that many descendants of the node.
func (t Task) Child(i, count int) Task {
	n := len(t.Y) / count
	if t.Y, t.Node = t.Y[i*n:][:n], t.Node*count+i; t.X != nil {
		t.X = t.X[i*n:][:n]
	}
	if t.Addend != nil {
		t.Addend = t.Addend[i*n:][:n]
	}
	return t
}

// A Prime is a field, and the constant by which products in it are multiplied.
type Prime struct {
	Field
	Factor uint64
}

// A Source is an operand.
type Source interface {
	// Load sets z to the residues, modulo one prime, of the points from at. Points
	// past the operand's end are zero.
	Load(z []uint64, at, prime int, buffer []uint64)
}

// A Sink takes a product. Each worker gives it runs of consecutive chunks.
type Sink interface{ Store(c *Chunk) }

// A Chunk is the N points of a product from At.
type Chunk struct {
	Residues    [][]uint64 // for each prime; the sink may change them
	At, N       int
	First, Last bool // of its run

	// These are the worker's, and the sink's to use from one chunk of a run to the next.
	Worker int
	Buffer []uint64
	Carry  int64
}

// Data is what a plan works on.
type Data struct {
	Primes   []Prime
	Operands [2]Source
	Sink     Sink
	Spare    []uint64 // memory that is free until the sink is first called
}
