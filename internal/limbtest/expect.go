package limbtest

import (
	"fmt"
	"math/big"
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
