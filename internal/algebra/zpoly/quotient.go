package zpoly

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/bigmod"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
)

// A divisor is the polynomial.Divisor of a Quotient over Z.
type divisor struct{ *polynomial.Quotient[*big.Int] }

func (Operations) Divisor(_ arith, q *polynomial.Quotient[*big.Int]) polynomial.Divisor[*big.Int] {
	return divisor{q}
}

func (v divisor) Remainder(a arith, f []*big.Int) []*big.Int { return remainder(a, f, v.H) }

// Power goes bit by bit, as odd powers of f would be dearer to multiply by than f is.
func (v divisor) Power(a arith, f []*big.Int, e *big.Int) []*big.Int {
	return integer.Power(a.Job, f, e, 1, func(x, y []*big.Int, squarings int) []*big.Int {
		h := v.Mul(a.Silent().Holding(x), x, y)
		if coeff.Same(x, y) {
			const manySquarings = 200 // any growth is too large by then, and the exponent is still finite
			e := math.Ldexp(1, min(squarings, manySquarings))
			checkPower(a.Intermediate().Silent().Holding(h), h, v.H, e)
		}
		return h
	})
}

// Inverse uses that f has an inverse just if its resultant with H is 1 or −1. If that holds modulo
// a prime, Newton's iteration lifts the inverse there, until it is exact or has passed Hadamard's
// bound.
func (v divisor) Inverse(a arith, f []*big.Int) []*big.Int {
	const p = 1<<61 - 1
	a = a.Intermediate().Silent()
	inverse, ok := unitInverseMod(a, f, v.H, p)
	if !ok {
		a.Job.Check(errResultant)
	}
	g := newImage(a, len(inverse))
	g.lift(a, inverse, p)

	boundBits := float64(len(v.H)) * (sizes.Growth(f) + sizes.Growth(v.H))
	for {
		held := a.Holding(g.f)
		product := mulMod(held, f, g.f, v.H)
		miss := a.Trim(held.Holding(product).Difference(a.One(), product))
		if len(miss) == 0 {
			return g.f
		}
		if float64(limb.BitLen(g.modulus)) > boundBits+2 {
			a.Job.Check(errResultant)
		}
		g = v.refined(held.Holding(miss), g, miss)
	}
}

var errResultant = spec.NotUnit("the polynomial", "its resultant with the modulus is not 1 or -1")

// refined takes Newton's step from an inverse g of f, for which 1 − f·g is miss. It returns
// g + g·miss, which is the inverse modulo the square of the modulus of g.
func (v divisor) refined(a arith, g image, miss []*big.Int) image {
	modulus := a.Times(g.modulus, g.modulus)
	finer := moduloBig(a, modulus)
	h := finer.Import(v.H)
	product := finer.Trim(finer.Product(g.f, miss))
	_, step := bigmod.Operations(modulus).QuoRem(finer.Holding(product), product, h)

	sum := a.Holding(step).Sum(g.f, step)
	finer.Charge(a.Bytes(sum))
	sum = finer.Import(sum)
	return image{centred(a.Job, a.Trim(sum), modulus), modulus}
}

// unitInverseMod returns 1/f modulo h and the prime p. It reports false unless their resultant is
// 1 or −1 there.
func unitInverseMod(a arith, f, h []*big.Int, p uint64) (inverse []uint64, ok bool) {
	w, x := modulo(a, p, h, f)
	m := word.NewModulus(p)

	// Up to its sign, the resultant is the product of the leading coefficients of the remainders,
	// each to the degrees of the quotients before and after it.
	leading, resultant := x[0][len(h)-1], uint64(1)
	onQuotient := func(q []uint64) {
		next := m.Mul(leading, w.Unit(q[len(q)-1], polynomial.LeadingRole))
		resultant = m.Mul(resultant, m.Pow(m.Mul(leading, next), uint64(len(q)-1)))
		leading = next
	}
	gcd, inverse := polynomial.Euclid[uint64]{Arith: w, OnQuotient: onQuotient}.Bezout(x[0], x[1])
	return inverse, len(gcd) == 1 && (resultant == 1 || resultant == p-1)
}
