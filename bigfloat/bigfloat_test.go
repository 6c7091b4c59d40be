package bigfloat_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/bigfloat"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/floatcheck"
	"github.com/limbfft/limbfft/mul"
)

func Example() {
	root := bigfloat.Sqrt(new(big.Float).SetPrec(1_000_000), big.NewFloat(2))
	fmt.Println(bigfloat.Text(root, 'f', 30))

	huge, _ := bigfloat.Parse(new(big.Float), "1e10000000", 10)
	fmt.Println(bigfloat.Text(bigfloat.Quo(huge, huge, root), 'g', 10))

	// Output:
	// 1.414213562373095048801688724210
	// 7.071067812e+9999999
}

// A draw makes operands of up to about 2^maxLog bits.
type draw struct {
	limbtest.Rand
	maxLog int
}

// atEachLevel runs test with low thresholds on small numbers, and then with the real ones on larger numbers.
func atEachLevel(rounds int, test func(d draw, round int)) {
	for level := range 2 {
		limbtest.LowThresholds(level, func() {
			d := draw{limbtest.NewRand(uint64(level)), 6 + 4*level}
			for i := range limbtest.Rounds(rounds) {
				test(d, i)
			}
		})
	}
	d := draw{limbtest.NewRand(2), 15}
	for i := range limbtest.Rounds(rounds / 30) {
		test(d, i)
	}
}

func (d draw) mode() big.RoundingMode { return big.RoundingMode(d.IntN(6)) }

// exactly returns m·2^exp, with some bits to spare.
func (d draw) exactly(m *big.Int, exp int) *big.Float {
	x := new(big.Float).SetPrec(uint(max(1, m.BitLen()) + d.IntN(2)*d.Size(7))).SetMode(d.mode()).SetInt(m)
	return x.SetMantExp(x, exp)
}

func (d draw) integer() *big.Int { return d.Awkward(d.Size(d.maxLog)) }

// float returns a number with a modest exponent, or now and then a zero or an infinity.
func (d draw) float() *big.Float {
	x := d.exactly(d.integer(), 0)
	x.SetMantExp(x, d.Size(d.maxLog)-d.Size(d.maxLog+1))
	if d.IntN(30) == 0 {
		x.SetInf(false)
	}
	if d.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

// target returns a used z of that precision, or now and then one with none.
func (d draw) target(prec int) *big.Float {
	z := new(big.Float).SetMode(d.mode())
	if d.IntN(8) > 0 {
		z.SetPrec(uint(max(1, prec))).SetFloat64(-math.Pi)
	}
	return z
}

// nudged returns x·2^shift, plus −1, 0 or 1.
func (d draw) nudged(x *big.Int, shift int) *big.Int {
	x = new(big.Int).Lsh(x, uint(shift))
	return x.Add(x, big.NewInt(d.Int64N(3)-1))
}

// tie returns an odd number, and a precision at which it is exact or a tie.
func (d draw) tie() (m *big.Int, prec int) {
	m = d.integer()
	m.SetBit(m, 0, 1)
	return m, m.BitLen() - d.IntN(2)
}

func TestArithmetic(t *testing.T) {
	atEachLevel(3000, func(d draw, i int) {
		floatcheck.Arithmetic(t, d.target(d.Size(d.maxLog)), d.float(), d.float(), i)

		// Products and quotients that are exact or ties, or all but.
		m, prec := d.tie()
		y, _ := d.tie()
		product := new(big.Int).Mul(m, y)
		floatcheck.Arithmetic(t, d.target(product.BitLen()-d.IntN(3)), d.exactly(m, 0), d.exactly(y, 0), 0)
		floatcheck.Arithmetic(t, d.target(prec), d.exactly(d.nudged(product, d.Size(8)), 0), d.exactly(y, 0), 0)
	})
}

func TestEndsOfTheRange(t *testing.T) {
	atEachLevel(1500, func(d draw, i int) {
		x, y := d.float(), d.float()
		x.MantExp(x)
		y.MantExp(y)
		x.SetMantExp(x, []int{big.MaxExp - d.IntN(3), big.MinExp + d.IntN(3)}[i%2])
		y.SetMantExp(y, []int{d.IntN(7) - 3, d.IntN(7) - 3, big.MaxExp, big.MinExp}[d.IntN(4)])
		z := d.target(d.Size(d.maxLog))
		floatcheck.Arithmetic(t, z, x, y, d.IntN(20))
		floatcheck.Sqrt(t, z, x, d.IntN(20))
	})
}

func TestSqrt(t *testing.T) {
	atEachLevel(3000, func(d draw, i int) {
		floatcheck.Sqrt(t, d.target(d.Size(d.maxLog)), d.float(), i)
		m, prec := d.tie()
		square := d.nudged(m.Mul(m, m), 2*d.Size(7))
		floatcheck.Sqrt(t, d.target(prec), d.exactly(square, 2*d.IntN(100)-100), 0)
	})
}

func pow(base int64, e int) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(e)), nil)
}

func TestText(t *testing.T) {
	const formats = "eEfgGeEfgGbpxz"
	atEachLevel(3000, func(d draw, i int) {
		format := formats[i%len(formats)]
		floatcheck.Text(t, d.float(), format, d.Size(d.maxLog)-2)
		floatcheck.Text(t, d.float(), format, -1)

		// Short decimals such as 1, 995 and 25 are where digits tie and carry. Try them times a power of
		// ten, rounded to a Float, and the Floats beside that.
		digits := []*big.Int{big.NewInt(1), d.nudged(pow(10, d.IntN(30)), 0), big.NewInt(5 * d.Int64N(2000))}[d.IntN(3)]
		exact := new(big.Rat).SetFrac(new(big.Int).Mul(digits, pow(10, d.Size(d.maxLog-2))), pow(10, d.Size(d.maxLog-2)))
		x := new(big.Float).SetPrec(uint(d.Size(d.maxLog))).SetMode(d.mode()).SetRat(exact)
		floatcheck.Text(t, x, format, d.IntN(6)-1)
		floatcheck.Text(t, x, format, d.Size(d.maxLog-2))
	})
}

// math/big would take minutes for these. The digits of the powers of two are those of the Mersenne
// primes 2^82589933 − 1 and 2^136279841 − 1, as GIMPS has published them.
func TestTextOfHugeExponents(t *testing.T) {
	for exp, want := range map[int]string{82589933: "1.48894445742e+24862047", 136279841: "8.81694327504e+41024319"} {
		x := new(big.Float).SetMantExp(big.NewFloat(1), exp)
		if got := bigfloat.Text(x, 'e', 11); got != want {
			t.Errorf("2^%d is %s, want %s", exp, got, want)
		}
	}
	for _, s := range []string{"1e+10000000", "1.234567891e-10000000", "-8.79e+646456992", "3e-646456993"} {
		x, err := bigfloat.Parse(new(big.Float).SetPrec(100), s, 10)
		if err != nil {
			t.Fatal(err)
		}
		if ten, shortest := bigfloat.Text(x, 'g', 10), bigfloat.Text(x, 'g', -1); ten != s || shortest != s {
			t.Errorf("%s comes back as %s and as %s", s, ten, shortest)
		}
	}
	tiny := new(big.Float).SetMantExp(big.NewFloat(-1), big.MinExp)
	if got := bigfloat.Text(tiny, 'f', 3); got != "-0.000" {
		t.Errorf("the least number is %s", got)
	}
}

func TestShortestTextReadsBack(t *testing.T) {
	x := new(big.Float).SetPrec(1_000_000).SetInt(limbtest.NewRand(1).Uniform(1_000_000))
	x.SetMantExp(x, -999_000)
	back, err := bigfloat.Parse(new(big.Float).SetPrec(x.Prec()), bigfloat.Text(x, 'g', -1), 10)
	if err != nil || back.Cmp(x) != 0 {
		t.Errorf("it differs, or the error is %v", err)
	}
}

func TestParseRoundsCorrectly(t *testing.T) {
	atEachLevel(2000, func(d draw, i int) {
		base := []int{10, 10, 10, 2, 8, 16}[i%6]
		letter := "epP"[d.IntN(3)]
		if base == 16 {
			letter = 'p'
		}
		s := fmt.Sprintf("%s.%s%c%d", d.Signed(d.integer()).Text(base), d.integer().Text(base), letter, (1-2*d.IntN(2))*d.Size(12))
		floatcheck.Parse(t, d.target(d.Size(d.maxLog)), s, base)

		// All the digits of a tie or of a Float, with the last changed or more added.
		m, prec := d.tie()
		places, more := d.Size(d.maxLog), d.IntN(2)*d.Size(7)
		m.Mul(m, pow(5, places+more))
		floatcheck.Parse(t, d.target(prec), fmt.Sprint(d.nudged(m, more), "e-", places+more), 10)
	})
}

func TestParseAcceptsWhatMathBigDoes(t *testing.T) {
	pieces := strings.Fields("0 0 1 1 7 9 a F . . _ _ e E p + - 0x 0b 0o Inf inf é 99999999999999999999 2147483647 700000000")
	d := draw{limbtest.NewRand(1), 6}
	for range limbtest.Rounds(60_000) {
		s := strings.Join(limbtest.Fill(d.IntN(7), func() string { return pieces[d.IntN(len(pieces))] }), "")
		floatcheck.Parse(t, d.target(d.Size(7)), s, []int{0, 0, 0, 2, 8, 10, 16}[d.IntN(7)])
	}
}

func TestParseErrors(t *testing.T) {
	for s, want := range map[string]string{
		"":       "bigfloat: offset 0: a digit is missing",
		"1.5e":   "bigfloat: offset 4: a digit is missing",
		"1,5":    "bigfloat: offset 1: ',' is not a digit in base 10",
		"0b1.2":  "bigfloat: offset 4: '2' is not a digit in base 2",
		"1_.5":   "bigfloat: offset 1: '_' must stand between digits",
		"1e1_0 ": "bigfloat: offset 5: ' ' is not a digit in base 10",
	} {
		_, err := bigfloat.Parse(new(big.Float), s, 0)
		if _, ok := errors.AsType[*bigfloat.SyntaxError](err); !ok || err.Error() != want {
			t.Errorf("%q gives %v, want %s", s, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	second := func(_ *big.Float, err error) error { return err }
	ctx, m := t.Context(), bigfloat.Multiplier{}
	z, zero, infinity, three := big.NewFloat(7), new(big.Float), new(big.Float).SetInf(true), big.NewFloat(3)
	_, longText := m.Text(ctx, three, 'f', math.MaxInt)
	for i, c := range [][2]error{
		{second(m.Mul(ctx, z, zero, infinity)), mul.ErrArgument},
		{second(m.Quo(ctx, z, zero, zero)), mul.ErrArgument},
		{second(m.Quo(ctx, z, infinity, infinity)), mul.ErrArgument},
		{second(m.Sqrt(ctx, z, infinity)), mul.ErrArgument},
		{second(m.Parse(ctx, z, "1", 3)), mul.ErrArgument},
		{second(m.Parse(ctx, z, "1e3000000000", 10)), mul.ErrTooLarge},
		{second(m.Parse(ctx, z, "1e99999999999999999999", 10)), mul.ErrTooLarge},
		{second(m.Quo(ctx, new(big.Float).SetPrec(big.MaxPrec), z, three)), mul.ErrTooLarge},
		{longText, mul.ErrTooLarge},
	} {
		if !errors.Is(c[0], c[1]) || !strings.HasPrefix(c[0].Error(), "bigfloat: ") {
			t.Errorf("call %d: got the error %v, want %v", i, c[0], c[1])
		}
	}
	if z.Cmp(big.NewFloat(7)) != 0 {
		t.Errorf("z has become %v", z)
	}
}

func TestProgressAndCancellation(t *testing.T) {
	const bits = 2_000_000
	rng := limbtest.NewRand(1)
	x, y := new(big.Float).SetInt(rng.Uniform(bits)), new(big.Float).SetInt(rng.Uniform(bits))
	text := "0." + strings.Repeat("1234567", bits/24)
	for name, call := range map[string]func(context.Context, bigfloat.Multiplier, *big.Float) (*big.Float, error){
		"Mul": func(c context.Context, m bigfloat.Multiplier, z *big.Float) (*big.Float, error) {
			return m.Mul(c, z, x, y)
		},
		"Quo": func(c context.Context, m bigfloat.Multiplier, z *big.Float) (*big.Float, error) {
			return m.Quo(c, z, x, y)
		},
		"Sqrt": func(c context.Context, m bigfloat.Multiplier, z *big.Float) (*big.Float, error) {
			return m.Sqrt(c, z, x)
		},
		"Parse": func(c context.Context, m bigfloat.Multiplier, z *big.Float) (*big.Float, error) {
			return m.Parse(c, z, text, 10)
		},
		"Text": func(c context.Context, m bigfloat.Multiplier, z *big.Float) (*big.Float, error) {
			_, err := m.Text(c, x, 'e', bits/4)
			return z, err
		},
	} {
		var reports []float64
		record := bigfloat.Multiplier{Threads: 1, Progress: func(done float64) { reports = append(reports, done) }}
		_, err := call(t.Context(), record, new(big.Float).SetPrec(bits))
		if err != nil || len(reports) < 2 || !slices.IsSorted(reports) {
			t.Errorf("%s: got %v after the progress %v", name, err, reports)
		}

		ctx, cancel := context.WithCancel(t.Context())
		z := new(big.Float).SetPrec(bits).SetInt64(7)
		before := floatcheck.Describe(z)
		_, err = call(ctx, bigfloat.Multiplier{Threads: 1, Progress: func(float64) { cancel() }}, z)
		if err != context.Canceled || floatcheck.Describe(z) != before {
			t.Errorf("%s: got %v, and z is %.40s", name, err, floatcheck.Describe(z))
		}
	}
}
