package float

import (
	"math"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// randomVectors returns n vectors of values from next, in memory that starts or ends at an unmapped page.
func randomVectors(t *testing.T, rng limbtest.Rand, n int, next func() float64) []vector {
	words := limbtest.Fill(vectorWords*n, func() uint64 { return math.Float64bits(next()) })
	return asVectors(limbtest.Guarded(t, words, rng.IntN(2) == 0))
}

// With small integers for data and for roots nothing is rounded, so neither fusing nor the
// order of a sum changes the result.
func TestPassesMatchTheirTwins(t *testing.T) {
	rng := limbtest.NewRand(1)
	small := func() float64 { return float64(rng.IntN(2001) - 1000) }
	for _, tier := range limbtest.AssemblyTiers(t) {
		for range 30 {
			size, count := 1+rng.IntN(5), 1+rng.IntN(4)
			roots := limbtest.Fill(count, func() root {
				return root{complex(small(), small()), complex(small(), small()), complex(small(), small())}
			})
			c := circles[1+rng.IntN(3)]
			for j := range c.cos {
				cos, sin := small(), small()
				c.cos[j], c.sin[j] = [4]float64{cos, cos, cos, cos}, [4]float64{sin, sin, sin, sin}
			}
			y := randomVectors(t, rng, 4*count, small)
			for name, k := range map[string]struct {
				vectors int
				run     func(x []vector)
			}{
				"forward2":   {2 * count * size, func(x []vector) { forward2(x, roots, size) }},
				"inverse2":   {2 * count * size, func(x []vector) { inverse2(x, roots, size) }},
				"forward4":   {4 * count * size, func(x []vector) { forward4(x, roots, size) }},
				"inverse4":   {4 * count * size, func(x []vector) { inverse4(x, roots, size) }},
				"forwardOdd": {c.radix * size, func(x []vector) { forwardOdd(x, size, &c) }},
				"inverseOdd": {c.radix * size, func(x []vector) { inverseOdd(x, size, &c) }},
				"a product":  {4 * count, func(x []vector) { multiplyLeaves(x, y, roots) }},
				"a square":   {4 * count, func(x []vector) { multiplyLeaves(x, x, roots) }},
			} {
				got := randomVectors(t, rng, k.vectors, small)
				want := slices.Clone(got)
				cpu.With(tier, func() { k.run(got) })
				cpu.With(cpu.Generic, func() { k.run(want) })
				if !slices.Equal(got, want) {
					t.Fatalf("%v: %s differs, with %d nodes of size %d, or radix %d", tier, name, count, size, c.radix)
				}
			}
		}
	}
}

func TestDigitsMatchTheirTwins(t *testing.T) {
	rng := limbtest.NewRand(1)
	for _, tier := range limbtest.AssemblyTiers(t) {
		for _, g := range geometries(40) {
			x := limbtest.Fill(1+rng.IntN(g.limbs()), rng.Uint64)
			product := randomVectors(t, rng, g.m, func() float64 {
				digit := int64(rng.Uint64()) >> 16
				return float64(g.m) * float64(digit)
			})
			run := func(tier cpu.Tier) (digits []vector, z []uint64, rest int64) {
				digits = randomVectors(t, rng, g.m, math.NaN)
				z = limbtest.Guarded(t, limbtest.Fill(g.limbs(), rng.Uint64), true)
				cpu.With(tier, func() {
					g.load(digits, x, limbtest.Guarded(t, limbtest.Fill(1+len(x)+padLimbs, rng.Uint64), true))
					rest = g.store(z, product)
				})
				return digits, z, rest
			}
			digits, z, rest := run(tier)
			wantDigits, wantZ, wantRest := run(cpu.Generic)
			if !slices.Equal(digits, wantDigits) || !slices.Equal(z, wantZ) || rest != wantRest {
				t.Fatalf("%v: %v differs for %d limbs", tier, g, len(x))
			}
		}
	}
}
