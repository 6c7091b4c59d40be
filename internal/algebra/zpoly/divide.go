package zpoly

import (
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// QuoRem fails with ErrNotUnit if the quotient is not integral.
func (Operations) QuoRem(a arith, f, g []*big.Int) (q, r []*big.Int) {
	if len(g) == 0 {
		a.Job.Check(polynomial.ErrZeroDivisor)
	}
	return quoRem(a, f, g)
}

// quoRem returns the quotient and the remainder of f by g, which is not zero. The quotient is the
// result that it declares to the account.
func quoRem(a arith, f, g []*big.Int) (q, r []*big.Int) {
	if len(f) < len(g) {
		return nil, f
	}
	top, divisor := polynomial.TopTerms(f, g)
	n := len(top)
	topBits, divisorBits := longest(top), longest(divisor)

	// A quotient seldom has many more bits than f has over g.
	const margin = 3
	bits := max(0, topBits-divisorBits) + margin

	// Before anything long is allocated, the first terms show a quotient that fails or grows.
	long := n >= tuning.ProbeShare*tuning.ProbeTerms
	if long && sizes.Terms(float64(n), float64(n), float64(topBits+divisorBits)) > tuning.BlockBytes {
		first := exactQuotient(a.Silent(), top, divisor, tuning.ProbeTerms)
		if longest(first) > bits {
			bits = math.MaxInt64
		}
	}

	if n >= tuning.GuessTerms && bits <= tuning.GuessBits {
		held := a
		held.Output(sizes.Terms(float64(n), float64(n), float64(bits)))
		q = guessQuotient(held, top, divisor, bits)
		product := held.Product(q, g)
		d := len(g) - 1
		if slices.EqualFunc(top, product[d:], func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
			return q, a.Trim(held.Holding(product).Difference(f[:d], product[:d]))
		}
	}
	q = exactQuotient(a.Part(0, 0.8), top, divisor, n)
	a.Output(a.Bytes(q))
	return q, a.Part(0.8, 1).Remainder(f, q, g)
}

// guessQuotient returns the quotient of the top terms of a division, if its coefficients have
// fewer than that many bits. Otherwise it returns a wrong one. It takes Newton's iteration modulo
// a few primes, which is the fastest way for short coefficients.
func guessQuotient(a arith, top, divisor []*big.Int, bits int64) []*big.Int {
	n := len(top)
	a = a.HoldSlots(n + len(divisor))
	top, divisor = polynomial.Reversed(top), polynomial.Reversed(divisor)

	transformLen := n
	if bits >= shortPrimeBits-1 && bits < longPrimeBits-1 { // one long prime, in place of two short ones
		transformLen = 0
	}
	q := newImage(a, n)
	for p := range primes(transformLen) {
		w, x := modulo(a, p, top, divisor)
		if len(x[1]) > 0 && x[1][0] != 0 {
			q.lift(a.HoldSlots(n), w.SeriesQuo(x[0], x[1], n), p)
		}
		if limb.BitLen(q.modulus) > bits {
			break
		}
	}
	slices.Reverse(q.f)
	return q.f
}

// exactQuotient returns the highest count terms of the quotient of the top terms of a division.
func exactQuotient(a arith, top, divisor []*big.Int, count int) []*big.Int {
	a = a.HoldSlots(min(count, len(divisor)))
	v := exactDivision{
		rest:  polynomial.Reversed(top[len(top)-count:]),
		g:     polynomial.Reversed(divisor[max(0, len(divisor)-count):]),
		q:     make([]*big.Int, count),
		top:   top,
		check: 2,
	}
	v.restBytes = size.Slots(count)
	v.solve(a, 0, count)
	slices.Reverse(v.q)
	return v.q
}

// An exactDivision finds the series q = f/g. Read from the top down, a quotient of polynomials is
// such a series. The terms of 1/g may grow exponentially where those of q do not, so it finds half
// of q, takes that half times g from f, and finds the other half.
type exactDivision struct {
	rest []*big.Int // f, less g times the terms of q that are known
	g, q []*big.Int
	top  []*big.Int // all terms of f, for the estimate of the whole quotient

	check     int     // how many terms will be known when the growth is next checked
	topGrowth float64 // more than the Growth of top, or 0 before it is needed

	// These count the memory, if there is a limit.
	replaced          int // the terms of the rest from here on are still those of f
	qBytes, restBytes float64
}

// held returns the account of a, with the quotient and the rest held.
func (v *exactDivision) held(a *arith) account.Account {
	held := a.Account
	if a.Limited() {
		held.Output(v.qBytes)
		held.Charge(v.restBytes)
	}
	return held
}

// solve sets the terms of q from lo to hi−1. The terms before lo have been taken from the rest.
func (v *exactDivision) solve(a arith, lo, hi int) {
	if hi-lo == 1 {
		v.solveTerm(&a, lo)
		return
	}
	middle := (lo + hi) / 2
	v.solve(a.Part(0, 0.5), lo, middle)

	// The lower half reaches the rest from middle to reach−1.
	reach := min(hi, middle+len(v.g)-1)
	rest, held := v.rest[middle:reach], v.held(&a)
	before := a.Bytes(rest)
	if hi-lo <= 2*a.BaseLength {
		for i := lo; i < middle; i++ {
			a.SubProduct(held, rest, polynomial.Terms(v.g, middle-i, hi-i), v.q[i:i+1])
		}
	} else {
		copy(rest, a.With(held).SubSpan(rest, v.q[lo:middle], v.g, middle-lo, reach-lo))
	}
	v.count(&a, middle, reach, before)
	v.solve(a.Part(0.5, 1), middle, hi)
}

// count notes that the rest from lo to hi−1 is new, and had that many bytes before.
func (v *exactDivision) count(a *arith, lo, hi int, before float64) {
	if !a.Limited() {
		return
	}
	// Terms that were still those of f had not been counted.
	shared := a.Bytes(v.top[len(v.top)-hi : len(v.top)-min(hi, max(lo, v.replaced))])
	v.restBytes += a.Bytes(v.rest[lo:hi]) - (before - shared)
	v.replaced = max(v.replaced, hi)
}

// solveTerm sets term i of q.
func (v *exactDivision) solveTerm(a *arith, i int) {
	term, rest := v.q[i:i+1], v.rest[i:i+1]
	if a.Divide(v.held(a), term, rest, v.g[:1]) >= 0 {
		_, err := a.Invert(a.Account, v.g[0])
		a.Job.Check(spec.NotUnit(polynomial.LeadingRole, err.Error()+", and the quotient is not integral"))
	}
	v.qBytes += a.Bytes(term)
	if i < v.replaced {
		v.restBytes -= a.Bytes(rest)
	}
	rest[0] = nil

	if known := i + 1; known == v.check {
		v.check += 1 + known/4
		v.checkGrowth(a, known)
	}
}

// checkGrowth fails if the known terms show that the whole quotient is too large.
func (v *exactDivision) checkGrowth(a *arith, known int) {
	// Terms that would stay small at their present rate need no closer look.
	n := float64(len(v.top))
	rate := float64(longest(v.q[known/2:known])) / float64(known)
	if rate*n*n/16 < tuning.BlockBytes {
		return
	}
	if v.topGrowth == 0 {
		v.topGrowth = 1 + sizes.Growth(v.top)
	}
	a.Foresee(size.LeastQuotient(v.q[:known], v.topGrowth, v.g, len(v.top)))
}
