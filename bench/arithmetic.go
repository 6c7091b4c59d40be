package main

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/bigint"
)

// These workloads are on the powers, roots, GCDs and binomial coefficients of package bigint.

// An arithmetic is one problem, for each of the three that solve it.
type arithmetic struct {
	ours, mathBig func(z *big.Int) *big.Int
	gmp           string
	first, second integers
}

// newArithmetic returns a problem whose largest operand, or else its result, has that many bits.
func newArithmetic(operation string, bits int) arithmetic {
	x, y := randomInts(bits, bits)
	power := func(x, e, m *big.Int, gmp string, second integers) arithmetic {
		return arithmetic{
			func(z *big.Int) *big.Int { return bigint.Exp(z, x, e, m) },
			func(z *big.Int) *big.Int { return z.Exp(x, e, m) }, gmp, integers{x}, second,
		}
	}
	switch operation {
	case "exp":
		e := big.NewInt(int64(float64(bits) / math.Log2(1000003)))
		return power(big.NewInt(1000003), e, nil, "mpz_pow_ui", integers{e})
	case "expmod":
		e := big.NewInt(1000003)
		if bits < 20_000 { // math/big has other ways for long exponents
			e, _ = randomInts(256, 1)
		}
		return power(x, e, y.SetBit(y, 0, 1), "mpz_powm", integers{e, y})
	case "sqrt":
		return arithmetic{
			func(z *big.Int) *big.Int { return bigint.Sqrt(z, x) },
			func(z *big.Int) *big.Int { return z.Sqrt(x) }, "mpz_sqrt", integers{x}, nil,
		}
	case "gcd":
		return arithmetic{
			func(z *big.Int) *big.Int { return bigint.GCD(z, nil, nil, x, y) },
			func(z *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }, "mpz_gcd", integers{x}, integers{y},
		}
	case "cofactors":
		var gcd, other big.Int
		return arithmetic{
			func(z *big.Int) *big.Int { bigint.GCD(&gcd, z, &other, x, y); return z },
			func(z *big.Int) *big.Int { gcd.GCD(z, &other, x, y); return z }, "mpz_gcdext", integers{x}, integers{y},
		}
	case "mod", "divmod":
		return newDivision(operation, x, y.Rsh(y, uint(bits/2)))
	case "modinverse":
		for bigint.GCD(new(big.Int), nil, nil, x, y).BitLen() > 1 {
			x.Add(x, big.NewInt(1))
		}
		return arithmetic{
			ours:    func(z *big.Int) *big.Int { return bigint.ModInverse(z, x, y) },
			mathBig: func(z *big.Int) *big.Int { return z.ModInverse(x, y) },
		}
	case "setfrac":
		var fraction big.Rat
		return arithmetic{
			ours:    func(*big.Int) *big.Int { return bigint.SetFrac(&fraction, x, y).Num() },
			mathBig: func(*big.Int) *big.Int { return fraction.SetFrac(x, y).Num() },
		}
	case "binomial":
		return newBinomial(int64(bits), int64(bits/2))
	case "binomial/100":
		return newBinomial(int64(bits)*12, int64(bits)*12/100)
	case "binomial/10^6":
		return newBinomial(int64(bits/21)*1e6, int64(bits/21))
	}
	n := int64(float64(bits) / math.Log2(float64(bits)/16))
	return arithmetic{
		func(z *big.Int) *big.Int { return bigint.MulRange(z, 1, n) },
		func(z *big.Int) *big.Int { return z.MulRange(1, n) }, "mpz_fac_ui", integers{big.NewInt(n)}, nil,
	}
}

func newDivision(operation string, x, y *big.Int) arithmetic {
	if operation == "mod" {
		return arithmetic{
			ours:    func(z *big.Int) *big.Int { return bigint.Mod(z, x, y) },
			mathBig: func(z *big.Int) *big.Int { return z.Mod(x, y) },
		}
	}
	var m big.Int
	first := func(z, _ *big.Int) *big.Int { return z }
	return arithmetic{
		ours:    func(z *big.Int) *big.Int { return first(bigint.DivMod(z, &m, x, y)) },
		mathBig: func(z *big.Int) *big.Int { return first(z.DivMod(x, y, &m)) },
	}
}

func newBinomial(n, k int64) arithmetic {
	return arithmetic{
		func(z *big.Int) *big.Int { return bigint.Binomial(z, n, k) },
		func(z *big.Int) *big.Int { return z.Binomial(n, k) }, "mpz_bin_uiui", integers{big.NewInt(n)}, integers{big.NewInt(k)},
	}
}

func arithmeticRows(operations []string, sizes []int, other func(p *peers, a arithmetic) entry) (rows []row) {
	for _, operation := range operations {
		for _, bits := range sizes {
			rows = append(rows, row{label: fmt.Sprint(operation, " ", bits), entries: func(p *peers) []entry {
				a, z := newArithmetic(operation, bits), new(big.Int)
				return []entry{plain("limbfft", sumInt, func() *big.Int { return a.ours(z) }), other(p, a)}
			}})
		}
	}
	return rows
}

func byGMP(p *peers, a arithmetic) entry { return p.entry("GMP", a.gmp, a.first, a.second) }

func byMathBig(_ *peers, a arithmetic) entry {
	z := new(big.Int)
	return plain("math/big", sumInt, func() *big.Int { return a.mathBig(z) })
}

var (
	mainArithmetic     = []string{"exp", "sqrt", "gcd"}
	otherArithmetic    = []string{"expmod", "cofactors", "mulrange"}
	fractionArithmetic = []string{"modinverse", "setfrac", "binomial"}

	arithmeticWorkloads = []workload{
		{name: "arith", title: "package bigint, in bits", rows: arithmeticRows(mainArithmetic, steps(1e6, 1e8, 3.163), byGMP)},
		{name: "arith-other", title: "more of package bigint, in bits", rows: arithmeticRows(otherArithmetic, steps(1e6, 1e7, 3.163), byGMP)},
		{
			name: "arith-big", title: "package bigint against math/big, in bits",
			rows: arithmeticRows(slices.Concat(mainArithmetic, otherArithmetic), steps(64, 300_000, 1.7), byMathBig),
		},
		{
			name: "arith-short", title: "the rest of package bigint against math/big, in bits",
			rows: arithmeticRows(append([]string{"mod", "divmod"}, fractionArithmetic...), steps(16, 50_000, 2.7), byMathBig),
		},
		{
			name: "arith-million", title: "package bigint against math/big, at a million bits",
			rows: arithmeticRows(fractionArithmetic, []int{1e6}, byMathBig),
		},
		{
			name: "binomial", title: "C(n, n/2), C(n, n/100) and C(n, n/10^6), by the bits of the result",
			rows: arithmeticRows([]string{"binomial", "binomial/100", "binomial/10^6"}, steps(1e4, 2e7, 6.7), byGMP),
		},
	}
)
