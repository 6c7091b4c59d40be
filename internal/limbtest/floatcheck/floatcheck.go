// Package floatcheck compares the functions of package bigfloat with math/big, or with their
// definitions where math/big does not round correctly. The tests of that package and its fuzz targets
// share it.
package floatcheck

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/bigfloat"
)

// Describe returns all that can be seen of x, exactly.
func Describe(x *big.Float) string {
	return fmt.Sprint(x.Text('p', 0), " of ", x.Prec(), " bits, ", x.Mode(), ", ", x.Acc())
}

// outcome returns what an operation leaves in copies of z and the operands, or that it found no number.
// aliasing says which of them are one.
func outcome(op func(z, x, y *big.Float) *big.Float, z, x, y *big.Float, aliasing int) (left string) {
	defer func() {
		if v := recover(); v != nil {
			_ = v.(big.ErrNaN)
			left = "not a number"
		}
	}()
	z, x, y = new(big.Float).Copy(z), new(big.Float).Copy(x), new(big.Float).Copy(y)
	if aliasing%5 == 1 {
		y = x
	}
	z = []*big.Float{z, z, x, y}[aliasing%4]
	if op(z, x, y) != z {
		return "another Float than z"
	}
	return fmt.Sprint(Describe(z), "; from ", Describe(x), "; and ", Describe(y))
}

func same(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Fatalf("%s:\n got %.600s\nwant %.600s", what, got, want)
	}
}

// Arithmetic checks Mul and Quo.
func Arithmetic(t *testing.T, z, x, y *big.Float, aliasing int) {
	t.Helper()
	same(t, "Mul", outcome(bigfloat.Mul, z, x, y, aliasing), outcome((*big.Float).Mul, z, x, y, aliasing))
	same(t, "Quo", outcome(bigfloat.Quo, z, x, y, aliasing), outcome((*big.Float).Quo, z, x, y, aliasing))
}

// Sqrt checks that function.
func Sqrt(t *testing.T, z, x *big.Float, aliasing int) {
	t.Helper()
	ours := func(z, x, _ *big.Float) *big.Float { return bigfloat.Sqrt(z, x) }
	same(t, "Sqrt", outcome(ours, z, x, x, aliasing), outcome(definedSqrt, z, x, x, aliasing))
}

// definedSqrt rounds a number that is within a tiny fraction of a bit of the root, and on the same side
// of every number of z's precision and of every tie.
func definedSqrt(z, x, _ *big.Float) *big.Float {
	if x.Sign() <= 0 || x.IsInf() {
		return z.Sqrt(x)
	}
	if z.Prec() == 0 {
		z.SetPrec(x.Prec())
	}
	var fraction big.Float
	exp := x.MantExp(&fraction)
	half := int(z.Prec()+x.Prec()) + 8
	n, _ := fraction.SetMantExp(&fraction, 2*half+exp&1).Int(nil)

	root := new(big.Int).Sqrt(n)
	exact := new(big.Int).Mul(root, root).Cmp(n) == 0
	root.Lsh(root, 1)
	if !exact {
		root.SetBit(root, 0, 1)
	}
	near := new(big.Float).SetInt(root)
	return z.Set(near.SetMantExp(near, exp>>1-half-1))
}

// Text checks that function.
func Text(t *testing.T, x *big.Float, format byte, prec int) {
	t.Helper()
	before := Describe(x)
	same(t, fmt.Sprintf("Text(%.300s, %q, %d)", before, format, prec), bigfloat.Text(x, format, prec), x.Text(format, prec))
	same(t, "the operand of Text", Describe(x), before)
}

// prefixes has the prefix that tells big.Rat each base.
var prefixes = map[int]string{2: "0b", 8: "0o", 16: "0x"}

// Parse checks that function. It accepts what math/big does. It rounds as an exact quotient would, which
// it checks unless the exponent is too large for one.
func Parse(t *testing.T, z *big.Float, s string, base int) {
	t.Helper()
	what := fmt.Sprintf("Parse(%.300q, %d)", s, base)
	ours := new(big.Float).Copy(z)
	got, err := bigfloat.Parse(ours, s, base)
	want, _, theirs := new(big.Float).Copy(z).Parse(s, base)
	if (err == nil) != (theirs == nil) {
		t.Fatalf("%s gives the error %v, and math/big %v", what, err, theirs)
	}
	if err != nil {
		same(t, what+" leaves z", Describe(ours), Describe(z))
		return
	}

	const longestExponent = 100_000
	exp := want.MantExp(nil)
	if want.IsInf() || want.Sign() == 0 {
		same(t, what, Describe(got), Describe(want))
	} else if -longestExponent < exp && exp < longestExponent {
		start := 0
		if s[0] == '+' || s[0] == '-' {
			start = 1
		}
		exact, ok := new(big.Rat).SetString(s[:start] + prefixes[base] + s[start:])
		if !ok {
			t.Fatalf("%s is no Rat", what)
		}
		same(t, what, Describe(got), Describe(want.SetRat(exact)))
	}
}
