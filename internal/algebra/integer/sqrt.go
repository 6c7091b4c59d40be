package integer

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// ShortSqrt reports whether math/big is fastest for the root of x, or is to refuse it.
func ShortSqrt(x *big.Int) bool { return x.Sign() <= 0 || len(x.Bits()) < 16*limb.Words }

// Sqrt is z.Sqrt(x). If the job fails, z is unchanged.
func (a Arith) Sqrt(z, x *big.Int) *big.Int {
	if ShortSqrt(x) {
		return z.Sqrt(x)
	}
	root, _ := a.Hold(5, x).sqrtRem(x, false)
	return adopt(z, root)
}

// sqrtRem returns the root of x, and if it is wanted what its square leaves. This is Paul
// Zimmermann's "Karatsuba square root": the root of the top half, and then one step of
// Newton's iteration, which is at most 1 too large.
func (a Arith) sqrtRem(x *big.Int, wanted bool) (root, rest *big.Int) {
	if x.BitLen() <= 62 {
		n := x.Int64()
		s := int64(math.Sqrt(float64(n))) + 1
		for s*s > n {
			s--
		}
		return big.NewInt(s), big.NewInt(n - s*s)
	}
	k := uint((limb.BitLen(x) - 1) / 4)
	root, rest = a.part(0, 0.5).sqrtRem(new(big.Int).Rsh(x, 2*k), true)
	a = a.part(0.5, 1)
	rest.Lsh(rest, k).Add(rest, new(big.Int).Rsh(lowBits(x, 2*k), k))
	q, _ := a.QuoRem(new(big.Int), rest, rest, new(big.Int).Lsh(root, 1))
	root.Lsh(root, k).Add(root, q)
	rest.Lsh(rest, k).Add(rest, lowBits(x, k))
	if dropped := max(0, len(q.Bits())-3); !wanted {
		// The top words nearly always tell whether q² is more than the rest.
		top, limit := above(q, dropped), above(rest, 2*dropped)
		if next := new(big.Int).Add(top, one); next.Mul(next, next).Cmp(limit) <= 0 {
			return root, nil
		} else if next.Mul(top, top).Cmp(limit) > 0 {
			return root.Sub(root, one), nil
		}
	}
	if rest.Sub(rest, a.product(q, q)).Sign() < 0 {
		rest.Add(rest, root)
		rest.Add(rest, root.Sub(root, one))
	}
	return root, rest
}

// lowBits returns a copy of the low n bits of x ≥ 0.
func lowBits(x *big.Int, n uint) *big.Int {
	whole := int(n / bits.UintSize)
	w := slices.Clone(x.Bits()[:min(len(x.Bits()), whole+1)])
	if len(w) > whole {
		w[whole] &= 1<<(n%bits.UintSize) - 1
	}
	return new(big.Int).SetBits(w)
}
