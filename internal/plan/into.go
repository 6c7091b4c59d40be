package plan

import (
	"math/big"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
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
		return mulPoly(j, o, coeff.Output{H: h, Reuse: true}, IntsOperand(f), IntsOperand(g), 0, n)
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
	return Into(j, o, dst, len(f)+len(g)-1, [][]uint64{f, g}, func(h []uint64) {
		if m == 0 {
			mulInt64(j, o, h, f, g)
		} else {
			MulMod(j, o, h, f, g, m, 0)
		}
	})
}

// Into returns the n words that compute sets, in the memory of dst if it has room. compute is given
// memory that overlaps none of the inputs.
func Into(j work.Job, o spec.Options, dst []uint64, n int, inputs [][]uint64, compute func(h []uint64)) []uint64 {
	overlaps := cap(dst) >= n && slices.ContainsFunc(inputs, func(x []uint64) bool { return limb.Overlap(dst[:n], x) })
	if cap(dst) < n || overlaps && o.MaxMemory > 0 {
		dst, overlaps = NewWords(j, n), false
	}
	dst = dst[:n]
	if !overlaps {
		compute(dst)
		return dst
	}

	slab := scratch.Get(n)
	defer slab.Release()
	compute(slab.Words)
	limb.Copy(dst, slab.Words)
	return dst
}

// PackedLimbs returns the number of limbs in n coefficients of that width. It fails if they are too many.
func PackedLimbs(j work.Job, n, width int) int {
	j.Check(spec.CheckResult(size.SliceBytes(n) * float64(width)))
	return n * width
}
