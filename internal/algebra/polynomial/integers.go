package polynomial

import (
	"math/big"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// Integers is the Ring of large coefficients, modulo M unless that is nil.
type Integers struct{ algebra.Integers }

// NewIntegers returns the ring modulo m > 0, or Z if m is nil.
func NewIntegers(m *big.Int) Ring[*big.Int] {
	return Integers{algebra.Integers{M: m, Reducer: algebra.NewReducer(m)}}
}

func (r Integers) Exact() bool   { return r.M == nil }
func (Integers) BaseLength() int { return 4 }
func (Integers) Zero() *big.Int  { return new(big.Int) }

func (r Integers) Int(k int) *big.Int {
	c := big.NewInt(int64(k))
	if r.M != nil && c.Cmp(r.M) >= 0 {
		c.Mod(c, r.M)
	}
	return c
}

func (r Integers) Neg(x *big.Int) *big.Int {
	if r.M != nil && x.Sign() != 0 {
		return new(big.Int).Sub(r.M, x)
	}
	return new(big.Int).Neg(x)
}

// temporaries are those of one multiplication.
type temporaries struct{ product, spare big.Int }

var temporaryPool = sync.Pool{New: func() any { return new(temporaries) }}

// mulAdd returns x·y + c, reduced. c may be nil.
func (r Integers) mulAdd(j work.Job, x, y, c *big.Int) *big.Int {
	t := temporaryPool.Get().(*temporaries)
	defer temporaryPool.Put(t)
	if plan.SetInt(j.Silent(), spec.Options{Threads: 1}, &t.product, x, y); c != nil {
		t.product.Add(&t.product, c)
	}
	if r.M == nil {
		return new(big.Int).Set(&t.product)
	}
	return new(big.Int).SetBits(slices.Clone(r.Reducer.Residue(&t.product, &t.spare)))
}

func (r Integers) Times(x, y *big.Int) *big.Int { return r.mulAdd(work.Job{}, x, y, nil) }

func (r Integers) Add(j work.Job, h, f, g []*big.Int) {
	if len(f) < len(g) {
		f, g = g, f
	}
	copy(h, f)
	coeff.FillZeros(j, h)
	for i, c := range g {
		if h[i] = new(big.Int).Add(f[i], c); r.M != nil && h[i].Cmp(r.M) >= 0 {
			h[i].Sub(h[i], r.M)
		}
		if i%256 == 0 {
			j.Poll()
		}
	}
}

func (r Integers) SubScaled(j work.Job, h, f []*big.Int, c *big.Int) {
	c = r.Neg(c)
	for i, x := range f {
		j.Poll()
		h[i] = r.mulAdd(j, x, c, h[i])
	}
}

func (r Integers) Horner(j work.Job, h, f, points []*big.Int) {
	for i, x := range points {
		h[i] = new(big.Int)
		for _, c := range slices.Backward(f) {
			j.Poll()
			h[i] = r.mulAdd(j, h[i], x, c)
		}
	}
}

func (r Integers) Divide(j work.Job, h, f, g []*big.Int) int {
	if r.M != nil {
		return divideByUnits(j, r, h, f, g)
	}
	a, rest := integer.Arith{Job: j.Silent(), Options: spec.Options{Threads: 1}}, new(big.Int)
	for i, c := range g {
		if j.Poll(); c.Sign() == 0 {
			return i
		}
		if h[i], _ = a.QuoRem(new(big.Int), rest, f[i], c); rest.Sign() != 0 {
			return i
		}
	}
	return -1
}

// Low needs a modulus.
func (r Integers) Low(j work.Job, o spec.Options, g []*big.Int) plan.Factor[*big.Int] {
	return plan.PreparePoly(j, o, g, coeff.Dense(len(g), limb.BitLen(r.M))).Low(r.Reducer)
}

func (r Integers) Wrapped(j work.Job, o spec.Options, w plan.Wrapping, f, g []*big.Int, keep bool) plan.Factor[*big.Int] {
	bits := limb.BitLen(r.M)
	if r.M == nil {
		bits = coeff.Measure(j, f).Bits
	}
	return plan.WrapPoly(j, o, w, g, bits, r.Reducer, keep)
}

func (r Integers) IsReduced(_ work.Job, f []*big.Int) bool {
	return !slices.ContainsFunc(f, func(c *big.Int) bool { return c == nil || r.M != nil && (c.Sign() < 0 || c.Cmp(r.M) >= 0) })
}

func (Integers) Own(j work.Job, f []*big.Int) { copy(f, coeff.Clone(j, f, nil)) }
