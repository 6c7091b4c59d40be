package series_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/verify"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

func Example() {
	f := []*big.Int{big.NewInt(1), big.NewInt(-1), big.NewInt(-1)} // 1 − x − x²
	fmt.Println(series.Inverse(f, 10))
	fmt.Println(series.PowMod([]uint64{1, 1}, 7, 7, series.Whole)) // (1 + x)^7 modulo 7
	// Output:
	// [1 1 2 3 5 8 13 21 34 55] <nil>
	// [1 0 0 0 0 0 0 1] <nil>
}

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

var one = limbtest.Ints([]int64{1})

func TestPow(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range limbtest.Rounds(300) {
		m, e := rng.Modulus(), rng.Uint64N(10)
		words := slices.Concat(make([]uint64, rng.IntN(3)), rng.Words(rng.Size(5)-1, m), make([]uint64, rng.IntN(2)))
		f, modulus, want := limbtest.Ints(words), new(big.Int).SetUint64(m), one
		for range e {
			want = limbtest.Product(want, f)
		}
		n := series.Whole
		if rng.IntN(3) > 0 {
			n = rng.IntN(len(want) + 3)
			want = limbtest.Range(want, 0, n)
		}
		what := fmt.Sprintf("length %d to the %d, order %d, modulus %d", len(f), e, n, m)
		limbtest.EqualPolys(t, must(series.Pow(f, e, n)), want, what)
		want = limbtest.Reduce(want, modulus)
		limbtest.EqualPolys(t, must(series.PowModBig(f, modulus, e, n)), want, what)
		limbtest.EqualPolys(t, limbtest.Ints(must(series.PowMod(words, m, e, n))), want, what)
	}
}

// Long powers of small coefficients pass from digits to big.Ints at every step, or never.
func TestPowOfSmallCoefficients(t *testing.T) {
	rng := limbtest.NewRand(4)
	for range 24 {
		f, e, n := rng.Poly(rng.Size(10), rng.Size(8)), 3+rng.Uint64N(11), 1+rng.IntN(900)
		want := one
		for range e {
			want = limbtest.Range(limbtest.Product(want, f[:min(n, len(f))]), 0, n)
		}
		limbtest.EachTier(func(tier cpu.Tier) {
			for _, m := range []series.Multiplier{{}, {Algorithm: mul.NTT, Threads: 3}} {
				what := fmt.Sprintf("%v, %v: length %d to the %d, order %d", tier, m.Algorithm, len(f), e, n)
				limbtest.EqualPolys(t, must(m.Pow(t.Context(), f, e, n)), want, what)
			}
		})
	}
}

// These cubes need every bit of their bounds.
func TestPowLargestCoefficients(t *testing.T) {
	for bits := 1; bits < 200; bits++ {
		f := slices.Repeat([]*big.Int{limbtest.Pow2(bits, -1)}, 64)
		want := limbtest.Product(limbtest.Product(f, f), f)
		limbtest.EachTier(func(tier cpu.Tier) {
			got := must(series.Multiplier{Algorithm: mul.NTT}.Pow(t.Context(), f, 3, series.Whole))
			limbtest.EqualPolys(t, got, want, fmt.Sprintf("%v: %d bits", tier, bits))
		})
	}
}

// Only one thread meets the longest coefficient of each square.
func TestPowWithThreads(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		rng, point := limbtest.NewRand(5), verify.NewPoint()
		for n := 5000; n < 40_000; n += n / 4 {
			f := append(rng.UniformPoly(n, 20), limbtest.Pow2(100, 0))
			h := must(series.Multiplier{Algorithm: mul.NTT, Threads: 4}.Pow(t.Context(), f, 4, series.Whole))
			want := new(big.Int).Exp(point.Value(f), big.NewInt(4), nil)
			limbtest.EqualInts(t, point.Value(h), point.Value([]*big.Int{want}), fmt.Sprint("the value of a power of length ", n+1))
		}
	})
}

func TestPowHugeExponent(t *testing.T) {
	const e = math.MaxUint64
	want, c := []*big.Int{}, big.NewInt(1)
	for k := range uint64(12) { // the binomial theorem
		want = append(want, c)
		c = new(big.Int).Mul(c, new(big.Int).SetUint64(e-k))
		c.Quo(c, big.NewInt(-int64(k+1)))
	}
	limbtest.EqualPolys(t, must(series.Pow(limbtest.Ints([]int64{1, -1}), e, 12)), want, "(1 − x)^e")
	limbtest.EqualPolys(t, must(series.Pow(limbtest.Ints([]int64{-1}), e, series.Whole)), limbtest.Ints([]int64{-1}), "(−1)^e")
	limbtest.EqualPolys(t, must(series.Pow(limbtest.Ints([]int64{0, 5}), e, 2)), limbtest.Ints([]int64{0, 0}), "(5x)^e")
}

// Newton's steps share a transform, whose shape changes around each power of two.
func TestInverseModOfDenseSeries(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(4)
		for range limbtest.Rounds(40) {
			mod, n := rng.Modulus(), 256<<rng.IntN(5)+rng.IntN(2)*rng.IntN(200)-rng.IntN(2)*rng.IntN(70)
			f := append([]uint64{mod - 1}, rng.Words(n, mod)...)
			m := series.Multiplier{Algorithm: mul.NTT, Threads: 1 + rng.IntN(3)}
			got, want := must(m.InverseMod(t.Context(), f, mod, n)), make([]uint64, n)
			want[0] = 1 % mod
			limbtest.EqualWords(t, limbtest.ProductMod(f, got, mod)[:n], want, fmt.Sprint("order ", n, " modulo ", mod))
		}
	})
}

func TestInverse(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for range limbtest.Rounds(60) {
			n := rng.Size(8) - 1
			f := append([]*big.Int{rng.Signed(big.NewInt(1))}, rng.Poly(rng.Size(8)-1, rng.Size(6))...)
			g := must(series.Inverse(f, n))
			limbtest.EqualPolys(t, limbtest.Range(limbtest.Product(f, g), 0, len(g)), limbtest.Range(one, 0, n), "f times its inverse")
			m := limbtest.Pow2(rng.Size(9), -1)
			limbtest.EqualPolys(t, must(series.InverseModBig(f, m, n)), limbtest.Reduce(g, m), "the inverse modulo a big.Int")

			mod, n := rng.Modulus(), rng.Size(12)
			words := append([]uint64{mod - 1}, rng.Words(rng.Size(12)-1, mod)...)
			inverse, want := must(series.InverseMod(words, mod, n)), make([]uint64, n)
			want[0] = 1 % mod
			limbtest.EqualWords(t, limbtest.ProductMod(words, inverse, mod)[:len(inverse)], want, fmt.Sprint("f times its inverse modulo ", mod))
		}
	})
}

func errorOf[T any](_ T, err error) error { return err }

func TestErrors(t *testing.T) {
	f, w := limbtest.Ints([]int64{2, 1}), []uint64{2, 1}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for i, c := range [][2]error{
		{errorOf(series.Inverse(f, 5)), series.ErrNotUnit},
		{errorOf(series.Inverse(nil, 5)), series.ErrNotUnit},
		{errorOf(series.Inverse([]*big.Int{nil, big.NewInt(1)}, 5)), series.ErrNotUnit},
		{errorOf(series.InverseMod(w, 10, 5)), series.ErrNotUnit},
		{errorOf(series.InverseModBig(f, big.NewInt(10), 5)), series.ErrNotUnit},
		{errorOf(series.InverseMod(w, 0, 5)), mul.ErrModulus},
		{errorOf(series.PowModBig(f, nil, 2, 5)), mul.ErrModulus},
		{errorOf(series.Inverse(one, series.Whole)), mul.ErrArgument},
		{errorOf(series.Pow(f, 2, -2)), mul.ErrArgument},
		{errorOf(series.Pow(f, 1<<30, series.Whole)), mul.ErrTooLarge},
		{errorOf(series.Pow(f, 1<<50, 1)), mul.ErrTooLarge},
		{errorOf(series.PowMod(w, 7, 1<<63, series.Whole)), mul.ErrTooLarge},
		{errorOf(series.InverseMod(w, 7, math.MaxInt)), mul.ErrTooLarge},
		{errorOf(series.Multiplier{MaxMemory: 1000}.PowMod(t.Context(), w, 7, 10_000, series.Whole)), mul.ErrMemory},
		{errorOf(series.Multiplier{Algorithm: mul.Nussbaumer}.Pow(t.Context(), f, 2, 2)), mul.ErrAlgorithm},
		{errorOf(series.Multiplier{}.Pow(cancelled, f, 2, 2)), context.Canceled},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func TestProgressAndMemory(t *testing.T) {
	const mod, n = 1<<61 - 1, 20_000
	f := limbtest.NewRand(3).UniformWords(n, mod)
	for name, call := range map[string]func(series.Multiplier) ([]uint64, error){
		"PowMod":     func(m series.Multiplier) ([]uint64, error) { return m.PowMod(t.Context(), f, mod, 11, n) },
		"InverseMod": func(m series.Multiplier) ([]uint64, error) { return m.InverseMod(t.Context(), f, mod, n) },
	} {
		var reports []float64
		m := series.Multiplier{Threads: 1, MaxMemory: 300_000, Progress: func(x float64) { reports = append(reports, x) }}
		limbtest.EqualWords(t, must(call(m)), must(call(series.Multiplier{})), name)
		if len(reports) < 10 || !slices.IsSorted(reports) || slices.Index(reports, 1) != len(reports)-1 {
			t.Errorf("%s: got the progress %v", name, reports)
		}
	}
}
