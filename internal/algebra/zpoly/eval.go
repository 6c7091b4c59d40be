package zpoly

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// Eval takes each distinct point once, and together only with points of about its own length. A tree
// would pad every value to the longest.
func (Operations) Eval(a arith, f, points []*big.Int) []*big.Int {
	if len(f) <= tuning.HornerLengths*a.BaseLength {
		return eval(a, f, points)
	}
	expectValues(&a, f, points)
	a = a.HoldSlice(3 * len(points))
	distinct := slices.SortedFunc(slices.Values(points), byMagnitude)
	distinct = slices.CompactFunc(distinct, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })

	known := make([]*big.Int, len(distinct))
	for at := 0; at < len(distinct); {
		end := at + 1
		for end < len(distinct) && limb.BitLen(distinct[end]) <= 2*limb.BitLen(distinct[at])+tuning.PointGroupBits {
			end++
		}
		group := a.Part(float64(at)/float64(len(distinct)), float64(end)/float64(len(distinct)))
		setValues(group, known[at:end], f, distinct[at:end])
		at = end
	}

	values := make([]*big.Int, len(points))
	for i, c := range points {
		k, _ := slices.BinarySearchFunc(distinct, c, byMagnitude)
		values[i] = known[k]
	}
	return values
}

// byMagnitude orders numbers by their magnitudes, and then by their signs.
func byMagnitude(x, y *big.Int) int { return cmp.Or(x.CmpAbs(y), x.Sign()-y.Sign()) }

// eval returns the values of f at the points.
func eval(a arith, f, points []*big.Int) []*big.Int {
	expectValues(&a, f, points)
	values := make([]*big.Int, len(points))
	setValues(a, values, f, points)
	return values
}

// expectValues declares the values of f at the points as a result.
func expectValues(a *arith, f, points []*big.Int) {
	// A value has at most the bits of f, and those of its point for each degree. The result is
	// refused if half of the latter is too large.
	n, degree := float64(len(points)), float64(max(0, len(f)-1))
	var pointBits float64
	for i := range points {
		pointBits += sizes.Growth(points[i : i+1])
	}
	a.Job.Check(spec.CheckResult(sizes.Terms(n, 1, degree*pointBits/2)))
	if a.Limited() {
		a.Output(sizes.Terms(n, n, sizes.Growth(f)) + degree*pointBits/8)
	}
}

// setValues sets the values to those of f at the points. The caller accounts for them.
func setValues(a arith, values, f, points []*big.Int) {
	switch {
	case len(points) == 0:
	case len(f) <= tuning.HornerLengths*a.BaseLength || maxBits(points) <= 1:
		longestValue := float64(len(f))*float64(maxBits(points)) + float64(maxBits(f))
		a.Charge(2 * longestValue / 8) // Horner's rule holds two numbers of this size
		a.Horner(a.Account, values, f, points)
	case len(f) <= 2*len(points) && !a.HasFewTerms(f):
		a.EvalByTrees(values, f, points)
	default:
		evalByHalves(a, values, f, points)
	}
}

// evalByHalves sets the values to those of f at far fewer points. It halves f, as its remainder by
// the product of a tree would go through a quotient far larger than the values.
func evalByHalves(a arith, values, f, points []*big.Int) {
	half := len(f) / 2
	low := eval(a.Part(0, 0.5), a.Trim(f[:half]), points)
	a = a.Holding(low)
	high := eval(a.Part(0.5, 1), f[half:], points)

	scalars := large.Scalars(a.Holding(high).Account)
	exponent := big.NewInt(int64(half))
	for i, c := range points {
		power := scalars.Exp(new(big.Int), c, exponent, nil)
		held := large.Scalars(scalars.Hold(float64(limb.BitLen(power)) / 8))
		value := held.Mul(new(big.Int), power, high[i])
		values[i] = value.Add(value, low[i])
	}
}

// Shift refuses the result if it is too large with half of the bits that it could gain.
func (Operations) Shift(a arith, f []*big.Int, c *big.Int) []*big.Int {
	n := float64(len(f))
	gain := (n - 1) * sizes.Growth([]*big.Int{c, big.NewInt(1)})
	a.Expect(sizes.Terms(n, n, gain/2))
	return a.ShiftByHalves(f, c)
}
