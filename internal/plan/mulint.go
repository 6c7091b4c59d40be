package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// MulInt sets z to x·y, as z.Mul does. If the job fails, z is unchanged.
func MulInt(j work.Job, o spec.Options, z, x, y *big.Int) {
	a, b := limb.Of(x), limb.Of(y)
	if len(a) == 0 || len(b) == 0 {
		z.SetInt64(0)
		return
	}
	n := len(a) + len(b)
	j.Check(spec.CheckResult(size.SliceBytes(n)))
	negative := x.Sign() != y.Sign()

	// The product goes in z's memory if that has room. But an operand may lie there, or z's value
	// may have to survive a failure. Then the product is finished in scratch, and copied.
	var product []uint64
	if limb.WordsPerLimb == 1 && cap(z.Bits()) >= n {
		product = limb.Reuse(z, n)
	}
	mustSurvive := j.Watched() && z.Sign() != 0
	viaScratch := product != nil && (mustSurvive || limb.Overlap(product, a) || limb.Overlap(product, b))
	if viaScratch && o.MaxMemory > 0 { // a new result does not count against the limit
		product = nil
		viaScratch = false
	}

	if product == nil {
		product = make([]uint64, n)
	}
	if viaScratch {
		slab := scratch.Get(n)
		defer slab.Release()
		MulLimbs(j, o, slab.Words, a, b)
		limb.Copy(product, slab.Words)
	} else {
		MulLimbs(j, o, product, a, b)
	}

	limb.Adopt(z, product)
	if negative {
		z.Neg(z)
	}
}

// MulLimbs sets z, which overlaps neither operand, to the product of the natural numbers x and y.
// It has len(x)+len(y) limbs.
func MulLimbs(j work.Job, o spec.Options, z, x, y []uint64) {
	// High zero limbs do not count, and low ones are only a shift.
	x, y = limb.Trim(x), limb.Trim(y)
	if len(x) == 0 || len(y) == 0 {
		scratch.Clear(j, z)
		return
	}
	square := word.Equal(j, x, y)
	end := len(x) + len(y)
	x, y = x[limb.LowZeros(x):], y[limb.LowZeros(y):]
	start := end - len(x) - len(y)

	plan, err := Int(spec.WholeInt(len(x), len(y), square), o)
	j.Check(err)
	plan.Mul(j, z[start:end], x, y)
	scratch.Clear(j, z[:start])
	scratch.Clear(j, z[end:])
}

// SetInt is like MulInt, but is quick for short operands. z must be neither operand, and holds
// anything if the job fails.
func SetInt(j work.Job, o spec.Options, z, x, y *big.Int) {
	a, b := len(x.Bits())/limb.WordsPerLimb, len(y.Bits())/limb.WordsPerLimb
	if a+b < tuning.DirectSetLimbs && tuning.ShortInt(a, b) {
		limb.MulInt(z, x, y)
		return
	}
	j.Poll()
	z.SetBits(z.Bits()[:0]) // a zero need not survive, so MulInt writes straight into its memory
	MulInt(j, o, z, x, y)
}
