package polytext_test

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/polytext"
)

func Example() {
	p, err := polytext.Read(strings.NewReader("f = 3t**2 - 1"))
	if err != nil {
		panic(err)
	}
	p.Coefficients = mul.Poly(p.Coefficients, p.Coefficients)
	if err := polytext.Write(os.Stdout, p); err != nil {
		panic(err)
	}

	_, err = polytext.Read(strings.NewReader("12\n1.5\n"))
	fmt.Println(err)
	// Output:
	// 9*t^4 - 6*t^2 + 1
	// 2:1: a number with a decimal point is not an integer
}

func TestWrite(t *testing.T) {
	f := append(limbtest.Ints([]int64{-1, 1, 0, -1 << 60, 0}), nil)
	seven := big.NewInt(7)
	for _, c := range []struct {
		p    polytext.Poly
		w    polytext.Writer
		want string
	}{
		{polytext.Poly{Coefficients: f}, polytext.Writer{}, "-1152921504606846976*x^3 + x - 1"},
		{polytext.Poly{Coefficients: f, Variable: "q", Truncated: true, Order: 3}, polytext.Writer{}, "-1 + q + O(q^3)"},
		{polytext.Poly{Coefficients: f, Modulus: seven}, polytext.Writer{}, "Mod(6, 7)*x^3 + Mod(1, 7)*x + Mod(6, 7)"},
		{polytext.Poly{Coefficients: f, Format: polytext.List}, polytext.Writer{}, "[-1, 1, 0, -1152921504606846976]"},
		{polytext.Poly{Coefficients: f}, polytext.Writer{Format: polytext.List, Descending: true}, "[-1152921504606846976, 0, 1, -1]"},
		{polytext.Poly{Coefficients: f}, polytext.Writer{Format: polytext.Lines}, "-1\n1\n0\n-1152921504606846976"},
		{polytext.Poly{Coefficients: f}, polytext.Writer{Format: polytext.NTL}, "[-1 1 0 -1152921504606846976]"},
		{polytext.Poly{Coefficients: f}, polytext.Writer{Format: polytext.JSON}, `[-1, 1, 0, "-1152921504606846976"]`},
		{polytext.Poly{Coefficients: f}, polytext.Writer{Format: polytext.FLINT, Descending: true}, "4  -1 1 0 -1152921504606846976"},
		{polytext.Poly{Coefficients: f, Modulus: seven}, polytext.Writer{Format: polytext.FLINT}, "4 7  6 1 0 6"},
		{polytext.Poly{}, polytext.Writer{}, "0"},
		{polytext.Poly{Truncated: true, Order: 1}, polytext.Writer{}, "O(x)"},
		{polytext.Poly{Modulus: seven}, polytext.Writer{}, "Mod(0, 7)"},
		{polytext.Poly{Modulus: seven}, polytext.Writer{Format: polytext.FLINT}, "0 7"},
		{polytext.Poly{}, polytext.Writer{Format: polytext.Lines}, "0"},
		{polytext.Poly{}, polytext.Writer{Format: polytext.NTL}, "[]"},
	} {
		var got strings.Builder
		if err := c.w.Write(&got, &c.p); err != nil || got.String() != c.want+"\n" {
			t.Errorf("got %q and the error %v, want %q", &got, err, c.want)
		}
	}
	for _, p := range []polytext.Poly{{Variable: "a b"}, {Modulus: new(big.Int)}, {Format: 99}, {Truncated: true, Order: -1}} {
		if polytext.Write(new(strings.Builder), &p) == nil {
			t.Errorf("%+v gave no error", p)
		}
	}
}

func TestLongRoundTrip(t *testing.T) {
	f := limbtest.Range(append(limbtest.NewRand(1).Poly(19_000, 500), big.NewInt(1)), 0, 19_001)
	for format := polytext.Expr; format <= polytext.JSON; format++ {
		var text strings.Builder
		if err := (polytext.Writer{Format: format, Threads: 3}).Write(&text, &polytext.Poly{Coefficients: f}); err != nil {
			t.Fatal(err)
		}
		p, err := polytext.Read(strings.NewReader(text.String()))
		if err != nil || p.Format != format {
			t.Fatalf("%v: got the error %v, or another format", format, err)
		}
		limbtest.EqualPolys(t, p.Coefficients, f, format.String())
	}
}

func TestWriteLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"7*x^12 - x + 3":               "7 x^{12} - x + 3",
		"1 - theta + O(theta^10)":      `1 - \theta + O(\theta^{10})`,
		"Mod(3, 7)*y_12^2 + Mod(1, 7)": `3 y_{12}^{2} + 1 \pmod{7}`,
		"$.1^2":                        "x_{1}^{2}",
	} {
		var out strings.Builder
		p, err := polytext.Read(strings.NewReader(text))
		if err == nil {
			err = polytext.Writer{Format: polytext.LaTeX}.Write(&out, p)
		}
		if err != nil || out.String() != want+"\n" {
			t.Errorf("%s: got %q and %v, want %s", text, &out, err, want)
		}
	}
}
