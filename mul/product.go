package mul

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/bigmod"
	"github.com/limbfft/limbfft/internal/algebra/wordmod"
	"github.com/limbfft/limbfft/internal/algebra/zpoly"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/call"
)

// Product returns the product of any number of polynomials in Z[x]. The product of none is 1.
//
// It multiplies by a balanced tree, each level of which costs about one product of the size of the
// result. It panics with [ErrTooLarge] if the result is past the limit.
func Product(factors [][]*big.Int) []*big.Int {
	return call.Must(Multiplier{}.Product(context.Background(), factors))
}

// Product is like [Product], with the settings of the Multiplier and a context. The partial products count against MaxMemory.
func (m Multiplier) Product(ctx context.Context, factors [][]*big.Int) ([]*big.Int, error) {
	return call.Run(ctx, m.call(call.Polynomials()), func(a account.Account) []*big.Int {
		return zpoly.Algebra.With(a).ProductOf(factors, size.Whole)
	})
}

// ProductMod is like [Product], modulo m. It panics with [ErrModulus] if m is 0.
func ProductMod(factors [][]uint64, m uint64) []uint64 {
	return call.Must(Multiplier{}.ProductMod(context.Background(), factors, m))
}

// ProductMod is like [Multiplier.Product], modulo mod.
func (m Multiplier) ProductMod(ctx context.Context, factors [][]uint64, mod uint64) ([]uint64, error) {
	return call.Run(ctx, m.call(call.Mod(mod)), func(a account.Account) []uint64 {
		return wordmod.New(mod).With(a).ProductOf(factors, size.Whole)
	})
}

// ProductModBig is like [Product], modulo m. It panics with [ErrModulus] unless m is positive.
func ProductModBig(factors [][]*big.Int, m *big.Int) []*big.Int {
	return call.Must(Multiplier{}.ProductModBig(context.Background(), factors, m))
}

// ProductModBig is like [Multiplier.Product], modulo mod.
func (m Multiplier) ProductModBig(ctx context.Context, factors [][]*big.Int, mod *big.Int) ([]*big.Int, error) {
	return call.Run(ctx, m.call(call.ModBig(mod)), func(a account.Account) []*big.Int {
		return bigmod.New(mod).With(a).ProductOf(factors, size.Whole)
	})
}
