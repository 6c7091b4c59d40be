package polytext

import (
	"math/big"
	"slices"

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
	return algebra.Integers{M: p.poly.Modulus}
}

// spend refuses an expansion if it is too large, with all that came before.
func (p *parser) spend(at position, what string, bytes float64) {
	p.spent += bytes
	p.checkSize(at, what, p.spent)
}

func (p *parser) multiply(at position, v, w terms) terms {
	p.checkDegree(at, big.NewInt(int64(v.degree())+int64(w.degree())))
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
		return v
	}
	factors := [][]*big.Int{v.dense(), w.dense()}
	// The last of a chain of products replaces the others, so only growth counts.
	bytes := algebra.ProductBytes(p.ring(), factors, algebra.Whole)
	p.spend(at, "the product", bytes-min(bytes, coeff.ShapeOf(factors[0]).Bytes()))
	return termsOf(algebra.Product(p.job, spec.Options{}, p.ring(), factors, algebra.Whole))
}

func (p *parser) power(at position, v terms, e *big.Int) terms {
	degree := p.checkDegree(at, new(big.Int).Mul(e, big.NewInt(int64(v.degree()))))
	if v.isPowerOfX() {
		v[0].degree = degree
		return v
	}
	if !e.IsUint64() {
		p.failf(at, "the exponent is past 2^64")
	}
	single := len(v) == 1
	if single { // only its coefficient needs work
		v[0].degree = 0
	}
	f := v.dense()
	p.spend(at, "the power", algebra.PowBytes(p.ring(), f, e.Uint64(), algebra.Whole))
	if v = termsOf(algebra.Pow(p.job, spec.Options{}, p.ring(), f, e.Uint64(), algebra.Whole)); single && len(v) == 1 {
		v[0].degree = degree
	}
	return v
}
