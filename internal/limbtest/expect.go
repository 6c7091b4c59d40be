package limbtest

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"testing"
)

// Product returns f·g by the definition.
func Product(f, g []*big.Int) []*big.Int {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	h := Fill(len(f)+len(g)-1, func() *big.Int { return new(big.Int) })
	var term big.Int
	for i, a := range f {
		if a == nil || a.Sign() == 0 {
			continue
		}
		for j, b := range g {
			if b != nil {
				h[i+j].Add(h[i+j], term.Mul(a, b))
			}
		}
	}
	return h
}

// Ints returns the words of f as large coefficients.
func Ints[W int64 | uint64](f []W) []*big.Int {
	h := make([]*big.Int, len(f))
	for i, c := range f {
		h[i] = big.NewInt(int64(c))
		if c > 0 {
			h[i].SetUint64(uint64(c))
		}
	}
	return h
}

// Reduce returns f modulo m.
func Reduce(f []*big.Int, m *big.Int) []*big.Int {
	h := Range(f, 0, len(f))
	for _, c := range h {
		c.Mod(c, m)
	}
	return h
}

// Range returns copies of the coefficients lo to hi−1 of f, zero past its end.
func Range(f []*big.Int, lo, hi int) []*big.Int {
	h := Fill(hi-lo, func() *big.Int { return new(big.Int) })
	for i := lo; i < min(hi, len(f)); i++ {
		if f[i] != nil {
			h[i-lo].Set(f[i])
		}
	}
	return h
}

// ProductMod returns f·g modulo m by the definition, with its terms in the
// order that skips the zeros of f.
func ProductMod(f, g []uint64, m uint64) []uint64 {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	sums := make([][3]uint64, len(f)+len(g)-1)
	for i, a := range f {
		for j := 0; j < len(g) && a != 0; j++ {
			s := &sums[i+j]
			high, low := bits.Mul64(a, g[j])
			var carry uint64
			s[0], carry = bits.Add64(s[0], low, 0)
			s[1], carry = bits.Add64(s[1], high, carry)
			s[2] += carry
		}
	}
	h := make([]uint64, len(sums))
	for k, s := range sums {
		h[k] = bits.Rem64(bits.Rem64(s[2], s[1], m), s[0], m)
	}
	return h
}

// EqualWords fails the test unless got is want.
func EqualWords[W int64 | uint64](t testing.TB, got, want []W, what string) {
	t.Helper()
	if !slices.Equal(got, want) {
		EqualPolys(t, Ints(got), Ints(want), what)
	}
}

// Brief formats an integer of any size for a message.
func Brief(x *big.Int) string {
	if x == nil || x.BitLen() <= 200 {
		return fmt.Sprintf("%#x", x)
	}
	s := x.Text(16)
	return fmt.Sprintf("0x%s…%s (%d bits)", s[:20], s[len(s)-20:], x.BitLen())
}

// EqualInts fails the test unless got is want.
func EqualInts(t testing.TB, got, want *big.Int, what string) {
	t.Helper()
	if got == nil || got.Cmp(want) != 0 {
		t.Fatalf("%s: got %s, want %s", what, Brief(got), Brief(want))
	}
}

// EqualPolys fails the test unless got is want.
func EqualPolys(t testing.TB, got, want []*big.Int, what string) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: got %d coefficients, want %d", what, len(got), len(want))
	}
	for i := range want {
		if got[i] == nil || got[i].Cmp(want[i]) != 0 {
			EqualInts(t, got[i], want[i], fmt.Sprintf("%s: coefficient %d", what, i))
		}
	}
}
