package word_test

import (
	"math/bits"
	"testing"

	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestAgainstDivision(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 100_000 {
		m := rng.Modulus()
		edge := func() uint64 { return [...]uint64{0, m - 1, m, 1<<64 - 1, rng.Uint64(), rng.Uint64()}[rng.IntN(6)] }
		modulus, top, high, low := word.NewModulus(m), edge(), edge(), edge()
		scaled := []uint64{low}
		modulus.Scale(scaled, high%m)
		productHigh, productLow := bits.Mul64(high%m, low)
		for name, pair := range map[string][2]uint64{
			"Reduce":  {modulus.Reduce(low), low % m},
			"Reduce3": {modulus.Reduce3(top, high, low), bits.Rem64(bits.Rem64(top, high, m), low, m)},
			"Scale":   {scaled[0], bits.Rem64(productHigh, productLow, m)},
		} {
			if pair[0] != pair[1] {
				t.Fatalf("%s of %d, %d, %d modulo %d: got %d, want %d", name, top, high, low, m, pair[0], pair[1])
			}
		}
	}
}
