package algebra

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// A recurrence follows one of those in recurrence.go, for large coefficients.
type recurrence struct {
	integer.Arith
	*terms[*big.Int]
	m                *big.Int
	sum, term, spare big.Int
}

// newRecurrence returns one for the terms below n, reduced.
func (r Integers) newRecurrence(j work.Job, o spec.Options, f *terms[*big.Int], n int) *recurrence {
	count := f.reach(n - 1)
	values := reduced(j, o, append([]*big.Int{f.constant}, f.values[:count]...), r.M)
	return &recurrence{Arith: integer.Arith{Job: j, Options: o}, terms: &terms[*big.Int]{values[0], f.degrees[:count], values[1:]}, m: r.M}
}

// dot returns Σ c[t]·h[k − degrees[t]] over the degrees up to k, in memory of its own.
func (r *recurrence) dot(c, h []*big.Int, k int) *big.Int {
	r.sum.SetInt64(0)
	for t, i := range r.degrees {
		if i > k {
			break
		}
		switch x, w := h[k-i], c[t].Bits(); {
		case x.Sign() == 0:
		case len(w) != 1 || w[0] != 1:
			r.sum.Add(&r.sum, r.Set(&r.term, x, c[t]))
		case c[t].Sign() > 0:
			r.sum.Add(&r.sum, x)
		default:
			r.sum.Sub(&r.sum, x)
		}
	}
	return &r.sum
}

// mulMod sets z to x·y modulo m, and returns z.
func (r *recurrence) mulMod(z, x, y *big.Int) *big.Int {
	return z.Set(limb.Mod(r.Set(&r.term, x, y), r.m, &r.spare))
}

// recurrencePays reports whether n coefficients of that many limbs come faster from the terms
// of f, with weights that many limbs longer, than from so many products of series.
func (r Integers) recurrencePays(o spec.Options, f *terms[*big.Int], n int, limbs, extra, products float64) bool {
	count := f.reach(n - 1)
	shape := coeff.ShapeOf(append([]*big.Int{f.constant}, f.values[:count]...))
	factor, slot := shape.Limbs/float64(shape.Len)+extra, 1.5*limbs
	finish := 5 * extra * tuning.LimbMul(limbs, factor) // a division, if there are weights
	if r.M != nil {
		limbs = float64(limb.Count(limb.BitLen(r.M)))
		factor, slot, finish = min(factor, limbs+extra), 2*limbs, (3+12*extra)*tuning.LimbMul(limbs, limbs)
	}
	if o.MaxMemory > 0 && 256*(limbs+factor)+3*shape.Bytes() > float64(o.MaxMemory) {
		return false
	}
	each := (float64(count)+3)*(tuning.Coefficient.Time()+tuning.LimbMul(limbs, factor)) + finish
	packed := float64(n) * slot
	return float64(n)*each < products*(plan.Integers{}.Guess(packed, packed)+tuning.Slots(float64(n), slot))
}

func (r Integers) powerByRecurrence(j work.Job, o spec.Options, h []*big.Int, f *terms[*big.Int], e uint64, steps []powerStep) bool {
	n := len(h)
	bits := powerBits(float64(e), float64(n), r.Growth([]*big.Int{f.constant}), r.Growth(append([]*big.Int{f.constant}, f.values...)))
	// Over Z the earlier steps have shorter coefficients.
	share := stepShare(steps)
	if r.M == nil {
		share = min(share, 1+share/4)
	}
	if !r.recurrencePays(o, f, n, 1+bits/128, 1, share) {
		return false
	}
	c := r.newRecurrence(j, o, f, n)
	if r.M != nil && !c.invertAll(h) {
		clear(h)
		return false
	}
	weights, exponent := make([]*big.Int, len(c.values)), new(big.Int).SetUint64(e)
	for t, i := range c.degrees {
		w := new(big.Int).Add(exponent, big.NewInt(1))
		weights[t] = w.Mul(w.Mul(w, big.NewInt(int64(i))), c.values[t])
	}
	if r.M != nil {
		h[0] = new(big.Int).Exp(c.constant, exponent, r.M)
	} else {
		h[0] = integer.Arith{Job: j.Silent(), Options: o}.Exp(new(big.Int), c.constant, exponent, nil)
	}
	var divisor big.Int
	for k := 1; k < n; k++ {
		j.Report(k, n)
		for t, w := range weights {
			w.Sub(w, c.values[t])
		}
		if sum := c.dot(weights, h, k); r.M != nil {
			c.mulMod(h[k], limb.Mod(sum, r.M, &c.spare), h[k])
		} else {
			h[k], _ = c.QuoRem(new(big.Int), &c.spare, sum, divisor.Add(&divisor, c.constant))
		}
	}
	return true
}

// invertAll sets each h[k] but the first to 1/(k·f_0), and reports whether those exist.
func (r *recurrence) invertAll(h []*big.Int) bool {
	var k big.Int
	factorial := big.NewInt(1)
	for i := 1; i < len(h); i++ {
		r.Job.Poll()
		h[i] = new(big.Int).Set(factorial)
		r.mulMod(factorial, factorial, k.SetInt64(int64(i)))
	}
	inverse, err := Integers{M: r.m}.Invert(r.Job, r.mulMod(factorial, factorial, r.constant), "")
	for i := len(h) - 1; i > 0 && err == nil; i-- {
		r.Job.Poll()
		r.mulMod(h[i], h[i], inverse)
		r.mulMod(inverse, inverse, k.SetInt64(int64(i)))
	}
	return err == nil
}

func (r Integers) inverseByRecurrence(j work.Job, o spec.Options, g []*big.Int, f *terms[*big.Int], k int) bool {
	n := len(g)
	if !r.recurrencePays(o, f, n, 1+coeff.ShapeOf(g[k/2:k]).Limbs/float64(k-k/2)*1.5, 0, 2*newtonProducts) {
		return false
	}
	c := r.newRecurrence(j, o, f, n)
	for _, w := range c.values {
		if w.Neg(c.Set(&c.term, w, g[0])); r.M != nil {
			// The nearer residue keeps a small weight small.
			if limb.Mod(w, r.M, &c.spare); c.spare.Lsh(w, 1).Cmp(r.M) > 0 {
				w.Sub(w, r.M)
			}
		}
	}
	for i := k; i < n; i++ {
		j.Report(i-k, n-k)
		sum := c.dot(c.values, g, i)
		if r.M != nil {
			limb.Mod(sum, r.M, &c.spare)
		}
		g[i] = new(big.Int).Set(sum)
	}
	return true
}
