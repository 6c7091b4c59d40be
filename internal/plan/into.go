package plan

import (
	"math/big"
	"sync"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// These products take over the memory of dst. If dst overlaps an operand, the product is
// finished elsewhere and then copied, so a failure leaves the operand whole. Under a memory limit
// there may be no room for both copies, and the result is then new.

// spareInts lends the coefficients of a product that is finished elsewhere.
var spareInts = sync.Pool{New: func() any { return new([]*big.Int) }}

// MulPolyInto returns f·g, in the memory of dst and of its Ints if it has room.
func MulPolyInto(j work.Job, o spec.Options, dst, f, g []*big.Int) []*big.Int {
	if len(f) == 0 || len(g) == 0 {
		return dst[:0]
	}
	n := len(f) + len(g) - 1
	into := func(h []*big.Int) []*big.Int {
		return mulPoly(j, o, coeff.Output{H: h, Reuse: true}, f, g, 0, n, nil)
	}
	if cap(dst) < n {
		return into(nil)
	}
	dst = dst[:n]
	repeats, shares := coeff.Overlap(dst, f, g)
	switch {
	case repeats, shares && o.MaxMemory > 0:
		return into(nil)
	case !shares:
		return into(dst)
	}

	spare := spareInts.Get().(*[]*big.Int)
	defer spareInts.Put(spare)
	*spare = append(*spare, make([]*big.Int, max(0, n-len(*spare)))...)
	h := into((*spare)[:n])
	for i, c := range coeff.FillZeros(work.Job{}, dst) {
		c.Set(h[i])
	}
	return dst
}

// MulWordsInto returns f·g modulo m, in the memory of dst if it has room. If m is 0, it returns
// the exact product of signed words.
func MulWordsInto(j work.Job, o spec.Options, dst, f, g []uint64, m uint64) []uint64 {
	if len(f) == 0 || len(g) == 0 {
		return dst[:0]
	}
	n := len(f) + len(g) - 1
	into := func(h []uint64) []uint64 {
		if m == 0 {
			mulInt64(j, o, h, f, g)
		} else {
			MulMod(j, o, h, f, g, m, 0)
		}
		return h
	}
	switch {
	case word.Fits(dst, f, g):
		return into(dst[:n])
	case cap(dst) < n || o.MaxMemory > 0:
		return into(NewWords(j, n))
	}

	slab := scratch.Get(n)
	defer slab.Release()
	limb.Copy(dst[:n], into(slab.Words))
	return dst[:n]
}
