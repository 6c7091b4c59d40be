package dyadic

import (
	"math/big"
	"sync"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// math/big's root and parser do not round correctly, so even short numbers cannot be left to them. These
// functions keep up with them, as they start no job and reuse their temporaries.

type temporaries struct {
	x, y big.Float
	m, n big.Int
}

var temporaryPool = sync.Pool{New: func() any { return new(temporaries) }}

// IsShortSqrt reports whether ShortSqrt takes z and x.
func IsShortSqrt(z, x *big.Float) bool {
	return integer.IsShortRoot(2*int64(max(z.Prec(), x.Prec())) + 2)
}

// ShortSqrt is like [Arith.Sqrt].
func ShortSqrt(z, x *big.Float) *big.Float {
	t := temporaryPool.Get().(*temporaries)
	defer temporaryPool.Put(t)
	prec := resultPrec(z, x, x)

	exp := int64(x.MantExp(&t.x))
	bits := rootOperandBits(prec, exp)
	_, accuracy := t.x.SetMantExp(&t.x, int(bits)).Int(&t.m)
	exact := integer.ShortRoot(&t.m, &t.m)
	root := number{m: &t.m, exp: (exp - bits) / 2, inexact: !exact || accuracy != big.Exact}
	return roundVia(&t.x, z, prec, false, root)
}

// IsShort reports whether SetShort takes n, for a result of that precision.
func (n *Numeral) IsShort(prec uint) bool {
	const farFromTheEnds = 1 << 30 // of the range of an exponent
	return len(n.Whole)+len(n.Fraction) < tuning.ParseJobDigits && prec < tuning.ShortParseBits &&
		max(n.Fives, -n.Fives) < tuning.ShortParseExponent && max(n.Twos, -n.Twos) < farFromTheEnds
}

// SetShort is like [Arith.SetNumeral]. It has math/big round the product or the quotient of two exact numbers.
func SetShort(z *big.Float, prec uint, n *Numeral) *big.Float {
	t := temporaryPool.Get().(*temporaries)
	defer temporaryPool.Put(t)
	words := integer.AppendDigits(t.m.Bits()[:0], n.Whole, n.Base)
	t.m.SetBits(integer.AppendDigits(words, n.Fraction, n.Base))
	t.x.SetPrec(0).SetInt(&t.m)
	t.x.SetMantExp(&t.x, int(n.Twos))
	if n.Negative {
		t.x.Neg(&t.x)
	}

	e := max(n.Fives, -n.Fives)
	t.m.SetUint64(wordPowers[e%wordPower])
	t.n.SetUint64(wordPowers[wordPower])
	for range e / wordPower {
		t.m.Mul(&t.m, &t.n)
	}
	t.y.SetPrec(0).SetInt(&t.m)

	z.SetPrec(prec)
	if n.Fives < 0 {
		return z.Quo(&t.x, &t.y)
	}
	return z.Mul(&t.x, &t.y)
}
