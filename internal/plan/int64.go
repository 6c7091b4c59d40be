package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// mulInt64 sets h to the product of signed words, or fails with ErrOverflow.
func mulInt64(j work.Job, o spec.Options, h, f, g []uint64) {
	const signed = 0 // in place of a modulus
	err := mulWords(j, o, h, f, g, signed, 0, nil)
	if err != nil { // not every algorithm takes signed words, and not every product of them can be cut
		mulAsIntegers(j, o, word.Cast[int64](h), word.Cast[int64](f), word.Cast[int64](g))
	}
}

// mulAsIntegers multiplies by way of large coefficients. Under a memory limit it finishes one
// block of the result at a time.
func mulAsIntegers(j work.Job, o spec.Options, h, f, g []int64) {
	// A term of a block stands for one of f, two of g, one of their product and one of the sum.
	// Each is a big.Int of up to 100 bytes.
	const bytesPerTerm = 512
	blockLen := len(h)
	if o.MaxMemory > 0 {
		blockLen = int(max(1, min(int64(len(h)), o.MaxMemory/2/bytesPerTerm)))
		o = o.Less(int64(blockLen) * bytesPerTerm)
	}

	sums := make([]big.Int, blockLen)
	var fInts, gInts converter
	addTile := func(j work.Job, t spec.Part) bool {
		f, g := spec.Slice(t, f, g)
		for i, c := range MulPoly(j, o, fInts.convert(j, f), gInts.convert(j, g), t.Lo, t.Hi) {
			j.Poll()
			sums[t.Offset+i].Add(&sums[t.Offset+i], c)
		}
		return true
	}
	blocks := spec.CeilDiv(len(h), blockLen)
	for block := range blocks {
		r := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: block * blockLen, Hi: min(len(h), (block+1)*blockLen)}
		grid{blockLen, len(g)}.each(j.Step(block, blocks), r, addTile)
		moveSums(j, h[r.Lo:r.Hi], sums)
	}
}

// moveSums sets h to the first sums, and those to zero. It fails if one does not fit.
func moveSums(j work.Job, h []int64, sums []big.Int) {
	for i := range h {
		j.Poll()
		if !sums[i].IsInt64() {
			j.Check(spec.ErrOverflow)
		}
		h[i] = sums[i].Int64()
		sums[i].SetInt64(0)
	}
}

// A converter turns words into large coefficients. It reuses their memory from one call to the next.
type converter struct{ ints []*big.Int }

func (c *converter) convert(j work.Job, f []int64) []*big.Int {
	for i, x := range f {
		j.Poll()
		if i == len(c.ints) {
			c.ints = append(c.ints, new(big.Int))
		}
		c.ints[i].SetInt64(x)
	}
	return c.ints[:len(f)]
}
