package fermat_test

import (
	"fmt"
	"testing"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/tft"
)

// BenchmarkKernels times each operation on elements in the first-level cache.
func BenchmarkKernels(b *testing.B) {
	for _, tier := range cpu.Available() {
		for _, n := range []int{2048, 16384, 65536} {
			cpu.With(tier, func() { benchmarkRing(b, tier, n) })
		}
	}
}

func benchmarkRing(b *testing.B, tier cpu.Tier, n int) {
	r, err := fermat.NewRing(n)
	if err != nil {
		b.Fatal(err)
	}
	v := r.NewVector(16)
	rng := limbtest.NewRand(1)
	for i := range v.Cells {
		r.SetInt(&v.Cells[i], rng.Uniform(n))
	}
	x, y, z, w := r.NewElement(), r.NewElement(), r.NewElement(), r.NewElement()
	value := rng.Uniform(n)
	r.SetInt(x, value)
	r.SetInt(y, rng.Uniform(n))
	run := func(name string, op func(k int)) {
		b.Run(fmt.Sprintf("tier=%v/N=%d/op=%s", tier, n, name), func(b *testing.B) {
			for k := 0; b.Loop(); k += 4093 {
				op(k & (n - 1))
			}
		})
	}
	run("Add", func(int) { r.Add(z, x, y) })
	run("Shift", func(k int) { r.Shift(z, x, k) })
	run("Butterfly", func(k int) { r.Butterfly(z, w, x, y, k) })
	run("InverseButterfly", func(k int) { r.InverseButterfly(z, w, x, y, k) })
	run("Forward8", func(k int) { v.FuseForward(tft.Span{Stride: 1, Len: 8}, 2*k, 8, 8) })
	run("SetInt", func(int) { r.SetInt(z, value) })
	run("Int", func(int) { r.Int(value, x) })
	run("Mul", func(int) { r.Mul(z, x, y) })
}
