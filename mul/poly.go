package mul

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/bigmod"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/internal/plan"
)

// Poly returns the product of f and g in Z[x].
//
// Its time is quasi-linear in the size of the result. With small coefficients, most of that time
// goes to making big.Ints, which [PolyInto] and [PolyInt64] save. It panics with [ErrTooLarge] if
// the result is past the limit.
func Poly(f, g []*big.Int) []*big.Int {
	if h, ok := plan.TryShortPoly(f, g); ok {
		return h
	}
	return call.Must(Multiplier{}.Poly(context.Background(), f, g))
}

// Poly is like [Poly], with the settings of the Multiplier and a context.
func (m Multiplier) Poly(ctx context.Context, f, g []*big.Int) ([]*big.Int, error) {
	return m.PolyRange(ctx, f, g, 0, productLen(len(f), len(g)))
}

// PolyRange returns the hi−lo coefficients of f·g from degree lo. Those past the
// end of the product are zero.
//
// It costs no more than the product of the terms that reach the range, and a middle part costs
// less. It panics with [ErrArgument] unless 0 ≤ lo ≤ hi, and otherwise as [Poly] does.
func PolyRange(f, g []*big.Int, lo, hi int) []*big.Int {
	return call.Must(Multiplier{}.PolyRange(context.Background(), f, g, lo, hi))
}

// PolyRange is like [PolyRange], with the settings of the Multiplier and a context.
func (m Multiplier) PolyRange(ctx context.Context, f, g []*big.Int, lo, hi int) ([]*big.Int, error) {
	c := m.call(call.Polynomials()).Unless(checkRange(lo, hi))
	return call.Run(ctx, c, func(a account.Account) []*big.Int {
		return plan.MulPoly(a.Job, a.Options, f, g, lo, hi)
	})
}

// PolyModBig returns the product of f and g modulo m.
//
// It costs the product in Z[x], and a reduction of each coefficient. It panics with [ErrModulus]
// unless m is positive, and otherwise as [Poly] does.
func PolyModBig(f, g []*big.Int, m *big.Int) []*big.Int {
	return call.Must(Multiplier{}.PolyModBig(context.Background(), f, g, m))
}

// PolyModBig is like [PolyModBig], with the settings of the Multiplier and a context.
func (m Multiplier) PolyModBig(ctx context.Context, f, g []*big.Int, mod *big.Int) ([]*big.Int, error) {
	return m.PolyModBigRange(ctx, f, g, mod, 0, productLen(len(f), len(g)))
}

// PolyModBigRange is like [PolyRange], modulo m. It panics with [ErrModulus] unless m is positive.
func PolyModBigRange(f, g []*big.Int, m *big.Int, lo, hi int) []*big.Int {
	return call.Must(Multiplier{}.PolyModBigRange(context.Background(), f, g, m, lo, hi))
}

// PolyModBigRange is like [PolyModBigRange], with the settings of the Multiplier and a context.
func (m Multiplier) PolyModBigRange(ctx context.Context, f, g []*big.Int, mod *big.Int, lo, hi int) ([]*big.Int, error) {
	c := m.call(call.ModBig(mod)).Unless(checkRange(lo, hi))
	return call.Run(ctx, c, func(a account.Account) []*big.Int {
		return bigmod.MulRange(a, f, g, mod, lo, hi)
	})
}
