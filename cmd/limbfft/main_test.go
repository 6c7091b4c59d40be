package main

import (
	"math"
	"math/big"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"

	"github.com/limbfft/limbfft/mul"
)

// inFolder moves the test to a new folder with a few files.
func inFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"f": "1\n1\n", "g": "[1, -1, 1]", "two": "2\n", "bad": "1\n2.5\n", "nmod": "2 7  1 6\n"} {
		if err := os.WriteFile(name, []byte(text), 0o640); err != nil {
			t.Fatal(err)
		}
	}
	threads := runtime.GOMAXPROCS(0)
	t.Cleanup(func() {
		runtime.GOMAXPROCS(threads)
		debug.SetMemoryLimit(math.MaxInt64)
	})
}

// limbfft runs a command line, with "x + 2" on standard input.
func limbfft(t *testing.T, line string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = run(strings.Fields(line), strings.NewReader("x + 2"), &out, &errs)
	return code, out.String(), errs.String()
}

func TestResults(t *testing.T) {
	inFolder(t)
	for line, want := range map[string]string{
		"mul f g":                                           "1\n0\n0\n1",
		"mul g f f":                                         "[1, 1, 0, 1, 1]",
		"mul two f":                                         "2\n2",
		"mul -e t-1 f":                                      "t^2 - 1",
		"mul f -e t-1":                                      "-1\n0\n1",
		"mul - -e x --to ntl":                               "[0 2 1]",
		"mul -e 111111111111 111111111111":                  "12345679012320987654321",
		"mul 3 -5 -e -2":                                    "30",
		"mul f -e 0":                                        "0",
		"mul --descending -e [1,2] -e x":                    "[1, 2, 0]",
		"mul --trunc 2 g g":                                 "[1, -2]",
		"mul --trunc 2000000000 f f":                        "1\n2\n1",
		"mul --trunc 0 g g":                                 "[]",
		"mul g g --mod 3":                                   "[1, 1, 0, 1, 1]",
		"mul g --mod 2^64+1":                                "[1, 18446744073709551616, 1]",
		"mul nmod f":                                        "3 7  1 0 6",
		"mul f --mod 7 --to flint":                          "2 7  1 1",
		"mul -e Mod(3,7)*x -e 5":                            "Mod(1, 7)*x",
		"mul -e 1+x+O(x^2) -e x+x^2":                        "x + 2*x^2 + O(x^3)",
		"mul -e 1+O(x^5) -e 1+x+O(x^3) --trunc 9":           "1 + x + O(x^3)",
		"mul --from list -e 1,234":                          "[1, 234]",
		"mul f g --mod 7 --algorithm nussbaumer":            "1\n0\n0\n1",
		"mul g --algorithm Schönhage-Strassen nmod":         "[1, 5, 2, 6]",
		"pow --exp 3 - --threads 1":                         "x^3 + 6*x^2 + 12*x + 8",
		"pow --exp 0 -e 0":                                  "1",
		"pow --exp 100 -e 2":                                "1267650600228229401496703205376",
		"pow --exp 2 -e x+x^2+O(x^3)":                       "x^2 + 2*x^3 + O(x^4)",
		"pow f --exp 1000000000000 --trunc 2":               "1\n1000000000000",
		"mul -ex+1 --trunc=9 -e=x -o- --descending=false f": "x^3 + 2*x^2 + x",
		"div -e x^3-1 -e x-1":                               "x^2 + x + 1",
		"div -e 4x^2+1 -e 2x+1 --remainder":                 "2",
		"div g f --mod 7":                                   "[5, 1]",
		"div g f --mod 2^70+25 --remainder":                 "[3]",
		"div -7 2":                                          "-3",
		"div -7 2 --remainder":                              "-1",
		"div 0 5":                                           "0",
		"div -e 6x+4 2":                                     "3*x + 2",
		"gcd -e 6x^6-6 -e -4x^4+4":                          "2*x^2 - 2",
		"gcd -e 6x^6-6 -e -4x^4+4 --mod 7":                  "x^2 + 6",
		"gcd 2^60-1 2^45-1":                                 "32767",
		"gcd -12 0":                                         "12",
		"gcd 0 0":                                           "0",
		"gcd f f":                                           "1\n1",
		"mul 10^6 -2^3":                                     "-8000000",
		"mul --from singular -e 3x2+1 --to latex":           "3 x^{2} + 1",
		"mul -e (1+x)^1000000 --trunc 2":                    "1000000*x + 1",
		"mul -e 3^(10^18)*x --mod 7":                        "4*x",
		"mul -e x^9 -e 1+O(x^2) --trunc 3":                  "O(x^3)",
		"mul f f --trunc 2^100":                             "1\n2\n1",
		"pow f --exp 2^100 --trunc 2":                       "1\n1267650600228229401496703205376",
		"pow 3 --exp 2^100 --mod 7":                         "4",
		"pow -1 --exp 2^100+1":                              "-1",
		"pow f --exp -2 --trunc 2^2":                        "1\n-2\n3\n-4",
		"pow -e 1+x+O(x^3) --exp -1":                        "1 - x + x^2 + O(x^3)",
		"inv --trunc 7 -e 1-x-x^2 --to json":                "[1, 1, 2, 3, 5, 8, 13]",
		"mul f g f g f --trunc 4":                           "1\n1\n0\n2",
		"pow f --exp -2^100 --trunc 2":                      "1\n-1267650600228229401496703205376",
		"pow f --exp -3 --trunc 3 --mod 2^70+25":            "1\n1180591620717411303446\n6",
		"pow 0 --exp 2^100":                                 "0",
		"div 7 2 --algorithm kronecker":                     "3",
		"gcd -e x^2-1 0 --mod 6":                            "x^2 + 5",
		"inv --mod 7 3":                                     "5",
		"inv --mod 7 -e 7x+3":                               "5",
		"inv -1":                                            "-1",
		"pow 3 --exp -2 --mod 7":                            "4",
		"inv -e 2+x+O(x^3) --mod 7":                         "4 + 5*x + x^2 + O(x^3)",
	} {
		for _, flags := range []string{"", " --verify --max-memory 10MB"} {
			if code, got, errs := limbfft(t, line+flags); code != 0 || got != want+"\n" || (errs == "") != (flags == "") {
				t.Errorf("%s: got %d, %q and %q, want %q", line+flags, code, got, errs, want)
			}
		}
	}
}

func TestFailures(t *testing.T) {
	inFolder(t)
	for code, cases := range map[int]map[string]string{
		exitMisuse: {
			"":                       "Usage",
			"divide":                 "not a command",
			"mul":                    "needs an operand",
			"mul f --speed":          "--speed",
			"mul - -":                "standard input",
			"mul f --mod 0":          "positive",
			"mul f --trunc -1":       "whole number",
			"mul f --to xml":         "formats are",
			"mul f --algorithm fast": "kronecker",
			"mul f --max-memory big": "4GiB",
			"pow f":                  "--exp",
			"pow --exp 2 f g":        "one operand",
			"pow f --exp -1":         "--trunc",
			"mul f --mod":            "needs an argument",
			"div f":                  "two operands",
			"gcd f g f":              "two operands",
			"div f g --trunc 3":      "inv",
			"inv f":                  "--trunc",
			"demo f":                 "no operands",
		},
		exitFailure: {
			"inv 3":                                        "not a unit",
			"inv 0 --mod 7":                                "not a unit",
			"mul f missing":                                "missing",
			"pow 2 --exp 2^100":                            "would need",
			"pow -e 2+x --exp -1 --trunc 3":                "not a unit",
			"mul -e x^-1 --trunc 3":                        "needs an inverse",
			"mul 2024-01-05":                               "2024-01-05",
			"div f 0":                                      "divisor is zero",
			"div 1 0":                                      "divisor is zero",
			"div -e x^2 -e 2x+1":                           "not integral",
			"gcd -e x^2 -e 2x+1 --mod 6":                   "not a unit",
			"div -e 1+O(x^2) f":                            "is a series",
			"mul x^2+1":                                    "use -e",
			"mul f bad":                                    "bad:2:1: a number with a decimal point",
			"mul -e 1,234":                                 "--from",
			"mul -e x -e y":                                "variables conflict",
			"mul nmod -e Mod(1,5)":                         "moduli conflict: nmod has 7",
			"mul nmod --mod 5":                             "moduli conflict: --mod has 5",
			"mul f f --mod 8 --algorithm nussbaumer":       "8 is even",
			"mul -e x^99999999999":                         "would need",
			"pow --exp 99999999 f":                         "would need",
			"pow --exp 9999 f --max-memory 1MiB":           "limit on memory is 1 MiB",
			"inv --trunc 3 -e 2+x --mod 10":                "not a unit",
			"random --length 99999999 --bits 9999999":      "would need",
			"mul f -o missing/h":                           "cannot write missing/h",
			"inv --trunc 200000 -e 1-9x --max-memory 50MB": "would take",
		},
	} {
		for line, want := range cases {
			if got, out, errs := limbfft(t, line); got != code || out != "" || !strings.Contains(errs, want) {
				t.Errorf("%s: got %d, %q and %q, want %d and %q", line, got, out, errs, code, want)
			}
		}
	}
}

// Padded to its one huge coefficient, this product would not fit.
func TestUnevenOperandsFit(t *testing.T) {
	inFolder(t)
	huge := "[1" + strings.Repeat("0", 50_000)
	line := "mul --verify --max-memory 20MB -e [1] -e " + huge + strings.Repeat(",1", 3000) + "]"
	if code, got, errs := limbfft(t, line); code != 0 || got != huge+strings.Repeat(", 1", 3000)+"]\n" {
		t.Errorf("got %d and %q", code, errs)
	}
}

func TestReports(t *testing.T) {
	inFolder(t)
	for line, want := range map[string]string{
		"--help": "Examples:", "help pow": "--exp E", "mul -h": "Examples:", "info": "kernels: " + mul.Kernels(), "demo": "verified",
	} {
		if code, out, _ := limbfft(t, line); code != 0 || !strings.Contains(out, want) {
			t.Errorf("%s: got %d and %q, want %q in it", line, code, out, want)
		}
	}
}

func TestRandom(t *testing.T) {
	inFolder(t)
	const line = "random --length 50 --bits 70 --signed --seed "
	_, first, _ := limbfft(t, line+"5")
	_, again, _ := limbfft(t, line+"5")
	_, other, _ := limbfft(t, line+"6")
	longest := 0
	for _, text := range strings.Fields(first) {
		c, _ := new(big.Int).SetString(text, 10)
		longest = max(longest, c.BitLen())
	}
	if first != again || first == other || strings.Count(first, "\n") != 50 || !strings.Contains(first, "-") || longest != 70 {
		t.Errorf("got %q, with %d bits", first, longest)
	}
}

func TestOutputFile(t *testing.T) {
	inFolder(t)
	expect := func(want string) {
		t.Helper()
		text, _ := os.ReadFile("f")
		info, _ := os.Stat("f")
		if files, _ := os.ReadDir("."); string(text) != want || len(files) != 6 || info.Mode().Perm() != 0o640 {
			t.Errorf("f has %q and the mode %v, among %d files; want %q", text, info.Mode(), len(files), want)
		}
	}
	if err := os.Symlink("f", "link"); err != nil {
		t.Skip(err)
	}
	limbfft(t, "mul f bad -o f")
	expect("1\n1\n")
	limbfft(t, "mul f f -o link")
	expect("1\n2\n1\n")
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestWriteErrors(t *testing.T) {
	inFolder(t)
	for err, want := range map[error]string{syscall.EPIPE: "", syscall.ENOSPC: "limbfft: " + syscall.ENOSPC.Error() + "\n"} {
		var errs strings.Builder
		if code := run([]string{"mul", "f"}, nil, failingWriter{err}, &errs); code != exitFailure || errs.String() != want {
			t.Errorf("%v: got %d and %q", err, code, &errs)
		}
	}
}

func TestCgroupLimit(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		0:   {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		500: {"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "900\n", "sys/fs/cgroup/a/memory.max": "500\n"},
		600: {"proc/self/cgroup": "0::/a\n", "sys/fs/cgroup/a/memory.max": "900\n", "sys/fs/cgroup/a/memory.high": "600\n"},
		700: {"proc/self/cgroup": "5:cpu:/x\n4:memory:/a\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "700\n"},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupLimit(root); got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{"4GiB": 4 << 30, "4g": 4 << 30, "1.5MB": 1_500_000, "2 KiB": 2048, "77": 77, "0": 0, "-1G": 0, "9999999999T": 0} {
		if got, err := parseSize(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d and the error %v", text, got, err)
		}
	}
}
