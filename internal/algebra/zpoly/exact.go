package zpoly

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// exactQuotient returns the highest n terms of a quotient, given the top terms of the dividend and
// the divisor. It fails if one of them is no integer, or if they show that the whole quotient is too
// large.
func exactQuotient(a arith, fTop, gTop []*big.Int, n int) []*big.Int {
	g := gTop[max(0, len(gTop)-n):]
	a = a.HoldSlice(n + len(g))
	v := exactDivision{
		rest:   polynomial.Reversed(fTop[len(fTop)-n:]),
		g:      polynomial.Reversed(g),
		q:      make([]*big.Int, n),
		growth: growthCheck{fTop: fTop},
	}
	if a.HasFewTerms(g) {
		v.solveBySums(a)
	} else {
		v.solve(a, 0, n)
	}
	slices.Reverse(v.q)
	return v.q
}

// An exactDivision finds the series q = f/g. Read from the top down, a quotient of polynomials is
// such a series, so its slices all start with the highest term.
//
// The terms of 1/g may grow exponentially where those of q do not, which rules out Newton's
// iteration. So it finds half of q, subtracts that half times g from f, and finds the other half.
// The rest, which is what remains of f, has three parts:
//
//	| used up, and nil | changed, and new | still those of f, and shared with it |
//	0                known             changed
type exactDivision struct {
	rest, g, q []*big.Int
	growth     growthCheck

	// The remaining fields count memory, and are kept only under a limit.
	changed   int
	qBytes    float64 // of the known terms of q
	restBytes float64 // of the changed terms of the rest
}

// held returns the account of a, with the new terms of q and of the rest held.
func (v *exactDivision) held(a *arith) account.Account {
	held := a.Account
	if a.Limited() {
		held.Output(v.qBytes)
		held.Charge(v.restBytes)
	}
	return held
}

// solve sets q[lo:hi]. The product of q[:lo] and g must have been subtracted from rest[lo:hi].
func (v *exactDivision) solve(a arith, lo, hi int) {
	if hi-lo == 1 {
		v.solveTerm(&a, lo)
		return
	}
	middle := (lo + hi) / 2
	v.solve(a.Part(0, 0.5), lo, middle)
	v.subtract(&a, lo, middle, hi)
	v.solve(a.Part(0.5, 1), middle, hi)
}

// solveBySums sets all of q. It subtracts what the earlier terms of q add to a term of the rest only
// when that term is next, which suits a g of few terms.
func (v *exactDivision) solveBySums(a arith) {
	var degrees []int
	for i, c := range v.g {
		if i > 0 && c.Sign() != 0 {
			degrees = append(degrees, i)
		}
	}
	var rest, term big.Int
	for i := range v.q {
		a.Job.Report(i, len(v.q))
		held := a.Hold(2 * float64(limb.BitLen(&rest)) / 8) // the two variables
		scalars := large.Scalars(v.held(&held))
		rest.Set(v.rest[i])
		for _, degree := range degrees {
			if degree <= i && v.q[i-degree].Sign() != 0 {
				rest.Sub(&rest, scalars.Mul(&term, v.q[i-degree], v.g[degree]))
			}
		}
		v.rest[i] = &rest
		v.solveTerm(&held, i)
	}
}

// subtract subtracts the product of q[lo:middle] and g from rest[middle:hi].
func (v *exactDivision) subtract(a *arith, lo, middle, hi int) {
	end := min(hi, middle+len(v.g)-1) // the product has no terms from here on
	rest := v.rest[middle:end]
	held := v.held(a)
	v.restBytes -= a.Bytes(polynomial.Terms(rest, 0, max(0, v.changed-middle)))

	if hi-lo <= 2*a.BaseLength {
		for i := lo; i < middle; i++ {
			a.SubProduct(held, rest, polynomial.Terms(v.g, middle-i, hi-i), v.q[i:i+1])
		}
	} else {
		copy(rest, a.With(held).SubSpan(rest, v.q[lo:middle], v.g, middle-lo, end-lo))
	}

	v.restBytes += a.Bytes(rest)
	v.changed = max(v.changed, end)
}

// solveTerm sets q[i], which uses up rest[i].
func (v *exactDivision) solveTerm(a *arith, i int) {
	term, rest := v.q[i:i+1], v.rest[i:i+1]
	failed := a.Divide(v.held(a), term, rest, v.g[:1])
	if failed >= 0 {
		a.Job.Check(spec.NotUnit(polynomial.LeadingRole, noInverse(v.g[0])+", and the quotient is not integral"))
	}

	v.qBytes += a.Bytes(term)
	if i < v.changed {
		v.restBytes -= a.Bytes(rest)
	}
	rest[0] = nil

	if limb.BitLen(term[0]) > v.growth.nextBits {
		v.growth.check(a, v.q[:i+1], v.g)
	}
}
