package mul

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/internal/plan"
)

// PolyInto is like [Poly], but the result takes over the memory of dst if its capacity is large
// enough, as append does. That includes the Ints that dst points to, up to the result's length.
// They are reused only if they are distinct, as those of a result are. dst may be nil, and may
// overlap f and g.
//
// In a loop on one thread, it allocates nothing once dst has grown to hold the results.
func PolyInto(dst, f, g []*big.Int) []*big.Int {
	return call.Must(Multiplier{}.PolyInto(context.Background(), dst, f, g))
}

// PolyInto is like [PolyInto], with the settings of the Multiplier and a context.
//
// After an error f and g are unchanged, and the rest of dst holds anything. To keep that promise,
// a dst that overlaps f or g costs a copy of the result, and under MaxMemory it is not used.
func (m Multiplier) PolyInto(ctx context.Context, dst, f, g []*big.Int) ([]*big.Int, error) {
	return call.Run(ctx, m.call(call.Polynomials()), func(a account.Account) []*big.Int {
		return plan.MulPolyInto(a.Job, a.Options, dst, f, g)
	})
}

// PolyModInto is like [PolyMod], but the result takes over the memory of dst if its capacity is
// large enough, as append does. dst may be nil, and may overlap f and g.
//
// In a loop on one thread, it allocates nothing once dst has grown to hold the results.
func PolyModInto(dst, f, g []uint64, m uint64) []uint64 {
	if m != 0 && tuning.ShortWords(len(f), len(g)) && word.Fits(dst, f, g) {
		return schoolbook.ShortMod(dst[:len(f)+len(g)-1], f, g, m)
	}
	return call.Must(Multiplier{}.PolyModInto(context.Background(), dst, f, g, m))
}

// PolyModInto is like [PolyModInto], with the settings of the Multiplier and a context. It treats dst as [Multiplier.PolyInto] does.
func (m Multiplier) PolyModInto(ctx context.Context, dst, f, g []uint64, mod uint64) ([]uint64, error) {
	return call.Run(ctx, m.call(call.Mod(mod)), func(a account.Account) []uint64 {
		return plan.MulWordsInto(a.Job, a.Options, dst, f, g, mod)
	})
}

// PolyInt64Into is like [PolyInt64], but takes over the memory of dst as [PolyModInto] does.
// After an error f and g are unchanged, and the rest of dst holds anything.
func PolyInt64Into(dst, f, g []int64) ([]int64, error) {
	return Multiplier{}.PolyInt64Into(context.Background(), dst, f, g)
}

// PolyInt64Into is like [PolyInt64Into], with the settings of the Multiplier and a context. It treats dst as
// [Multiplier.PolyInto] does.
func (m Multiplier) PolyInt64Into(ctx context.Context, dst, f, g []int64) ([]int64, error) {
	return call.Run(ctx, m.call(call.Polynomials()), func(a account.Account) []int64 {
		h := plan.MulWordsInto(a.Job, a.Options, word.Cast[uint64](dst), word.Cast[uint64](f), word.Cast[uint64](g), 0)
		return word.Cast[int64](h)
	})
}
