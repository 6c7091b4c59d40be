package transform

import "github.com/limbfft/limbfft/internal/base/work"

// A Field is an engine's arithmetic modulo one prime. Only the engine knows the form of a
// point, except that a word with no bit set must stand for zero.
type Field interface {
	// Normalizer returns the constant that makes the products of a transform come out
	// multiplied by c. n is the transform's length before truncation, L·B.
	Normalizer(n int, c uint64) Normalizer

	// Convolve does the task t, and polls j if that takes long.
	Convolve(j work.Job, t Task)

	// A Field gets its other methods by embedding the result of [NewCells].
	cellArithmetic
}

// A Normalizer is a constant multiplier, in a form that only its Field knows. It cancels the
// factor that an inverse transform leaves in a product.
type Normalizer [2]uint64

// A Prime is a Field, and the constant by which products in it are multiplied. That constant
// saves the Sink a multiplication in the Chinese remainder theorem.
type Prime struct {
	Field
	Factor uint64
}

// A Task asks a Field to set X = X·Y modulo a node. X and Y have the same length, a power of
// two. The Field transforms both in place, multiplies them, and transforms X back. For a
// square, X and Y are the same slice.
//
// If X is nil, the Field only transforms Y and multiplies it by the Normalizer. That makes Y
// ready for any number of later tasks at the same node.
type Task struct {
	X, Y       []uint64
	Ready      bool // Y is ready, and must not be changed; the Normalizer is not used
	Node       int
	Normalizer Normalizer
	Ahead      int // the distance in words from X and Y to memory worth prefetching, or 0

	// A sum of products needs only one inverse transform, so it takes tasks apart. Skip lists
	// the steps that X does not go through in this task. Addend is nil, or the X of an earlier
	// task that skipped Inverse. It is added to X after Multiply.
	Skip   Steps
	Addend []uint64
}

// Steps is a set of the steps that the X of a [Task] goes through.
type Steps uint8

// The steps of a Task, in order.
const (
	Forward  Steps = 1 << iota // the transform of X
	Multiply                   // its product with the transform of Y
	Inverse                    // the inverse transform of the product
)

// Takes reports whether X is to go through the given step.
func (t *Task) Takes(step Steps) bool { return t.X != nil && t.Skip&step == 0 }

// NeedsY reports whether Y needs a forward transform of its own: it is neither ready nor X.
func (t *Task) NeedsY() bool { return !t.Ready && (t.X == nil || &t.X[0] != &t.Y[0]) }

// Child returns the i-th of the count tasks that remain once a pass has split t's node into
// count descendants.
func (t Task) Child(i, count int) Task {
	n := len(t.Y) / count
	t.Node = t.Node*count + i
	t.Y = t.Y[i*n:][:n]
	if t.X != nil {
		t.X = t.X[i*n:][:n]
	}
	if t.Addend != nil {
		t.Addend = t.Addend[i*n:][:n]
	}
	return t
}
