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
		left[side] = limbtest.Range(append(a, result), 0, len(a)+1)
		for _, x := range left[side] {
			if x.BitLen() == 0 {
				x.SetInt64(0) // math/big may leave a cofactor of −0
			}
		}
	}
	limbtest.EqualPolys(t, left[0], left[1], what)
}

func dirty() *big.Int { return limbtest.Pow2(300, -7) }

// Exp checks that function. m may be nil.
func Exp(t *testing.T, x, y, m *big.Int, aliasing int) {
	t.Helper()
	same(t, "Exp", 1, aliasing, []*big.Int{dirty(), x, y, m},
		func(a []*big.Int) *big.Int { return bigint.Exp(a[0], a[1], a[2], a[3]) },
		func(a []*big.Int) *big.Int { return a[0].Exp(a[1], a[2], a[3]) })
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
