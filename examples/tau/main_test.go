package main

import (
	"math/big"
	"testing"
)

func TestTau(t *testing.T) {
	const n = 70_000
	values, err := tau(n)
	if err != nil {
		t.Fatal(err)
	}
	for k, want := range map[int]string{
		1: "1", 2: "-24", 3: "252", 10: "-115920", 100: "37534859200", 1000: "-30328412970240000",
		63001: "-80561663527802406257321747", // Lehmer's prime value
	} {
		if got := values[k-1].String(); got != want {
			t.Errorf("τ(%d) = %s, want %s", k, got, want)
		}
	}

	// Ramanujan's congruence: τ(k) is the sum of d^11 over the divisors, modulo 691.
	sums, modulus := make([]int64, n+1), big.NewInt(691)
	for d := 1; d <= n; d++ {
		power := new(big.Int).Exp(big.NewInt(int64(d)), big.NewInt(11), modulus).Int64()
		for k := d; k <= n; k += d {
			sums[k] += power
		}
		if got := new(big.Int).Mod(values[d-1], modulus).Int64(); got != sums[d]%691 {
			t.Fatalf("τ(%d) is %d modulo 691, want %d", d, got, sums[d]%691)
		}
	}
}
