package mul

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// Int sets z to x·y and returns z, as z.Mul(x, y) does. The three may be the
// same, and z's memory is reused if it has room.
func Int(z, x, y *big.Int) *big.Int {
	switch a, b := len(x.Bits())/limb.Words, len(y.Bits())/limb.Words; {
	case tuning.ShortInt(a, b) && a+b < 1<<8: // a longer one may have low zeros that are worth a look
		return limb.MulInt(z, x, y)
	case a+b < 1<<12: // which cannot fail, and needs no threads
		plan.MulInt(work.Job{}, spec.Options{}, z, x, y)
		return z
	}
	return must(Multiplier{}.Int(context.Background(), z, x, y))
}

// Int sets z to x·y and returns z. If it returns an error, z is unchanged.
func (m Multiplier) Int(ctx context.Context, z, x, y *big.Int) (*big.Int, error) {
	return run(ctx, m, m.checkInt(), func(j work.Job, o spec.Options) *big.Int {
		plan.MulInt(j, o, z, x, y)
		return z
	})
}
