package polytext

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/bigmod"
	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/algebra/zpoly"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/mul"
)

// terms is the value of an expression: a sum, in any order and with repeats.
// Nothing else refers to its coefficients.
type terms []term

type term struct {
	coefficient *big.Int
	degree      int
}

func termsOf(f []*big.Int) (v terms) {
	for degree, c := range f {
		if c.Sign() != 0 {
			v = append(v, term{c, degree})
		}
	}
	return v
}

func (v terms) degree() (degree int) {
	for _, t := range v {
		degree = max(degree, t.degree)
	}
	return degree
}

// dense returns the coefficients, with nil for those that have no term.
func (v terms) dense() []*big.Int {
	f := make([]*big.Int, v.degree()+1)
	for _, t := range v {
		if c := f[t.degree]; c != nil {
			c.Add(c, t.coefficient)
		} else {
			f[t.degree] = t.coefficient
		}
	}
	return f
}

func (v terms) below(order int) terms {
	return slices.DeleteFunc(v, func(t term) bool { return t.degree >= order })
}

func (v terms) negate() {
	for _, t := range v {
		t.coefficient.Neg(t.coefficient)
	}
}

// isPowerOfX reports whether v is one term, with the coefficient 1.
func (v terms) isPowerOfX() bool {
	return len(v) == 1 && v[0].coefficient.IsInt64() && v[0].coefficient.Int64() == 1
}

// algebra returns the polynomials over the coefficients, as far as the text has shown those.
func (p *parser) algebra() *large.Algebra {
	modulus := cmp.Or(p.poly.Modulus, p.Modulus)
	if p.exact > 0 || modulus == nil {
		return zpoly.Algebra
	}
	return bigmod.New(modulus)
}

// expand returns the terms that compute gives. If the caller has set a limit, the computation
// gets what is left of it.
func (p *parser) expand(compute func(large.Arith) []*big.Int) terms {
	var o spec.Options
	if p.MaxMemory > 0 {
		const leastScratch = 4 << 20
		o.MaxMemory = max(p.limit-int64(p.spent), p.limit/8, leastScratch)
	}
	a := account.Open(p.job, o)
	defer a.Close()
	return termsOf(compute(p.algebra().With(a)))
}

// cuts reports whether expansions stop at the Reader's order.
func (p *parser) cuts() bool { return p.Truncated && p.exact == 0 }

// stop returns where to stop an expansion of that degree, which may be size.Whole, and the
// length of its result.
func (p *parser) stop(at position, degree *big.Int) (order, length int) {
	if p.cuts() && degree.Cmp(big.NewInt(int64(p.Order))) >= 0 {
		p.poly.Cut = true
		return p.Order, p.checkDegree(at, big.NewInt(int64(p.Order)))
	}
	return size.Whole, p.checkDegree(at, degree) + 1
}

// spend refuses an expansion if it is too large, with all that came before.
func (p *parser) spend(at position, what string, bytes float64) {
	p.spent += bytes
	p.checkSize(at, what, p.spent)
}

func (p *parser) multiply(at position, v, w terms) terms {
	order, length := p.stop(at, big.NewInt(int64(v.degree())+int64(w.degree())))
	if len(v) == 1 && len(w) > 1 {
		v, w = w, v
	}
	if len(w) == 1 {
		if len(v) > 1 {
			p.spend(at, "the product", float64(len(v))*float64(w[0].coefficient.BitLen()/8))
		}
		for i, t := range v {
			v[i].degree += w[0].degree
			if !w.isPowerOfX() {
				mul.Int(t.coefficient, t.coefficient, w[0].coefficient)
			}
		}
		return v.below(length)
	}
	factors := [][]*big.Int{v.dense(), w.dense()}
	// The last of a chain of products replaces the others, so only growth counts.
	bytes := size.Product(p.algebra().Sizes, factors, order)
	p.spend(at, "the product", bytes-min(bytes, coeff.ShapeOf(factors[0]).Bytes()))
	return p.expand(func(a large.Arith) []*big.Int { return a.ProductOf(factors, order) })
}

func (p *parser) power(at position, v terms, e *big.Int) terms {
	degree := new(big.Int).Mul(e, big.NewInt(int64(v.degree())))
	if e.Sign() < 0 && v.degree() > 0 {
		degree.SetInt64(int64(p.Order)) // the series has no end
	}
	order, length := p.stop(at, degree)
	single := len(v) == 1 && e.Sign() > 0
	switch {
	case single && order != size.Whole:
		return nil
	case single && v.isPowerOfX():
		v[0].degree = length - 1
		return v
	case single: // only its coefficient needs work
		v[0].degree = 0
	}
	f := v.dense()
	if e.Sign() < 0 {
		if _, err := p.algebra().Invert(account.Account{Job: p.job}, f[0]); err != nil {
			p.failf(at, "a negative exponent needs an inverse, and the constant term is not a unit: %v", err)
		}
	}
	exponent, _ := e.Float64()
	p.spend(at, "the power", size.Power(p.algebra().Sizes, f, exponent, order))
	v = p.expand(func(a large.Arith) []*big.Int {
		if e.Sign() < 0 { // the growth of an inverse has not been spent, and so counts as it shows
			a = a.Intermediate()
		}
		return a.BigPow(f, e, order)
	})
	if single && len(v) == 1 {
		v[0].degree = length - 1
	}
	return v
}
