package integer

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// Sqrt is like z.Sqrt(x), for x ≥ 0. If the job fails, z is unchanged.
func (a Arith) Sqrt(z, x *big.Int) *big.Int {
	if x.Sign() == 0 {
		return z.SetInt64(0)
	}
	a.Expect(bytesOf(length(x)) / 2)
	root, _ := a.Root(x)
	return store(z, root)
}

// Root returns the square root of x > 0, rounded down, and reports whether it is exact.
func (a Arith) Root(x *big.Int) (root *big.Int, exact bool) {
	if IsShortRoot(limb.BitLen(x)) {
		root = new(big.Int)
		return root, ShortRoot(root, x)
	}
	root, rest, low := a.nearRoot(x)
	excess := a.Holding(root, rest, low).compareSquare(low, rest) // the sign of root² − x
	if excess > 0 {
		root.Sub(root, one) // whose square is then below x
	}
	return root, excess == 0
}

// sqrtRem returns the root of x > 0, and x − root².
func (a Arith) sqrtRem(x *big.Int) (root, rest *big.Int) {
	if IsShortRoot(limb.BitLen(x)) {
		root, _ = a.Root(x)
		rest = a.Product(root, root)
		return root, rest.Sub(x, rest)
	}
	root, rest, low := a.nearRoot(x)
	a.Charge(bytesOf(length(root) + length(rest) + length(low)))
	rest.Sub(rest, a.Product(low, low))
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

// compareSquare returns the sign of x² − y, for natural numbers. Their top words nearly always tell.
func (a Arith) compareSquare(x, y *big.Int) int {
	dropped := length(x) - 3
	if dropped > 0 {
		top, limit := above(x, dropped), above(y, 2*dropped)
		bound := new(big.Int).Add(top, one)
		if bound.Mul(bound, bound).Cmp(limit) <= 0 {
			return -1
		}
		if bound.Mul(top, top).Cmp(limit) > 0 {
			return 1
		}
	}
	return a.Product(x, x).Cmp(y)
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
