// Package intcheck compares the functions of package bigint with math/big, with every aliasing. The
// tests of that package and its fuzz targets share it.
package intcheck

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// same runs both calls on copies of the arguments, with some of those made one as aliasing says,
// and compares all that they leave. The first so many are outputs.
func same(t *testing.T, what string, outputs, aliasing int, arguments []*big.Int, ours, theirs func(a []*big.Int) *big.Int) {
	t.Helper()
	var left [2][]*big.Int
	for side, call := range []func([]*big.Int) *big.Int{ours, theirs} {
		a := slices.Clone(arguments)
		for i, x := range a {
			if x != nil {
				a[i] = new(big.Int).Set(x)
			}
		}
		if input := outputs + aliasing/outputs%(len(a)-outputs+1); input < len(a) && a[input] != nil {
			a[aliasing%outputs] = a[input]
		}
		result := call(a)
		if result != nil && result != a[0] {
			t.Fatalf("%s does not return z", what)
		}
		for _, x := range a {
			if x == nil || x.BitLen() != 0 || x.Cmp(new(big.Int)) == 0 {
				continue
			}
			if side == 0 {
				t.Fatalf("%s leaves −0", what)
			}
			x.SetInt64(0) // as math/big may leave such a cofactor
		}
		left[side] = limbtest.Range(append(a, result), 0, len(a)+1)
	}
	limbtest.EqualPolys(t, left[0], left[1], what)
}

func dirty() *big.Int { return limbtest.Pow2(300, -7) }

// Exp checks that function. m may be nil.
func Exp(t *testing.T, x, y, m *big.Int, aliasing int) {
	t.Helper()
	same(t, "Exp", 1, aliasing, []*big.Int{dirty(), x, y, m},
		func(a []*big.Int) *big.Int { return bigint.Exp(a[0], a[1], a[2], a[3]) },
		func(a []*big.Int) *big.Int {
			base := a[1]
			if m != nil && m.Sign() != 0 { // math/big is wrong for some negative bases
				base = new(big.Int).Mod(base, m)
			}
			power := new(big.Int).Exp(base, a[2], a[3])
			if power == nil {
				return nil
			}
			return a[0].Set(power)
		})
}

// Division checks Mod and DivMod, for a y that is not zero.
func Division(t *testing.T, x, y *big.Int, aliasing int) {
	t.Helper()
	same(t, "Mod", 1, aliasing, []*big.Int{dirty(), x, y},
		func(a []*big.Int) *big.Int { return bigint.Mod(a[0], a[1], a[2]) },
		func(a []*big.Int) *big.Int { return a[0].Mod(a[1], a[2]) })
	same(t, "DivMod", 2, aliasing, []*big.Int{dirty(), dirty(), x, y},
		func(a []*big.Int) *big.Int {
			q, m := bigint.DivMod(a[0], a[1], a[2], a[3])
			if m != a[1] {
				t.Fatal("DivMod does not return m")
			}
			return q
		},
		func(a []*big.Int) *big.Int {
			q, _ := a[0].DivMod(x, y, a[1])
			return q
		})
}

// ModInverse checks that function, for an m that is not zero.
func ModInverse(t *testing.T, x, m *big.Int, aliasing int) {
	t.Helper()
	same(t, "ModInverse", 1, aliasing, []*big.Int{dirty(), x, m},
		func(a []*big.Int) *big.Int { return bigint.ModInverse(a[0], a[1], a[2]) },
		func(a []*big.Int) *big.Int {
			inverse := new(big.Int).ModInverse(x, m)
			if inverse == nil {
				return nil
			}
			return a[0].Mod(inverse, m)
		})
}

// SetFrac checks that function, for a y that is not zero. It also takes the operands from z itself.
func SetFrac(t *testing.T, x, y *big.Int) {
	t.Helper()
	parts := func(z *big.Rat) []*big.Int { return []*big.Int{z.Num(), z.Denom()} }
	want := new(big.Rat).SetFrac(x, y)
	z := bigint.SetFrac(big.NewRat(-5, 7), x, y)
	limbtest.EqualPolys(t, parts(z), parts(want), "SetFrac")
	if x.Sign() != 0 {
		limbtest.EqualPolys(t, parts(bigint.SetFrac(z, z.Denom(), z.Num())), parts(want.Inv(want)), "SetFrac of z's own parts")
	}
}

// Binomial checks that function.
func Binomial(t *testing.T, n, k int64) {
	t.Helper()
	want := new(big.Int)
	if 0 <= k && k <= n {
		want.Binomial(n, k)
	}
	limbtest.EqualInts(t, bigint.Binomial(dirty(), n, k), want, fmt.Sprint(n, " choose ", k))
}

// Sqrt checks that function.
func Sqrt(t *testing.T, x *big.Int, aliasing int) {
	t.Helper()
	same(t, "Sqrt", 1, aliasing, []*big.Int{dirty(), x},
		func(a []*big.Int) *big.Int { return bigint.Sqrt(a[0], a[1]) },
		func(a []*big.Int) *big.Int { return a[0].Sqrt(a[1]) })
}

// GCD checks that function, with each choice of cofactors.
func GCD(t *testing.T, x, y *big.Int, aliasing int) {
	t.Helper()
	for _, cofactors := range [][2]*big.Int{{}, {dirty()}, {nil, dirty()}, {dirty(), dirty()}} {
		same(t, "GCD", 3, aliasing, []*big.Int{dirty(), cofactors[0], cofactors[1], x, y},
			func(a []*big.Int) *big.Int { return bigint.GCD(a[0], a[1], a[2], a[3], a[4]) },
			func(a []*big.Int) *big.Int { return a[0].GCD(a[1], a[2], a[3], a[4]) })
	}
}

// MulRange checks that function.
func MulRange(t *testing.T, first, last int64) {
	t.Helper()
	limbtest.EqualInts(t, bigint.MulRange(dirty(), first, last), new(big.Int).MulRange(first, last), fmt.Sprint(first, " to ", last))
}
