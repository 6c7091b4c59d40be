package kronecker

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/ntt"
)

// An operand with coefficients of up to 63 bits leaves wide slots almost empty. It is
// not packed, but goes to the transform as a comb, for about half the points.

// narrowOperand returns the operand that may be a comb in slots of that many limbs.
func narrowOperand(f, g coeff.Shape, slot int64) (operand int, ok bool) {
	const minSlot, maxSlot = 4, 1 << 24
	if g.Bits < f.Bits {
		operand = 1
	}
	return operand, slot >= minSlot && slot <= maxSlot && min(f.Bits, g.Bits) <= ntt.MaxToothBits
}

// newComb returns the comb of the narrow operand, with slots of at least that many
// limbs, if there is one. A coefficient of the product sums up to that many terms.
func newComb(f, g coeff.Shape, slot int64, terms int, o spec.Options) (ntt.Comb, bool) {
	operand, ok := narrowOperand(f, g, slot)
	if !ok || o.Algorithm == spec.SchonhageStrassen {
		return ntt.Comb{}, false
	}
	comb := ntt.NewComb(operand, int(slot), min(f.Bits, g.Bits), terms, o.Tier())
	return comb, !comb.None() && !tooLong(int64(comb.Spacing), f.Len, g.Len)
}

// setTeeth sets z to the coefficients of f, times a sign.
func setTeeth(j work.Job, z []uint64, f []*big.Int, sign int) {
	j.Ranges(1, len(f), taskLimbs, func(_, from, to int) {
		for i := from; i < to; i++ {
			z[i] = uint64(coeff.OrZero(f[i]).Int64() * int64(sign))
		}
	})
}
