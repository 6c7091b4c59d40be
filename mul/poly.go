package mul

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/internal/schoolbook"
	"github.com/limbfft/limbfft/internal/ssa"
	"github.com/limbfft/limbfft/internal/tuning"
	"github.com/limbfft/limbfft/internal/work"
)

// Poly returns the product of f and g in Z[x].
func Poly(f, g []*big.Int) []*big.Int { return must(Multiplier{}.Poly(context.Background(), f, g)) }

// Poly returns the product of f and g in Z[x].
func (m Multiplier) Poly(ctx context.Context, f, g []*big.Int) (h []*big.Int, err error) {
	if err := m.check(); err != nil {
		return nil, err
	}
	if len(f) == 0 || len(g) == 0 {
		return nil, m.run(ctx, func(work.Job) {})
	}
	sf, sg := coeff.ShapeOf(f), coeff.ShapeOf(g)
	plan, ok := ssa.NewPlan(sf, sg, coeff.Equal(f, g), cpu.Active())
	direct := m.Algorithm == Schoolbook || m.Algorithm == Auto &&
		tuning.Schoolbook(float64(len(f))*float64(len(g)), float64(sf.Bits/64+1), float64(sg.Bits/64+1)) < plan.Time
	if !ok && !direct {
		return nil, fmt.Errorf("%w: %d × %d coefficients of %d and %d bits", ErrTooLarge, len(f), len(g), sf.Bits, sg.Bits)
	}
	h = make([]*big.Int, len(f)+len(g)-1)
	err = m.run(ctx, func(j work.Job) {
		if direct {
			schoolbook.Poly(j, h, f, g, coeff.ProductBits(sf, sg))
		} else {
			plan.Mul(j, min(j.Workers(plan.Time), plan.MaxWorkers()), h, f, g)
		}
	})
	if err != nil {
		return nil, err
	}
	return h, nil
}
