package mul

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// A Prepared is a copy of a polynomial over Z together with its transform, so
// that each product with it saves one transform in three. It is safe for
// concurrent use.
//
// A product that forces another algorithm than the preparation took costs as
// much as any.
type Prepared struct{ operand *plan.PreparedPoly }

// A PreparedMod is a [Prepared] modulo a uint64. Auto and NTT use its transform.
type PreparedMod struct{ operand *plan.PreparedWords }

var errNotPrepared = fmt.Errorf("%w: the operand was not prepared", ErrArgument)

func checkShape(n int, bits int64) error {
	if n < 0 || bits < 0 {
		return fmt.Errorf("%w: a size is negative", ErrArgument)
	}
	return spec.Options{}.CheckResult(max(float64(n), float64(bits)/8))
}

// Prepare readies g for products with polynomials of up to n coefficients of up
// to that many bits. A larger one still gets the right product, more slowly.
func Prepare(g []*big.Int, n int, bits int64) *Prepared {
	return must(Multiplier{}.Prepare(context.Background(), g, n, bits))
}

// Prepare readies g for products with polynomials of up to n coefficients of up
// to that many bits.
func (m Multiplier) Prepare(ctx context.Context, g []*big.Int, n int, bits int64) (*Prepared, error) {
	return run(ctx, m, cmp.Or(m.checkPoly(), checkShape(n, bits)), func(j work.Job, o spec.Options) *Prepared {
		return &Prepared{plan.PreparePoly(j, o, g, coeff.Dense(n, bits))}
	})
}

// PolyPrepared returns the product of f and g in Z[x].
func PolyPrepared(f []*big.Int, g *Prepared) []*big.Int {
	return must(Multiplier{}.PolyPrepared(context.Background(), f, g))
}

// PolyPrepared returns the product of f and g in Z[x].
func (m Multiplier) PolyPrepared(ctx context.Context, f []*big.Int, g *Prepared) ([]*big.Int, error) {
	if g == nil || g.operand == nil {
		return nil, errNotPrepared
	}
	return run(ctx, m, m.checkPoly(), func(j work.Job, o spec.Options) []*big.Int { return g.operand.Mul(j, o, f) })
}

// PrepareMod readies g for products modulo m with polynomials of up to n reduced
// coefficients. Any other still gets the right product, more slowly.
func PrepareMod(g []uint64, m uint64, n int) *PreparedMod {
	return must(Multiplier{}.PrepareMod(context.Background(), g, m, n))
}

// PrepareMod readies g for products modulo mod with polynomials of up to n
// reduced coefficients.
func (m Multiplier) PrepareMod(ctx context.Context, g []uint64, mod uint64, n int) (*PreparedMod, error) {
	return run(ctx, m, cmp.Or(m.checkMod(mod), checkShape(n, 0)), func(j work.Job, o spec.Options) *PreparedMod {
		return &PreparedMod{plan.PrepareWords(j, o, g, mod, n)}
	})
}

// PolyModPrepared returns the product of f and g, modulo the modulus of g.
func PolyModPrepared(f []uint64, g *PreparedMod) []uint64 {
	return must(Multiplier{}.PolyModPrepared(context.Background(), f, g))
}

// PolyModPrepared returns the product of f and g, modulo the modulus of g.
func (m Multiplier) PolyModPrepared(ctx context.Context, f []uint64, g *PreparedMod) ([]uint64, error) {
	if g == nil || g.operand == nil {
		return nil, errNotPrepared
	}
	return run(ctx, m, m.checkMod(g.operand.M), func(j work.Job, o spec.Options) []uint64 {
		h := plan.NewWords(j, o, productLen(len(f), g.operand.Len()))
		g.operand.Mul(j, o, h, f, 0)
		return h
	})
}
