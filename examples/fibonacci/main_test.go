package main

import (
	"math/big"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/bigint"
)

func TestRecurrence(t *testing.T) {
	a, b := big.NewInt(0), big.NewInt(1)
	for n := range 300 {
		if got := fibonacci(n); got.Cmp(a) != 0 {
			t.Fatalf("F(%d) = %v, want %v", n, got, a)
		}
		a, b = b, a.Add(a, b)
	}
}

func TestPublishedValues(t *testing.T) {
	for _, c := range []struct {
		n, digits   int
		first, last string
	}{
		{100, 21, "354224848179261915075", ""},
		{1000, 209, "43466557686937456435", "76137795166849228875"},
		{1_000_000, 208_988, "19532821287077577316", "68996526838242546875"},
		{10_000_000, 2_089_877, "11298343782253997603", "86998673686380546875"},
	} {
		s := bigint.Text(fibonacci(c.n), 10)
		if len(s) != c.digits || !strings.HasPrefix(s, c.first) || !strings.HasSuffix(s, c.last) {
			t.Errorf("F(%d) is %.20s…%s, with %d digits", c.n, s, s[len(s)-20:], len(s))
		}
	}
}
