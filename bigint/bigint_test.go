package bigint_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func Example() {
	x, _ := bigint.Parse("1"+strings.Repeat("0", 30), 10)
	q, r := bigint.QuoRem(new(big.Int), new(big.Int), x, big.NewInt(7))
	fmt.Println(bigint.Text(q, 10), bigint.Text(r, 10))

	_, err := bigint.Parse("12,345", 10)
	fmt.Println(err)
	// Output:
	// 142857142857142857142857142857 1
	// bigint: offset 2: ',' is not a digit in base 10
}

// atBothScales runs test many times on small numbers with low thresholds, and a
// few times on large ones with the usual thresholds.
func atBothScales(test func(rng limbtest.Rand, maxLog int)) {
	rng := limbtest.NewRand(1)
	for i := range 1500 {
		limbtest.LowThresholds(i%4, func() { test(rng, 13) })
	}
	for range 60 {
		test(rng, 19)
	}
}

func TestQuoRem(t *testing.T) {
	atBothScales(func(rng limbtest.Rand, maxLog int) {
		operand := func() *big.Int { return rng.Awkward(rng.Size(maxLog) + rng.IntN(1<<(maxLog-2))) }
		y, x := operand(), operand()
		if y.Sign() == 0 {
			y.SetInt64(3)
		}
		last := new(big.Int).Sub(y, big.NewInt(1))
		x.Mul(x, y).Add(x, []*big.Int{new(big.Int), last, rng.Awkward(y.BitLen())}[rng.IntN(3)])
		x, y = rng.Signed(x), rng.Signed(y)
		wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))

		q, r := limbtest.Pow2(500, -1), big.NewInt(-5)
		switch rng.IntN(5) {
		case 0:
			q, r = x, y
		case 1:
			q, r = y, x
		}
		if gotQ, gotR := bigint.QuoRem(q, r, x, y); gotQ != q || gotR != r {
			t.Fatal("QuoRem did not return q and r")
		}
		limbtest.EqualInts(t, q, wantQ, "the quotient")
		limbtest.EqualInts(t, r, wantR, "the remainder")
	})
}

func TestDivisionByZero(t *testing.T) {
	x, zero := limbtest.Pow2(1<<20, 0), new(big.Int)
	want := limbtest.Panics[string](t, func() { new(big.Int).QuoRem(x, zero, new(big.Int)) })
	if got := limbtest.Panics[string](t, func() { bigint.QuoRem(new(big.Int), new(big.Int), x, zero) }); got != want {
		t.Errorf("got the panic %q, want %q", got, want)
	}
}

func TestTextAndParse(t *testing.T) {
	atBothScales(func(rng limbtest.Rand, maxLog int) {
		base, bits := max(10*rng.IntN(2), 2+rng.IntN(big.MaxBase-1)*rng.IntN(2)), rng.Size(maxLog)
		x := rng.Awkward(bits)
		if rng.IntN(3) == 0 { // base^k ± 1, and a few such runs of digits
			power := func() *big.Int {
				return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(rng.IntN(bits)/4)), nil)
			}
			x.Add(power(), big.NewInt(rng.Int64N(3)-1)).Mul(x, power())
			x.Add(x, big.NewInt(rng.Int64N(3)-1))
		}
		want, before := rng.Signed(x).Text(base), new(big.Int).Set(x)
		if got := bigint.Text(x, base); got != want {
			t.Fatalf("base %d, %s: got %d characters %.40s…, want %d, %.40s…", base, limbtest.Brief(x), len(got), got, len(want), want)
		}
		limbtest.EqualInts(t, x, before, "x afterwards")
		got, err := bigint.Parse(want, base)
		if err != nil {
			t.Fatal(err)
		}
		limbtest.EqualInts(t, got, x, fmt.Sprint("Parse in base ", base))
	})
}

func TestParseAcceptsWhatMathBigDoes(t *testing.T) {
	const alphabet = "0179_+-xbOzA "
	var try func(s string)
	try = func(s string) {
		for _, base := range []int{0, 2, 10, 36, 37, 62} {
			got, err := bigint.Parse(s, base)
			if want, ok := new(big.Int).SetString(s, base); ok != (err == nil) || ok && got.Cmp(want) != 0 {
				t.Fatalf("%q in base %d: got %v and the error %v, want %v", s, base, got, err, want)
			}
		}
		for i := 0; i < len(alphabet) && len(s) < 4; i++ {
			try(s + alphabet[i:i+1])
		}
	}
	try("")
	try("-0x")
}

func TestParseErrors(t *testing.T) {
	long := strings.Repeat("9", 100_000)
	for _, c := range []struct {
		s            string
		base, offset int
	}{
		{"", 10, 0}, {"-", 10, 1}, {"0x", 0, 2}, {"089", 0, 1}, {"1__2", 0, 2}, {"12_", 0, 2}, {"1_2", 10, 1},
		{"12é", 62, 2}, {long + "x" + long + "y", 10, 100_000},
	} {
		var syntax *bigint.SyntaxError
		if _, err := bigint.Parse(c.s, c.base); !errors.As(err, &syntax) || syntax.Offset != c.offset {
			t.Errorf("%.20q: got %v, want an error at offset %d", c.s, err, c.offset)
		}
	}
	for _, base := range []int{-1, 1, 63} {
		if _, err := bigint.Parse("1", base); err == nil {
			t.Errorf("base %d gave no error", base)
		}
	}
}

func TestShortDecimals(t *testing.T) {
	rng := limbtest.NewRand(7)
	for size := range 2200 {
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(size/3)), nil)
		for _, x := range []*big.Int{rng.Awkward(size), rng.Uniform(size), limbtest.Pow2(size, -1), power, new(big.Int).Sub(power, big.NewInt(1))} {
			if got := bigint.Text(rng.Signed(x), 10); got != x.String() {
				t.Fatalf("got %s, want %s", got, x)
			}
		}
	}
}

func TestLongDividends(t *testing.T) {
	rng := limbtest.NewRand(8)
	for _, size := range []int{1000, 2047, 2560, 9000, 20_000} {
		x, y := rng.Signed(rng.Awkward(400_000)), rng.Signed(limbtest.Pow2(size, -3))
		q, r := bigint.QuoRem(new(big.Int), new(big.Int), x, y)
		wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))
		limbtest.EqualPolys(t, []*big.Int{q, r}, []*big.Int{wantQ, wantR}, "a division")
		x = rng.Signed(rng.Runs(400_000))
		limbtest.EqualInts(t, limb.Mod(new(big.Int).Set(x), y.Abs(y), q), r.Mod(x, y), "a residue")
		if size >= 2560 && integer.IsShortDivision(limbtest.Pow2(400_000, 0), y) {
			t.Errorf("a long division by %d bits is left to math/big", size)
		}
	}
}
