// Package bigmod is the ring of integers modulo a number of any size. Its products are computed
// over Z, and each coefficient is reduced as it is stored.
package bigmod

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// New returns the polynomials modulo m > 0, for one call. Each product finds its own way to
// reduce, with tables if they pay and fit. The algebra keeps m. It has no special products, and so
// cannot divide.
func New(m *big.Int) *large.Algebra {
	return newAlgebra(&ring{m: m, modulus: &coeff.Modulus{M: m}})
}

// NewWithDivision is like New, for an algebra that many calls will use. It builds the tables once.
func NewWithDivision(m *big.Int) *large.Algebra {
	modulus, _ := newModulus(account.Account{}, limb.Of(m), math.MaxInt)
	algebra := newAlgebra(&ring{m: m, modulus: modulus, prepared: true})
	algebra.Special = plan.SpecialPoly(modulus)

	// A product and its reduction hold four numbers of twice the modulus. If they take transforms,
	// the scratch is ten more.
	limbs := limb.Count(limb.BitLen(m))
	algebra.ScalarBytes = 4 * size.SliceBytes(2*limbs)
	if !tuning.ShortInt(limbs, limbs) {
		algebra.ScalarBytes += 10 * size.SliceBytes(2*limbs)
	}
	return algebra
}

func newAlgebra(r *ring) *large.Algebra {
	r.sizes = size.Residues{Bits: limb.BitLen(r.m)}
	return &large.Algebra{Ring: r, Sizes: &r.sizes, BaseLength: tuning.LargeBaseLength}
}

// Operations returns the operations that divide modulo m, for an algebra from NewWithDivision.
func Operations(m *big.Int) polynomial.Operations[*big.Int] {
	return polynomial.Modular[*big.Int]{M: m, New: NewWithDivision, Number: coeff.OrZero}
}

// ring implements polynomial.Ring.
type ring struct {
	large.Coefficients
	m        *big.Int
	modulus  *coeff.Modulus
	prepared bool // modulus has its tables
	sizes    size.Residues
}

func (r *ring) Int(k int) *big.Int {
	c := big.NewInt(int64(k))
	if c.Cmp(r.m) >= 0 {
		c.Mod(c, r.m)
	}
	return c
}

func (r *ring) Times(x, y *big.Int) *big.Int {
	t := large.Borrow()
	defer t.Release()
	plan.SetInt(work.Job{}, spec.Options{Threads: 1}, &t.Product, x, y)
	return new(big.Int).SetBits(slices.Clone(r.modulus.Residue(&t.Product, &t.Spare)))
}

func (r *ring) Invert(a account.Account, c *big.Int) (*big.Int, error) {
	c = coeff.OrZero(c)
	inverse := large.Scalars(a).ModInverse(c, r.m)
	if inverse == nil {
		return nil, fmt.Errorf("%s shares a factor with the modulus %s", size.Brief(c), size.Brief(r.m))
	}
	return inverse, nil
}

func (r *ring) Reduced(a account.Account, f []*big.Int) ([]*big.Int, float64) {
	unreduced := func(c *big.Int) bool { return c == nil || c.Sign() < 0 || c.Cmp(r.m) >= 0 }
	if !slices.ContainsFunc(f, unreduced) {
		return f, 0
	}
	bytes := size.Dense(&r.sizes, len(f))
	return r.reducedCopy(a.Hold(bytes), f), bytes
}

func (r *ring) Copy(a account.Account, h, f []*big.Int) {
	modulus, _ := r.reducer(a, len(f))
	reduce(a, coeff.Output{H: h[:len(f)], Modulus: modulus}, coeff.Ints(f))
}

func (r *ring) reducedCopy(a account.Account, f []*big.Int) []*big.Int {
	h := make([]*big.Int, len(f))
	r.Copy(a, h, f)
	return h
}

func (r *ring) Add(j work.Job, h, f, g []*big.Int) {
	large.Add(j, h, f, g, r.sizes.Bits+1, func(z, x, y *big.Int) *big.Int {
		z.Add(x, y)
		if z.Cmp(r.m) >= 0 {
			z.Sub(z, r.m)
		}
		return z
	})
}

func (r *ring) Sub(j work.Job, h, f, g []*big.Int) {
	large.Sub(j, h, f, g, r.sizes.Bits, func(z, x, y *big.Int) *big.Int {
		z.Sub(x, y)
		if z.Sign() < 0 {
			z.Add(z, r.m)
		}
		return z
	})
}

func (r *ring) Negate(j work.Job, h []*big.Int) {
	for _, c := range h {
		j.Poll()
		if c.Sign() != 0 {
			c.Sub(r.m, c)
		}
	}
}

func (r *ring) SubProduct(a account.Account, h, f, g []*big.Int) {
	large.SubProduct(a, coeff.Output{H: h, Modulus: r.modulus}, f, g)
}

func (r *ring) Horner(a account.Account, h, f, points []*big.Int) {
	large.Horner(a, h, f, points, func(value, spare *big.Int) {
		residue := r.modulus.Residue(value, spare)
		value.SetBits(append(value.Bits()[:0], residue...))
	})
}

func (r *ring) Divide(a account.Account, h, f, g []*big.Int) int {
	if r.sizes.Bits > 64 && coeff.ShapeOf(g).Bits <= 32 {
		return r.divideBySmall(a.Job, h, f, g)
	}
	return polynomial.DivideByUnits(a, r, h, f, g)
}

// divideBySmall is Divide by numbers of 32 bits, such as degrees. It adds to each term the multiple
// of m that makes the division exact.
func (r *ring) divideBySmall(j work.Job, h, f, g []*big.Int) (failed int) {
	var spare, rest big.Int
	residue := func(x, k *big.Int) uint64 {
		spare.QuoRem(x, k, &rest)
		return rest.Uint64()
	}
	failed = -1
	large.Fill(j, coeff.Output{H: h, Bits: r.sizes.Bits + 32}, func(z *big.Int, i int) {
		if failed >= 0 {
			return
		}
		k := g[i].Uint64()
		if k == 0 {
			failed = i
			return
		}
		inverse, ok := word.InverseMod(residue(r.m, g[i]), k)
		if !ok {
			failed = i
			return
		}
		multiple := rest.SetUint64((k - residue(f[i], g[i])) * inverse % k)
		spare.Mul(r.m, multiple)
		spare.Add(&spare, f[i])
		z.QuoRem(&spare, g[i], &rest)
	})
	return failed
}
