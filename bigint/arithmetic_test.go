package bigint_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/intcheck"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

func ExampleExp() {
	fmt.Println(bigint.Exp(new(big.Int), big.NewInt(3), big.NewInt(50), nil))
	fmt.Println(bigint.Exp(new(big.Int), big.NewInt(3), big.NewInt(-1), big.NewInt(7)))

	// Output:
	// 717897987691852588770249
	// 5
}

func ExampleSqrt() {
	x, _ := bigint.Parse("2"+strings.Repeat("0", 40), 10)
	fmt.Println(bigint.Sqrt(x, x))
	// Output: 141421356237309504880
}

func ExampleGCD() {
	var x, y big.Int
	fmt.Println(bigint.GCD(new(big.Int), &x, &y, big.NewInt(240), big.NewInt(46)), &x, &y)
	// Output: 2 -9 47
}

func ExampleMulRange() {
	fmt.Println(bigint.MulRange(new(big.Int), 1, 25))
	// Output: 15511210043330985984000000
}

// atEachLevel runs test with low thresholds, and then with the real ones on larger numbers.
func atEachLevel(rounds int, test func(rng limbtest.Rand, size func() int, aliasing int)) {
	for level := range 4 {
		rng := limbtest.NewRand(uint64(level))
		run := func(maxLog, rounds int) {
			for i := range rounds {
				test(rng, func() int { return rng.Size(maxLog) }, i)
			}
		}
		if level == 3 {
			run(16, rounds/4)
		} else {
			limbtest.LowThresholds(level, func() { run(12, rounds) })
		}
	}
}

func TestExp(t *testing.T) {
	atEachLevel(200, func(rng limbtest.Rand, size func() int, aliasing int) {
		x := rng.Signed(rng.Awkward(size()))
		intcheck.Exp(t, x, rng.Signed(rng.Awkward(rng.Size(5))), rng.Signed(new(big.Int).SetBit(rng.Awkward(size()), aliasing%3, 1)), aliasing)
		x.Lsh(x, uint(rng.IntN(100)))
		intcheck.Exp(t, x, big.NewInt(int64(rng.IntN(2+100_000/(1+x.BitLen()))-1)), []*big.Int{nil, {}}[aliasing%2], aliasing)
	})
}

func TestSqrt(t *testing.T) {
	atEachLevel(200, func(rng limbtest.Rand, size func() int, aliasing int) {
		x := rng.Awkward(size())
		intcheck.Sqrt(t, x, aliasing)
		x.Rsh(x, uint(x.BitLen()/2)).Mul(x, x)
		intcheck.Sqrt(t, x.Abs(x.Add(x, big.NewInt(rng.Int64N(3)-1))), aliasing)
	})
}

func TestGCD(t *testing.T) {
	atEachLevel(120, func(rng limbtest.Rand, size func() int, aliasing int) {
		n, common := size(), rng.Awkward(size())
		x, y := rng.Signed(rng.Awkward(n)), rng.Signed(rng.Awkward([]int{n, n, size(), 2}[aliasing%4]))
		intcheck.GCD(t, x, y, aliasing)
		intcheck.GCD(t, x.Mul(x, common), y.Mul(y, common), aliasing)
		// Built from the bottom, a remainder sequence has quotients of 1, or of any length.
		for x.SetInt64(1); x.BitLen() < n/2; x, y = y, x {
			y.Add(y.Abs(y), x).Add(y, common.Mul(x, rng.Awkward(rng.Size(9)*(aliasing%2))))
		}
		intcheck.GCD(t, x, y, aliasing)
	})
}

func TestMulRange(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 200 {
		first, count := rng.Int64()>>rng.IntN(64)/2*(1-2*rng.Int64N(2)), int64(rng.Size(11))
		intcheck.MulRange(t, first, first+count-3)
	}
	intcheck.MulRange(t, math.MaxInt64-40, math.MaxInt64)
	want := new(big.Int).MulRange(math.MinInt64+1, math.MinInt64+40)
	limbtest.EqualInts(t, bigint.MulRange(new(big.Int), math.MinInt64, math.MinInt64+40), want.Mul(want, big.NewInt(math.MinInt64)), "from the least")
}

// The thresholds are lowered, as some tiers leave operands of these sizes to math/big.
func TestMultiplier(t *testing.T) { limbtest.LowThresholds(12, func() { testMultiplier(t) }) }

func testMultiplier(t *testing.T) {
	rng := limbtest.NewRand(2)
	x, y := rng.Uniform(400_000), rng.Uniform(150_000)
	text := x.String()
	for name, c := range map[string]struct {
		want *big.Int
		call func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error)
	}{
		"QuoRem": {new(big.Int).Quo(x, y), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			q, _, err := m.QuoRem(ctx, z, new(big.Int), x, y)
			return q, err
		}},
		"Text": {big.NewInt(0), func(ctx context.Context, m bigint.Multiplier, _ *big.Int) (*big.Int, error) {
			s, err := m.Text(ctx, x, 10)
			return big.NewInt(int64(strings.Compare(s, text))), err
		}},
		"Parse": {x, func(ctx context.Context, m bigint.Multiplier, _ *big.Int) (*big.Int, error) {
			return m.Parse(ctx, text, 10)
		}},
		"Exp": {new(big.Int).Exp(y, big.NewInt(9), nil), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			return m.Exp(ctx, z, y, big.NewInt(9), nil)
		}},
		"Exp modulo": {new(big.Int).Exp(x, big.NewInt(9), y), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			return m.Exp(ctx, z, x, big.NewInt(9), y)
		}},
		"Sqrt": {new(big.Int).Sqrt(x), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) { return m.Sqrt(ctx, z, x) }},
		"GCD": {new(big.Int).GCD(nil, nil, x, y), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			return m.GCD(ctx, z, nil, nil, x, y)
		}},
		"MulRange": {new(big.Int).MulRange(1, 30_000), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			return m.MulRange(ctx, z, 1, 30_000)
		}},
	} {
		var reports []float64
		got, err := c.call(t.Context(), bigint.Multiplier{Threads: 2, MaxMemory: 800_000, Progress: func(done float64) { reports = append(reports, done) }}, new(big.Int))
		if err != nil || len(reports) < 2 || !slices.IsSorted(reports) {
			t.Fatalf("%s: got %v after the progress %v", name, err, reports)
		}
		limbtest.EqualInts(t, got, c.want, name)

		ctx, cancel := context.WithCancel(t.Context())
		for want, m := range map[error]bigint.Multiplier{
			context.Canceled: {Progress: func(float64) { cancel() }}, mul.ErrMemory: {MaxMemory: 10_000}, mul.ErrAlgorithm: {Algorithm: mul.Kronecker},
		} {
			z := big.NewInt(77)
			if _, err := c.call(map[bool]context.Context{true: ctx, false: t.Context()}[want == context.Canceled], m, z); !errors.Is(err, want) || z.Int64() != 77 {
				t.Errorf("%s: got %v, want %v, and z is %s", name, err, want, limbtest.Brief(z))
			}
		}
	}
}

func TestMultiplierRefusals(t *testing.T) {
	second := func(_ *big.Int, err error) error { return err }
	ctx, m, z, two := t.Context(), bigint.Multiplier{}, new(big.Int), big.NewInt(2)
	_, _, byZero := m.QuoRem(ctx, z, z, two, new(big.Int))
	_, badBase := m.Text(ctx, two, 1)
	for got, want := range map[error]error{
		byZero: mul.ErrArgument, badBase: mul.ErrArgument,
		second(m.Sqrt(ctx, z, big.NewInt(-1))):                    mul.ErrArgument,
		second(m.Exp(ctx, z, two, big.NewInt(-1), big.NewInt(4))): series.ErrNotUnit,
		second(m.Exp(ctx, z, two, big.NewInt(1<<50), nil)):        mul.ErrTooLarge,
		second(m.Exp(ctx, z, two, limbtest.Pow2(2000, 0), nil)):   mul.ErrTooLarge,
		second(m.MulRange(ctx, z, 1, math.MaxInt64)):              mul.ErrTooLarge,
	} {
		if !errors.Is(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	if err := limbtest.Panics[error](t, func() { bigint.MulRange(z, 1, 1<<50) }); !errors.Is(err, mul.ErrTooLarge) {
		t.Errorf("the function panics with %v", err)
	}
}
