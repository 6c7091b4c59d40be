package series_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

func powerByDefinition(f []*big.Int, e uint64, n int, m *big.Int) []*big.Int {
	h := []*big.Int{big.NewInt(1)}
	for bit := bits.Len64(e) - 1; bit >= 0; bit-- {
		for _, factor := range [][]*big.Int{h, f}[:1+e>>bit&1] {
			h = limbtest.Range(limbtest.Product(h, factor), 0, n)
			if m != nil {
				h = limbtest.Reduce(h, m)
			}
		}
	}
	return h
}

func words(f []*big.Int) []uint64 {
	h := make([]uint64, len(f))
	for i, c := range f {
		h[i] = c.Uint64()
	}
	return h
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Series with few terms take recurrences, unless the modulus has a small factor.
func TestFewTerms(t *testing.T) {
	rng := limbtest.NewRand(1)
	for i := range limbtest.Rounds(150) {
		n, what := 1+rng.IntN(120), fmt.Sprint("series ", i)
		f := limbtest.Thin(rng, rng.Poly(rng.Size(6), rng.Size(7)), 1+rng.IntN(3), rng.Size(4))
		f[0] = rng.Signed(big.NewInt(1))
		e := 2 + rng.Uint64()>>(1+rng.IntN(63))
		small := []uint64{1<<61 - 1, 998244353, 1<<64 - 59, 131 * 137, 61, 4, 1}[i%7]
		moduli := []*big.Int{nil, limbtest.Pow2(521, -1), limbtest.Pow2(100, 0), new(big.Int).SetUint64(small)}
		for k, m := range moduli {
			var power, inverse []*big.Int
			var err [2]error
			base, exponent := slices.Clone(f), e
			if i%2 == 0 {
				base[0] = rng.Uniform(rng.Size(7))
			}
			switch k {
			case 0:
				exponent %= 40
				power, err[0] = series.Pow(base, exponent+1, n)
				exponent++
				inverse, err[1] = series.Inverse(f, n)
			case 3:
				var h, g []uint64
				h, err[0] = series.PowMod(words(limbtest.Reduce(base, m)), small, e, n)
				g, err[1] = series.InverseMod(words(limbtest.Reduce(f, m)), small, n)
				power, inverse = limbtest.Ints(h), limbtest.Ints(g)
			default:
				power, err[0] = series.PowModBig(base, m, e, n)
				inverse, err[1] = series.InverseModBig(f, m, n)
			}
			check(t, errors.Join(err[:]...))
			limbtest.EqualPolys(t, power, powerByDefinition(base, exponent, n, m), what)
			one, want := limbtest.Range(limbtest.Product(f, inverse), 0, n), limbtest.Range([]*big.Int{big.NewInt(1)}, 0, n)
			if m != nil {
				one, want = limbtest.Reduce(one, m), limbtest.Reduce(want, m)
				limbtest.EqualPolys(t, inverse, limbtest.Reduce(inverse, m), what)
			}
			limbtest.EqualPolys(t, one, want, what)
		}
	}
}

// A recurrence borrows next to nothing, where products would borrow more than the result.
func TestRecurrencesAreTaken(t *testing.T) {
	binomial, fibonacci := limbtest.Ints([]int64{1, 1}), limbtest.Ints([]int64{1, -1, -1})
	spread := make([]*big.Int, 1001)
	spread[0], spread[1000] = big.NewInt(1), big.NewInt(1)
	for name, compute := range map[string]func() error{
		"a power": func() error {
			h, err := series.Pow(binomial, 1e18, 1000)
			want := new(big.Int).MulRange(1e18-998, 1e18)
			limbtest.EqualInts(t, h[999], want.Quo(want, new(big.Int).MulRange(1, 999)), "a binomial coefficient")
			return err
		},
		"a stride": func() error {
			h, err := series.Pow(spread, 1000, series.Whole)
			limbtest.EqualInts(t, h[400_000], new(big.Int).Binomial(1000, 400), "a binomial coefficient")
			return err
		},
		"a power of words":    func() error { _, err := series.PowMod([]uint64{1, 2, 3}, 1<<61-1, 1e18, 100_000); return err },
		"a power modulo more": func() error { _, err := series.PowModBig(binomial, limbtest.Pow2(521, -1), 1e18, 5000); return err },
		"an inverse":          func() error { _, err := series.Inverse(fibonacci, 10_000); return err },
		"an inverse of words": func() error { _, err := series.InverseMod([]uint64{1, 2, 3}, 1<<61-1, 100_000); return err },
	} {
		if peak := scratch.Audit(func() { check(t, compute()) }); peak > 50_000 {
			t.Errorf("%s borrowed %d bytes", name, peak)
		}
	}
}

func TestInverseIsRefusedByItsGrowth(t *testing.T) {
	dense := limbtest.NewRand(1).UniformPoly(100_000, 8)
	dense[0] = big.NewInt(1)
	late := make([]*big.Int, 1e6)
	late[0], late[1], late[len(late)-1] = big.NewInt(1), big.NewInt(-2), limbtest.Pow2(100_000, 0)
	for _, f := range [][]*big.Int{late, limbtest.Ints([]int64{1, -2}), limbtest.Ints([]int64{1, -1, -1}), limbtest.Ints([]int64{-1, 0, 3}), dense} {
		furthest := 0.0
		m := series.Multiplier{Progress: func(done float64) { furthest = done }}
		if _, err := m.Inverse(t.Context(), f, 1e7); !errors.Is(err, mul.ErrTooLarge) || furthest > 0.002 {
			t.Errorf("%v…: got %v, at %g of the order", f[:2], err, furthest)
		}
	}
}

// Long exponents of dense series go by way of a logarithm, if the modulus has no small factor.
func TestLongExponents(t *testing.T) {
	limbtest.Long(t)
	rng := limbtest.NewRand(2)
	for _, m := range []uint64{998244353, 1<<64 - 59, 131 * 137, 127 * 131, 131, 1 << 40} {
		for _, first := range []uint64{1, 5, 131} {
			f, e := rng.UniformWords(140, m), rng.Uint64()
			f[0] = first
			h, err := series.PowMod(f, m, e, 130)
			check(t, err)
			limbtest.EqualPolys(t, limbtest.Ints(h), powerByDefinition(limbtest.Ints(f), e, 130, new(big.Int).SetUint64(m)), fmt.Sprint("modulo ", m))
		}
	}
}
