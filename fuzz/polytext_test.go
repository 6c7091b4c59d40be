package fuzz

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/polytext"
)

// FuzzPolytext checks that any text is read or refused with its place, and that
// what is read can be written in every format, and reads back the same.
func FuzzPolytext(f *testing.F) {
	for _, text := range []string{
		"f := 3*t^2 - 2 t + 1;", "Mod(3, 7)*x + Mod(1, 7) + O(x^3)", "(x + 1)^3*(x - 2)", "12\\\n  34*$.1^2",
		"Poly(x**2 - 1, x, modulus=5)", "[1, -2, \"3\"]", "{1, 2}", "[1 2 3]", "3  1 2 3", "2 11  4 5", "0 7",
		"title\r\n1\r\n\r\n-2 # two\r\n", "n,a\n0,5\n1,6\n", "1;2;3", "\xff\xfe1\x00\n\x002\x00", "1,234\n5,678", "x² − 1",
		"\"x\"\n\"1\" 3\n\"2\" -12", ",0\n0,3\n1,-12", "note,coef,degree\n\"a,b\",5,2\n,6,0", "x^2,x,1\n1,2,3", "1, 1, 2,\n3, 5", "[3. -1.2e+01]",
		`$\left(x_{1}^{2} + 1\right) \cdot 3 \\ + 1 \pmod{7}$`, "np.array([3, 1], dtype=int64)", "c(3L, 1L)", "[1] 3 -12\n[3] 4", "nmod_poly([3, 1], 7)",
		"SeriesData[x, 0, {1, 1}, 0, 3, 1]", "(%o1) x+1 mod 7", "3x2+1", "####\n2", "  2\n x + 1", "(1-x)^-3", "$.12",
		"Out[3]//InputForm= 1 +\n>   x", "1 - #1^2 &", "Poly(7x + 3, GF(11))", "Polynomial([3.], domain=[-1, 1], symbol='x')",
		"series(1+O(x^3),x,3)", `{\displaystyle 7\*\[Lambda]^{3}}`, "7 mod 11*x + 3 mod 11", "{0: 3, 2: 1}", "(3 1 0 7)",
		`[{"degree":0,"coef":3,"note":"a"}]`, `{"coefficients": [3, -12], "modulus": 7}`, "2-element Vector mod 7\n1\n2",
	} {
		f.Add(text, uint8(0))
		f.Add(text, uint8(64+polytext.Singular))
	}
	f.Fuzz(func(t *testing.T, text string, options uint8) {
		descending := options >= 128
		reader := polytext.Reader{Format: polytext.Format(options % 64 % 9), Descending: descending, MaxMemory: 1 << 18, Truncated: options&64 != 0, Order: 9}
		p, err := reader.Read(strings.NewReader(text))
		if place := new(polytext.Error); err != nil {
			if !errors.As(err, &place) || place.Line < 1 || place.Column < 1 {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		for format := polytext.Expr; format <= polytext.LaTeX; format++ {
			var written bytes.Buffer
			if err := (polytext.Writer{Format: format, Descending: descending}).Write(&written, p); err != nil {
				t.Fatal(err)
			}
			back, err := polytext.Reader{Descending: descending}.Read(bytes.NewReader(written.Bytes()))
			if err != nil {
				t.Fatalf("%v: %q: %v", format, &written, err)
			}
			limbtest.EqualPolys(t, back.Coefficients, p.Coefficients, written.String())
			if (format == polytext.Expr || format == polytext.LaTeX || format == polytext.FLINT) && back.Modulus.String() != p.Modulus.String() ||
				format == polytext.Expr && (back.Truncated != p.Truncated || back.Order != p.Order) {
				t.Fatalf("%q reads back as %+v, want %+v", &written, back, p)
			}
		}
	})
}
