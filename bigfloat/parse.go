package bigfloat

import (
	"cmp"
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/dyadic"
)

// defaultPrec is the precision that a z with none is given.
const defaultPrec = 64

// Parse sets z to the number that s spells, correctly rounded, and returns z. It accepts what
// [big.Float.Parse] does, in the base 2, 8, 10 or 16, or with the base 0 in the one that a prefix gives. If z
// has no precision, it gets 64 bits, unless s is an infinity. Parse costs about log n products of the size of the digits, and a
// few of the precision, whatever the exponent.
//
// Other text gives a [*SyntaxError], and another base an ErrArgument of package mul. A number past the
// range of a Float becomes an infinity or a zero, but an exponent that math/big refuses gives an
// ErrTooLarge. After an error, z is unchanged.
func Parse(z *big.Float, s string, base int) (*big.Float, error) {
	n, err := scan(s, base)
	if err != nil {
		return nil, err
	}
	prec := cmp.Or(z.Prec(), defaultPrec)
	if !n.infinite && n.IsShort(prec) {
		return dyadic.SetShort(z, prec, &n.Numeral), nil
	}
	return Multiplier{}.set(context.Background(), z, n)
}

// Parse is like [Parse], with the settings of the Multiplier and a context.
func (m Multiplier) Parse(ctx context.Context, z *big.Float, s string, base int) (*big.Float, error) {
	n, err := scan(s, base)
	if err != nil {
		return nil, err
	}
	return m.set(ctx, z, n)
}

// set is like Parse, for text that has been scanned.
func (m Multiplier) set(ctx context.Context, z *big.Float, n numeral) (*big.Float, error) {
	return run(ctx, m, nil, func(a dyadic.Arith) *big.Float {
		if n.infinite {
			return z.SetInf(n.Negative)
		}
		if n.copied {
			a.Charge(float64(len(n.Whole) + len(n.Fraction)))
		}
		return a.SetNumeral(z, cmp.Or(z.Prec(), defaultPrec), &n.Numeral)
	})
}
