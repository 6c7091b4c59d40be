package poly_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/polycheck"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
	"github.com/limbfft/limbfft/series"
)

type ints = []*big.Int

func of(f ...int64) ints { return limbtest.Ints(f) }

// A draw makes operands that suit a ring, and that the definitions can take quickly.
type draw struct {
	limbtest.Rand
	polycheck.Checks
	m *big.Int
}

func (d draw) poly(maxLog int) ints {
	bits := 8 + d.IntN(300)
	if d.m == nil {
		maxLog, bits = maxLog-3, d.Size(6)
	}
	f := d.UniformPoly(d.Size(maxLog), bits)
	if d.IntN(3) == 0 {
		f = limbtest.Thin(d.Rand, d.Poly(len(f), bits), 1+d.IntN(3), d.Size(4))
	}
	return f[d.IntN(30)/29*len(f):]
}

func (d draw) monic(maxLog int) ints { return append(d.poly(maxLog), d.Signed(big.NewInt(1))) }

func eachRing(t *testing.T, rounds int, test func(d draw)) {
	moduli := ints{nil, nil, nil, limbtest.Pow2(255, -19), limbtest.Pow2(130, 0), limbtest.Pow2(1279, -1), limbtest.Pow2(64, -59)}
	moduli = append(moduli, of(1, 2, 3, 65537, 998244353, 998244353, 2013265921, 1<<61-1, 1<<61-1, 1000003*1009, 12)...)
	for i, m := range moduli {
		for round := range rounds {
			rng := limbtest.NewRand(uint64(1000*i + round))
			multiplier := mul.Multiplier{Algorithm: []mul.Algorithm{mul.Auto, mul.Auto, mul.NTT}[round%3], MaxMemory: int64(round%2) << 30}
			scratch.Audit(func() { test(draw{rng, polycheck.New(t, m, round%4 != 3, multiplier), m}) })
		}
	}
}

func TestLinear(t *testing.T) { eachRing(t, 8, func(d draw) { d.Linear(d.poly(6), d.poly(6)) }) }

func TestQuoRem(t *testing.T) {
	eachRing(t, 10, func(d draw) {
		g := d.poly(8)
		d.QuoRem(d.poly(9), g)
		d.QuoRem(d.poly(9), d.monic(8))
		d.QuoRem(limbtest.Product(d.poly(8), g), g)
	})
}

func TestGCD(t *testing.T) {
	eachRing(t, 8, func(d draw) {
		common := d.poly(6)
		d.GCD(limbtest.Product(d.poly(7), common), limbtest.Product(d.poly(7), common))
		// Built from the bottom, a remainder sequence has quotients of any degrees.
		f, g := limbtest.Product(d.monic(3), of(1)), ints(nil)
		for limit := d.Size(8); d.m != nil && d.m.BitLen() < 300 && len(f) < 100+limit; {
			next := limbtest.Product(f, d.monic(d.Size(3)-1))
			for i, c := range g {
				next[i].Add(next[i], c)
			}
			f, g = limbtest.Reduce(next, d.m), f
		}
		d.GCD(f, g)
	})
}

// The primes that come first make these look to have more in common than they do.
func TestGCDWithUnluckyPrimes(t *testing.T) {
	unlucky := big.NewInt(1)
	for p, count := limbtest.Pow2(50, -1), 0; count < 5; p.Sub(p, big.NewInt(2)) {
		if p.ProbablyPrime(0) {
			unlucky, count = unlucky.Mul(unlucky, p), count+1
		}
	}
	z, common := polycheck.New(t, nil, false, mul.Multiplier{}), of(5, -3, 2)
	z.GCD(limbtest.Product(common, of(0, 1, 1)), limbtest.Product(common, ints{unlucky, big.NewInt(1)}))
	z.GCD(limbtest.Product(common, ints{big.NewInt(1), unlucky}), limbtest.Product(common, of(1, 1)))

	rng := limbtest.NewRand(1)
	long := append(rng.Poly(300, 200), big.NewInt(1))
	got, err := poly.Z().GCD(t.Context(), limbtest.Product(long, of(1, 1, 3)), limbtest.Product(long, of(1, 5)))
	limbtest.EqualPolys(t, got, limbtest.Range(long, 0, 301), "a long GCD")
	if err != nil {
		t.Error(err)
	}
}

func TestEvalAndInterpolate(t *testing.T) {
	eachRing(t, 6, func(d draw) {
		f, points := d.poly(9), d.poly(8)
		d.Eval(f, points)
		d.Interpolate(f, points)
		for i := range points {
			points[i] = big.NewInt(int64(i - 5))
		}
		d.Interpolate(f, points)
	})
}

func TestShift(t *testing.T) {
	eachRing(t, 5, func(d draw) { d.Shift(d.poly(8), d.Signed(d.Awkward(70))) })
}

func TestSeries(t *testing.T) {
	eachRing(t, 8, func(d draw) {
		f, n := d.poly(8), d.Size(8)-1
		d.Series(f, n)
		if d.m == nil {
			d.Series(limbtest.Product(f, ints{new(big.Int).MulRange(1, int64(n/4))}), n/4)
		}
	})
}

func TestQuotient(t *testing.T) {
	eachRing(t, 6, func(d draw) {
		e, size := d.Uniform(d.Size(3)), 7
		if d.m == nil {
			e.SetInt64(d.Int64N(5))
		} else if d.m.BitLen() > 300 {
			size = 5
		}
		d.Quotient(d.poly(size+2), d.poly(size), d.monic(size), e)
		d.Quotient(d.poly(5), d.poly(5), d.poly(4), new(big.Int).Exp(e, big.NewInt(int64(1+4*min(1, limb.BitLen(d.m)))), nil))
		n := 1 << d.IntN(size+2)
		h := make(ints, n+1+d.IntN(4)/3)
		h[0], h[len(h)-1] = d.Signed(big.NewInt(1)), big.NewInt(1)
		d.Quotient(d.UniformPoly(n, 64), d.Poly(n, 64), h, big.NewInt(2))
	})
}

// A wrapped product has the largest sums of either sign when all terms are alike.
func TestWrappedProducts(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for _, m := range []uint64{3, 12289, 1<<20 + 7, 998244353, 2013265921, 1<<44 + 7, 1<<64 - 59} {
			for _, n := range []int{128, 1024, 1 << 15} {
				for _, sign := range []int64{1, -1} {
					h := make([]uint64, n+1)
					h[0], h[n] = map[int64]uint64{1: m - 1, -1: 1}[sign], 1
					q, err := poly.Mod(m).Quotient(t.Context(), h)
					if err != nil {
						t.Fatal(err)
					}
					for _, c := range []uint64{m - 1, m / 2} {
						got, err := q.Mul(t.Context(), slices.Repeat([]uint64{c}, n), slices.Repeat([]uint64{m - 1}, n))
						got = append(got, make([]uint64, n-len(got))...)
						for k := 0; k < n && err == nil; k += 1 + k/50 {
							want := big.NewInt(-(int64(k+1) + sign*int64(n-k-1)))
							want.Mul(want, new(big.Int).SetUint64(c)).Mod(want, new(big.Int).SetUint64(m))
							if got[k] != want.Uint64() {
								err = fmt.Errorf("coefficient %d is %d, want %d", k, got[k], want)
							}
						}
						if err != nil {
							t.Fatalf("modulo %d and x^%d − (%d): %v", m, n, sign, err)
						}
					}
				}
			}
		}
	})
}

// Units of Z[x]/h on which Euclid's algorithm would need fractions.
func TestUnitsOverZ(t *testing.T) {
	cyclotomic := slices.Repeat(of(1), 31)
	q, err := poly.Z().Quotient(t.Context(), cyclotomic)
	for _, e := range []int64{1, 7, 90} {
		var unit, inverse, product ints
		var errs [3]error
		unit, errs[0] = q.Pow(t.Context(), of(1, 1, 1), big.NewInt(e))
		inverse, errs[1] = q.Inverse(t.Context(), unit)
		product, errs[2] = q.Mul(t.Context(), unit, inverse)
		if err := errors.Join(err, errs[0], errs[1], errs[2]); err != nil {
			t.Fatal(err)
		}
		limbtest.EqualPolys(t, product, of(1), "a unit times its inverse")
	}
}

func second[T any](_ T, err error) error { return err }

func TestErrors(t *testing.T) {
	ctx, z, seven := t.Context(), poly.Z(), poly.Mod(7)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	tight := seven
	tight.Multiplier.MaxMemory = 1000
	root, _ := z.Quotient(ctx, of(-2, 0, 1))
	for _, c := range []struct {
		got, want error
		text      string
	}{
		{second(poly.Mod(0).GCD(ctx, nil, nil)), mul.ErrModulus, "zero"},
		{second(poly.ModBig(nil).Shift(ctx, nil, nil)), mul.ErrModulus, "zero"},
		{second(poly.Ring[int]{}.Mul(ctx, nil, nil)), mul.ErrArgument, "must come from"},
		{second(new(poly.Quotient[uint64]).Reduce(ctx, nil)), mul.ErrArgument, "must come from"},
		{second(seven.Quotient(ctx, []uint64{7})), mul.ErrArgument, "divisor is zero"},
		{second(seven.Interpolate(ctx, []uint64{1}, nil)), mul.ErrArgument, "lengths differ"},
		{second(seven.Log(ctx, []uint64{2}, 3)), mul.ErrArgument, "constant term is 1"},
		{second(seven.Exp(ctx, []uint64{1}, 3)), mul.ErrArgument, "constant term is 0"},
		{second(seven.Exp(ctx, nil, -1)), mul.ErrArgument, "order"},
		{second(seven.Log(ctx, []uint64{1, 1}, 8)), series.ErrNotUnit, "characteristic"},
		{second(seven.Interpolate(ctx, []uint64{1, 2, 8}, []uint64{0, 0, 0})), series.ErrNotUnit, "points 0 and 2"},
		{second(poly.Mod(6).Interpolate(ctx, []uint64{1, 3}, []uint64{0, 1})), series.ErrNotUnit, "composite"},
		{second(z.Interpolate(ctx, of(0, 2), of(0, 1))), series.ErrNotUnit, "no polynomial over Z"},
		{second(root.Inverse(ctx, of(0, 1))), series.ErrNotUnit, "resultant"},
		{second(root.Pow(ctx, of(1, 1), limbtest.Pow2(100, 0))), mul.ErrTooLarge, "would take"},
		{second(seven.Exp(ctx, nil, math.MaxInt)), mul.ErrTooLarge, "would take"},
		{second(seven.GCD(cancelled, nil, nil)), context.Canceled, ""},
		{second(tight.GCD(ctx, slices.Repeat([]uint64{1}, 999), []uint64{1, 1})), mul.ErrMemory, "partial results"},
	} {
		if !errors.Is(c.got, c.want) || !strings.Contains(c.got.Error(), c.text) {
			t.Errorf("got %v, want %v with %q", c.got, c.want, c.text)
		}
	}
}

func TestProgressAndCancellation(t *testing.T) {
	rng := limbtest.NewRand(1)
	f, g := rng.UniformWords(6000, 1<<61-1), rng.UniformWords(3000, 1<<61-1)
	f[0] = 0
	for name, call := range map[string]func(context.Context, poly.Ring[uint64]) error{
		"QuoRem":      func(ctx context.Context, r poly.Ring[uint64]) error { _, _, err := r.QuoRem(ctx, f, g); return err },
		"GCD":         func(ctx context.Context, r poly.Ring[uint64]) error { return second(r.GCD(ctx, f, g)) },
		"Eval":        func(ctx context.Context, r poly.Ring[uint64]) error { return second(r.Eval(ctx, f, g)) },
		"Interpolate": func(ctx context.Context, r poly.Ring[uint64]) error { return second(r.Interpolate(ctx, g, g)) },
		"Shift":       func(ctx context.Context, r poly.Ring[uint64]) error { return second(r.Shift(ctx, f, 5)) },
		"Exp":         func(ctx context.Context, r poly.Ring[uint64]) error { return second(r.Exp(ctx, f, 6000)) },
		"Inverse":     func(ctx context.Context, r poly.Ring[uint64]) error { return second(r.Inverse(ctx, g, 60_000)) },
		"Pow":         func(ctx context.Context, r poly.Ring[uint64]) error { return second(r.Pow(ctx, g, 13, 30_000)) },
		"ExtendedGCD": func(ctx context.Context, r poly.Ring[uint64]) error {
			_, _, _, err := r.ExtendedGCD(ctx, f, g)
			return err
		},
		"Fraction": func(ctx context.Context, r poly.Ring[uint64]) error {
			_, _, err := r.Fraction(ctx, g, f, 1000)
			return err
		},
		"Quotient.Inverse": func(ctx context.Context, r poly.Ring[uint64]) error {
			report, prepared := r.Multiplier.Progress, false
			r.Multiplier.Progress = func(done float64) {
				if prepared {
					report(done)
				}
			}
			q, err := r.Quotient(t.Context(), g)
			if err != nil {
				return err
			}
			prepared = true
			return second(q.Inverse(ctx, f[:2999]))
		},
	} {
		r, reports := poly.Mod(1<<61-1), []float64(nil)
		r.Multiplier.Progress = func(done float64) { reports = append(reports, done) }
		if err := call(t.Context(), r); err != nil || len(reports) < 2 || !slices.IsSorted(reports) || reports[len(reports)-1] != 1 {
			t.Errorf("%s: got %v after the progress %v", name, err, reports)
		}
		ctx, cancel := context.WithCancel(t.Context())
		r.Multiplier.Progress = func(float64) { cancel() }
		if err := call(ctx, r); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestQuotientHasManyCallers(t *testing.T) {
	// Modulo p and x^p − x − 1, the p-th power of x is x + 1.
	const p = 257
	h := make([]uint64, p+1)
	h[0], h[1], h[p] = p-1, p-1, 1
	q, err := poly.Mod(p).Quotient(t.Context(), h)
	if err != nil {
		t.Fatal(err)
	}
	var callers sync.WaitGroup
	for k := range int64(6) {
		callers.Go(func() {
			got, err := q.Pow(t.Context(), []uint64{0, 1}, new(big.Int).Exp(big.NewInt(p), big.NewInt(10+k), nil))
			if err != nil || !slices.Equal(got, []uint64{10 + uint64(k), 1}) {
				t.Errorf("got %v, %v", got, err)
			}
		})
	}
	callers.Wait()
}

func TestGCDOfLongCoefficients(t *testing.T) {
	// The first coefficient leaves many of the primes unusable, and makes others unlucky.
	rng, unlucky := limbtest.NewRand(3), big.NewInt(1)
	for p, count := limbtest.Pow2(50, -1), 0; count < 900; p.Sub(p, big.NewInt(2)) {
		if p.ProbablyPrime(0) {
			count++
			if count%7 == 0 || count > 500 && count < 560 {
				unlucky.Mul(unlucky, p)
			}
		}
	}
	common := ints{rng.Signed(rng.Uniform(60_000)), big.NewInt(-1), rng.Uniform(100), big.NewInt(3)}
	for _, other := range []ints{{unlucky, big.NewInt(1)}, {big.NewInt(2), unlucky}} {
		got, err := poly.Z().GCD(t.Context(), limbtest.Product(common, of(0, 1, 1)), limbtest.Product(common, other))
		limbtest.EqualPolys(t, got, common, "the GCD")
		if err != nil {
			t.Error(err)
		}
	}
}

// Over Z these have small results, by way of numbers that could be huge.
func TestSmallResultsOverZ(t *testing.T) {
	limbtest.Long(t)
	ctx, z := t.Context(), poly.Z()
	check := func(got ints, err error) func(want ints, what string) {
		return func(want ints, what string) {
			if err != nil {
				t.Fatalf("%s: %v", what, err)
			}
			limbtest.EqualPolys(t, got, want, what)
		}
	}
	dual, _ := z.Quotient(ctx, of(0, 0, 1))
	check(dual.Pow(ctx, ints{big.NewInt(1), limbtest.Pow2(9e6, 0)}, big.NewInt(1<<30)))(ints{big.NewInt(1), limbtest.Pow2(9e6+30, 0)}, "a nilpotent")

	points := make(ints, 1e6)
	points[7] = limbtest.Pow2(2e7, 0)
	check(z.Eval(ctx, of(5), points))(slices.Repeat(of(5), len(points)), "a constant")

	golden, _ := z.Quotient(ctx, of(-1, -1, 1))
	for _, n := range []int{65, 100, 1000, 60_001} {
		power, fibonacci := make(ints, n+1), of(1, 0)
		for power[n] = big.NewInt(1); n > 0; n-- {
			fibonacci[0], fibonacci[1] = fibonacci[1], fibonacci[0].Add(fibonacci[0], fibonacci[1])
		}
		check(golden.Reduce(ctx, power))(fibonacci, "a power of x")
	}
	if _, err := z.Log(ctx, of(1, 2), 1e7); !errors.Is(err, series.ErrNotUnit) {
		t.Errorf("log(1 + 2x): got %v", err)
	}
}
