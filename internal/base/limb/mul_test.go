package limb_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestMul(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		zerosOrOnes := func() uint64 { return -uint64(rng.IntN(2)) }
		for _, a := range []int{1, 2, 4, 5, 8, 9, 17, 29, 32, 40, 63, 64, 129, 1024, 1025, 2100} {
			for _, b := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 16, 23, 28, 31, 32, 49, 64, 128, 129} {
				for _, next := range []func() uint64{rng.Uint64, ones, zerosOrOnes} {
					guarded := func(n int) []uint64 {
						return limbtest.Guarded(t, limbtest.Fill(n, next), rng.IntN(2) == 0)
					}
					x, y, z := guarded(a), guarded(b), guarded(a+b)
					want := new(big.Int).Mul(limb.Int(x), limb.Int(y))
					sizes := fmt.Sprint(a, " by ", b, " limbs")
					limb.Mul(z, x, y)
					limbtest.EqualInts(t, limb.Int(z), want, sizes)
					limb.Basecase(z, x, y)
					limbtest.EqualInts(t, limb.Int(z), want, "the basecase of "+sizes)
				}
			}
		}
	})
}

func TestMulIntAliasing(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		// There are 27 ways to choose z, x and y among three Ints.
		for i := range 27 * 20 {
			v := limbtest.Fill(3, func() *big.Int {
				roomy := new(big.Int).SetBits(make([]big.Word, 0, rng.IntN(200)))
				return roomy.Set(rng.Signed(rng.Awkward(rng.IntN(2000) + 1)))
			})
			z, x, y := v[i%3], v[i/3%3], v[i/9%3]
			want := new(big.Int).Mul(x, y)
			limbtest.EqualInts(t, limb.MulInt(z, x, y), want, fmt.Sprint("case ", i))
		}
	})
}

func BenchmarkKernels(b *testing.B) {
	for _, n := range []int{4, 8, 16, 28, 32, 40, 64, 128} {
		x := limbtest.Fill(n, limbtest.NewRand(1).Uint64)
		y := limbtest.Fill(n, limbtest.NewRand(2).Uint64)
		z := make([]uint64, 2*n)
		for _, k := range []struct {
			name string
			mul  func(z, x, y []uint64)
		}{{"basecase", limb.Basecase}, {"Mul", limb.Mul}} {
			b.Run(fmt.Sprint(k.name, "/", n), func(b *testing.B) {
				for b.Loop() {
					k.mul(z, x, y)
				}
			})
		}
	}
}
