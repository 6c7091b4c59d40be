// Package zpoly implements the polynomials over Z, with the algorithms that only they need.
//
// Nearly no integer is a unit. Euclid's algorithm and Lagrange's formula would need fractions, and
// Newton's iteration would need numbers far larger than its result. So a quotient is found by exact
// division or modulo word primes, a GCD modulo primes, and an interpolation in Newton's form.
//
// Integers also grow, and the size of a result may show only as it is computed. Such an operation
// checks the growth early, and refuses a result that is bound to be too large.
package zpoly

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

type arith = large.Arith

// Algebra is the polynomials over Z.
var Algebra = &large.Algebra{
	Ring:       ring{},
	Sizes:      sizes,
	Special:    plan.SpecialPoly(nil),
	BaseLength: tuning.LargeBaseLength,
}

var sizes size.Integers

// Operations implements polynomial.Operations over Z.
type Operations struct{}

// ring implements polynomial.Ring.
type ring struct{ large.Coefficients }

func (ring) Int(k int) *big.Int { return big.NewInt(int64(k)) }

func (ring) Times(x, y *big.Int) *big.Int {
	z := new(big.Int)
	plan.SetInt(work.Job{}, spec.Options{Threads: 1}, z, x, y)
	return z
}

func (ring) Invert(_ account.Account, c *big.Int) (*big.Int, error) {
	c = coeff.OrZero(c)
	if !isUnit(c) {
		return nil, errors.New(noInverse(c))
	}
	return new(big.Int).Set(c), nil
}

// noInverse says why c, which is no unit, has no inverse.
func noInverse(c *big.Int) string {
	return fmt.Sprintf("it is %s, and only 1 and -1 have inverses in Z", size.Brief(c))
}

// invertUnit returns 1/c, where c is known to be a unit modulo the number of a.
func invertUnit[C any](a polynomial.Arith[C], c C) C { return a.Unit(c, "a product of other primes") }

func isUnit(c *big.Int) bool { return c.BitLen() == 1 }

// Reduced only puts a zero in the place of each nil.
func (ring) Reduced(a account.Account, f []*big.Int) ([]*big.Int, float64) {
	if !slices.Contains(f, nil) {
		return f, 0
	}
	bytes := size.SliceBytes(len(f))
	a.Require(bytes)
	h, zero := make([]*big.Int, len(f)), new(big.Int)
	for i, c := range f {
		h[i] = cmp.Or(c, zero)
	}
	return h, bytes
}

func (ring) Copy(a account.Account, h, f []*big.Int) {
	out := coeff.Output{H: h[:len(f)], Bits: maxBits(f)}
	large.Fill(a.Job, out, func(z *big.Int, i int) { z.Set(coeff.OrZero(f[i])) })
}

// maxBits returns the bits of the longest coefficient of f.
func maxBits(f []*big.Int) int64 { return coeff.ShapeOf(f).Bits }

func (ring) Add(j work.Job, h, f, g []*big.Int) {
	both := min(len(f), len(g))
	large.Add(j, h, f, g, max(maxBits(f[:both]), maxBits(g[:both]))+1, (*big.Int).Add)
}

func (ring) Sub(j work.Job, h, f, g []*big.Int) {
	both := min(len(f), len(g))
	large.Sub(j, h, f, g, max(maxBits(f[:both]), maxBits(g))+1, (*big.Int).Sub)
}

func (ring) Negate(j work.Job, h []*big.Int) {
	j.Poll()
	for _, c := range h {
		c.Neg(c)
	}
}

func (ring) Mul(a account.Account, h, f, g []*big.Int, lo int) {
	plan.SetPoly(a.Job, a.Options, h, f, g, lo)
}

func (ring) Store(a account.Account, out coeff.Output, f, g plan.Operand, lo int) coeff.Poly {
	plan.Store(a.Job, a.Options, out, f, g, lo)
	return out.Poly()
}

func (ring) Width(f, g coeff.Shape) int { return coeff.ProductWidth(f, g) }

func (r ring) Product(a arith, t *large.FactorTree, first, end int) []*big.Int {
	return large.Product(a, r, t, first, end)
}

func (ring) SubProduct(a account.Account, h, f, g []*big.Int) {
	f = f[:min(len(f), len(h))]
	reached := h[:min(len(h), len(f)+len(g))]
	bits := max(maxBits(reached), maxBits(f)+maxBits(g)) + int64(bits.Len(uint(len(g))))
	a.Charge(3 * float64(bits) / 8) // a product, a difference, and the term that it replaces
	large.SubProduct(a, coeff.Output{H: h, Bits: bits}, f, g)
}

func (ring) Horner(a account.Account, h, f, points []*big.Int) {
	large.Horner(a, h, f, points, func(_, _ *big.Int) {})
}

// Divide fails where the quotient is no integer. h may be f or g.
func (ring) Divide(a account.Account, h, f, g []*big.Int) int {
	scalars := large.Scalars(a)
	t := large.Borrow()
	defer t.Release()
	for i, c := range g {
		a.Job.Poll()
		if c.Sign() == 0 {
			return i
		}
		if isUnit(c) {
			quotient := large.Clone(f[i])
			if c.Sign() < 0 {
				quotient.Neg(quotient)
			}
			h[i] = quotient
			continue
		}
		q, rest := scalars.QuoRem(&t.Product, &t.Spare, f[i], c)
		if rest.Sign() != 0 {
			return i
		}
		h[i] = large.Clone(q)
	}
	return -1
}
