package zpoly

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/limb"
)

type tree = polynomial.Tree[*big.Int]

// Interpolate fails with ErrNotUnit unless the points differ and the polynomial is integral.
func (Operations) Interpolate(a arith, points, values []*big.Int) []*big.Int {
	// The product of all x − c is needed whatever the result. In the mean, its coefficients have
	// about half of the bits of all the points.
	var pointBits float64
	for _, c := range points {
		pointBits += float64(max(0, limb.BitLen(c)-1))
	}
	n := float64(len(points))
	a = a.Intermediate()
	a.Foresee(sizes.Terms(n, n, pointBits/2))

	t := a.Part(0, 0.2).NewTree(points)
	return newtonForm(a.Part(0.2, 1).Hold(t.Bytes), &t, values, points, 0)
}

// newtonForm returns the polynomial with those values at the points of t. Those points start at
// all[first], and all serves only to name them in an error.
//
// The result is low + P·high, where P is the product of the first half of the points, and low has
// the values there. If the result is integral so are low and high, and so every division is exact.
func newtonForm(a arith, t *tree, values, all []*big.Int, first int) []*big.Int {
	if len(t.Points) == 1 {
		return values[:1]
	}
	half := len(t.Points) / 2
	halves := t.Halves
	if halves == nil {
		halves = &[2]tree{a.NewTree(t.Points[:half]), a.NewTree(t.Points[half:])}
	}
	left, right := &halves[0], &halves[1]

	low := newtonForm(a.Part(0, 0.4), left, values[:half], all, first)
	a = a.Holding(low)

	// At the other points, high is what low misses, over P.
	quiet := a.Silent()
	lowValues := eval(quiet, a.Trim(low), right.Points)
	misses := quiet.Holding(lowValues).Difference(values[half:], lowValues)
	quiet = quiet.Holding(misses)
	divisors := eval(quiet, left.Product, right.Points)
	highValues := misses
	if i := a.Divide(quiet.Holding(divisors).Account, highValues, misses, divisors); i >= 0 {
		a.FailAtPoint(all, first+half+i, "no polynomial over Z has these values")
	}

	high := newtonForm(a.Part(0.6, 1).Holding(highValues), right, highValues, all, first+half)
	return a.Holding(high).AddProduct(low, left.Product, high)
}
