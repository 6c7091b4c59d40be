package bigint_test

import (
	"fmt"
	"testing"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func BenchmarkDecimal(b *testing.B) {
	for _, bits := range []int{100, 2000, 8000, 16_000, 10_000_000} {
		x := limbtest.NewRand(1).Uniform(bits)
		text := bigint.Text(x, 10)
		run := func(name string, call func()) {
			b.Run(fmt.Sprintf("op=%s/bits=%d", name, bits), func(b *testing.B) {
				for b.Loop() {
					call()
				}
			})
		}
		run("Text", func() { bigint.Text(x, 10) })
		run("Parse", func() { _, _ = bigint.Parse(text, 10) })
		if bits < 1e6 {
			run("big.Text", func() { x.Text(10) })
		}
	}
}
