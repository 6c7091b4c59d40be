package dyadic

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// A Numeral is ±m·2^Twos·5^Fives, where m has the digits of Whole and then those of Fraction.
type Numeral struct {
	Negative        bool
	Base            int
	Whole, Fraction string
	Twos, Fives     int64
}

// SetNumeral sets z to n, correctly rounded to prec bits, and returns z. z has that precision, or none. If
// the job fails, z is unchanged.
func (a Arith) SetNumeral(z *big.Float, prec uint, n *Numeral) *big.Float {
	reader := a.part(0, 0.7)
	reader.Account = reader.Intermediate().Hold(float64(len(n.Whole) + len(n.Fraction)))
	x := number{m: reader.Parse(n.Whole+n.Fraction, n.Base), exp: n.Twos}
	if x.m.Sign() == 0 {
		z.SetInt64(0).SetPrec(prec)
		if n.Negative {
			z.Neg(z)
		}
		return z
	}

	// This is where math/big, too, gives an error in place of an infinity or a zero.
	if exp := x.bits() + x.exp; exp < big.MinExp || exp > big.MaxExp {
		a.Job.Check(fmt.Errorf("%w: the exponent is far past the range of a Float", spec.ErrTooLarge))
	}
	a = a.part(0.7, 1).holding(x.m)

	// An integer needs no more bits than it has, whatever the precision.
	wanted := int64(prec) + 3
	if n.Fives >= 0 {
		wanted = min(wanted, scaledBits(number{m: x.m}, n.Fives)+2)
	}
	a.expect(uint(min(int64(prec), wanted)))

	// Move the point so that the integer part has the wanted bits, to within 2.
	shift := wanted - scaledBits(x, n.Fives)
	x.exp += shift
	result := a.scaled(x, n.Fives)
	result.exp = -shift
	return a.holding(result.m).round(z, prec, n.Negative, result)
}
