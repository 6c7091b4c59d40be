package mul_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// Kronecker substitution has a way of its own for coefficients of up to 63 bits against
// large ones. The transform's points are then signed.

// In a slot of −1 every piece is full. So are those of the zeros after it, which
// carry its borrow.
func TestMixedLargestPoints(t *testing.T) {
	const n = 127
	m := mul.Multiplier{Algorithm: mul.Kronecker}
	limbtest.Tiers(t, func(t *testing.T) {
		for bits := 1; bits <= 65; bits++ {
			large := make([]*big.Int, n)
			large[0], large[n-1] = big.NewInt(-1), limbtest.Pow2(500+37*bits, -1)
			small := constant(n, limbtest.Pow2(bits, -1))
			for range 2 {
				limbtest.EqualPolys(t, must(m.Poly(t.Context(), large, small)), limbtest.Product(large, small), fmt.Sprint(bits, " bits"))
				small = append(constant(n-1, new(big.Int).Neg(small[0])), small[0])
			}
		}
	})
}

// A range may lie among the zeros after the last term, where no borrow must show.
func TestMixedRangeOfZeros(t *testing.T) {
	m := mul.Multiplier{Algorithm: mul.Kronecker}
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for range limbtest.Rounds(100) {
			f, g := append(rng.Poly(40, 2000+rng.IntN(3000)), nil), append(rng.Poly(40, 1+rng.IntN(63)), nil, nil)
			lo, hi := 76+rng.IntN(5), len(f)+len(g)-1
			limbtest.EqualPolys(t, must(m.PolyRange(t.Context(), f, g, lo, hi)), limbtest.Product(f, g)[lo:], fmt.Sprint("from ", lo))
		}
	})
}

func TestMixedRandomShapes(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for range limbtest.Rounds(60) {
			m := mul.Multiplier{Algorithm: [...]mul.Algorithm{mul.Kronecker, mul.NTT}[rng.IntN(2)], Threads: 1 + rng.IntN(3)}
			bits := [2]int{1 + rng.IntN(64), 1200 + rng.Size(13)}
			if rng.IntN(2) == 0 {
				bits[0], bits[1] = bits[1], bits[0]
			}
			f, g := rng.Poly(rng.Size(8), bits[0]), rng.Poly(rng.Size(8), bits[1])
			want, what := limbtest.Product(f, g), fmt.Sprint(len(f), " × ", len(g), " with ", bits, " bits")
			lo, hi := someRange(rng, len(f), len(g))
			limbtest.EqualPolys(t, must(m.PolyRange(t.Context(), f, g, lo, hi)), limbtest.Range(want, lo, hi), what+", a range")
			p := must(m.Prepare(t.Context(), g, len(f)>>rng.IntN(2), int64(bits[0])))
			limbtest.EqualPolys(t, must(m.PolyPrepared(t.Context(), f, p)), want, what+", prepared")
		}
	})
}
