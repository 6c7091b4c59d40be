package schoolbook

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// TestKernels compares every tier with the definition, on memory that starts or
// ends at an unmapped page.
func TestKernels(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for seed := range 140 {
			terms := 1 + seed/2
			digits := func(n int) []uint64 {
				return limbtest.Guarded(t, limbtest.Fill(n, func() uint64 {
					return uint64([...]int32{math.MinInt32, math.MaxInt32, int32(rng.Uint32())}[rng.IntN(3)])
				}), seed%2 == 0)
			}
			addTerms := func(sums, f, g []uint64) {
				for k := range sums {
					for i := range terms {
						sums[k] += f[i] * g[k+terms-1-i]
					}
				}
			}

			h, f, g := digits(blockWords), digits(terms), digits(terms+blockWords-1)
			want := make([]uint64, blockWords)
			sumBlock((*[blockWords]uint64)(h), f, g)
			addTerms(want, f, g)
			limbtest.EqualWords(t, h, want, fmt.Sprint("a block of ", terms, " terms"))

			planes := func(count, n int) ([]uint64, int) {
				stride := n + rng.IntN(3)
				return digits((count-1)*stride + n), stride
			}
			h, hStride := planes(2*patchDigits-1, digit.Lanes)
			f, fStride := planes(patchDigits, terms)
			g, gStride := planes(patchDigits, terms+digit.Lanes-1)
			want = slices.Clone(h)
			addPatch(h, f, g, terms, &strides{h: hStride, f: fStride, g: gStride})
			for a := range patchDigits {
				for b := range patchDigits {
					addTerms(want[(a+b)*hStride:][:digit.Lanes], f[a*fStride:], g[b*gStride:])
				}
			}
			limbtest.EqualWords(t, h, want, fmt.Sprint("a patch of ", terms, " terms"))
		}
	})
}

// TestSumWide compares every tier with math/big, for moduli and words at the edges of
// their ranges.
func TestSumWide(t *testing.T) {
	cases := 1500
	if testing.Short() {
		cases = 500
	}
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for seed := range cases {
			m := [...]uint64{1<<64 - 1, 1 << 63, 1<<63 + rng.Uint64N(4), rng.Uint64()}[rng.IntN(4)]
			m = max(1, m>>(rng.IntN(2)*rng.IntN(64)))
			words := func(n int) []uint64 {
				return limbtest.Guarded(t, limbtest.Fill(n, func() uint64 {
					return [...]uint64{0, m - 1, 1<<64 - 1, rng.Uint64N(m), rng.Uint64()}[rng.IntN(2+seed%4)]
				}), seed%8 < 4)
			}
			f := words(1 + rng.IntN(9))
			g := words(len(f) + rng.IntN(4))
			lo := rng.IntN(2) * rng.IntN(len(f)+len(g)-1)
			h := words(len(f) + len(g) - 1 - lo - rng.IntN(2)*rng.IntN(len(f)+len(g)-1-lo))
			modulus := word.NewModulus(m)
			sumWide(h, f, g, lo, &modulus)

			want := make([]uint64, len(h))
			for k, c := range limbtest.Product(limbtest.Ints(f), limbtest.Ints(g))[lo:][:len(h)] {
				want[k] = c.Mod(c, new(big.Int).SetUint64(m)).Uint64()
			}
			limbtest.EqualWords(t, h, want, fmt.Sprintf("%v·%v from %d modulo %d", f, g, lo, m))
		}
	})
}
