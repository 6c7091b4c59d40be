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
	"github.com/limbfft/limbfft/internal/base/word"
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
func (Integers) BaseLength() int { return 6 }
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

// scalars is the arithmetic of single coefficients.
func scalars(j work.Job) integer.Arith {
	return integer.Arith{Job: j.Silent(), Options: spec.Options{Threads: 1}}
}

func (r Integers) Times(x, y *big.Int) *big.Int {
	if r.M == nil {
		return scalars(work.Job{}).Set(new(big.Int), x, y)
	}
	t := temporaryPool.Get().(*temporaries)
	defer temporaryPool.Put(t)
	return new(big.Int).SetBits(slices.Clone(r.Reducer.Residue(scalars(work.Job{}).Set(&t.product, x, y), &t.spare)))
}

// fill replaces each h[i] with a new coefficient, which is what compute sets z to, reduced.
// They are allocated together. Over Z they should have at most that many bits.
func (r Integers) fill(j work.Job, h []*big.Int, bits int64, compute func(z *big.Int, i int)) {
	sinks := coeff.Output{H: h, Bits: bits, Modulus: r.Reducer}.Sinks(1)
	defer sinks.Release()
	for i, s := 0, &sinks.Of[0]; i < len(h); i++ {
		j.Poll()
		z := s.Next()
		compute(z, i)
		h[i] = nil
		s.Keep(i, z)
	}
}

// bitsOverZ returns those of the largest coefficient, or 0 if there is a modulus.
func (r Integers) bitsOverZ(f ...*big.Int) int64 {
	if r.M != nil {
		return 0
	}
	return coeff.ShapeOf(f).Bits
}

func (r Integers) Add(j work.Job, h, f, g []*big.Int) {
	if len(f) < len(g) {
		f, g = g, f
	}
	copy(h[len(g):], f[len(g):])
	coeff.FillZeros(j, h[len(f):])
	bits := max(r.bitsOverZ(f[:len(g)]...), r.bitsOverZ(g...), limb.BitLen(r.M)) + 1
	Integers{}.fill(j, h[:len(g)], bits, func(z *big.Int, i int) {
		if z.Add(f[i], g[i]); r.M != nil && z.Cmp(r.M) >= 0 {
			z.Sub(z, r.M)
		}
	})
}

func (r Integers) SubProduct(j work.Job, h, f, g []*big.Int) {
	if len(f) == 0 {
		return
	}
	t := temporaryPool.Get().(*temporaries)
	defer temporaryPool.Put(t)
	h = h[:min(len(h), len(f)+len(g)-1)]
	f = f[:min(len(f), len(h))]
	bits := max(r.bitsOverZ(h...), r.bitsOverZ(f...)+r.bitsOverZ(g...)) + 32
	r.fill(j, h, bits, func(z *big.Int, i int) {
		z.Set(h[i])
		for k := max(0, i-len(f)+1); k < len(g) && k <= i; k++ {
			z.Sub(z, scalars(j).Set(&t.product, f[i-k], g[k]))
		}
	})
}

func (r Integers) Horner(j work.Job, h, f, points []*big.Int) {
	var value, product, spare big.Int
	for i, x := range points {
		value.SetInt64(0)
		for _, c := range slices.Backward(f) {
			j.Poll()
			if value.Add(scalars(j).Set(&product, &value, x), c); r.M != nil {
				value.SetBits(append(value.Bits()[:0], r.Reducer.Residue(&value, &spare)...))
			}
		}
		h[i] = new(big.Int).Set(&value)
	}
}

func (r Integers) Divide(j work.Job, h, f, g []*big.Int) int {
	if r.M != nil && limb.BitLen(r.M) > 64 && coeff.ShapeOf(g).Bits <= 32 {
		return r.divideByWords(j, h, f, g)
	} else if r.M != nil {
		return divideByUnits(j, r, h, f, g)
	}
	a, rest := scalars(j), new(big.Int)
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

// divideByWords is Divide by numbers of 32 bits, such as degrees. It adds to each term the multiple
// of M that makes the division exact.
func (r Integers) divideByWords(j work.Job, h, f, g []*big.Int) (failed int) {
	var spare, rest big.Int
	failed = -1
	Integers{}.fill(j, h, limb.BitLen(r.M)+32, func(z *big.Int, i int) {
		k := g[i].Uint64()
		residue := func(x *big.Int) uint64 {
			spare.QuoRem(x, g[i], &rest)
			return rest.Uint64()
		}
		var inverse uint64
		ok := k != 0
		if ok {
			inverse, ok = word.InverseMod(residue(r.M), k)
		}
		if ok {
			multiple := rest.SetUint64((k - residue(f[i])) * inverse % k)
			z.QuoRem(spare.Add(spare.Mul(r.M, multiple), f[i]), g[i], &rest)
		} else if failed < 0 {
			failed = i
		}
	})
	return failed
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

func (r Integers) Matrices(j work.Job, o spec.Options, m plan.Matrices[*big.Int]) [][]*big.Int {
	if r.M == nil {
		return nil
	}
	return plan.MulPolyMatrices(j, o, m, r.Reducer)
}

func (r Integers) IsReduced(_ work.Job, f []*big.Int) bool {
	return !slices.ContainsFunc(f, func(c *big.Int) bool { return c == nil || r.M != nil && (c.Sign() < 0 || c.Cmp(r.M) >= 0) })
}

func (Integers) Own(j work.Job, f []*big.Int) { copy(f, coeff.Clone(j, f, nil)) }
