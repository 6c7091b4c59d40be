// Package series computes powers and inverses of power series, which are given
// by their first coefficients.
//
// Coefficients and names are as in package mul. A function works over Z; with Mod
// it works modulo a uint64, and with ModBig modulo a *big.Int. It returns the
// errors of package mul, and [ErrNotUnit], and does not panic with them.
package series

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/mul"
)

// Whole is the order that asks for all the coefficients of a power.
const Whole = algebra.Whole

// ErrNotUnit means that a series has no inverse, as its constant term has none. Packages poly
// and bigint wrap it for whatever else they cannot invert.
var ErrNotUnit = algebra.ErrNotUnit

// A Multiplier has the fields of a [mul.Multiplier], and a method for each
// function of this package. Partial results count against its MaxMemory.
type Multiplier mul.Multiplier

// Pow returns the first n coefficients of f^e, or all e·(len(f)−1)+1 of them if
// n is [Whole]. f^0 is 1.
func Pow(f []*big.Int, e uint64, n int) ([]*big.Int, error) {
	return Multiplier{}.Pow(context.Background(), f, e, n)
}

// Pow returns the first n coefficients of f^e, or all if n is [Whole].
func (m Multiplier) Pow(ctx context.Context, f []*big.Int, e uint64, n int) ([]*big.Int, error) {
	return pow(ctx, m, m.checkPoly(), n, largePower(nil, f, e, n))
}

// PowMod is [Pow] modulo m.
func PowMod(f []uint64, m, e uint64, n int) ([]uint64, error) {
	return Multiplier{}.PowMod(context.Background(), f, m, e, n)
}

// PowMod is [Multiplier.Pow] modulo mod.
func (m Multiplier) PowMod(ctx context.Context, f []uint64, mod, e uint64, n int) ([]uint64, error) {
	return pow(ctx, m, m.checkMod(mod), n, func(j work.Job, o spec.Options) []uint64 { return polynomial.Power(j, o, mod, f, e, n) })
}

// PowModBig is [Pow] modulo m.
func PowModBig(f []*big.Int, m *big.Int, e uint64, n int) ([]*big.Int, error) {
	return Multiplier{}.PowModBig(context.Background(), f, m, e, n)
}

// PowModBig is [Multiplier.Pow] modulo mod.
func (m Multiplier) PowModBig(ctx context.Context, f []*big.Int, mod *big.Int, e uint64, n int) ([]*big.Int, error) {
	return pow(ctx, m, m.checkModBig(mod), n, largePower(mod, f, e, n))
}

// Inverse returns the first n coefficients of 1/f. The constant term of f must
// be 1 or −1.
func Inverse(f []*big.Int, n int) ([]*big.Int, error) {
	return Multiplier{}.Inverse(context.Background(), f, n)
}

// Inverse returns the first n coefficients of 1/f.
func (m Multiplier) Inverse(ctx context.Context, f []*big.Int, n int) ([]*big.Int, error) {
	return inverse(ctx, m, m.checkPoly(), algebra.Integers{}, f, n)
}

// InverseMod is [Inverse] modulo m. The constant term must be coprime to m.
func InverseMod(f []uint64, m uint64, n int) ([]uint64, error) {
	return Multiplier{}.InverseMod(context.Background(), f, m, n)
}

// InverseMod is [Multiplier.Inverse] modulo mod.
func (m Multiplier) InverseMod(ctx context.Context, f []uint64, mod uint64, n int) ([]uint64, error) {
	return inverse(ctx, m, m.checkMod(mod), algebra.Words{M: mod}, f, n)
}

// InverseModBig is [Inverse] modulo m. The constant term must be coprime to m.
func InverseModBig(f []*big.Int, m *big.Int, n int) ([]*big.Int, error) {
	return Multiplier{}.InverseModBig(context.Background(), f, m, n)
}

// InverseModBig is [Multiplier.Inverse] modulo mod.
func (m Multiplier) InverseModBig(ctx context.Context, f []*big.Int, mod *big.Int, n int) ([]*big.Int, error) {
	return inverse(ctx, m, m.checkModBig(mod), algebra.Integers{M: mod}, f, n)
}

func largePower(mod *big.Int, f []*big.Int, e uint64, n int) func(work.Job, spec.Options) []*big.Int {
	return func(j work.Job, o spec.Options) []*big.Int {
		return algebra.Pow(j, o, algebra.Integers{M: mod}, f, e, n)
	}
}

func pow[C any](ctx context.Context, m Multiplier, invalid error, n int, body func(work.Job, spec.Options) []C) ([]C, error) {
	if n != Whole {
		invalid = cmp.Or(invalid, checkOrder(n))
	}
	return spec.Run(ctx, m.options(), m.Progress, invalid, body)
}

func inverse[C any](ctx context.Context, m Multiplier, invalid error, r algebra.Ring[C], f []C, n int) ([]C, error) {
	return spec.Run(ctx, m.options(), m.Progress, cmp.Or(invalid, checkOrder(n)), func(j work.Job, o spec.Options) []C {
		return algebra.Inverse(j, o, r, f, n)
	})
}

func checkOrder(n int) error {
	if n < 0 {
		return fmt.Errorf("%w: the order is %d", mul.ErrArgument, n)
	}
	return nil
}

func (m Multiplier) options() spec.Options {
	return spec.Options{Algorithm: spec.Algorithm(m.Algorithm), Threads: m.Threads, MaxMemory: m.MaxMemory}
}

func (m Multiplier) checkPoly() error { return plan.CheckPoly(spec.Algorithm(m.Algorithm)) }
func (m Multiplier) checkMod(mod uint64) error {
	return plan.CheckMod(spec.Algorithm(m.Algorithm), mod)
}
func (m Multiplier) checkModBig(mod *big.Int) error {
	return plan.CheckModBig(spec.Algorithm(m.Algorithm), mod)
}
