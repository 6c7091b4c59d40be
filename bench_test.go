package limbfft_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// All of these run on one thread.

func loop[R any](b *testing.B, call func() (R, error)) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := call(); err != nil {
			b.Fatal(err)
		}
	}
}

func benchmarkPoly(b *testing.B, algorithm mul.Algorithm, n, bits int) {
	rng, m := limbtest.NewRand(1), mul.Multiplier{Algorithm: algorithm, Threads: 1}
	f, g := rng.UniformPoly(n, bits), rng.UniformPoly(n, bits)
	loop(b, func() ([]*big.Int, error) { return m.Poly(b.Context(), f, g) })
}

// BenchmarkPaper is the workload of Harvey's paper: Schönhage–Strassen on random
// non-negative coefficients of 8000 bits.
func BenchmarkPaper(b *testing.B) {
	for _, n := range []int{512, 1063, 2210, 4096, 13441, 16384} {
		b.Run(fmt.Sprintf("len=%d", n), func(b *testing.B) { benchmarkPoly(b, mul.SchonhageStrassen, n, 8000) })
	}
}

func BenchmarkPoly(b *testing.B) {
	for _, n := range []int{32, 200, 1000, 30_000} {
		for _, bits := range []int{100, 400, 2000, 8000} {
			b.Run(fmt.Sprintf("len=%d/bits=%d", n, bits), func(b *testing.B) { benchmarkPoly(b, mul.Auto, n, bits) })
		}
	}
}

func BenchmarkPolyMod(b *testing.B) {
	for _, algorithm := range []mul.Algorithm{mul.Auto, mul.Nussbaumer} {
		for _, n := range []int{1000, 10_000, 1_000_000} {
			for _, bits := range []int{5, 17, 60} {
				b.Run(fmt.Sprintf("algorithm=%v/len=%d/bits=%d", algorithm, n, bits), func(b *testing.B) {
					rng, m, mod := limbtest.NewRand(1), mul.Multiplier{Algorithm: algorithm, Threads: 1}, uint64(1)<<bits-1
					f, g := rng.UniformWords(n, mod), rng.UniformWords(n, mod)
					loop(b, func() ([]uint64, error) { return m.PolyMod(b.Context(), f, g, mod) })
				})
			}
		}
	}
}

func BenchmarkInt(b *testing.B) {
	for _, bits := range []int{10_000, 70_000, 1_000_000, 10_000_000, 100_000_000} {
		b.Run(fmt.Sprintf("bits=%d", bits), func(b *testing.B) {
			rng, m := limbtest.NewRand(1), mul.Multiplier{Threads: 1}
			x, y, z := rng.Uniform(bits), rng.Uniform(bits), new(big.Int)
			loop(b, func() (*big.Int, error) { return m.Int(b.Context(), z.SetInt64(0), x, y) })
		})
	}
}
