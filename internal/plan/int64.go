package plan

import (
	"errors"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// errMayOverflow says that a product of signed words needs longer coefficients.
var errMayOverflow = errors.New("plan: a coefficient may overflow")

// mulInt64 sets h to the product of signed words, or fails with ErrOverflow.
func mulInt64(j work.Job, o spec.Options, h, f, g []uint64) {
	const signed = 0 // in place of a modulus
	err := mulWords(j, o, h, f, g, signed, 0, nil)
	if err != nil { // it may overflow, or the algorithm takes no signed words
		mulWidened(j, o, h, Measured(j, coeff.Signed(f, 1)), Measured(j, coeff.Signed(g, 1)))
	}
}

// mulWidened multiplies into coefficients that are wide enough, and checks that each fits a word.
// Under a memory limit it finishes one block of the result at a time.
func mulWidened(j work.Job, o spec.Options, h []uint64, f, g Operand) {
	width := coeff.ProductWidth(f.Shape, g.Shape)
	blockLen := len(h)
	if o.MaxMemory > 0 {
		const blockShare = 8 // of the limit
		blockLen = int(max(1, min(int64(len(h)), o.MaxMemory/blockShare/8/int64(width))))
		o = o.Less(8 * scratch.Bound(int64(blockLen*width)))
	}
	slab := scratch.Get(PackedLimbs(j, blockLen, width))
	defer slab.Release()

	blocks := spec.CeilDiv(len(h), blockLen)
	for block := range blocks {
		words := h[block*blockLen : min(len(h), (block+1)*blockLen)]
		out := coeff.Output{Limbs: slab.Words[:len(words)*width], Width: width}
		Store(j.Step(block, blocks), o, out, f, g, block*blockLen)

		product := out.Poly()
		if !product.TryWords(j, words) {
			j.Check(spec.ErrOverflow)
		}
	}
}
