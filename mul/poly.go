package mul

import (
	"cmp"
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// Poly returns the product of f and g in Z[x].
func Poly(f, g []*big.Int) []*big.Int {
	if h, ok := plan.ShortPoly(f, g); ok {
		return h
	}
	return must(Multiplier{}.Poly(context.Background(), f, g))
}

// Poly returns the product of f and g in Z[x].
func (m Multiplier) Poly(ctx context.Context, f, g []*big.Int) ([]*big.Int, error) {
	return m.PolyRange(ctx, f, g, 0, productLen(len(f), len(g)))
}

// PolyRange returns the hi−lo coefficients of f·g from degree lo. Those past the
// end of the product are zero.
func PolyRange(f, g []*big.Int, lo, hi int) []*big.Int {
	return must(Multiplier{}.PolyRange(context.Background(), f, g, lo, hi))
}

// PolyRange returns the hi−lo coefficients of f·g from degree lo.
func (m Multiplier) PolyRange(ctx context.Context, f, g []*big.Int, lo, hi int) ([]*big.Int, error) {
	return run(ctx, m, cmp.Or(m.checkPoly(), checkRange(lo, hi)), func(j work.Job, o spec.Options) []*big.Int {
		return plan.MulPoly(j, o, f, g, nil, lo, hi)
	})
}

// PolyModBig returns the product of f and g modulo m.
func PolyModBig(f, g []*big.Int, m *big.Int) []*big.Int {
	return must(Multiplier{}.PolyModBig(context.Background(), f, g, m))
}

// PolyModBig returns the product of f and g modulo mod.
func (m Multiplier) PolyModBig(ctx context.Context, f, g []*big.Int, mod *big.Int) ([]*big.Int, error) {
	return m.PolyModBigRange(ctx, f, g, mod, 0, productLen(len(f), len(g)))
}

// PolyModBigRange is [PolyRange] modulo m.
func PolyModBigRange(f, g []*big.Int, m *big.Int, lo, hi int) []*big.Int {
	return must(Multiplier{}.PolyModBigRange(context.Background(), f, g, m, lo, hi))
}

// PolyModBigRange is [Multiplier.PolyRange] modulo mod.
func (m Multiplier) PolyModBigRange(ctx context.Context, f, g []*big.Int, mod *big.Int, lo, hi int) ([]*big.Int, error) {
	return run(ctx, m, cmp.Or(m.checkModBig(mod), checkRange(lo, hi)), func(j work.Job, o spec.Options) []*big.Int {
		return algebra.Integers{M: mod}.Range(j, o, f, g, lo, hi)
	})
}
