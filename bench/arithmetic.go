package main

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/bigint"
)

// These workloads are on the powers, roots and GCDs of package bigint.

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
	}
	n := int64(float64(bits) / math.Log2(float64(bits)/16))
	return arithmetic{
		func(z *big.Int) *big.Int { return bigint.MulRange(z, 1, n) },
		func(z *big.Int) *big.Int { return z.MulRange(1, n) }, "mpz_fac_ui", integers{big.NewInt(n)}, nil,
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
	mainArithmetic  = []string{"exp", "sqrt", "gcd"}
	otherArithmetic = []string{"expmod", "cofactors", "mulrange"}

	arithmeticWorkloads = []workload{
		{name: "arith", title: "package bigint, in bits", rows: arithmeticRows(mainArithmetic, steps(1e6, 1e8, 3.163), byGMP)},
		{name: "arith-other", title: "more of package bigint, in bits", rows: arithmeticRows(otherArithmetic, steps(1e6, 1e7, 3.163), byGMP)},
		{
			name: "arith-big", title: "package bigint against math/big, in bits",
			rows: arithmeticRows(slices.Concat(mainArithmetic, otherArithmetic), steps(64, 300_000, 1.7), byMathBig),
		},
	}
)
