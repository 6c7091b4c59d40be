package large

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/plan"
)

// A Recurrence follows one of those that [polynomial.Series] describes. Each coefficient is a sum
// of earlier ones times weights, one weight for each of the first terms of a series f.
type Recurrence struct {
	integer.Arith
	Constant *big.Int   // of f
	Degrees  []int      // of its other terms
	Values   []*big.Int // of those terms
	Weights  []*big.Int

	sum, term big.Int
}

// NewRecurrence returns the recurrence for n coefficients, with no weights yet. It returns nil if
// f has too many terms below n. The terms are those of f itself, and may not be reduced.
func NewRecurrence(a Arith, f *Series, n int) *Recurrence {
	degrees, values, ok := f.Few(n)
	if !ok {
		return nil
	}
	return &Recurrence{Arith: Scalars(a.Account), Constant: f.Terms[0], Degrees: degrees, Values: values}
}

// Terms returns the constant term, and then the other values.
func (r *Recurrence) Terms() []*big.Int { return append([]*big.Int{r.Constant}, r.Values...) }

// TermLimbs returns the mean length of the terms.
func (r *Recurrence) TermLimbs() float64 {
	return (coeff.ShapeOf(r.Values).Limbs + float64(limb.Count(limb.BitLen(r.Constant)))) / float64(1+len(r.Values))
}

// A Work is what one coefficient of a recurrence takes.
type Work struct {
	Limbs       float64 // of a coefficient
	WeightLimbs float64
	SlotLimbs   float64 // that a product of series would take for the coefficient
	Finish      float64 // the nanoseconds of dividing or reducing the sum
}

// Pays reports whether n coefficients that each take w fit the account, and come faster than by a
// rival whose time, in products of series, is products.
func (r *Recurrence) Pays(n int, w Work, products float64) bool {
	// The sum, a term and the scratch of its product are each a few coefficients long. The terms of
	// f are there reduced, and as weights, which may grow by a limb.
	const temporaryCoefficients = 32
	if !r.Affords(8*temporaryCoefficients*(w.Limbs+w.WeightLimbs) + 3*size.Integers{}.Of(r.Values)) {
		return false
	}
	const overhead = 3 // the fixed time of a coefficient, in terms
	each := float64(len(r.Degrees)+overhead)*(tuning.Coefficient.Time()+tuning.LimbMul(w.Limbs, w.WeightLimbs)) + w.Finish
	packed := float64(n) * w.SlotLimbs
	product := plan.Integers{}.Guess(packed, packed) + tuning.PackTime(float64(n), w.SlotLimbs)
	product += tuning.ProductSetup * tuning.Coefficient.Time()
	return float64(n)*each < products*product
}

// StartPower sets the weights of Miller's recurrence for f^e to those of coefficient 0, which are
// (e+1)·i·f_i.
func (r *Recurrence) StartPower(e *big.Int) {
	for t, i := range r.Degrees {
		w := new(big.Int).Add(e, big.NewInt(1))
		w.Mul(w, big.NewInt(int64(i)))
		r.Weights = append(r.Weights, w.Mul(w, r.Values[t]))
	}
}

// NextPower moves the weights of Miller's recurrence on to the next coefficient.
func (r *Recurrence) NextPower() {
	for t, w := range r.Weights {
		w.Sub(w, r.Values[t])
	}
}

// StartInverse sets the weights for 1/f, whose constant term is first. They are −first·f_i.
func (r *Recurrence) StartInverse(first *big.Int) {
	for _, c := range r.Values {
		w := r.Mul(new(big.Int), c, first)
		r.Weights = append(r.Weights, w.Neg(w))
	}
}

// Sum returns Σ Weights[t]·h[k − Degrees[t]], over the degrees up to k. The next call overwrites it.
func (r *Recurrence) Sum(h []*big.Int, k int) *big.Int {
	r.sum.SetInt64(0)
	for t, i := range r.Degrees {
		if i > k {
			break
		}
		x, weight := h[k-i], r.Weights[t]
		switch w := weight.Bits(); {
		case x.Sign() == 0:
		case len(w) != 1 || w[0] != 1:
			r.sum.Add(&r.sum, r.Mul(&r.term, x, weight))
		case weight.Sign() > 0:
			r.sum.Add(&r.sum, x)
		default:
			r.sum.Sub(&r.sum, x)
		}
	}
	return &r.sum
}
