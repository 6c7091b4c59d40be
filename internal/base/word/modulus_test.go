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
		modulus := word.NewModulus(m)
		edge := func() uint64 {
			choices := [...]uint64{0, m - 1, m, 1<<64 - 1, rng.Uint64(), rng.Uint64()}
			return choices[rng.IntN(len(choices))]
		}
		top, high, low := edge(), edge(), edge()
		scaled := []uint64{low}
		modulus.Scale(scaled, high%m)
		productHigh, productLow := bits.Mul64(high%m, low)
		for name, pair := range map[string][2]uint64{
			"Reduce":  {modulus.Reduce(low), low % m},
			"Reduce3": {modulus.Reduce3(top, high, low), bits.Rem64(bits.Rem64(top, high, m), low, m)},
			"Scale":   {scaled[0], bits.Rem64(productHigh, productLow, m)},
		} {
			if got, want := pair[0], pair[1]; got != want {
				t.Fatalf("%s of %d, %d, %d modulo %d: got %d, want %d", name, top, high, low, m, got, want)
			}
		}
	}
}

func TestCeiling(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for i := range 600 {
			size := 1 + rng.IntN(63)
			n := 1 + rng.IntN(200)
			if i >= 590 {
				n += 1 << 16 // more than one call of the kernel takes
			}
			x := limbtest.Guarded(t, make([]uint64, n), i%2 == 0)
			at := rng.IntN(n)

			// check puts c in x, which is otherwise zero.
			check := func(c, m, want uint64) {
				x[at] = c
				if got := word.Ceiling(work.Job{}, x, m); got != want {
					t.Fatalf("%#x at %d of %d, modulo %#x: got %#x, want %#x", c, at, n, m, got, want)
				}
			}
			c := uint64(1) << (size - 1)
			ones := uint64(1)<<size - 1
			check(c, c, ones)     // not reduced
			check(c, c+1, c)      // reduced
			check(^c, 0, ones)    // negative
			check(^c, 5, 1<<64-1) // the same word without a sign
		}
	})
}

func TestSubLinear(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(5)
		toInt := func(c uint64) *big.Int { return new(big.Int).SetUint64(c) }
		for range 3000 {
			moduli := []uint64{1, 2, 998244353, 1<<31 - 1, 1 << 31, 1<<62 - 1, 1 + rng.Uint64N(1<<31)}
			m := moduli[rng.IntN(len(moduli))]
			next := func() uint64 { return rng.Uint64N(m) }
			if rng.IntN(2) == 1 {
				next = func() uint64 { return (m - 1) * uint64(rng.IntN(2)) }
			}
			h := limbtest.Fill(rng.IntN(40), next)
			f := limbtest.Fill(rng.IntN(40), next)
			g := limbtest.Fill(2, next)

			want := make([]uint64, len(h))
			for i, c := range h {
				sum := toInt(c)
				for k := max(0, i-len(f)+1); k <= min(i, 1); k++ {
					sum.Sub(sum, new(big.Int).Mul(toInt(f[i-k]), toInt(g[k])))
				}
				want[i] = sum.Mod(sum, toInt(m)).Uint64()
			}

			word.SubLinear(h, f, g[0], g[1], m)
			if !slices.Equal(h, want) {
				t.Fatalf("%v times %v modulo %d: got %v, want %v", f, g, m, h, want)
			}
		}
	})
}
