package polynomial

import (
	"fmt"
	"slices"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// lagrange returns the polynomial with those values at one point or more, modulo a number. It is
// not trimmed.
//
// With P the product of all x − c, it is the sum of weight·P/(x − c), where the weight of a point c
// is its value over P′(c).
func (a Arith[C]) lagrange(points, values []C) []C {
	n := len(points)
	t := a.Part(0, 0.2).NewTree(points)
	a.Charge(t.Bytes)

	a.chargeDense(n)
	slopes := make([]C, n)
	derivative := a.Derivative(t.Product)
	a.Part(0.2, 0.65).Holding(derivative).evalOn(&t, slopes, derivative)

	a.Require(a.Bytes(slopes)) // the weights, which then take the place of the slopes
	weights := make([]C, n)
	if i := a.Divide(a.Account, weights, values, slopes); i >= 0 {
		a.FailAtPoint(points, i, "it shares a factor with the modulus, which is composite")
	}
	return a.Part(0.65, 1).combine(&t, weights)
}

// FailAtPoint fails because the difference of point i from another cannot be divided by. If the
// two are the same it says so, and otherwise it gives that cause.
func (a Arith[C]) FailAtPoint(points []C, i int, cause string) {
	for k := range points {
		pollSeldom(a.Job, k)
		if k != i && a.IsZero(a.Difference(points[k:k+1], points[i:i+1])[0]) {
			repeat := fmt.Sprintf("points %d and %d are the same, so a point is repeated", min(i, k), max(i, k))
			a.Job.Check(spec.NotUnit("a difference of points", repeat))
		}
	}
	a.Job.Check(spec.NotUnit(fmt.Sprintf("the difference of point %d from another", i), cause))
}

// combine returns the sum of each weight times the product of t without that weight's point.
func (a Arith[C]) combine(t *Tree[C], weights []C) []C {
	if t.Halves == nil {
		return a.combineFew(t.Points, weights)
	}
	left, right := &t.Halves[0], &t.Halves[1]
	half := len(left.Points)
	low := a.Part(0, 0.45).combine(left, weights[:half])
	a = a.Holding(low)
	high := a.Part(0.45, 0.9).combine(right, weights[half:])
	a = a.Holding(high)
	return a.matrixSpan([][]C{low, high}, [][]C{right.Product, left.Product}, 0, len(t.Points))[0]
}

// combineFew is like combine, in quadratic time. It takes one point at a time.
func (a Arith[C]) combineFew(points, weights []C) []C {
	// The sum so far and the product so far both go from the top down.
	n := len(points)
	sum, product := a.Padded(nil, n), a.Padded(a.One(), n+1)
	spare, minusWeights := make([]C, n), a.Difference(nil, weights)
	for i := range points {
		a.timesRoot(sum[:i+1], spare, points[i:i+1])
		a.SubProduct(a.Account, sum, product[:i+1], minusWeights[i:i+1])
		a.timesRoot(product[:i+2], spare, points[i:i+1])
	}
	slices.Reverse(sum)
	return sum
}
