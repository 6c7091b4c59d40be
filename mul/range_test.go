package mul_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// someRange returns a low, middle, high or any other range of n coefficients.
func someRange(rng limbtest.Rand, a, b int) (lo, hi int) {
	n := a + b - 1
	switch rng.IntN(5) {
	case 0:
		return 0, rng.IntN(n + 3)
	case 1:
		return min(a, b) - 1, max(a, b)
	case 2:
		return rng.IntN(n), n
	}
	lo = rng.IntN(n + 2)
	return lo, lo + rng.IntN(n+2)
}

func TestPolyRange(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(8)
		for range limbtest.Rounds(150) {
			scale := rng.IntN(10)
			f, g := rng.Poly(rng.Size(scale+1), rng.Size(15-scale)), rng.Poly(rng.Size(scale), rng.Size(15-scale))
			if rng.IntN(5) == 0 {
				f = g
			}
			lo, hi := someRange(rng, len(f), len(g))
			want := limbtest.Range(limbtest.Product(f, g), lo, hi)
			for _, algorithm := range polyAlgorithms {
				h := must(mul.Multiplier{Algorithm: algorithm}.PolyRange(t.Context(), f, g, lo, hi))
				limbtest.EqualPolys(t, h, want, fmt.Sprintf("%v, %d × %d, from %d to %d", algorithm, len(f), len(g), lo, hi))
			}
		}
	})
}

// A range is planned for the largest coefficient below its end. Here that fills its
// bound, at every length modulo a limb, and those past the end overflow.
func TestPolyRangeOfGrowingCoefficients(t *testing.T) {
	limbtest.Long(t)
	const n = 16
	series := func(first, growth int, sign int64) (f []*big.Int) {
		for i := range n {
			c := limbtest.Pow2(first+i*growth, -1)
			f = append(f, c.Mul(c, big.NewInt(sign)))
		}
		return f
	}
	limbtest.Tiers(t, func(t *testing.T) {
		for first := 20; first < 20+130; first++ {
			f, g, steep := series(first, 70, 1), series(20, 70, int64(1-first%3/2*2)), series(1, 200, -1)
			for _, pair := range [][2][]*big.Int{{f, g}, {g[:n-3], f}, {f, f}, {f, steep}, {steep, f}} {
				lo, hi := first%5, n+first%2
				want := limbtest.Product(pair[0], pair[1])[lo:hi]
				for _, algorithm := range polyAlgorithms {
					h := must(mul.Multiplier{Algorithm: algorithm}.PolyRange(t.Context(), pair[0], pair[1], lo, hi))
					limbtest.EqualPolys(t, h, want, fmt.Sprint(algorithm, " from ", first, " bits"))
				}
			}
		}
	})
}

// A range that starts within the shorter operand puts the longer at an odd place in
// the schoolbook's scratch, where whole vectors overhang it.
func TestPolyRangeFromEveryOffset(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(9)
		for _, s := range []struct{ short, shortBits, longBits, n int }{{32, 8, 40, 32}, {16, 8, 100, 96}, {3, 8, 1500, 128}, {24, 200, 200, 40}} {
			f, g := rng.UniformPoly(s.short, s.shortBits), rng.UniformPoly(200, s.longBits)
			want := limbtest.Product(f, g)
			for lo := range s.short {
				h := must(mul.Multiplier{Algorithm: mul.Schoolbook}.PolyRange(t.Context(), f, g, lo, lo+s.n))
				limbtest.EqualPolys(t, h, want[lo:lo+s.n], fmt.Sprint(s, " from ", lo))
			}
		}
	})
}
