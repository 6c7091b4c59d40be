package mul_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// modAlgorithms returns those that apply modulo m, and are quick for that many pairs.
func modAlgorithms(m uint64, pairs int64) []mul.Algorithm {
	algorithms := []mul.Algorithm{mul.Auto, mul.Kronecker, mul.NTT}
	if pairs < 1<<20 {
		algorithms = append(algorithms, mul.Schoolbook)
	}
	if m%2 == 1 {
		algorithms = append(algorithms, mul.Nussbaumer)
	}
	return algorithms
}

// checkModRange compares every algorithm's range of f·g with that of the whole product.
func checkModRange(t *testing.T, f, g []uint64, m uint64, lo, hi int, whole []uint64) {
	t.Helper()
	want := make([]uint64, hi-lo)
	copy(want, whole[min(lo, len(whole)):])
	for _, algorithm := range modAlgorithms(m, int64(len(f))*int64(len(g))) {
		h := must(mul.Multiplier{Algorithm: algorithm, Threads: 1 + len(f)%3}.PolyModRange(t.Context(), f, g, m, lo, hi))
		limbtest.EqualWords(t, h, want, fmt.Sprintf("%v, %d × %d modulo %d, from %d to %d", algorithm, len(f), len(g), m, lo, hi))
	}
}

func checkMod(t *testing.T, f, g []uint64, m uint64, want []uint64) {
	t.Helper()
	limbtest.EqualWords(t, mul.PolyMod(f, g, m), want, fmt.Sprintf("the function, %d × %d modulo %d", len(f), len(g), m))
	checkModRange(t, f, g, m, 0, len(want), want)
}

func TestPolyModEveryShortLength(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for a := range 36 {
			for b := range 36 {
				m := rng.Modulus()
				f, g := rng.Words(a, m), rng.Words(b, m)
				checkMod(t, f, g, m, limbtest.ProductMod(f, g, m))
			}
		}
	})
}

func TestPolyModRandomShapes(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for range limbtest.Rounds(400) {
			m := rng.Modulus()
			f, g := rng.Words(rng.Size(13), m), rng.Words(rng.Size(11), m)
			if rng.IntN(5) == 0 {
				f = g
			} else if rng.IntN(2) == 0 {
				f, g = g, f
			}
			want := limbtest.ProductMod(f, g, m)
			checkMod(t, f, g, m, want)
			lo, hi := someRange(rng, len(f), len(g))
			checkModRange(t, f, g, m, lo, hi, want)
		}
	})
}

// An operand of few terms keeps the definition quick at any length.
func TestPolyModLong(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(3)
		for _, lens := range [][2]int{{20_000, 13_000}, {32_770, 32_770}, {40_000, 90_000}, {3000, 150_000}, {280_000, 290_000}} {
			m := rng.Modulus()
			if lens[0] > 1e5 {
				m = 998244353
			}
			f, g := make([]uint64, lens[0]), rng.UniformWords(lens[1], m)
			for range 8 {
				f[0], f[rng.IntN(len(f))], f[len(f)-1] = m-1, rng.Uint64N(m), m-1
			}
			want := limbtest.ProductMod(f, g, m)
			checkModRange(t, f, g, m, 0, len(want), want)
			checkModRange(t, g, f, m, len(f)-1, len(f)+len(g)/2, want)
		}
	})
}

// With every coefficient m−1, or m/2 where they are centred, the sums are as large
// as the primes or the slots allow, and no lazy reduction has room to spare.
func TestPolyModLargestCoefficients(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		moduli := slices.Clone(limbtest.Moduli)
		for b := 1; b <= 64; b++ {
			moduli = append(moduli, 1<<b-1)
		}
		for _, m := range moduli {
			for _, n := range []int{63, 127, 128, 1000} {
				for _, c := range [][2]uint64{{m - 1, m - 1}, {m / 2, m / 2}, {m / 2, (m/2 + 1) % m}} {
					want, term := make([]uint64, 2*n), limbtest.ProductMod(c[:1], c[1:], m)
					for k := range want {
						want[k] = limbtest.ProductMod([]uint64{uint64(min(k+1, n, 2*n-k))}, term, m)[0]
					}
					checkModRange(t, slices.Repeat(c[:1], n), slices.Repeat(c[1:], n+1), m, 0, len(want), want)
				}
			}
		}
	})
}

// A prime modulus serves the transform only as far as its roots of unity reach.
func TestPolyModFewRoots(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(6)
		for k := 8; k <= 10; k++ {
			m := uint64(1<<40 + 1<<k + 1)
			for !new(big.Int).SetUint64(m).ProbablyPrime(0) {
				m += 2 << k
			}
			for _, n := range []int{1 << k, 2 << k, 2<<k + 1, 3 << k, 4 << k} {
				f, g := rng.UniformWords(n, m), rng.UniformWords(n, m)
				checkMod(t, f, g, m, limbtest.ProductMod(f, g, m))
			}
		}
	})
}

func TestNussbaumerRecursion(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(4)
		for i := range limbtest.Rounds(40) {
			m := rng.Modulus() | 1
			f, g := rng.Words(rng.Size(10), m), rng.Words(rng.Size(10), m)
			if i%5 == 0 {
				g = f
			}
			limbtest.LowThresholds(i%3, func() {
				h := must(mul.Multiplier{Algorithm: mul.Nussbaumer}.PolyMod(t.Context(), f, g, m))
				limbtest.EqualWords(t, h, limbtest.ProductMod(f, g, m), fmt.Sprintf("%d × %d modulo %d", len(f), len(g), m))
			})
		}
	})
}

func checkInt64(t *testing.T, f, g []int64) {
	t.Helper()
	want, wantErr := limbtest.Product(limbtest.Ints(f), limbtest.Ints(g)), error(nil)
	for _, c := range want {
		if !c.IsInt64() {
			want, wantErr = nil, mul.ErrOverflow
		}
	}
	check := func(what string, h []int64, err error) {
		t.Helper()
		if !errors.Is(err, wantErr) {
			t.Fatalf("%s, %d × %d: got the error %v, want %v", what, len(f), len(g), err, wantErr)
		}
		limbtest.EqualPolys(t, limbtest.Ints(h), want, what)
	}
	h, err := mul.PolyInt64(f, g)
	check("the function", h, err)
	for _, algorithm := range polyAlgorithms {
		h, err := mul.Multiplier{Algorithm: algorithm}.PolyInt64(t.Context(), f, g)
		check(algorithm.String(), h, err)
	}
	h, err = mul.Multiplier{Algorithm: mul.Kronecker, MaxMemory: 80_000}.PolyInt64(t.Context(), f, g)
	check("in blocks", h, err)
}

func TestPolyInt64(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(5)
		for range limbtest.Rounds(200) {
			a, b := rng.Size(9), rng.Size(8)
			// The sizes of the coefficients add up to about where products overflow.
			size := rng.IntN(64)
			other := min(63, max(0, 64-size-bits.Len(uint(min(a, b)))/2+rng.IntN(6)-4))
			operand := func(n, size int) []int64 {
				return limbtest.Fill(n, func() int64 { return int64(rng.Uint64()) >> (63 - size) })
			}
			checkInt64(t, operand(a, size), operand(b, other))
		}
	})
}

func TestPolyInt64Edges(t *testing.T) {
	const lowest, highest = math.MinInt64, math.MaxInt64
	limbtest.Tiers(t, func(t *testing.T) {
		for _, pair := range [][2][]int64{
			{nil, {1}}, {{lowest}, {1}}, {{lowest}, {-1}}, {{highest}, {-1}}, {{lowest}, {lowest}},
			{{1 << 32}, {1 << 32}}, {{-1 << 31}, {-1 << 32}}, {{1 << 31}, {-1 << 32}},
			{{highest, 1}, {1, 1}}, {{lowest, -1}, {1, 1}}, {{highest, -1}, {1, 1}},
			{{1 << 62, 1 << 62, 1 << 62}, {1, 1, -1}}, {{1, 1, 1}, {-1 << 62, -1 << 62}},
			{{highest, highest, highest}, {1, -1, 1, -1}},                         // only sums on the way overflow
			{slices.Repeat([]int64{lowest}, 4), {lowest, lowest, lowest, lowest}}, // a sum of 2^128
		} {
			checkInt64(t, pair[0], pair[1])
			checkInt64(t, append(make([]int64, 70), pair[0]...), append(pair[1], make([]int64, 70)...))
		}
	})
}

// A short product is computed in single words first, and must then notice any one
// word that was too large for that.
func TestShortProductsSeeEveryWord(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		const m = 1<<29 - 3
		for _, a := range []int{1, 2, 3, 4, 5, 6, 7, 8, 11, 37} {
			for _, b := range []int{1, 2, 5, 14, 37} {
				for i := range a + b {
					signed, unsigned := slices.Repeat([]int64{-1 << 28}, a+b), slices.Repeat([]uint64{m - 1}, a+b)
					signed[i], unsigned[i] = 1<<(28+i%11), 1<<(29+5*(i%8))-1
					checkInt64(t, signed[:a], signed[a:])
					checkMod(t, unsigned[:a], unsigned[a:], m, limbtest.ProductMod(unsigned[:a], unsigned[a:], m))
					signed[i], unsigned[i] = 1<<40, math.MaxUint64
					checkInt64(t, signed[:a], signed[a:])
					checkMod(t, unsigned[:a], unsigned[a:], m, limbtest.ProductMod(unsigned[:a], unsigned[a:], m))
				}
			}
		}
	})
}
