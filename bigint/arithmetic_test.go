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

func ExampleBinomial() {
	fmt.Println(bigint.Binomial(new(big.Int), 100, 50))
	// Output: 100891344545564193334812497256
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

func TestDivisionsAndFractions(t *testing.T) {
	atEachLevel(150, func(rng limbtest.Rand, size func() int, aliasing int) {
		x, y := rng.Signed(rng.Awkward(size())), rng.Signed(new(big.Int).SetBit(rng.Awkward(size()), aliasing%3, 1))
		intcheck.Division(t, x, y, aliasing)
		intcheck.ModInverse(t, x, y, aliasing)
		intcheck.SetFrac(t, x, y)

		common := new(big.Int).SetBit(rng.Awkward(size()), 0, 1)
		intcheck.SetFrac(t, new(big.Int).Mul(x, common), new(big.Int).Mul(y, common))
		intcheck.Division(t, x.Mul(x, y), y, aliasing)
	})
}

func TestBinomial(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range limbtest.Rounds(400) {
		k := int64(rng.Size(11)) - 3
		n := max(k+int64(rng.Size(13))-3, rng.Int64()>>rng.IntN(128))
		intcheck.Binomial(t, n, k)
		intcheck.Binomial(t, n, n-max(0, k))
	}
	intcheck.Binomial(t, math.MaxInt64, 100)
	intcheck.Binomial(t, -5, 2)

	// Past several segments of the sieve, C(n, k)·k! is the product of the k factors up to n.
	for _, n := range []int64{200_001, 1 << 40} {
		const k = 70_000
		got := bigint.Binomial(new(big.Int), n, k)
		mul.Int(got, got, bigint.MulRange(new(big.Int), 1, k))
		limbtest.EqualInts(t, got, bigint.MulRange(new(big.Int), n-k+1, n), "a long one")
	}
}

// In Go 1.26, math/big is wrong for each of these.
func TestWhereMathBigIsWrong(t *testing.T) {
	z, x, n := new(big.Int), new(big.Int), big.NewInt
	limbtest.EqualInts(t, bigint.Exp(z, n(-2), n(-1), n(7)), n(3), "1/−2 modulo 7")
	limbtest.EqualInts(t, bigint.Binomial(z, 5, -1), n(0), "5 choose −1")

	bigint.GCD(z, x, new(big.Int), n(-1), n(1))
	if x.Cmp(n(0)) != 0 {
		t.Errorf("the cofactor %v compares as %d with 0", x, x.Cmp(n(0)))
	}

	y := n(5)
	bigint.DivMod(z, y, n(-7), y)
	limbtest.EqualPolys(t, []*big.Int{z, y}, []*big.Int{n(-2), n(3)}, "DivMod into its divisor")
}

// A job that can be cancelled has its own powers modulo short numbers.
func TestWatchedPowers(t *testing.T) {
	rng := limbtest.NewRand(3)
	for _, bits := range []int{1, 2, 63, 64, 65, 128, 129, 700, 2048} {
		for _, m := range []*big.Int{limbtest.Pow2(bits, -1), limbtest.Pow2(bits-1, 0), new(big.Int).Lsh(limbtest.Pow2(bits, -1), 40), new(big.Int).SetBit(rng.Uniform(bits), bits-1, 1)} {
			words := len(m.Bits()) + 4
			x, e := rng.Signed(rng.Awkward(bits+9)), limbtest.Pow2(9e6/(words*words), -12345)
			got, err := bigint.Multiplier{}.Exp(t.Context(), new(big.Int), x, e, m)
			if err != nil {
				t.Fatal(err)
			}
			limbtest.EqualInts(t, got, new(big.Int).Exp(x, e, m), fmt.Sprint(bits, " bits"))
		}
	}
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
	text, minusX := x.String(), new(big.Int).Neg(x)
	coprime := new(big.Int).Exp(big.NewInt(1<<61-1), big.NewInt(3000), nil)
	binomial := new(big.Int).MulRange(1<<40-8999, 1<<40)
	binomial.Quo(binomial, new(big.Int).MulRange(1, 9000))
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
		"Mod": {new(big.Int).Mod(x, y), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			return m.Mod(ctx, z, x, y)
		}},
		"DivMod": {new(big.Int).Div(minusX, y), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			q, _, err := m.DivMod(ctx, z, new(big.Int), minusX, y)
			return q, err
		}},
		"ModInverse": {new(big.Int).ModInverse(y, coprime), func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			return m.ModInverse(ctx, z, y, coprime)
		}},
		"SetFrac": {new(big.Rat).SetFrac(x, y).Num(), func(ctx context.Context, m bigint.Multiplier, _ *big.Int) (*big.Int, error) {
			fraction := new(big.Rat)
			_, err := m.SetFrac(ctx, fraction, x, y)
			return fraction.Num(), err
		}},
		"Binomial": {binomial, func(ctx context.Context, m bigint.Multiplier, z *big.Int) (*big.Int, error) {
			return m.Binomial(ctx, z, 1<<40, 9000)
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
		second(m.Mod(ctx, z, two, new(big.Int))):                  mul.ErrArgument,
		second(m.ModInverse(ctx, z, two, new(big.Int))):           mul.ErrArgument,
		second(m.ModInverse(ctx, z, two, big.NewInt(4))):          bigint.ErrNotUnit,
		second(m.Binomial(ctx, z, math.MaxInt64, 1<<61)):          mul.ErrTooLarge,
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
