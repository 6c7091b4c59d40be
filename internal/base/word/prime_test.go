package word

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestIsPrime(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	numbers := []uint64{
		// Strong pseudoprimes to the first 1, 2, 3, 4 and 11 prime bases.
		2047, 1373653, 25326001, 3215031751, 3825123056546413051,
		// The largest primes of 31 and 64 bits, and the largest word.
		1<<31 - 1, 1<<64 - 59, 1<<64 - 1,
	}
	for i := range uint64(3000) {
		numbers = append(numbers, i, rng.Uint64()>>(i%64)|1)
	}
	for _, n := range numbers {
		if want := new(big.Int).SetUint64(n).ProbablyPrime(0); IsPrime(n) != want {
			t.Errorf("%d is a prime: %t", n, want)
		}
	}
}

func TestInverseMod(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range 5000 {
		x, m := rng.Uint64()>>(i%64), max(1, rng.Uint64()>>(i/64%64))
		got, ok := InverseMod(x, m)
		want := new(big.Int).ModInverse(new(big.Int).SetUint64(x), new(big.Int).SetUint64(m))
		if ok != (want != nil) || ok && got != want.Uint64() {
			t.Fatalf("1/%d modulo %d: got %d, %t, want %v", x, m, got, ok, want)
		}
	}
}
