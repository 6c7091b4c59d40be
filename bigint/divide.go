package bigint

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
)

// QuoRem sets q to the quotient x/y, rounded toward zero, and r to the remainder
// x − y·q, and returns them, as q.QuoRem(x, y, r) does. It costs a few products of the quotient
// and y. It panics if y is zero.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	if integer.IsShortDivision(x, y) {
		return q.QuoRem(x, y, r)
	}
	alone(func(a integer.Arith) *big.Int {
		a.QuoRem(q, r, x, y)
		return q
	})
	return q, r
}

// QuoRem is like [QuoRem], with the settings of the Multiplier and a context. After an error, q and r are
// unchanged.
func (m Multiplier) QuoRem(ctx context.Context, q, r, x, y *big.Int) (*big.Int, *big.Int, error) {
	both, err := run(ctx, m, checkDivisor(y), func(a integer.Arith) [2]*big.Int {
		a.QuoRem(q, r, x, y)
		return [2]*big.Int{q, r}
	})
	return both[0], both[1], err
}

func checkDivisor(y *big.Int) error { return refuseIf(y.Sign() == 0, "the divisor is zero") }

// Mod sets z to x modulo y, which is never negative, and returns z, as z.Mod(x, y) does. It costs
// and fails as [QuoRem] does.
func Mod(z, x, y *big.Int) *big.Int {
	if integer.IsShortDivision(x, y) {
		return z.Mod(x, y)
	}
	return alone(func(a integer.Arith) *big.Int { return a.Mod(z, x, y) })
}

// Mod is like [Mod], with the settings of the Multiplier and a context. After an error, z is unchanged.
func (m Multiplier) Mod(ctx context.Context, z, x, y *big.Int) (*big.Int, error) {
	return run(ctx, m, checkDivisor(y), func(a integer.Arith) *big.Int { return a.Mod(z, x, y) })
}

// DivMod sets z and m so that x = z·y + m and 0 ≤ m < |y|, and returns them, as z.DivMod(x, y, m)
// does. It costs and fails as [QuoRem] does.
func DivMod(z, m, x, y *big.Int) (*big.Int, *big.Int) {
	if m != y && integer.IsShortDivision(x, y) { // math/big overwrites m before its last use of y
		return z.DivMod(x, y, m)
	}
	alone(func(a integer.Arith) *big.Int {
		a.DivMod(z, m, x, y)
		return z
	})
	return z, m
}

// DivMod is like [DivMod], with the settings of the Multiplier and a context. After an error, z and mod
// are unchanged.
func (m Multiplier) DivMod(ctx context.Context, z, mod, x, y *big.Int) (*big.Int, *big.Int, error) {
	both, err := run(ctx, m, checkDivisor(y), func(a integer.Arith) [2]*big.Int {
		a.DivMod(z, mod, x, y)
		return [2]*big.Int{z, mod}
	})
	return both[0], both[1], err
}
