package mul_test

import (
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// around returns lengths below, at and above the one that an operand is prepared for.
func around(rng limbtest.Rand, n int) []int {
	return []int{0, 1, 1 + rng.IntN(n), n, n + 1, n + rng.IntN(3*n)}
}

func TestPrepared(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for i := range limbtest.Rounds(40) {
			m := mul.Multiplier{Algorithm: polyAlgorithms[i%len(polyAlgorithms)]}
			scale := 3 + rng.IntN(7)
			n, bits := rng.Size(scale), rng.Size(16-scale)
			g := rng.Poly(rng.Size(scale), rng.Size(16-scale))
			original := limbtest.Range(g, 0, len(g))
			p := must(m.Prepare(t.Context(), g, n, int64(bits)))
			for _, c := range g {
				if c != nil {
					c.SetInt64(7)
				}
			}
			for _, length := range around(rng, n) {
				f := rng.Poly(length, bits+50*(rng.IntN(5)/4))
				what := fmt.Sprintf("%v, %d × %d, prepared for %d", m.Algorithm, length, len(g), n)
				limbtest.EqualPolys(t, must(m.PolyPrepared(t.Context(), f, p)), limbtest.Product(f, original), what)
			}
		}
	})
}

// A longer operand has more terms in each sum than the preparation saw.
func TestPreparedLargestCoefficients(t *testing.T) {
	for _, algorithm := range []mul.Algorithm{mul.NTT, mul.Kronecker} {
		for bits := 40; bits < 66; bits++ {
			m, x := mul.Multiplier{Algorithm: algorithm}, limbtest.Pow2(bits, -1)
			p := must(m.Prepare(t.Context(), constant(300, x), 3, int64(bits)))
			limbtest.EqualPolys(t, must(m.PolyPrepared(t.Context(), constant(400, x), p)), constantProduct(400, 300, x, x), algorithm.String())
		}
	}
}

func TestPreparedMod(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for i := range limbtest.Rounds(100) {
			m := mul.Multiplier{Algorithm: []mul.Algorithm{mul.NTT, mul.Auto, mul.NTT, mul.Kronecker}[i%4]}
			mod, n := rng.Modulus(), rng.Size(11)
			g := rng.Words(rng.Size(11), mod)
			original := slices.Clone(g)
			p := must(m.PrepareMod(t.Context(), g, mod, n))
			clear(g)
			for _, length := range around(rng, n) {
				f := rng.Words(length, mod)
				what := fmt.Sprintf("%d × %d modulo %d, prepared for %d", length, len(g), mod, n)
				limbtest.EqualWords(t, must(m.PolyModPrepared(t.Context(), f, p)), limbtest.ProductMod(f, original, mod), what)
			}
		}
	})
}

func TestManyCallersAtOnce(t *testing.T) {
	const m = 1<<61 - 1
	rng := limbtest.NewRand(3)
	f, g, large := rng.Poly(200, 300), rng.Poly(150, 300), rng.Poly(20, 9000)
	a, b, x := rng.UniformWords(3000, m), rng.UniformWords(2000, m), rng.Uniform(400_000)
	fg, squared, ab, xx := limbtest.Product(f, g), limbtest.Product(large, large), limbtest.ProductMod(a, b, m), new(big.Int).Mul(x, x)
	pg, pLarge, pb := mul.Prepare(g, len(f), 300), mul.Prepare(large, len(large), 9000), mul.PrepareMod(b, m, len(a))
	equal := func(f, g []*big.Int) bool {
		return slices.EqualFunc(f, g, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
	}
	var callers sync.WaitGroup
	for i := range 16 {
		callers.Go(func() {
			poly, mod := mul.Multiplier{Algorithm: polyAlgorithms[i%5]}, mul.Multiplier{Algorithm: modAlgorithms(m, 0)[i%5]}
			if !equal(mul.PolyPrepared(f, pg), fg) || !equal(mul.PolyPrepared(large, pLarge), squared) ||
				!slices.Equal(mul.PolyModPrepared(a, pb), ab) || !equal(must(poly.Poly(t.Context(), f, g)), fg) ||
				!slices.Equal(must(mod.PolyMod(t.Context(), a, b, m)), ab) || mul.Int(new(big.Int), x, x).Cmp(xx) != 0 {
				t.Errorf("caller %d got a wrong product", i)
			}
		})
	}
	callers.Wait()
}

// Coefficients grow past those prepared for, until the ring no longer holds their sign.
func TestPreparedOutgrown(t *testing.T) {
	for _, algorithm := range polyAlgorithms {
		m, y := mul.Multiplier{Algorithm: algorithm}, limbtest.Pow2(900, -1)
		p := must(m.Prepare(t.Context(), constant(31, y), 31, 900))
		for bits := 900; bits < 1200; bits++ {
			x := new(big.Int).Neg(limbtest.Pow2(bits, -1))
			limbtest.EqualPolys(t, must(m.PolyPrepared(t.Context(), constant(31, x), p)), constantProduct(31, 31, x, y), algorithm.String())
		}
	}
}
