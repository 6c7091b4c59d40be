package bigmod

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A recurrence follows a recurrence of a series, modulo m.
type recurrence struct {
	*large.Recurrence
	m              *big.Int
	product, spare big.Int
}

// An overhead is what a recurrence takes besides its sums.
type overhead struct {
	mulMods    float64 // products modulo m, for each coefficient
	extraLimbs float64 // by which a weight is longer than its term
}

// newRecurrence returns the recurrence of f for n coefficients, with its terms reduced. It returns
// nil unless that beats the other way to those coefficients, whose time in products of series is rival.
func (r *ring) newRecurrence(a large.Arith, f *large.Series, n int, rival float64, o overhead) *recurrence {
	c := large.NewRecurrence(a, f, n)
	if c == nil {
		return nil
	}
	limbs := float64(limb.Count(r.sizes.Bits))
	w := large.Work{
		Limbs:       limbs,
		WeightLimbs: min(c.TermLimbs(), limbs) + o.extraLimbs,
		SlotLimbs:   2 * limbs,
		Finish:      3 * o.mulMods * tuning.LimbMul(limbs, limbs), // a reduction takes two products' time
	}
	if !c.Pays(n, w, rival) {
		return nil
	}
	terms := r.reducedCopy(a.Account, c.Terms())
	c.Constant, c.Values = terms[0], terms[1:]
	return &recurrence{Recurrence: c, m: r.m}
}

// reduce reduces x in place, and returns it.
func (c *recurrence) reduce(x *big.Int) *big.Int { return limb.Mod(x, c.m, &c.spare) }

// mulMod sets z to x·y modulo m, and returns z.
func (c *recurrence) mulMod(z, x, y *big.Int) *big.Int {
	return z.Set(c.reduce(c.Mul(&c.product, x, y)))
}

func (r *ring) Power(a large.Arith, h []*big.Int, f *large.Series, e uint64, steps []polynomial.Step) {
	squares, _ := polynomial.StepProducts(steps)
	c := r.newRecurrence(a, f, len(h), squares, overhead{mulMods: 5, extraLimbs: 1})
	if c == nil || !c.invertMultiples(h) {
		large.PowerBySteps(a, r, h, f.Terms, steps)
		return
	}

	exponent := new(big.Int).SetUint64(e)
	h[0] = c.Exp(new(big.Int), c.Constant, exponent, r.m)
	c.StartPower(exponent)
	for k := 1; k < len(h); k++ {
		a.Job.Report(k, len(h))
		c.NextPower()
		c.mulMod(h[k], c.reduce(c.Sum(h, k)), h[k])
	}
}

// invertMultiples sets each h[k] but the first to 1/(k·f_0), by one inversion. If those do not all
// exist, it leaves h empty and reports false.
func (c *recurrence) invertMultiples(h []*big.Int) bool {
	var k big.Int
	factorial := big.NewInt(1)
	for i := 1; i < len(h); i++ {
		c.Job.Poll()
		h[i] = new(big.Int).SetBits(make([]big.Word, 0, len(c.m.Bits()))).Set(factorial) // of i − 1
		c.mulMod(factorial, factorial, k.SetInt64(int64(i)))
	}
	inverse := c.ModInverse(c.mulMod(factorial, factorial, c.Constant), c.m)
	if inverse == nil {
		clear(h)
		return false
	}
	for i := len(h) - 1; i > 0; i-- {
		c.Job.Poll()
		c.mulMod(h[i], h[i], inverse) // which is 1/(i!·f_0)
		c.mulMod(inverse, inverse, k.SetInt64(int64(i)))
	}
	return true
}

func (r *ring) ExtendInverse(a large.Arith, g []*big.Int, f *large.Series, known int) {
	n := len(g)
	c := r.newRecurrence(a, f, n, 2*tuning.NewtonProducts, overhead{mulMods: 1}) // only half of the n are new
	if c == nil {
		a.InverseByNewton(g, f.Terms, known)
		return
	}

	c.startInverse(g[0])
	for k := known; k < n; k++ {
		a.Job.Report(k-known, n-known)
		g[k] = large.Clone(c.reduce(c.Sum(g, k)))
	}
}

// startInverse is like StartInverse, with reduced weights.
func (c *recurrence) startInverse(first *big.Int) {
	c.StartInverse(first)
	for _, w := range c.Weights {
		c.reduce(w)
		if c.spare.Lsh(w, 1).Cmp(c.m) > 0 { // the residue nearer to zero keeps a small weight small
			w.Sub(w, c.m)
		}
	}
}

func (r *ring) QuoRecurrence(a large.Arith, g *large.Series, n int, products float64) polynomial.Recurrence[*big.Int] {
	c := r.newRecurrence(a, g, n, products, overhead{mulMods: 1})
	if c == nil {
		return nil
	}
	return func(j work.Job, q, f []*big.Int, inverse *big.Int) {
		c.startInverse(inverse)
		monic := inverse.BitLen() == 1
		large.Fill(j, coeff.Output{H: q, Modulus: r.modulus}, func(z *big.Int, k int) {
			if k%1024 == 0 {
				j.Report(k, n)
			}
			switch sum := c.Sum(q, k); {
			case k >= len(f):
				z.Set(sum)
			case monic:
				z.Add(sum, f[k])
			default:
				z.Add(sum, c.Mul(&c.product, f[k], inverse))
			}
		})
	}
}
