package word_test

import (
	"math/bits"
	"testing"

	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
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

func TestCeiling(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for i := range 600 {
			size := 1 + rng.IntN(63)
			x := limbtest.Guarded(t, make([]uint64, 1+rng.IntN(200)+i/590<<16), i%2 == 0)
			at, ones := rng.IntN(len(x)), uint64(1)<<size-1
			x[at] = 1 << (size - 1)
			got := [...]uint64{word.Ceiling(work.Job{}, x, x[at]), word.Ceiling(work.Job{}, x, x[at]+1), 0, 0}
			x[at] = ^x[at]
			got[2], got[3] = word.Ceiling(work.Job{}, x, 0), word.Ceiling(work.Job{}, x, 5)
			if want := [...]uint64{ones, ^x[at], ones, 1<<64 - 1}; got != want {
				t.Fatalf("%d bits at %d of %d: got %#x, want %#x", size, at, len(x), got, want)
			}
		}
	})
}
