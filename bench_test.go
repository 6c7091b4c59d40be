package limbfft_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

func benchmarkPoly(b *testing.B, m mul.Multiplier, f, g []*big.Int) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := m.Poly(b.Context(), f, g); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkPaper is the workload of Harvey's paper: random non-negative
// coefficients of 8000 bits, on one thread.
func BenchmarkPaper(b *testing.B) {
	for _, n := range []int{64, 512, 1063, 2210, 4096, 13441, 16384} {
		b.Run(fmt.Sprintf("len=%d", n), func(b *testing.B) {
			rng := limbtest.NewRand(1)
			m := mul.Multiplier{Algorithm: mul.SchonhageStrassen, Threads: 1}
			benchmarkPoly(b, m, rng.UniformPoly(n, 8000), rng.UniformPoly(n, 8000))
		})
	}
}
