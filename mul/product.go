package mul

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Product returns the product of any number of polynomials in Z[x], by a
// balanced tree. The product of none is 1.
func Product(factors [][]*big.Int) []*big.Int {
	return must(Multiplier{}.Product(context.Background(), factors))
}

// Product returns the product of any number of polynomials in Z[x]. The partial
// products count against MaxMemory.
func (m Multiplier) Product(ctx context.Context, factors [][]*big.Int) ([]*big.Int, error) {
	return run(ctx, m, m.checkPoly(), func(j work.Job, o spec.Options) []*big.Int {
		return algebra.Product(j, o, algebra.Integers{}, factors, algebra.Whole)
	})
}

// ProductMod is [Product] modulo m.
func ProductMod(factors [][]uint64, m uint64) []uint64 {
	return must(Multiplier{}.ProductMod(context.Background(), factors, m))
}

// ProductMod is [Multiplier.Product] modulo mod.
func (m Multiplier) ProductMod(ctx context.Context, factors [][]uint64, mod uint64) ([]uint64, error) {
	return run(ctx, m, m.checkMod(mod), func(j work.Job, o spec.Options) []uint64 {
		return algebra.Product(j, o, algebra.Words{M: mod}, factors, algebra.Whole)
	})
}

// ProductModBig is [Product] modulo m.
func ProductModBig(factors [][]*big.Int, m *big.Int) []*big.Int {
	return must(Multiplier{}.ProductModBig(context.Background(), factors, m))
}

// ProductModBig is [Multiplier.Product] modulo mod.
func (m Multiplier) ProductModBig(ctx context.Context, factors [][]*big.Int, mod *big.Int) ([]*big.Int, error) {
	return run(ctx, m, m.checkModBig(mod), func(j work.Job, o spec.Options) []*big.Int {
		return algebra.Product(j, o, algebra.Integers{M: mod}, factors, algebra.Whole)
	})
}
