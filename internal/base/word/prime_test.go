package word

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestIsPrime(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	// The first are strong pseudoprimes to the first 1, 2, 3, 4 and 11 prime bases.
	numbers := []uint64{2047, 1373653, 25326001, 3215031751, 3825123056546413051, 1<<31 - 1, 1<<64 - 59, 1<<64 - 1}
	for i := range uint64(3000) {
		numbers = append(numbers, i, rng.Uint64()>>(i%64)|1)
	}
	for _, n := range numbers {
		if want := new(big.Int).SetUint64(n).ProbablyPrime(0); IsPrime(n) != want {
			t.Errorf("%d is a prime: %t", n, want)
		}
	}
}
