// Package series computes powers and inverses of power series, which are given
// by their first coefficients.
//
// Coefficients and names are as in package mul. A function works over Z; with Mod
// it works modulo a uint64, and with ModBig modulo a *big.Int. Results are not trimmed.
//
// Nothing here panics with an error. Each error wraps [ErrNotUnit] or one of package mul:
// ErrArgument for a negative order, ErrModulus for a modulus that is not positive, and ErrTooLarge
// for a result that is past the limit.
package series

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/bigmod"
	"github.com/limbfft/limbfft/internal/algebra/wordmod"
	"github.com/limbfft/limbfft/internal/algebra/zpoly"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/mul"
)

// Whole is the order that asks for all the coefficients of a power.
const Whole = size.Whole

// ErrNotUnit means that a series has no inverse, as its constant term has none. Packages poly
// and bigint wrap it for whatever else they cannot invert.
var ErrNotUnit = spec.ErrNotUnit

// A Multiplier has the fields of a [mul.Multiplier], and a method for each function of this
// package. A method obeys those fields and its context, and fails in the same further ways as one
// of package mul. Partial results count against MaxMemory.
type Multiplier mul.Multiplier

// inverseCall returns a call of m to the order n, for products in that domain.
func (m Multiplier) inverseCall(d call.Domain, n int) call.Call {
	return call.New("series", m, d).Unless(call.CheckOrder(n))
}

// powerCall is like inverseCall, but n may be Whole.
func (m Multiplier) powerCall(d call.Domain, n int) call.Call {
	if n == Whole {
		n = 0
	}
	return m.inverseCall(d, n)
}

// Pow returns the first n coefficients of f^e, or all e·(len(f)−1)+1 of them if
// n is [Whole]. f^0 is 1.
//
// It takes up to 2·log2(e) products, none larger than the result. If f has few terms, it takes
// time that is linear in the size of the result.
func Pow(f []*big.Int, e uint64, n int) ([]*big.Int, error) {
	return Multiplier{}.Pow(context.Background(), f, e, n)
}

// Pow is like [Pow], with the settings of the Multiplier and a context.
func (m Multiplier) Pow(ctx context.Context, f []*big.Int, e uint64, n int) ([]*big.Int, error) {
	return call.Run(ctx, m.powerCall(call.Polynomials(), n), func(a account.Account) []*big.Int {
		return zpoly.Algebra.With(a).Pow(f, e, n)
	})
}

// PowMod is like [Pow], modulo m. If the constant term is a unit and m has no prime factor below n,
// even the largest exponent takes only about eight products.
func PowMod(f []uint64, m, e uint64, n int) ([]uint64, error) {
	return Multiplier{}.PowMod(context.Background(), f, m, e, n)
}

// PowMod is like [PowMod], with the settings of the Multiplier and a context.
func (m Multiplier) PowMod(ctx context.Context, f []uint64, mod, e uint64, n int) ([]uint64, error) {
	return call.Run(ctx, m.powerCall(call.Mod(mod), n), func(a account.Account) []uint64 {
		return wordmod.New(mod).With(a).Pow(f, e, n)
	})
}

// PowModBig is like [Pow], modulo m.
func PowModBig(f []*big.Int, m *big.Int, e uint64, n int) ([]*big.Int, error) {
	return Multiplier{}.PowModBig(context.Background(), f, m, e, n)
}

// PowModBig is like [PowModBig], with the settings of the Multiplier and a context.
func (m Multiplier) PowModBig(ctx context.Context, f []*big.Int, mod *big.Int, e uint64, n int) ([]*big.Int, error) {
	return call.Run(ctx, m.powerCall(call.ModBig(mod), n), func(a account.Account) []*big.Int {
		return bigmod.New(mod).With(a).Pow(f, e, n)
	})
}

// Inverse returns the first n coefficients of 1/f. The constant term of f must
// be 1 or −1, or the error wraps [ErrNotUnit].
//
// It takes about two products of the size of the result, or linear time if f has few terms. The
// coefficients may grow exponentially, and the first few then show an ErrTooLarge.
func Inverse(f []*big.Int, n int) ([]*big.Int, error) {
	return Multiplier{}.Inverse(context.Background(), f, n)
}

// Inverse is like [Inverse], with the settings of the Multiplier and a context.
func (m Multiplier) Inverse(ctx context.Context, f []*big.Int, n int) ([]*big.Int, error) {
	return call.Run(ctx, m.inverseCall(call.Polynomials(), n), func(a account.Account) []*big.Int {
		return zpoly.Algebra.With(a).Inverse(f, n)
	})
}

// InverseMod is like [Inverse], modulo m. The constant term must be coprime to m.
func InverseMod(f []uint64, m uint64, n int) ([]uint64, error) {
	return Multiplier{}.InverseMod(context.Background(), f, m, n)
}

// InverseMod is like [InverseMod], with the settings of the Multiplier and a context.
func (m Multiplier) InverseMod(ctx context.Context, f []uint64, mod uint64, n int) ([]uint64, error) {
	return call.Run(ctx, m.inverseCall(call.Mod(mod), n), func(a account.Account) []uint64 {
		return wordmod.New(mod).With(a).Inverse(f, n)
	})
}

// InverseModBig is like [Inverse], modulo m. The constant term must be coprime to m.
func InverseModBig(f []*big.Int, m *big.Int, n int) ([]*big.Int, error) {
	return Multiplier{}.InverseModBig(context.Background(), f, m, n)
}

// InverseModBig is like [InverseModBig], with the settings of the Multiplier and a context.
func (m Multiplier) InverseModBig(ctx context.Context, f []*big.Int, mod *big.Int, n int) ([]*big.Int, error) {
	return call.Run(ctx, m.inverseCall(call.ModBig(mod), n), func(a account.Account) []*big.Int {
		return bigmod.New(mod).With(a).Inverse(f, n)
	})
}
