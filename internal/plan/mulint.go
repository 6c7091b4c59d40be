package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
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
	square := coeff.Same(a, b) || x.CmpAbs(y) == 0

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

	// Low zero limbs are only a shift.
	a, b = a[limb.LowZeros(a):], b[limb.LowZeros(b):]
	zeros := n - len(a) - len(b)
	plan, err := Int(spec.WholeInt(len(a), len(b), square), o)
	j.Check(err)

	if product == nil {
		product = make([]uint64, n)
	}
	if viaScratch {
		slab := scratch.Get(n - zeros)
		defer slab.Release()
		plan.Mul(j, slab.Words, a, b)
		limb.Copy(product[zeros:], slab.Words)
	} else {
		plan.Mul(j, product[zeros:], a, b)
	}
	scratch.Clear(work.Job{}, product[:zeros]) // it is too late to be cancelled

	limb.Adopt(z, product)
	if negative {
		z.Neg(z)
	}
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
