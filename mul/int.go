package mul

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/internal/plan"
)

// Int sets z to x·y and returns z, as z.Mul(x, y) does. None of the three may be nil, and any may
// be the same. z's memory is reused if it has room.
//
// It is about as fast as z.Mul for a few limbs, and quasi-linear for many. It panics with
// [ErrTooLarge] if the product is past the limit.
func Int(z, x, y *big.Int) *big.Int {
	a, b := len(x.Bits())/limb.WordsPerLimb, len(y.Bits())/limb.WordsPerLimb
	switch {
	case a+b < tuning.DirectLimbs && tuning.ShortInt(a, b):
		return limb.MulInt(z, x, y)
	case a+b < tuning.JobLimbs: // such a product cannot fail
		plan.MulInt(work.Job{}, spec.Options{}, z, x, y)
		return z
	}
	return call.Must(Multiplier{}.Int(context.Background(), z, x, y))
}

// Int is like [Int], with the settings of the Multiplier and a context. After an error, z is unchanged.
func (m Multiplier) Int(ctx context.Context, z, x, y *big.Int) (*big.Int, error) {
	return call.Run(ctx, m.call(call.Integers()), func(a account.Account) *big.Int {
		plan.MulInt(a.Job, a.Options, z, x, y)
		return z
	})
}
