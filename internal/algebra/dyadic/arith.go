package dyadic

import (
	"cmp"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// IsRegular reports whether x is neither zero nor infinite.
func IsRegular(x *big.Float) bool { return x.Sign() != 0 && !x.IsInf() }

// IsShortMul reports whether math/big is fastest for x·y.
func IsShortMul(x, y *big.Float) bool {
	least := tuning.Active().FloatMulBits
	return x.Prec() < least || y.Prec() < least || min(x.MinPrec(), y.MinPrec()) <= least/2
}

// IsShortQuo reports whether math/big is fastest for z.Quo(x, y).
func IsShortQuo(z, x, y *big.Float) bool {
	least := tuning.Active().FloatQuoBits
	return y.Prec() < least || max(resultPrec(z, x, y), x.Prec()) < least || !IsRegular(x) || !IsRegular(y)
}

// MayLeave reports whether the job may leave a product or a quotient to math/big, which cannot be
// cancelled and keeps no account.
func (a *Arith) MayLeave(z, x, y *big.Float) bool {
	if !IsRegular(x) || !IsRegular(y) {
		return true
	}
	longest := float64(max(z.Prec(), x.Prec(), y.Prec()))
	limbProducts := longest * float64(y.Prec()+64) / (64 * 64)
	const copies = 8 // of the longest number that it may hold
	return limbProducts < tuning.BriefLimbProducts && a.Affords(copies*longest/8)
}

// resultPrec returns the precision of z after an operation on x and y.
func resultPrec(z, x, y *big.Float) uint { return cmp.Or(z.Prec(), max(x.Prec(), y.Prec())) }

// Mul is like z.Mul(x, y), for regular operands. If the job fails, z is unchanged.
func (a Arith) Mul(z, x, y *big.Float) *big.Float {
	prec := resultPrec(z, x, y)
	a.expect(uint(min(uint64(prec), uint64(x.MinPrec())+uint64(y.MinPrec()))))
	u := a.magnitude(x)
	v := u
	if x != y {
		v = a.magnitude(y)
	}
	product := a.ReportedProduct(u.m, v.m)
	return a.holding(product).round(z, prec, x.Signbit() != y.Signbit(), number{m: product, exp: u.exp + v.exp})
}

// Quo is like z.Quo(x, y), for regular operands. If the job fails, z is unchanged.
func (a Arith) Quo(z, x, y *big.Float) *big.Float {
	prec := resultPrec(z, x, y)
	a.expect(prec)
	u, v := a.magnitude(x), a.magnitude(y)

	// The quotient has at least as many bits as the dividend has over the divisor.
	u = a.shifted(u, v.bits()+int64(prec)+1-u.bits())
	q := a.quotient(u, v)
	return a.holding(q.m).round(z, prec, x.Signbit() != y.Signbit(), q)
}

// quotient returns x/y, for an exact y. Its m may be zero.
func (a Arith) quotient(x, y number) number {
	a.Account = a.Intermediate()
	q, rest := a.QuoRem(new(big.Int), new(big.Int), x.m, y.m)
	return number{m: q, exp: x.exp - y.exp, inexact: x.inexact || rest.Sign() != 0}
}

// Sqrt sets z to the square root of a regular x > 0, correctly rounded, and returns z. If the job
// fails, z is unchanged.
func (a Arith) Sqrt(z, x *big.Float) *big.Float {
	prec := resultPrec(z, x, x)
	a.expect(prec)
	u := a.magnitude(x)
	u = a.shifted(u, rootOperandBits(prec, u.exp+u.bits())-u.bits())
	root, exact := a.Root(u.m)
	return a.holding(root).round(z, prec, false, number{m: root, exp: u.exp / 2, inexact: u.inexact || !exact})
}

// rootOperandBits returns how many bits of a Float with that exponent give a root of prec+1 bits. They are
// so many that an even power of two is left.
func rootOperandBits(prec uint, exp int64) int64 { return 2*int64(prec) + 2 - exp&1 }
