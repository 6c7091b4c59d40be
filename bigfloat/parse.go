package bigfloat

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"strings"

	"github.com/limbfft/limbfft/internal/algebra/dyadic"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/mul"
)

// defaultPrec is the precision that a z with none is given.
const defaultPrec = 64

// Parse sets z to the number that s spells, correctly rounded, and returns z. It accepts what
// [big.Float.Parse] does, in the base 2, 8, 10 or 16, or with the base 0 in the one that a prefix gives. If z
// has no precision, it gets 64 bits. Parse costs about log n products of the size of the digits, and a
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
	if n.isShort() && z.Prec() < tuning.FloatJobBits {
		return n.set(dyadic.Arith{}, z), nil
	}
	return run(context.Background(), Multiplier{}, nil, func(a dyadic.Arith) *big.Float { return n.set(a, z) })
}

// isShort reports whether n is too short to repay a job, and cannot fail.
func (n *numeral) isShort() bool {
	const safeExponent = 1 << 20
	return len(n.whole)+len(n.fraction) < tuning.ParseJobDigits && -safeExponent < n.exponent && n.exponent < safeExponent
}

// set sets z to the value of n, and returns z.
func (n *numeral) set(a dyadic.Arith, z *big.Float) *big.Float {
	if n.infinite {
		return z.SetInf(n.negative)
	}
	prec := cmp.Or(z.Prec(), defaultPrec)
	m, places := n.mantissa(a)
	if m.Sign() == 0 {
		z.SetInt64(0).SetPrec(prec)
		if n.negative {
			z.Neg(z)
		}
		return z
	}

	// A digit after the point divides by the base, and 10 is 2·5.
	twos, fives := -places*int64(bits.TrailingZeros(uint(n.base))), int64(0)
	if n.base == 10 {
		fives = -places
	}
	twos += n.exponent
	if !n.binaryExponent {
		fives += n.exponent
	}

	if exp := limb.BitLen(m) + twos; exp < big.MinExp || exp > big.MaxExp {
		a.Job.Check(fmt.Errorf("%w: the exponent is far past the range of a Float", mul.ErrTooLarge))
	}
	a.Arith = a.Holding(m)
	a.Account = a.Part(0.7, 1)
	return a.SetScaled(z, prec, n.negative, m, twos, fives)
}

// mantissa returns the integer that the digits of n spell with no point, and how many of them follow it.
func (n *numeral) mantissa(a dyadic.Arith) (m *big.Int, places int64) {
	a.Account = a.Intermediate().Part(0, 0.7)
	if n.fraction != "" || n.underscores {
		a.Charge(2 * float64(len(n.whole)+len(n.fraction)))
	}
	whole, fraction := n.whole, n.fraction
	if n.underscores {
		whole = strings.ReplaceAll(whole, "_", "")
		fraction = strings.ReplaceAll(fraction, "_", "")
	}
	if n.isShort() {
		return integer.ParseShort(whole+fraction, n.base), int64(len(fraction))
	}
	return a.Parse(whole+fraction, n.base), int64(len(fraction))
}
