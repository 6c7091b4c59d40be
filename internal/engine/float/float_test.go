package float

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/forms"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
)

func TestMethods(t *testing.T) { methodtest.Check(t, Engine.Methods) }

// geometries lists every geometry of at most longest vectors, shortest first.
func geometries(longest int) (all []geometry) {
	for i := range lengths {
		for bits := minBits; bits <= maxBits; bits++ {
			if l := &lengths[i]; l.m <= longest && l.m*bits%8 == 0 {
				all = append(all, geometry{l, bits})
			}
		}
	}
	return all
}

func (g geometry) String() string { return fmt.Sprintf("%d vectors of %d bits", g.m, g.bits) }

// limbsOf returns x as exactly n limbs.
func limbsOf(x *big.Int, n int) []uint64 {
	z := make([]uint64, n)
	copy(z, limb.Of(x))
	return z
}

// checkResidue compares z + rest·2^N with x·y modulo 2^N+1.
func checkResidue(t *testing.T, g geometry, z []uint64, rest int64, x, y []uint64) {
	t.Helper()
	n := 64 * g.limbs()
	product := new(big.Int).Mul(limb.Int(x), limb.Int(y))
	low := new(big.Int).And(product, limbtest.Pow2(n, -1))
	high := new(big.Int).Rsh(product, uint(n))

	// As 2^N is −1, the product is low − high, and the result is z − rest.
	miss := new(big.Int).Sub(low, high)
	miss.Sub(miss, limb.Int(z))
	miss.Add(miss, big.NewInt(rest))
	miss.Mod(miss, limbtest.Pow2(n, 1))
	if miss.Sign() != 0 {
		t.Fatalf("%v: the product is off by %s", g, limbtest.Brief(miss))
	}
}

func TestEveryShortGeometry(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for _, g := range geometries(5 * cachedVectors) {
			n := g.limbs()
			if !g.exact(n, n) {
				continue
			}
			ring := &negacyclic{g.ready()}
			x, y := limbsOf(rng.Awkward(64*n), n), limbsOf(rng.Uniform(64*n), n)
			paddedX, paddedY := forms.WithMargins(t, rng, x), forms.WithMargins(t, rng, y)
			z := limbtest.Guarded(t, make([]uint64, n), true)
			checkResidue(t, g, z, ring.Mul(z, paddedX, paddedY), x, y)
			checkResidue(t, g, z, ring.Mul(z, paddedY, paddedY), y, y)
			checkResidue(t, g, z, ring.MulPrepared(z, paddedY, ring.Prepare(paddedX)), x, y)
		}
	})
}

func BenchmarkNegacyclic(b *testing.B) {
	for _, m := range []int{16, 24, 32, 48, 64, 80, 96, 112, 128, 160, 192, 224, 256, 512, 1024, 4096, 16384, 65536} {
		g := lengthsFrom(int64(m))[0]
		b.Run(fmt.Sprint(m), func(b *testing.B) {
			rng, ring := limbtest.NewRand(1), &negacyclic{geometry{&g, 16}.ready()}
			padded := ring.limbs() + 2*engine.Margin
			x, y := limbtest.Fill(padded, rng.Uint64), limbtest.Fill(padded, rng.Uint64)
			z := make([]uint64, ring.limbs())
			for b.Loop() {
				ring.Mul(z, x, y)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*m), "ns/vector")
		})
	}
}

// BenchmarkKernels runs each kernel on 128 vectors, or on the 125 or 126 that an odd radix divides.
func BenchmarkKernels(b *testing.B) {
	t := geometry{&lengthsFrom(128)[0], 17}.ready()
	slab, x, y, buffer := t.borrow(2)
	defer slab.Release()
	clear(slab.Words)
	for _, k := range []struct {
		name string
		run  func()
	}{
		{"forward2", func() { forward2(x, t.roots[1:2], 64) }},
		{"forward4", func() { forward4(x, t.roots[2:4], 16) }},
		{"forward4Short", func() { forward4(x, t.roots[8:16], 4) }},
		{"forward4Last", func() { forward4(x, t.roots[32:64], 1) }},
		{"inverse4", func() { inverse4(x, t.roots[2:4], 16) }},
		{"inverse4Last", func() { inverse4(x, t.roots[32:64], 1) }},
		{"forward3", func() { forwardOdd(x, 42, &circles[1]) }},
		{"forward5", func() { forwardOdd(x, 25, &circles[2]) }},
		{"forward7", func() { forwardOdd(x, 18, &circles[3]) }},
		{"multiplyLeaves", func() { multiplyLeaves(x, y, t.roots[32:64]) }},
		{"loadDigits", func() { loadDigits(x, buffer, 8, 8+64*17, &formats[17]) }},
		{"storeDigits", func() { storeDigits(buffer[:t.limbs()], x, new([4]int64), 1, &formats[17]) }},
	} {
		b.Run(k.name, func(b *testing.B) {
			for b.Loop() {
				k.run()
			}
		})
	}
}
