package mul_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// withZeros returns the operands with zeros before, after and between their terms.
func withZeros[C any](rng limbtest.Rand, f, g []C) (_, _ []C) {
	stride := []int{1, 1, 2, 3, 64, 301}[rng.IntN(6)]
	pad := func(f []C) []C {
		limbtest.Thin(rng, f, stride*(1+rng.IntN(2)), rng.Size(6))
		return slices.Concat(make([]C, rng.Size(9)-1), f, make([]C, rng.Size(9)-1))
	}
	f = pad(f)
	if rng.IntN(5) == 0 {
		return f, f
	}
	return f, pad(g)
}

func TestZeros(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		var dst []*big.Int
		for i := range limbtest.Rounds(400) {
			m := mul.Multiplier{Algorithm: []mul.Algorithm{mul.Auto, mul.Auto, mul.Schoolbook, mul.NTT}[i%4]}
			if i%5 == 0 {
				m.MaxMemory = 300_000
			}
			what, size := fmt.Sprint("product ", i), rng.Size(8)
			f, g := withZeros(rng, rng.Poly(rng.Size(11), size), rng.Poly(rng.Size(10), size))
			if i%2 == 0 {
				f = limbtest.Range(f, 0, len(f)) // whose zeros are not nil
			}
			want := limbtest.Product(f, g)
			lo, hi := someRange(rng, len(f), len(g))
			limbtest.EqualPolys(t, must(m.PolyRange(t.Context(), f, g, lo, hi)), limbtest.Range(want, lo, hi), what)
			dst = must(m.PolyInto(t.Context(), dst, f, g))
			limbtest.EqualPolys(t, dst, want, what)
			large := limbtest.Pow2(90, 33)
			limbtest.EqualPolys(t, must(m.PolyModBigRange(t.Context(), f, g, large, lo, hi)), limbtest.Reduce(limbtest.Range(want, lo, hi), large), what)
			limbtest.EqualPolys(t, mul.PolyPrepared(f, mul.Prepare(g, len(f), int64(size))), want, what)

			mod := rng.Modulus()
			a, b := withZeros(rng, rng.Words(rng.Size(13), mod), rng.Words(rng.Size(11), mod))
			residues := limbtest.ProductMod(a, b, mod)
			lo, hi = someRange(rng, len(a), len(b))
			limbtest.EqualWords(t, must(m.PolyModRange(t.Context(), a, b, mod, lo, hi)), append(residues, make([]uint64, hi)...)[lo:hi], what)
			limbtest.EqualWords(t, mul.PolyModInto(limbtest.Fill(len(residues), rng.Uint64), a, b, mod), residues, what)
			limbtest.EqualWords(t, mul.PolyModPrepared(a, mul.PrepareMod(b, mod, len(a))), residues, what)

			signed := func() int64 { return rng.Int64N(1<<26) - 1<<25 }
			x, y := withZeros(rng, limbtest.Fill(rng.Size(11), signed), limbtest.Fill(rng.Size(9), signed))
			limbtest.EqualPolys(t, limbtest.Ints(must(m.PolyInt64(t.Context(), x, y))), limbtest.Product(limbtest.Ints(x), limbtest.Ints(y)), what)
		}
	})
}

// A transform of the zeros would borrow several times as much as these limits.
func TestZerosAreNotTransformed(t *testing.T) {
	const n = 400_000
	rng := limbtest.NewRand(2)
	for name, thin := range map[string][3]int{"a stride": {0, 100, 1}, "few terms": {0, 1, 2000}, "low zeros": {n - 3000, 1, 1}} {
		words := limbtest.Thin(rng, rng.UniformWords(n, 1<<61-1), thin[1], thin[2])
		clear(words[:thin[0]])
		f := limbtest.Ints(words)
		for kind, product := range map[string]func(){"words": func() { mul.PolyMod(words, words, 1<<61-1) }, "Z": func() { mul.Poly(f, f) }} {
			if peak := scratch.Audit(product); peak > 4*n {
				t.Errorf("%s, in %s: borrowed %d bytes", name, kind, peak)
			}
		}
	}
	x, y := rng.Uniform(1e7), limbtest.Pow2(1e7, 0)
	for _, z := range []*big.Int{new(big.Int), rng.Uniform(3e7)} {
		if peak := scratch.Audit(func() { mul.Int(z, x, y) }); peak > 1e5 {
			t.Errorf("a shift borrowed %d bytes", peak)
		}
		limbtest.EqualInts(t, z, new(big.Int).Lsh(x, 1e7), "a shift")
	}
	want := new(big.Int).Lsh(x, 1e7)
	limbtest.EqualInts(t, mul.Int(y.SetBits(slices.Grow(y.Bits(), len(want.Bits()))), y, x), want, "a shift in place")
}
