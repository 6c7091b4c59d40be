package word_test

import (
	"math/big"
	"math/bits"
	"slices"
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

func TestSubLinear(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(5)
		for range 3000 {
			m := []uint64{1, 2, 998244353, 1<<31 - 1, 1 << 31, 1<<62 - 1, 1 + rng.Uint64N(1<<31)}[rng.IntN(7)]
			next := []func() uint64{func() uint64 { return rng.Uint64N(m) }, func() uint64 { return (m - 1) * uint64(rng.IntN(2)) }}[rng.IntN(2)]
			h, f, g := limbtest.Fill(rng.IntN(40), next), limbtest.Fill(rng.IntN(40), next), limbtest.Fill(2, next)
			want := make([]uint64, len(h))
			for i, c := range h {
				sum := new(big.Int).SetUint64(c)
				for k := max(0, i-len(f)+1); k <= min(i, 1); k++ {
					sum.Sub(sum, new(big.Int).Mul(new(big.Int).SetUint64(f[i-k]), new(big.Int).SetUint64(g[k])))
				}
				want[i] = sum.Mod(sum, new(big.Int).SetUint64(m)).Uint64()
			}
			if word.SubLinear(h, f, g[0], g[1], m); !slices.Equal(h, want) {
				t.Fatalf("%v times %v modulo %d: got %v, want %v", f, g, m, h, want)
			}
		}
	})
}
