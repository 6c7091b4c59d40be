package polytext

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/coeff"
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

// ring returns the coefficients, as far as the text has shown them.
func (p *parser) ring() algebra.Ring[*big.Int] {
	if p.exact > 0 {
		return algebra.Integers{}
	}
	return algebra.Integers{M: cmp.Or(p.poly.Modulus, p.Modulus)}
}

// cuts reports whether expansions stop at the Reader's order.
func (p *parser) cuts() bool { return p.Truncated && p.exact == 0 }

// stop returns where to stop an expansion of that degree, which may be algebra.Whole, and the
// length of its result.
func (p *parser) stop(at position, degree *big.Int) (order, length int) {
	if p.cuts() && degree.Cmp(big.NewInt(int64(p.Order))) >= 0 {
		p.poly.Cut = true
		return p.Order, p.checkDegree(at, big.NewInt(int64(p.Order)))
	}
	return algebra.Whole, p.checkDegree(at, degree) + 1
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
			if v[i].degree += w[0].degree; !w.isPowerOfX() {
				mul.Int(t.coefficient, t.coefficient, w[0].coefficient)
			}
		}
		return v.below(length)
	}
	factors := [][]*big.Int{v.dense(), w.dense()}
	// The last of a chain of products replaces the others, so only growth counts.
	bytes := algebra.ProductBytes(p.ring(), factors, order)
	p.spend(at, "the product", bytes-min(bytes, coeff.ShapeOf(factors[0]).Bytes()))
	return termsOf(algebra.Product(p.job, p.options(), p.ring(), factors, order))
}

// options give an expansion what is left of the limit for its scratch, if the caller has set one.
func (p *parser) options() spec.Options {
	if p.MaxMemory == 0 {
		return spec.Options{}
	}
	return spec.Options{MaxResult: p.limit, MaxMemory: max(p.limit-int64(p.spent), p.limit/8, 4<<20)}
}

func (p *parser) power(at position, v terms, e *big.Int) terms {
	degree := new(big.Int).Mul(e, big.NewInt(int64(v.degree())))
	if e.Sign() < 0 && v.degree() > 0 {
		degree.SetInt64(int64(p.Order)) // the series has no end
	}
	order, length := p.stop(at, degree)
	single := len(v) == 1 && e.Sign() > 0
	switch {
	case single && order != algebra.Whole:
		return nil
	case single && v.isPowerOfX():
		v[0].degree = length - 1
		return v
	case single: // only its coefficient needs work
		v[0].degree = 0
	}
	f := v.dense()
	if e.Sign() < 0 {
		if _, err := p.ring().Invert(p.job, f[0], "the constant term"); err != nil {
			p.failf(at, "a negative exponent needs an inverse, and %s", strings.TrimPrefix(err.Error(), "series: "))
		}
	}
	p.spend(at, "the power", algebra.BigPowBytes(p.ring(), f, e, order))
	if v = termsOf(algebra.BigPow(p.job, p.options(), p.ring(), f, e, order)); single && len(v) == 1 {
		v[0].degree = length - 1
	}
	return v
}
