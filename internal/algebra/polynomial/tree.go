package polynomial

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// A tree holds the product of x − c over some points c, and the same for each half of them.
type tree[C any] struct {
	points, product []C
	halves          *[2]tree[C] // nil for a few points
}

func (a Arith[C]) newTree(points []C) tree[C] {
	t := tree[C]{points: points}
	if len(points) <= a.BaseLength() {
		t.product = a.padded([]C{a.One()}, len(points)+1) // from the top down
		before := a.Make(len(points))
		for i := range points {
			a.timesRoot(t.product[:i+2], before, points[i:i+1])
		}
		slices.Reverse(t.product)
		return t
	}
	half := len(points) / 2
	t.halves = &[2]tree[C]{a.part(0, 0.45).newTree(points[:half]), a.part(0.45, 0.9).newTree(points[half:])}
	t.product = a.Product(t.halves[0].product, t.halves[1].product)
	return t
}

// timesRoot multiplies by x − c a polynomial that is in f from the top down, before one zero.
func (a Arith[C]) timesRoot(f, spare, c []C) {
	a.SubProduct(a.Job, f[1:], spare[:copy(spare, f[:len(f)-1])], c)
}

// holdTree is hold for the tree of those points, and the work on it.
func (a Arith[C]) holdTree(points []C) Arith[C] {
	return a.hold(float64(bits.Len(uint(len(points)/a.BaseLength()))+8), points)
}

// Eval returns the values of f at the points.
func (a Arith[C]) Eval(f, points []C) []C {
	if a.Exact() {
		var bits float64 // of all values, if each is half as long as it could be
		for i := range points {
			bits += float64(max(0, len(f)-1)) * a.Growth(points[i:i+1]) / 2
		}
		a.Job.Check(a.Options.CheckResult(a.Size(float64(len(points)), 1, bits)))
	}
	values := a.Make(len(points))
	if len(f) <= 4*a.BaseLength() || len(points) <= a.BaseLength() && !a.Exact() {
		a.Horner(a.Job, values, f, points)
		return values
	}
	// More points than terms would only make the tree taller. Over Z a longer f is halved, as its
	// remainder would go through a quotient far larger than the values.
	if a.Exact() && len(f) > 2*len(points) {
		half := len(f) / 2
		powers := a.Make(len(points))
		for i, c := range points {
			powers[i] = algebra.Pow(a.Job.Silent(), a.Options, a.Ring, []C{c}, uint64(half), 1)[0]
		}
		return a.Sum(a.part(0, 0.5).Eval(a.Trim(f[:half]), points), a.pointwise(powers, a.part(0.5, 1).Eval(f[half:], points)))
	}
	groups := spec.CeilDiv(len(points), len(f))
	size := spec.CeilDiv(len(points), groups)
	a = a.holdTree(points[:size]).hold(3, f)
	for at := 0; at < len(points); at += size {
		group := a.part(float64(at)/float64(len(points)), min(1, float64(at+size)/float64(len(points))))
		t := group.part(0, 0.3).newTree(terms(points, at, at+size))
		group.part(0.3, 1).evalOn(&t, values[at:], f)
	}
	return values
}

// evalOn sets the first values to those of f at the points of t.
//
// This is the transposed algorithm of Bostan, Lecerf and Schost, "Tellegen's principle into
// practice". With Q the reversed product of a node, it keeps u_i = Σ f_(i+k)·(1/Q)_k. That needs no
// division below the top: each half gets a middle product with the other's product.
func (a Arith[C]) evalOn(t *tree[C], values, f []C) {
	if len(f) > 2*len(t.points) {
		_, f = a.part(0, 0).quoRem(f, t.product, "")
	}
	inverse := algebra.Inverse(a.Job.Part(0, 0.2), a.Options, a.Ring, reversed(t.product), max(1, len(f)))
	slices.Reverse(inverse)
	a.part(0.2, 1).descend(t, values, a.span(f, inverse, len(inverse)-1, len(inverse)-1+len(t.points)))
}

func (a Arith[C]) descend(t *tree[C], values, u []C) {
	n := len(t.points)
	if t.halves == nil {
		a.Horner(a.Job, values[:n], a.span(t.product, u, n, 2*n), t.points) // that is f modulo the product
		return
	}
	left, right := &t.halves[0], &t.halves[1]
	a.part(0, 0.5).descend(left, values, a.span(right.product, u, len(right.points), n))
	a.part(0.5, 1).descend(right, values[len(left.points):], a.span(left.product, u, len(left.points), n))
}

// Interpolate returns the shortest polynomial with those values at the points.
func (a Arith[C]) Interpolate(points, values []C) []C {
	if len(points) == 0 {
		return nil
	}
	a = a.holdTree(points)
	t := a.part(0, 0.2).newTree(points)
	if a.Exact() {
		return a.Trim(a.part(0.2, 1).newtonForm(&t, values, points, 0))
	}
	// In Lagrange's formula, a point's weight is its value over that of the product's derivative.
	slopes, weights := a.Make(len(points)), a.Make(len(points))
	a.part(0.2, 0.65).evalOn(&t, slopes, a.derivative(t.product))
	if i := a.Divide(a.Job, weights, values, slopes); i >= 0 {
		a.failAtPoint(points, i)
	}
	return a.Trim(a.part(0.65, 1).combine(&t, weights))
}

// failAtPoint fails with the reason why nothing can be divided by the differences at point i.
func (a Arith[C]) failAtPoint(points []C, i int) {
	for k, difference := range a.Difference(points, slices.Repeat(points[i:i+1], len(points))) {
		if k != i && a.IsZero(difference) {
			a.Job.Check(algebra.NotUnit("a difference of points", fmt.Sprintf("points %d and %d are the same, so a point is repeated", min(i, k), max(i, k))))
		}
	}
	cause := "it shares a factor with the modulus, which is composite"
	if a.Exact() {
		cause = "no polynomial over Z has these values"
	}
	a.Job.Check(algebra.NotUnit(fmt.Sprintf("the difference of point %d from another", i), cause))
}

// combine returns the sum of each weight times the product of t without its point.
func (a Arith[C]) combine(t *tree[C], weights []C) []C {
	n := len(t.points)
	if t.halves != nil {
		left, right := &t.halves[0], &t.halves[1]
		low, high := a.part(0, 0.45).combine(left, weights), a.part(0.45, 0.9).combine(right, weights[len(left.points):])
		return a.matrixSpan([][]C{low, high}, [][]C{right.product, left.product}, 0, n)[0]
	}
	// Both go from the top down, and take one point at a time.
	sum, product := a.padded(nil, n), a.padded([]C{a.One()}, n+1)
	before, minus := a.Make(n), a.Difference(nil, weights[:n])
	for i := range t.points {
		a.timesRoot(sum[:i+1], before, t.points[i:i+1])
		a.SubProduct(a.Job, sum, product[:i+1], minus[i:i+1])
		a.timesRoot(product[:i+2], before, t.points[i:i+1])
	}
	slices.Reverse(sum)
	return sum
}

// newtonForm interpolates over Z, where Lagrange's weights are fractions. The points of t start at
// that place in all. The result is low + P·high, where P is the product of the first half, and low
// has its values. If it is integral so are both, so every division is exact.
func (a Arith[C]) newtonForm(t *tree[C], values, all []C, at int) []C {
	if len(t.points) == 1 {
		return values[:1]
	}
	half := len(t.points) / 2
	if t.halves == nil {
		t.halves = &[2]tree[C]{a.newTree(t.points[:half]), a.newTree(t.points[half:])}
	}
	left, right := &t.halves[0], &t.halves[1]
	low := a.part(0, 0.4).newtonForm(left, values[:half], all, at)
	quiet, rest := a.part(0.4, 0.4), a.Make(len(right.points))
	misses := a.Difference(values[half:], quiet.Eval(a.Trim(low), right.points))
	if i := a.Divide(a.Job, rest, misses, quiet.Eval(left.product, right.points)); i >= 0 {
		a.failAtPoint(all, at+half+i)
	}
	return a.Sum(low, a.Product(left.product, a.part(0.6, 1).newtonForm(right, rest, all, at+half)))
}
