package polytext_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/polytext"
)

// describe returns all that was read, or the error.
func describe(p *polytext.Poly, err error) string {
	if err != nil {
		return "error " + err.Error()
	}
	text := strings.TrimSpace(fmt.Sprint(p.Format, " ", p.Coefficients, " ", p.Variable))
	if p.Modulus != nil {
		text += fmt.Sprint(" mod ", p.Modulus)
	}
	if p.Truncated {
		text += fmt.Sprint(" order ", p.Order)
	}
	for _, w := range p.Warnings {
		text += " warning " + w.Error()
	}
	return text
}

func read(text string) string { return describe(polytext.Read(strings.NewReader(text))) }

// forms has 98765432109876543210·t³ − 4·t + 5, as programs write it.
var forms = []struct{ text, format, rest string }{
	{"98765432109876543210*t^3 - 4*t + 5\n", "expr", " t"},
	{"98765432109876543210*t^3-4*t+5\n", "expr", " t"},
	{"%12 = 98765432109876543210*t^3 - 4*t + 5\n", "expr", " t"},
	{"g := -4*t+5+98765432109876543210*t^3;\n", "expr", " t"},
	{"Out[3]= 5 - 4 t + 9876543210\\\n    9876543210 t^3\n", "expr", " t"},
	{"98765432109876\\\n543210*$.1^3 -\n    4*$.1 + 5\n", "expr", " $.1"},
	{"Poly(98765432109876543210*t**3 - 4*t + 5, t, domain='ZZ')\n", "expr", " t"},
	{"5 - 4*t + 98765432109876543210*t^3 + O(t^6)\n", "expr", " t order 6"},
	{"[5, -4, 0, 98765432109876543210]\n", "list", ""},
	{"{5, -4,\n 0, 98765432109876543210, 0}\n", "list", ""},
	{"[5 -4 0 98765432109876543210]\n", "ntl", ""},
	{"[\n  5,\n  -4,\n  0,\n  \"98765432109876543210\"\n]\n", "json", ""},
	{"4  5 -4 0 98765432109876543210\n", "flint", ""},
	{"5\n-4\n0\n98765432109876543210\n", "lines", ""},
	{"\"5\"\n\"-4\"\n\"0\"\n\"98765432109876543210\"\n", "lines", ""},
	{"The coefficients of t^3 (run 2)\ncoefficient\n5\n-4\n0\n98765432109876543210\n", "lines", ""},
	{"# A000000\n0 5\n1 -4\n2 0\n3 98765432109876543210\n", "lines", ""},
	{"n,a(n)\n0,5\n1,-4\n,\n2,0\n3,98765432109876543210\n", "lines", ""},
	{"5,-4,0,98765432109876543210\n", "list", ""},
	{"5;-4;0;98765432109876543210\n", "list", ""},
	{"5\t-4\t0\t98765432109876543210\n", "list", ""},
	{"\"x\"\n\"1\" 5\n\"2\" -4\n\"3\" 0\n\"4\" 98765432109876543210\n", "lines", ""},
	{"# R\n                     x\n1                    5\n2                   -4\n3                    0\n4 98765432109876543210\n", "lines", ""},
	{"\"\",\"x\"\n\"1\",5\n\"2\",-4\n\"3\",0\n\"4\",98765432109876543210\n", "lines", ""},
	{",0\n0,5\n1,-4\n2,0\n3,98765432109876543210\n", "lines", ""},
	{"0    5\n1   -4\n2    0\n3    98765432109876543210\ndtype: object\n", "lines", ""},
	{"coef,degree\n5,0\n98765432109876543210,3\n-4,1\n", "lines", ""},
	{"Terms of f\nnote;Degree;Coefficient;checked\n\"a; b\";3;98765432109876543210;yes\n;;;\n;1;-4;\nit's 1.5;0;\"5\";#3\n", "lines", ""},
	{"\"degree\" \"coef\"\n\"1\" 0 5\n\"2\" 1 -4\n\"3\" 3 98765432109876543210\n", "lines", ""},
	{"# pandas\n   degree  coef\n0       0     5\n1       1    -4\n2       3  98765432109876543210\n", "lines", ""},
	{"a(n)\tn\n5\t0\n-4\t1\n98765432109876543210\t3\n", "lines", ""},
	{"5,\n-4,\n0,\n98765432109876543210,\n", "lines", ""},
	{"0,5,\n1,-4,\n2,0,\n3,98765432109876543210,\n", "lines", ""},
	{"5.0\n-4.000000000000000000e+00\n0.\n98765432109876543210\n", "lines", ""},
	{"x^3,x,1\n98765432109876543210,-4,5\n", "list", ""},
	{"c3;c2;c1;c0\n98765432109876543210;0;-4;5\n", "list", ""},
	{"5,-4,0,98765432109876543210,\n", "list", ""},
	{"5\t-4\t0\t98765432109876543210\t\n", "list", ""},
	{"5, -4,\n0,\n98765432109876543210\n", "list", ""},
	{"[5, -4, 0, 98765432109876543210,]\n", "list", ""},
	{"array([5,\n       -4,\n       0,\n       98765432109876543210],\n      dtype=object)\n", "list", ""},
	{"[np.int64(5), np.int64(-4), mpz(0), 98765432109876543210]\n", "list", ""},
	{"c(5L, -4L, 0L, 98765432109876543210)\n", "list", ""},
	{"(5, -4, 0, 98765432109876543210)\n", "list", ""},
	{"BigInt[5, -4, 0, 98765432109876543210]\n", "list", ""},
	{"Vecsmall([5, -4, 0, 98765432109876543210])\n", "list", ""},
	{"fmpz_poly([5, -4, 0, 98765432109876543210])\n", "list", ""},
	{"poly1d([98765432109876543210, 0, -4, 5])\n", "list", ""},
	{"[1]  5 -4\n[3]  0 98765432109876543210\n", "list", ""},
	{"4-element Vector{BigInt}:\n  5\n -4\n  0\n 98765432109876543210\n", "lines", ""},
	{"SeriesData[t, 0, {5, -4, 0, 98765432109876543210}, 0, 6, 1]\n", "expr", " t order 6"},
	{"(%o1) 98765432109876543210*t^3-4*t+5\n", "expr", " t"},
	{"$98765432109876543210 \\cdot t^{3} - 4\\,t + 5$\n", "expr", " t"},
	{"\\[ 98765432109876543210 \\tau^{3} \\\\ & - 4 \\left(\\tau - 1\\right) + 1 + O\\left(\\tau^{6}\\right) \\]\n", "expr", " tau order 6"},
	{"Out[2]: 98765432109876543210*t**3 - 4*t + 5\n", "expr", " t"},
	{"Out[2]: [5,\n -4,\n 0,\n 98765432109876543210]\n", "list", ""},
	{"Out[2]:\n   degree  coef\n0       0     5\n1       1    -4\n2       3  98765432109876543210\n", "lines", ""},
	{"Out[3]//InputForm= 5 - 4*t + \n \n>    9876543210\\\n \n>    9876543210*t^3\n", "expr", " t"},
	{"sage: f = 98765432109876543210*t^3 - 4*t + 5\n", "expr", " t"},
	{"5 - 4 #1 + 98765432109876543210 #1^3 &\n", "expr", ""},
	{"Polynomials.Polynomial(5 - 4*t + 98765432109876543210*t^3)\n", "expr", " t"},
	{"PurePoly(98765432109876543210*t**3 - 4*t + 5, t, domain='ZZ')\n", "expr", " t"},
	{"series(5-4*t+98765432109876543210*t^3+O(t^6),t,6)\n", "expr", " t order 6"},
	{"Polynomial([5., -4., 0., 98765432109876543210], domain=[-1., 1.], window=[-1., 1.], symbol='t')\n", "list", " t"},
	{"{\\displaystyle f(t)=98765432109876543210t^{3}-4t+5}\n", "expr", " t"},
	{"98765432109876543210\\*t^{3} - 4\\*t + 5 + Order(t^6)\n", "expr", " t order 6"},
	{"5 - 4 \\[Lambda] + 98765432109876543210 \\[Lambda]^3\n", "expr", " lambda"},
	{"{0: 5, 3: 98765432109876543210, 1: -4}\n", "json", ""},
	{"{\n  \"coefficients\": [\n    5, -4, 0,\n    \"98765432109876543210\"\n  ],\n  \"variable\": \"t\"\n}\n", "json", " t"},
	{`[{"degree":0,"coef":5},{"coef":98765432109876543210,"degree":3},{"degree":1,"coef":-4}]` + "\n", "json", ""},
	{`{"degree":{"0":0,"1":1,"2":3},"coef":{"0":5,"1":-4,"2":98765432109876543210}}` + "\n", "json", ""},
	{"(5 -4 0 98765432109876543210)\n", "list", ""},
	{"c0,c1,c2,c3\n\"5\",\"-4\",\"0\",\"98765432109876543210\"\n", "list", ""},
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

var (
	spellings = map[string]func(string) string{
		"plain":           strings.Clone,
		"CRLF":            strings.NewReplacer("\n", "\r\n").Replace,
		"CR":              strings.NewReplacer("\n", "\r").Replace,
		"no last newline": strings.TrimSpace,
		"blank lines":     func(s string) string { return "\n \n" + strings.ReplaceAll(s, "\n", "\n\n") },
		"trailing spaces": strings.NewReplacer("\n", "  \n").Replace,
		"comments":        func(s string) string { return "# 1, 2 \U0001F600\n\\\\ x\n" + s + "/* 3\n*/ (* 4 *) // five\n" },
		"a code fence":    func(s string) string { return "```text\n" + s + "```\n" },
		"colours":         func(s string) string { return "\x1b[0m" + s + "\x1b[1;32m" },
		"Unicode minus":   strings.NewReplacer("-", "−").Replace,
		"no-break space":  strings.NewReplacer(" ", "\u00a0").Replace,
	}
	encodings = map[string]func(string) string{
		"UTF-8":           strings.Clone,
		"UTF-8, marked":   func(s string) string { return "\ufeff" + s },
		"UTF-16LE":        func(s string) string { return inUTF16(binary.LittleEndian, s) },
		"UTF-16LE marked": func(s string) string { return inUTF16(binary.LittleEndian, "\ufeff"+s) },
		"UTF-16BE marked": func(s string) string { return inUTF16(binary.BigEndian, "\ufeff"+s) },
		"UTF-32LE marked": func(s string) string {
			encoded, _ := binary.Append(nil, binary.LittleEndian, []rune("\ufeff"+s))
			return string(encoded)
		},
	}
)

func TestEveryFormInEveryVariant(t *testing.T) {
	for _, form := range forms {
		want := form.format + " [5 -4 0 98765432109876543210]" + form.rest
		for spelling, respell := range spellings {
			for encoding, encode := range encodings {
				text := iotest.OneByteReader(strings.NewReader(encode(respell(form.text))))
				if got := describe(polytext.Read(text)); got != want {
					t.Errorf("%q, %s, %s: got %s", form.text, spelling, encoding, got)
				}
			}
		}
	}
}

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"-12":                        "auto [-12]",
		"0":                          "auto []",
		"[]":                         "list []",
		"5;":                         "expr [5]",
		"5 - 3":                      "expr [2]",
		"2^70":                       "expr [1180591620717411303424]",
		"x":                          "expr [0 1] x",
		"1*theta":                    "expr [0 1] theta",
		"x + x - 3x^2 + x^0 + 3 x x": "expr [1 2] x",
		"-x^2 - -1":                  "expr [1 0 -1] x",
		"2x² − 3·x":                  "expr [0 -3 2] x",
		"(x+1)^2":                    "expr [1 2 1] x",
		"-2(y - 1)(y + 1)y^(1+1)":    "expr [0 0 2 0 -2] y",
		"f(x) = x^2\n  + 1":          "expr [1 0 1] x",
		"3\n+ x":                     "expr [3 1] x",
		"x\n-3\n4":                   "lines [-3 4]",
		"Mod(9, 7)*x + Mod(-1, 7)":   "expr [6 2] x mod 7",
		"Mod(1, 7)*(x^2 + 8)":        "expr [1 0 1] x mod 7",
		"[Mod(1, 7), Mod(9, 7)]~":    "list [1 2] mod 7",
		"Poly(x - 2, x, modulus=5)":  "expr [3 1] x mod 5",
		"Poly(x, x, domain='GF(3)')": "expr [0 1] x mod 3",
		"1 + x^5 + O(x^3) + O(x^4)":  "expr [1] x order 3",
		"1 + x + O[x]^2":             "expr [1 1] x order 2",
		"O(1)":                       "expr [] order 0",
		"3 11  8 0 7":                "flint [8 0 7] mod 11",
		"0 11":                       "flint [] mod 11",
		"1  7":                       "flint [7]",
		"2 5\n3 6":                   "lines [0 0 5 6]",
		"0  5\n1  6":                 "lines [5 6]",
		"9 8 7":                      "list [9 8 7]",
		"1, 234":                     "list [1 234]",
		"[1,234]":                    "list [1 234]",
		"007\n+8":                    "lines [7 8]",
		"2*(x^2 + 1) + (-2x)^3":      "expr [2 0 2 -8] x",
		"Mod(2, 7)^100000000000":     "expr [2] mod 7",
		"Mod(1, 3^2)*x^(2^4) + Mod(1, 3^2) - x^16":      "expr [1] x mod 9",
		"Report 2024-01-05\n\"\"\na[i]\n\" 1\"\n2":      "lines [1 2]",
		"x^0,x^1,x^2\n4,5,6":                            "list [4 5 6]",
		",coef\n0,5\n1,6":                               "lines [5 6]",
		"####\n# f\n####\n1\n2":                         "lines [1 2]",
		"[3. -12.]":                                     "ntl [3 -12]",
		"1.2e+01*x":                                     "expr [0 12] x",
		"0.000\n3.000":                                  "lines [0 3]",
		"1, 1, 2,\n3, 5":                                "list [1 1 2 3 5]",
		"x^2+8 mod 7":                                   "expr [1 0 1] x mod 7",
		"[8, 1] (mod 2^3-1)":                            "list [1 1] mod 7",
		"nmod_poly([3, 1], 7)":                          "flint [3 1] mod 7",
		"SeriesData[x, 0, {1, 1}, 2, 5, 1]":             "expr [0 0 1 1] x order 5",
		"A000045\n1 1\n2 1":                             "lines [0 1 1]",
		"The first terms\n1 3\n2 4":                     "lines [0 3 4]",
		"id,value\n1,3\n2,4":                            "lines [0 3 4]",
		"a,b,c\n1,2,3":                                  "list [1 2 3]",
		"Power series coefficients\n3 -12 5":            "list [3 -12 5]",
		"Polynomial coefficients\n1 -2 3":               "list [1 -2 3]",
		"coefficient table\n0 1\n1 5":                   "lines [1 5]",
		"weight,n\n0,1\n1,7":                            "lines [1 7]",
		"a,b\n0,7\n1,5":                                 "lines [7 5]",
		"index,n,coef\n0,2,5\n1,4,6":                    "lines [0 0 5 0 6]",
		"n, a(n)\n0 1\n1 -24":                           "lines [1 -24]",
		",x^2,x,1\n0,1,2,3":                             "list [3 2 1]",
		"x^2,x,c\n1,2,3":                                "list [3 2 1]",
		"degree 2,degree 1,degree 0\n1,2,3":             "list [3 2 1]",
		"Coefficient (a_n),Degree (n)\n5,0\n6,1":        "lines [5 6]",
		"c1,c2,c3\n1,2,0":                               "list [1 2]",
		"1 - 10 #1^2 + #1^4 &":                          "expr [1 0 -10 0 1]",
		"#^2 - 2 &":                                     "expr [-2 0 1]",
		"1 + # &\n# f":                                  "expr [1 1]",
		"#1 of 2\n# 1 & 2\n#---\n5 #1\n6":               "lines [5 6]",
		"Poly(7x^3 + 10x + 3, GF(11))":                  "expr [3 10 0 7] x mod 11",
		"Polynomial([3, -12], :y)":                      "list [3 -12] y",
		"Pol(x + 2)":                                    "expr [2 1] x",
		"series(1+O(x^3),x=0,3)":                        "expr [1] x order 3",
		"7 mod 11*x + 3 mod 11":                         "expr [3 7] x mod 11",
		"3 mod 11 + (7 mod 11)*x":                       "expr [3 7] x mod 11",
		"x + 7 mod 2*3 - 1":                             "expr [2 1] x mod 5",
		`x\*\*2`:                                        "expr [0 0 1] x",
		"1 + x^2\n> + x":                                "expr [1 1 1] x",
		"{(2,): 1, (0,): -2}":                           "json [-2 0 1]",
		`{"degree": 1, "coeffs": [3, 9], "modulus": 7}`: "json [3 2] mod 7",
		"5 # -123456789012345678901234":                 "auto [5]",
		"1 + 2 #1 (3 + #1) & (* f *)":                   "expr [1 6 2]",
		"1 - 10 #1² &":                                  "expr [1 0 -10]",
		`{"coefficients": [5], "n": 1}`:                 "json [5]",
		`{"degree":{"0":0,"2":2},"coef":{"0":7,"2":3}}`: "json [7 0 3]",
		"sage: f.list()\n[1, 2, 3]":                     "list [1 2 3]",
		"julia> v\n2-element Vector{Int64}:\n 1\n 2":    "lines [1 2]",
		"sage: [1,\n2,\n3]":                             "list [1 2 3]",
		"Chebyshev polynomial, n\n1\n2":                 "lines [1 2]",
		"# decreasing parts, 1 mod 4, z/1\n1\n2":        "lines [1 2]",
		"# ascending\npoly1d([1, 2])":                   "list [2 1]",
		"(3 1 0 7)":                                     "list [3 1 0 7]",
		"(3 - 1)":                                       "expr [2]",
		"(3 -1)*x":                                      "expr [0 2] x",
		"(-3)":                                          "expr [-3]",
		"Coefficients, ascending\n1\n2":                 "lines [1 2]",
		"x²\n1\n-2":                                     "lines [1 -2]",
		"x²\n+ 1":                                       "expr [1 0 1] x",
		"01,02,003":                                     "list [1 2 3]",
		"x_{1}^{2} \\pmod{7}":                           "expr [0 0 1] x_1 mod 7",
		"sep=;\n1;2;3":                                  "list [1 2 3]",
		"Koeffizienten f\xfcr f\n1\n2":                  "lines [1 2]",
	} {
		if got := read(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string][2]string{
		"":                                     {"1:1", "empty"},
		"# nothing\n\n":                        {"3:1", "empty"},
		"coefficient\n":                        {"1:1", "header"},
		"1,234":                                {"1:1", "thousands"},
		"1,234\n5,678\n":                       {"1:1", "thousands"},
		"total\n1,234\n2,678\n":                {"2:1", "thousands"},
		"12\n1,234\n":                          {"2:1", "thousands"},
		"1 234 567":                            {"1:1", "thousands"},
		"1\u00a0234\n2\u00a0345":               {"1:1", "thousands"},
		"\"1,234\"\n\"5\"":                     {"1:1", "thousands"},
		"[5, 1,234, 6]":                        {"1:7", "thousands"},
		"0,5\n1,5\n":                           {"1:1", "decimal comma"},
		"1;2,5;3":                              {"1:4", "separator changes"},
		"1\n1.5\n":                             {"2:1", "decimal point"},
		"1\n.5\n":                              {"2:1", "decimal point"},
		"7\n1.23E+29\n":                        {"2:1", "rounded"},
		"2e5*x":                                {"1:1", "rounded"},
		"coefficient\nabout 5\n-3\n":           {"2:1", "may be a title"},
		"x,y\nfoo,5\n1,6\n2,7":                 {"2:1", "may be a title"},
		"coefficient\nNaN\n1":                  {"2:1", "found NaN"},
		"coefficient\n\"\"\n1":                 {"2:1", "empty"},
		"1 234\t5 678":                         {"1:7", "separator changes"},
		"[1\u202f234 5]":                       {"1:4", "thousands"},
		"[12\u200b34]":                         {"1:2", "invisible"},
		"value\n1,5\n2,5":                      {"2:1", "decimal comma"},
		"value\n1,5":                           {"2:1", "decimal comma"},
		"# b\n0 5":                             {"2:1", "an index"},
		"1\n########\n2":                       {"2:1", "spreadsheet"},
		"x^4 // x^2":                           {"1:5", "division"},
		"0x10":                                 {"1:1", "decimal"},
		"1/2":                                  {"1:2", "fraction"},
		"1\n1/2":                               {"2:2", "fraction"},
		"x + 7 // 2":                           {"1:7", "division"},
		"x*y + 1":                              {"1:3", "two variables"},
		"1 + O(y^2) + x":                       {"1:14", "two variables"},
		"x^-1":                                 {"1:3", "negative exponent"},
		"x^(-2) + 1":                           {"1:3", "negative exponent"},
		"x^x":                                  {"1:3", "exponent"},
		"x^2^3":                                {"1:4", "found '^'"},
		"sin(x)":                               {"1:1", "function"},
		"x +":                                  {"1:4", "the end of the input"},
		"(x + 1":                               {"1:7", "')'"},
		"x^2 + 1\n-x + 2\n":                    {"2:1", "another"},
		"x^2 + 1\n5\n":                         {"2:1", "one polynomial"},
		"[1, 2]\n[3]":                          {"2:1", "one polynomial"},
		"x*(1 + O(x^2))":                       {"1:8", "order"},
		"Mod(1, 7)*x + Mod(1, 5)":              {"1:20", "two moduli"},
		"Mod(1, 0)":                            {"1:6", "positive"},
		"Mod(x, x^2 + 1)":                      {"1:6", "integer"},
		"Poly(x, x, domain='RR')":              {"1:20", "domain"},
		"4  1 2 3":                             {"1:1", "length as 4, but 3"},
		"2 7  1 2 3":                           {"1:1", "length as 2, but 3"},
		"3 1 2 3":                              {"1:1", "FLINT"},
		"2  5  7":                              {"1:1", "FLINT"},
		"5 -3":                                 {"1:3", "a sum or a list"},
		"[1 - 2]":                              {"1:4", "sign"},
		"[1, 2":                                {"1:1", "closing"},
		"[[1], [2]]":                           {"1:2", "integer"},
		"1,,3":                                 {"1:3", "empty"},
		",1,2":                                 {"1:1", "empty"},
		"1\t\t3":                               {"1:4", "empty"},
		"[1, , 3]":                             {"1:5", "empty"},
		"1\n\"\"\n3":                           {"2:1", "empty"},
		"1\n#N/A\n3":                           {"2:1", "spreadsheet"},
		"NaN\n1\n2":                            {"1:1", "not an integer"},
		"1\n2\ntotal\n":                        {"3:1", "found total"},
		"0 5\n2 6\n":                           {"2:1", "next index is 1"},
		"-1 5\n0 6\n":                          {"1:1", "negative"},
		"1,2,3\n4,5,6":                         {"1:5", "3 cells"},
		"1 /* 2":                               {"1:3", "closing"},
		"\x1f\x8b\x08\x00":                     {"1:1", "gzip"},
		"PK\x03\x04\x14":                       {"1:1", "CSV"},
		"1, 24, 324, 3,200, 25,650":            {"1:15", "two kinds of comma"},
		"1,00,000":                             {"1:1", "digit grouping"},
		"[1,000]":                              {"1:2", "digit grouping"},
		"(1,234)":                              {"1:1", "thousands"},
		"1'234":                                {"1:1", "digit grouping"},
		"1.000.000":                            {"1:1", "digit grouping"},
		"1.000\n2":                             {"1:1", "thousands"},
		"1.23E+05":                             {"1:1", "rounded"},
		"9.007199254740992e+15":                {"1:1", "2^53"},
		"array([1.], dtype=float32)":           {"1:19", "rounded"},
		"1. 5\n2. 6":                           {"1:1", "numbered"},
		"x²\n+1":                               {"2:1", "another"},
		"####\n2\n3":                           {"1:1", "too narrow"},
		"coef\n####\n3":                        {"2:1", "too narrow"},
		"1,2,####":                             {"1:5", "too narrow"},
		"1, 2, 3, ...":                         {"1:10", "left out"},
		"[1 2 ... 9]":                          {"1:6", "left out"},
		"   2\n3 x  + 1":                       {"1:1", "two-dimensional"},
		"   2\n- x  + 1":                       {"1:1", "two-dimensional"},
		"degree,coefficient\n0,5\n1,\n2,7":     {"3:3", "empty"},
		"degree,coefficient\n,5\n1,6":          {"2:1", "empty"},
		"degree,coefficient\n0,5\n0,6":         {"3:1", "already"},
		"degree,coefficient\n0,5\n1,1,234":     {"3:5", "more cells"},
		"i,n,a(n)\n1,0,5\n2,1,6":               {"1:1", "could each be"},
		"1\nName: 2\n3":                        {"3:1", "one polynomial"},
		"degree,f,g\n0,5,6":                    {"1:1", "could each be"},
		"\"x\"\n\"1\" 3\n\"3\" 4":              {"3:1", "row names"},
		"x^2,x,1\n1,2":                         {"1:1", "3 terms"},
		"1,2,3,\n4,5,6,":                       {"1:1", "or a table"},
		"[1] 1 2\n[4] 3":                       {"2:2", "cell 3"},
		"$x + 1":                               {"1:2", "closing $"},
		"\\frac{1}{2} x":                       {"1:1", "fraction"},
		"x2 + x":                               {"1:6", "singular"},
		"SeriesData[x, 1, {1}, 0, 3, 1]":       {"1:15", "about 0"},
		"degree\tcoef\n0\t\n1\t\n3\t":          {"2:1", "empty"},
		"degree,coefficient\n0\n1\n2":          {"2:1", "empty"},
		"n a(n)\n0\n1\n2":                      {"2:1", "empty"},
		"degree\tcoefficient\n0\t\n1\t3":       {"2:1", "empty"},
		"\tcoef\n0\t\n1\t":                     {"2:1", "empty"},
		`{"n": 30, "coef": [3, 4]}`:            {"1:1", "2 coefficients"},
		"( 1 -1)":                              {"1:1", "a sum or a list"},
		"(1 234)":                              {"1:1", "thousands"},
		"30-element Vector{Int64}:\n 1\n 2":    {"1:1", "length as 30, but 2"},
		"n = 2\n1\n5":                          {"1:5", "title"},
		"1\n>5\n3":                             {"2:1", "found '>'"},
		"power\tcoeff\n(n)\t(Z)\n0\t3":         {"2:1", "second row of headings"},
		"coef,degree\nint,int\n0,5\n1,6":       {"2:1", "second row of headings"},
		"n,a(n),note":                          {"1:1", "header with no numbers"},
		"x^9 + 2*x^8[+++]":                     {"1:12", "left out"},
		"3-element Vector{Int64}:\n 1\n ⋮\n 2": {"3:2", "left out"},
		"1\n2\n# ℹ 20 more rows":               {"3:1", "left out"},
		"196,884q^2":                           {"1:1", "digit grouping"},
		"q + 196,884*q^2":                      {"1:5", "digit grouping"},
		`196\,884q^2`:                          {"1:1", "digit grouping"},
		"#1^2 + #2 &":                          {"1:8", "two variables"},
		"Poly(x + 3, GF(4))":                   {"1:13", "extension field"},
		"Polynomial([1], domain=[0, 9])":       {"1:30", "window differ"},
		"series(1 + x, x, 3)":                  {"1:18", "centre"},
		"series(1+O(x^3),x=1,3)":               {"1:19", "about 0"},
		"nmod_poly([3, 1])":                    {"1:17", "modulus"},
		"{0: 3, 0: 4}":                         {"1:1", "already"},
		"{-1: 3}":                              {"1:1", "negative"},
		`{"0": 3, "x": 4}`:                     {"1:1", "some are names"},
		`{"data": [3]}`:                        {"1:1", "names the coefficients"},
		`{"coef": [3], "value": [4]}`:          {"1:15", "could each be"},
		`{"n": [0], "coef": [3, 4]}`:           {"1:1", "1 degrees for 2"},
		`[{"coef": [1, 2]}]`:                   {"1:2", "one coefficient"},
		"1\n\xa02":                             {"2:1", "UTF-8"},
		"x^99999999999":                        {"1:2", "would need"},
		"(x + 1)^9999999":                      {"1:8", "would need"},
		"99999999999 1\n1 1":                   {"1:1", "would need"},
		strings.Repeat("(", 1<<20):             {"1:201", "nested"},
	} {
		if got := read(text); !strings.HasPrefix(got, "error "+want[0]+": ") || !strings.Contains(got, want[1]) {
			t.Errorf("%.40q: got %s, want an error at %s with %q", text, got, want[0], want[1])
		}
	}
	_, err := polytext.Reader{MaxMemory: 1 << 20}.Read(strings.NewReader("x^100000"))
	if !errors.Is(err, mul.ErrTooLarge) {
		t.Errorf("past MaxMemory: got %v", err)
	}
}

func TestOptions(t *testing.T) {
	for _, c := range []struct {
		reader     polytext.Reader
		text, want string
	}{
		{polytext.Reader{Format: polytext.List}, "1,234", "list [1 234]"},
		{polytext.Reader{Format: polytext.List}, "3 1 2 3", "list [3 1 2 3]"},
		{polytext.Reader{Format: polytext.FLINT}, "3 1 2 3", "flint [1 2 3]"},
		{polytext.Reader{Format: polytext.FLINT}, "2 7 8 9", "flint [1 2] mod 7"},
		{polytext.Reader{Format: polytext.Lines}, "0,5\n1,5", "lines [5 5]"},
		{polytext.Reader{Format: polytext.Expr}, "5 -3", "expr [2]"},
		{polytext.Reader{Format: polytext.Expr}, "coefficient", "expr [0 1] coefficient"},
		{polytext.Reader{Descending: true}, "[0, 1, 2, 0]", "list [0 2 1]"},
		{polytext.Reader{Format: polytext.Singular}, "3x2+1", "expr [1 0 3] x"},
		{polytext.Reader{Format: polytext.LaTeX}, `x^2 \\ + x`, "expr [0 1 1] x"},
		{polytext.Reader{Truncated: true, Order: 3}, "(1+x)^1000000", "expr [1 1000000 499999500000] x"},
		{polytext.Reader{Truncated: true, Order: 4}, "(1-x)^-2*(1+x^(10^30))", "expr [1 2 3 4] x"},
		{polytext.Reader{Modulus: big.NewInt(7)}, "3^(2^100)*x^(2^3)", "expr [0 0 0 0 0 0 0 0 4] x"},
		{polytext.Reader{Descending: true}, "x,1\n2,3", "list [3 2]"},
		{polytext.Reader{Descending: true}, "highest degree first\n1\n2", "lines [2 1]"},
		{polytext.Reader{Truncated: true, Order: 2}, `{"n":{"0":2,"1":1,"2":0},"coef":{"0":7,"1":2,"2":3}}`, "json [3 2]"},
		{polytext.Reader{Descending: true}, `{"coef": [1, 2]}`, "json [2 1]"},
		{polytext.Reader{Descending: true}, `{"coef": {"0": 1, "1": 2}}`, "json [1 2]"},
		{polytext.Reader{Modulus: big.NewInt(7)}, "coefficients mod 7\n1\n2", "lines [1 2]"},
		{polytext.Reader{Format: polytext.List}, "( 1 -1)", "list [1 -1]"},
		{polytext.Reader{Descending: true}, "1\n2", "lines [2 1]"},
		{polytext.Reader{Descending: true}, "2  1 2", "flint [1 2]"},
		{polytext.Reader{Descending: true}, "0 1\n1 2", "lines [1 2]"},
	} {
		if got := describe(c.reader.Read(strings.NewReader(c.text))); got != c.want {
			t.Errorf("%+v, %q: got %s, want %s", c.reader, c.text, got, c.want)
		}
	}
}

func TestLongInput(t *testing.T) {
	const terms = 200_000
	if got := read(strings.Repeat("x - 2 + ", terms) + strings.Repeat("-", terms) + "0"); got != "expr [-400000 200000] x" {
		t.Errorf("very many terms: got %s", got)
	}
	x := limbtest.NewRand(1).Uniform(1_000_000)
	p, err := polytext.Read(strings.NewReader("[" + x.String() + "]"))
	if err != nil {
		t.Fatal(err)
	}
	limbtest.EqualInts(t, p.Coefficients[0], x, "a huge number")
}

func TestReadErrorIsNotAnEnd(t *testing.T) {
	broken := errors.New("broken")
	for _, start := range []string{"", "1", "1\n2\n3\n", "\xff\xfe1\x00\n\x00"} {
		_, err := polytext.Read(io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken)))
		if err != broken {
			t.Errorf("after %q: got %v", start, err)
		}
	}
}

// Each of these texts has two fair readings. It gets one, and a warning that says how to get the other.
func TestWarnings(t *testing.T) {
	for text, want := range map[string][2]string{
		"3x2+1":                 {"expr [1 3] x2 warning 1:2", "singular"},
		"2xy+1":                 {"expr [1 2] xy warning 1:2", "one variable"},
		`x^3 + x^2 \\ + x + 1`:  {"expr [0 0 1 1] x warning 1:11", "latex"},
		"12,34,567":             {"list [12 34 567] warning 1:1", "digit grouping"},
		"x\n+1":                 {"lines [1] warning 1:1", "expr"},
		",coef\n1,5\n2,6":       {"lines [0 5 6] warning 2:1", "degrees"},
		"x\n1 3\n2 -12":         {"lines [3 -12] warning 1:1", "row names"},
		"Fibonacci\n1 1\n2 1":   {"lines [0 1 1] warning 2:1", "counts the rows"},
		"0, 5, 1,\n1, 7, 1,":    {"list [0 5 1 1 7 1] warning 1:1", "a table"},
		"value,count\n0,7\n1,5": {"lines [7 5] warning 2:1", "call the other degree"},
		"coef,place\n5,1\n8,0":  {"lines [5 8] warning 1:1", "call it degree"},
		"x \n2\n +1":            {"lines [2 1] warning 1:1", "exponent"},
		"x,y\n0\n1":             {"lines [0 1] warning 1:1", "empty"},
		"coefficients (highest degree first)\n1\n2": {"lines [1 2] warning 1:1", "set Descending"},
		"# descending\n[1, 2]":                      {"list [1 2] warning 1:1", "set Descending"},
		"coefficients mod 7\n1\n9":                  {"lines [1 9] warning 1:1", "set the Modulus"},
		`{"order": "desc#}", "coef": [1, 2]}`:       {"json [1 2] warning 1:2", "left out"},
		"# from a sheet\n####\n1\n2":                {"lines [1 2] warning 2:1", "too narrow"},
	} {
		if got := read(text); !strings.HasPrefix(got, want[0]+": ") || !strings.Contains(got, want[1]) {
			t.Errorf("%q: got %s, want %s with %q", text, got, want[0], want[1])
		}
	}
}
