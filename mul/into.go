package mul

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// PolyInto is [Poly], but the result takes over the memory of dst if its capacity is large
// enough, as append does. That includes the Ints that dst points to, up to the result's length,
// which must be distinct, as those of a result are. dst may be nil, and may overlap f and g.
//
// In a loop on one thread, it allocates nothing once dst has grown to hold the results.
func PolyInto(dst, f, g []*big.Int) []*big.Int {
	return must(Multiplier{}.PolyInto(context.Background(), dst, f, g))
}

// PolyInto is [Multiplier.Poly] with the result in the memory of dst, as for [PolyInto].
//
// After an error f and g are unchanged, and the rest of dst holds anything. So a dst that
// overlaps them costs a copy of the result, or under MaxMemory is not used.
func (m Multiplier) PolyInto(ctx context.Context, dst, f, g []*big.Int) ([]*big.Int, error) {
	return run(ctx, m, m.checkPoly(), func(j work.Job, o spec.Options) []*big.Int { return plan.MulPolyInto(j, o, dst, f, g) })
}

// PolyModInto is [PolyMod], but the result takes over the memory of dst if its capacity is
// large enough, as append does. dst may be nil, and may overlap f and g.
//
// In a loop on one thread, it allocates nothing once dst has grown to hold the results.
func PolyModInto(dst, f, g []uint64, m uint64) []uint64 {
	if m != 0 && tuning.ShortWords(len(f), len(g)) && word.Fits(dst, f, g) {
		h := dst[:len(f)+len(g)-1]
		clear(h)
		return schoolbook.ShortMod(h, f, g, m)
	}
	return must(Multiplier{}.PolyModInto(context.Background(), dst, f, g, m))
}

// PolyModInto is [Multiplier.PolyMod] with the result in the memory of dst, as for
// [Multiplier.PolyInto].
func (m Multiplier) PolyModInto(ctx context.Context, dst, f, g []uint64, mod uint64) ([]uint64, error) {
	return run(ctx, m, m.checkMod(mod), func(j work.Job, o spec.Options) []uint64 { return plan.MulWordsInto(j, o, dst, f, g, mod) })
}

// PolyInt64Into is [PolyInt64] with the result in the memory of dst, as for [PolyModInto].
// After an error f and g are unchanged, and the rest of dst holds anything.
func PolyInt64Into(dst, f, g []int64) ([]int64, error) {
	return Multiplier{}.PolyInt64Into(context.Background(), dst, f, g)
}

// PolyInt64Into is [Multiplier.PolyInt64] with the result in the memory of dst, as for
// [Multiplier.PolyInto].
func (m Multiplier) PolyInt64Into(ctx context.Context, dst, f, g []int64) ([]int64, error) {
	return run(ctx, m, m.checkPoly(), func(j work.Job, o spec.Options) []int64 {
		return word.Cast[int64](plan.MulWordsInto(j, o, word.Cast[uint64](dst), word.Cast[uint64](f), word.Cast[uint64](g), 0))
	})
}
