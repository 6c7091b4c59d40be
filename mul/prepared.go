package mul

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/internal/plan"
)

// A Prepared is a copy of a polynomial over Z together with its transform, so
// that each product with it saves one transform in three. It is safe for
// concurrent use.
//
// The transform belongs to one algorithm. A product that forces another gains nothing from it.
type Prepared struct{ operand *plan.PreparedPoly }

// A PreparedMod is like a [Prepared], modulo a uint64. Auto and NTT use its transform.
type PreparedMod struct{ operand *plan.PreparedWords }

var errNotPrepared = fmt.Errorf("%w: the operand was not prepared", ErrArgument)

// Prepare readies g for products with polynomials of up to n coefficients, none
// longer than bits. A larger one still gets the right product, more slowly.
//
// It takes about a third of the time of such a product, and keeps one of its transforms. It
// panics with [ErrArgument] if n or bits is negative, and with [ErrTooLarge] if the product would.
func Prepare(g []*big.Int, n int, bits int64) *Prepared {
	return call.Must(Multiplier{}.Prepare(context.Background(), g, n, bits))
}

// Prepare is like [Prepare], with the settings of the Multiplier and a context. The transform is its result, and so does not
// count against MaxMemory.
func (m Multiplier) Prepare(ctx context.Context, g []*big.Int, n int, bits int64) (*Prepared, error) {
	c := m.call(call.Polynomials()).Unless(checkShape(n, bits))
	return call.Run(ctx, c, func(a account.Account) *Prepared {
		return &Prepared{plan.PreparePoly(a.Job, a.Options, g, coeff.Dense(n, bits))}
	})
}

// PolyPrepared returns the product of f and g in Z[x]. It panics with [ErrArgument] unless g comes
// from [Prepare], and otherwise as [Poly] does.
func PolyPrepared(f []*big.Int, g *Prepared) []*big.Int {
	return call.Must(Multiplier{}.PolyPrepared(context.Background(), f, g))
}

// PolyPrepared is like [PolyPrepared], with the settings of the Multiplier and a context.
func (m Multiplier) PolyPrepared(ctx context.Context, f []*big.Int, g *Prepared) ([]*big.Int, error) {
	if g == nil || g.operand == nil {
		return nil, errNotPrepared
	}
	return call.Run(ctx, m.call(call.Polynomials()), func(a account.Account) []*big.Int {
		return g.operand.Mul(a.Job, a.Options, f)
	})
}

// PrepareMod readies g for products modulo m with polynomials of up to n reduced
// coefficients. Any other still gets the right product, more slowly.
//
// It costs and fails as [Prepare] does, and panics with [ErrModulus] if m is 0.
func PrepareMod(g []uint64, m uint64, n int) *PreparedMod {
	return call.Must(Multiplier{}.PrepareMod(context.Background(), g, m, n))
}

// PrepareMod is like [PrepareMod], with the settings of the Multiplier and a context.
func (m Multiplier) PrepareMod(ctx context.Context, g []uint64, mod uint64, n int) (*PreparedMod, error) {
	c := m.call(call.Mod(mod)).Unless(checkShape(n, 0))
	return call.Run(ctx, c, func(a account.Account) *PreparedMod {
		return &PreparedMod{plan.PrepareWords(a.Job, a.Options, g, mod, n)}
	})
}

// PolyModPrepared returns the product of f and g, modulo the modulus of g. It panics with
// [ErrArgument] unless g comes from [PrepareMod], and otherwise as [PolyMod] does.
func PolyModPrepared(f []uint64, g *PreparedMod) []uint64 {
	return call.Must(Multiplier{}.PolyModPrepared(context.Background(), f, g))
}

// PolyModPrepared is like [PolyModPrepared], with the settings of the Multiplier and a context.
func (m Multiplier) PolyModPrepared(ctx context.Context, f []uint64, g *PreparedMod) ([]uint64, error) {
	if g == nil || g.operand == nil {
		return nil, errNotPrepared
	}
	return call.Run(ctx, m.call(call.Mod(g.operand.M)), func(a account.Account) []uint64 {
		h := plan.NewWords(a.Job, productLen(len(f), g.operand.Len()))
		g.operand.Mul(a.Job, a.Options, h, f, 0)
		return h
	})
}
