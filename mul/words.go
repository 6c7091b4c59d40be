package mul

import (
	"context"

	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/internal/plan"
)

// PolyMod returns the product of f and g modulo m, for any m ≥ 1.
//
// Its time is quasi-linear in the length of the result. A short modulus is faster than a long one,
// and so is a prime with enough roots of unity, such as 998244353. It panics with [ErrModulus] if
// m is 0, and with [ErrTooLarge] if the result is past the limit.
func PolyMod(f, g []uint64, m uint64) []uint64 {
	if m != 0 && tuning.ShortWords(len(f), len(g)) {
		return schoolbook.ShortMod(make([]uint64, len(f)+len(g)-1), f, g, m)
	}
	return call.Must(Multiplier{}.PolyMod(context.Background(), f, g, m))
}

// PolyMod is like [PolyMod], with the settings of the Multiplier and a context.
func (m Multiplier) PolyMod(ctx context.Context, f, g []uint64, mod uint64) ([]uint64, error) {
	return m.PolyModRange(ctx, f, g, mod, 0, productLen(len(f), len(g)))
}

// PolyModRange is like [PolyRange], modulo m. It panics with [ErrModulus] if m is 0.
func PolyModRange(f, g []uint64, m uint64, lo, hi int) []uint64 {
	return call.Must(Multiplier{}.PolyModRange(context.Background(), f, g, m, lo, hi))
}

// PolyModRange is like [PolyModRange], with the settings of the Multiplier and a context.
func (m Multiplier) PolyModRange(ctx context.Context, f, g []uint64, mod uint64, lo, hi int) ([]uint64, error) {
	c := m.call(call.Mod(mod)).Unless(checkRange(lo, hi))
	return call.Run(ctx, c, func(a account.Account) []uint64 {
		h := plan.NewWords(a.Job, hi-lo)
		plan.MulMod(a.Job, a.Options, h, f, g, mod, lo)
		return h
	})
}

// PolyInt64 returns the product of f and g in Z[x]. It costs about as much as [PolyMod].
//
// It returns [ErrOverflow] if a coefficient of the product does not fit an int64, and
// [ErrTooLarge] if the result is past the limit.
func PolyInt64(f, g []int64) ([]int64, error) {
	if !tuning.ShortWords(len(f), len(g)) {
		return Multiplier{}.PolyInt64(context.Background(), f, g)
	}
	h := make([]uint64, len(f)+len(g)-1)
	fits := schoolbook.ShortSigned(h, word.Cast[uint64](f), word.Cast[uint64](g))
	if !fits {
		return nil, ErrOverflow
	}
	return word.Cast[int64](h), nil
}

// PolyInt64 is like [PolyInt64], with the settings of the Multiplier and a context.
func (m Multiplier) PolyInt64(ctx context.Context, f, g []int64) ([]int64, error) {
	return m.PolyInt64Into(ctx, nil, f, g)
}
