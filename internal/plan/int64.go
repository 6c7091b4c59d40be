package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// mulInt64 sets h to the product of signed words, or fails with ErrOverflow.
func mulInt64(j work.Job, o spec.Options, h, f, g []uint64) {
	// Not every algorithm takes signed words, and not every product of them can be cut.
	if mulWords(j, o, h, f, g, 0, 0, nil) != nil {
		mulAsIntegers(j, o, word.Cast[int64](h), word.Cast[int64](f), word.Cast[int64](g))
	}
}

// mulAsIntegers goes by way of large coefficients. Under a memory limit it finishes one
// block of the result at a time.
func mulAsIntegers(j work.Job, o spec.Options, h, f, g []int64) {
	const bytesPerTerm = 512 // in the blocks of the operands, the product and the sum
	w := spec.Whole(len(f), len(g), false)
	size := w.Len()
	if o.MaxMemory > 0 {
		size = int(max(1, min(int64(size), o.MaxMemory/2/bytesPerTerm)))
		o = o.Less(int64(size) * bytesPerTerm)
	}
	sums := make([]big.Int, size)
	var a, b converter
	for block, blocks := 0, (len(h)-1)/size+1; block < blocks; block++ {
		w.Lo, w.Hi = block*size, min(len(h), (block+1)*size)
		grid{size, len(g)}.each(j.Step(block, blocks), w, func(j work.Job, t spec.Part) bool {
			f, g := spec.Slice(t, f, g)
			for i, c := range MulPoly(j, o, a.convert(j, f), b.convert(j, g), nil, t.Lo, t.Hi) {
				j.Poll()
				sums[t.Offset+i].Add(&sums[t.Offset+i], c)
			}
			return true
		})
		for i := range w.Len() {
			if j.Poll(); !sums[i].IsInt64() {
				j.Check(spec.ErrOverflow)
			}
			h[w.Lo+i] = sums[i].Int64()
			sums[i].SetInt64(0)
		}
	}
}

// A converter reuses its memory from one block to the next.
type converter struct{ ints []*big.Int }

func (c *converter) convert(j work.Job, f []int64) []*big.Int {
	for i, x := range f {
		if j.Poll(); i == len(c.ints) {
			c.ints = append(c.ints, new(big.Int))
		}
		c.ints[i].SetInt64(x)
	}
	return c.ints[:len(f)]
}
