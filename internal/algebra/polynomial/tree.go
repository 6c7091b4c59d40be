package polynomial

import (
	"slices"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// A Tree holds the product of x − c over some points c, and the tree of each half of them.
type Tree[C any] struct {
	Points, Product []C
	Halves          *[2]Tree[C] // nil for a few points
	Bytes           float64     // of all its nodes, if there is a limit to count them against
}

// NewTree returns the tree of one point or more.
func (a Arith[C]) NewTree(points []C) Tree[C] {
	t := Tree[C]{Points: points, Bytes: float64(unsafe.Sizeof(Tree[C]{}))}
	if len(points) <= a.BaseLength {
		t.Product = a.Padded(a.One(), len(points)+1)
		spare := make([]C, len(points))
		for i := range points {
			a.timesRoot(t.Product[:i+2], spare, points[i:i+1])
		}
		slices.Reverse(t.Product)
	} else {
		half := len(points) / 2
		left := a.Part(0, 0.45).NewTree(points[:half])
		right := a.Part(0.45, 0.9).Hold(left.Bytes).NewTree(points[half:])
		t.Halves = &[2]Tree[C]{left, right}
		t.Bytes += left.Bytes + right.Bytes
		t.Product = a.Hold(t.Bytes).Product(left.Product, right.Product)
	}
	t.Bytes += a.Bytes(t.Product)
	return t
}

// timesRoot multiplies a polynomial by x − c[0], in place. f has its terms from the top down, and
// then one zero. timesRoot overwrites spare.
func (a *Arith[C]) timesRoot(f, spare, c []C) {
	n := copy(spare, f[:len(f)-1])
	a.SubProduct(a.Account, f[1:], spare[:n], c)
}

// EvalByTrees sets the values to those of f at the points. The caller accounts for them.
func (a Arith[C]) EvalByTrees(values, f, points []C) {
	// More points than terms would only make a tree taller, so the points go in even groups.
	groups := spec.CeilDiv(len(points), len(f))
	each := spec.CeilDiv(len(points), groups)
	for at := 0; at < len(points); at += each {
		end := min(len(points), at+each)
		group := a.Part(float64(at)/float64(len(points)), float64(end)/float64(len(points)))
		t := group.Part(0, 0.3).NewTree(points[at:end])
		group.Part(0.3, 1).Hold(t.Bytes).evalOn(&t, values[at:end], f)
	}
}

// evalOn sets the values to those of f at the points of t.
//
// This is the transposed algorithm of Bostan, Lecerf and Schost, "Tellegen's principle into
// practice". With Q the reversed product of a node, it keeps u_i = Σ f_(i+k)·(1/Q)_k. That needs no
// division below the top: each half gets a middle product of u with the other half's product.
func (a Arith[C]) evalOn(t *Tree[C], values, f []C) {
	if len(f) > 2*len(t.Points) {
		_, f = a.Silent().divide(f, t.Product, a.Int(1))
		a = a.Holding(f)
	}
	n := max(1, len(f))
	inverse := a.Intermediate().Part(0, 0.2).HoldSlice(len(t.Product)).Inverse(Reversed(t.Product), n)
	slices.Reverse(inverse)
	u := a.Holding(inverse).Span(f, inverse, n-1, n-1+len(t.Points))
	a.Part(0.2, 1).descend(t, values, u)
}

// descend sets the values at the points of t, given its u.
func (a Arith[C]) descend(t *Tree[C], values, u []C) {
	a = a.Holding(u)
	n := len(t.Points)
	if t.Halves == nil {
		remainder := a.Span(t.Product, u, n, 2*n) // of f by the product
		a.Horner(a.Account, values, remainder, t.Points)
		return
	}
	left, right := &t.Halves[0], &t.Halves[1]
	half := len(left.Points)
	a.Part(0, 0.5).descend(left, values[:half], a.Span(right.Product, u, n-half, n))
	a.Part(0.5, 1).descend(right, values[half:], a.Span(left.Product, u, half, n))
}
