package mul

import (
	"cmp"
	"context"

	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// PolyMod returns the product of f and g modulo m, for any m ≥ 1.
func PolyMod(f, g []uint64, m uint64) []uint64 {
	if m != 0 && tuning.ShortWords(len(f), len(g)) {
		return schoolbook.ShortMod(make([]uint64, len(f)+len(g)-1), f, g, m)
	}
	return must(Multiplier{}.PolyMod(context.Background(), f, g, m))
}

// PolyMod returns the product of f and g modulo mod, for any mod ≥ 1.
func (m Multiplier) PolyMod(ctx context.Context, f, g []uint64, mod uint64) ([]uint64, error) {
	return m.PolyModRange(ctx, f, g, mod, 0, productLen(len(f), len(g)))
}

// PolyModRange is [PolyRange] modulo m.
func PolyModRange(f, g []uint64, m uint64, lo, hi int) []uint64 {
	return must(Multiplier{}.PolyModRange(context.Background(), f, g, m, lo, hi))
}

// PolyModRange is [Multiplier.PolyRange] modulo mod.
func (m Multiplier) PolyModRange(ctx context.Context, f, g []uint64, mod uint64, lo, hi int) ([]uint64, error) {
	return run(ctx, m, cmp.Or(m.checkMod(mod), checkRange(lo, hi)), func(j work.Job, o spec.Options) []uint64 {
		h := plan.NewWords(j, o, hi-lo)
		plan.MulMod(j, o, h, f, g, mod, lo)
		return h
	})
}

// PolyInt64 returns the product of f and g in Z[x], or [ErrOverflow] if one of
// its coefficients does not fit an int64.
func PolyInt64(f, g []int64) ([]int64, error) {
	if tuning.ShortWords(len(f), len(g)) {
		if h := make([]uint64, len(f)+len(g)-1); schoolbook.ShortSigned(h, word.Cast[uint64](f), word.Cast[uint64](g)) {
			return word.Cast[int64](h), nil
		}
		return nil, ErrOverflow
	}
	return Multiplier{}.PolyInt64(context.Background(), f, g)
}

// PolyInt64 returns the product of f and g in Z[x], or [ErrOverflow] if one of
// its coefficients does not fit an int64.
func (m Multiplier) PolyInt64(ctx context.Context, f, g []int64) ([]int64, error) {
	return m.PolyInt64Into(ctx, nil, f, g)
}
