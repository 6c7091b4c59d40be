package integer

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// IsShortGCD reports whether math/big is fastest for the GCD of x and y, with cofactors or without.
func IsShortGCD(x, y *big.Int, cofactors bool) bool {
	longer, shorter := max(length(x), length(y)), min(length(x), length(y))
	limbs := tuning.Active().GCDLimbs
	if !cofactors {
		limbs *= tuning.PlainGCDFactor
	}
	if shorter < min(limb.LinearDivisor, limbs) {
		return true
	}
	return shorter < limbs*limb.WordsPerLimb && longer < limb.BalancedQuotient*shorter
}

// shortGCDBytes bounds what math/big holds for a GCD: copies of both numbers, and six
// temporaries and cofactors, none longer than the longer number.
func shortGCDBytes(x, y *big.Int) float64 { return 8 * bytesOf(max(length(x), length(y))) }

// ShortGCD is math/big's z.GCD(u, v, x, y), but never gives a cofactor of −0.
func ShortGCD(z, u, v, x, y *big.Int) *big.Int {
	z.GCD(u, v, x, y)
	for _, cofactor := range [...]*big.Int{u, v} {
		if cofactor != nil && length(cofactor) == 0 {
			cofactor.SetInt64(0)
		}
	}
	return z
}

// GCD is like z.GCD(u, v, x, y). If the job fails, z, u and v are unchanged.
func (a Arith) GCD(z, u, v, x, y *big.Int) *big.Int {
	a = Arith{a.Intermediate()} // the results are no longer than the numbers that lead to them
	cofactors := u != nil || v != nil
	if x.Sign() == 0 || y.Sign() == 0 || IsShortGCD(x, y, cofactors) && a.Affords(shortGCDBytes(x, y)) {
		return ShortGCD(z, u, v, x, y)
	}
	if x.CmpAbs(y) < 0 {
		x, y = y, x
		u, v = v, u
	}
	gcd, xFactor := a.euclid(magnitude(x), magnitude(y), cofactors)
	if !cofactors {
		return store(z, gcd)
	}

	a = a.silent().Holding(gcd, xFactor)
	xFactor = negateIf(a.leastCofactor(xFactor, magnitude(y), gcd), x.Sign() < 0)
	if v != nil {
		rest := a.Product(xFactor, x)
		rest.Sub(gcd, rest)
		a.Holding(rest).QuoRem(v, new(big.Int), rest, y)
	}
	if u != nil {
		store(u, xFactor)
	}
	return store(z, gcd)
}

// euclid returns the GCD of x ≥ y > 0. If a cofactor is wanted, it also returns a u for which
// u·x is the GCD modulo y.
func (a Arith) euclid(x, y *big.Int, wanted bool) (gcd, u *big.Int) {
	// The first quotient may be far longer than y, and u does not depend on it.
	r := reduction{Arith: a.silent()}
	r.pair = pair{y, r.Rem(x, y)}
	if wanted {
		r.columns = []pair{{new(big.Int), big.NewInt(1)}}
	}
	for !IsShortGCD(r.pair[0], r.pair[1], true) {
		a.Job.Report(length(y)-length(r.pair[1]), length(y))
		r.shorten(length(r.pair[0])/tuning.GCDShare + 1)
	}

	a = r.held()
	a.Require(shortGCDBytes(r.pair[0], r.pair[1]))
	if !wanted {
		return new(big.Int).GCD(nil, nil, r.pair[0], r.pair[1]), nil
	}
	var s, t big.Int
	gcd = ShortGCD(new(big.Int), &s, &t, r.pair[0], r.pair[1])
	return gcd, a.Holding(gcd, &s, &t).dot(pair{&s, &t}, r.columns[0])
}

// leastCofactor returns the cofactor that Euclid's algorithm gives in place of u. It is the one
// nearest to zero modulo y/gcd, or of two such the positive one.
func (a Arith) leastCofactor(u, y, gcd *big.Int) *big.Int {
	period, _ := a.QuoRem(new(big.Int), new(big.Int), y, gcd)
	u = a.Holding(period).mod(u, period)
	if new(big.Int).Lsh(u, 1).Cmp(period) > 0 {
		u.Sub(u, period)
	}
	return u
}
