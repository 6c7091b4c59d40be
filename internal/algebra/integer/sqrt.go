package integer

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// IsShortSqrt reports whether math/big is fastest for the root of x, or is to refuse it.
func IsShortSqrt(x *big.Int) bool {
	return x.Sign() <= 0 || length(x) < tuning.SqrtLimbs*limb.WordsPerLimb
}

// Sqrt is like z.Sqrt(x). If the job fails, z is unchanged.
func (a Arith) Sqrt(z, x *big.Int) *big.Int {
	if IsShortSqrt(x) {
		return z.Sqrt(x)
	}
	a.Expect(bytesOf(length(x)) / 2)
	root, rest, low := a.nearRoot(x)
	if a.holding(root, rest, low).squareExceeds(low, rest) {
		root.Sub(root, one)
	}
	return store(z, root)
}

// sqrtRem returns the root of x, and x − root².
func (a Arith) sqrtRem(x *big.Int) (root, rest *big.Int) {
	if x.BitLen() <= 62 {
		n := x.Int64()
		s := int64(math.Sqrt(float64(n))) + 1
		for s*s > n {
			s--
		}
		return big.NewInt(s), big.NewInt(n - s*s)
	}
	root, rest, low := a.nearRoot(x)
	a.Charge(bytesOf(length(root) + length(rest) + length(low)))
	rest.Sub(rest, a.product(low, low))
	if rest.Sign() < 0 { // (root − 1)² is less by root + (root − 1)
		rest.Add(rest, root)
		root.Sub(root, one)
		rest.Add(rest, root)
	}
	return root, rest
}

// nearRoot returns a root of x that is at most 1 too large, and two numbers such that
// x − root² = rest − low².
//
// This is Paul Zimmermann's "Karatsuba square root": the root of the top half of x, and then one
// step of Newton's iteration, whose quotient is low.
func (a Arith) nearRoot(x *big.Int) (root, rest, low *big.Int) {
	k := uint((limb.BitLen(x) - 1) / 4)
	quarter := length(x)/4 + 1
	a.Charge(bytesOf(2 * quarter))
	root, rest = a.part(0, 0.5).sqrtRem(new(big.Int).Rsh(x, 2*k))

	// The low half of x takes the place of the top. The root and its double have a quarter each,
	// and the rest has two.
	a.Charge(bytesOf(4 * quarter))
	a.Job = a.Job.Part(0.5, 1)
	secondQuarter := lowBits(x, 2*k)
	secondQuarter.Rsh(secondQuarter, k)
	rest.Lsh(rest, k).Add(rest, secondQuarter)
	low, _ = a.QuoRem(new(big.Int), rest, rest, new(big.Int).Lsh(root, 1))

	root.Lsh(root, k).Add(root, low)
	rest.Lsh(rest, k).Add(rest, lowBits(x, k))
	return root, rest, low
}

// squareExceeds reports whether x² > y, for natural numbers. Their top words nearly always tell.
func (a Arith) squareExceeds(x, y *big.Int) bool {
	dropped := max(0, length(x)-3)
	top, limit := above(x, dropped), above(y, 2*dropped)
	bound := new(big.Int).Add(top, one)
	if bound.Mul(bound, bound).Cmp(limit) <= 0 {
		return false
	}
	return bound.Mul(top, top).Cmp(limit) > 0 || a.product(x, x).Cmp(y) > 0
}

// lowBits returns a copy of the low n bits of x ≥ 0.
func lowBits(x *big.Int, n uint) *big.Int {
	whole := int(n / bits.UintSize)
	w := slices.Clone(x.Bits()[:min(length(x), whole+1)])
	if len(w) > whole {
		w[whole] &= 1<<(n%bits.UintSize) - 1
	}
	return new(big.Int).SetBits(w)
}
