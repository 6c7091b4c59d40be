package main

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/remyoudompheng/bigfft"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/mul"
)

// These workloads are on single integers.

func randomInts(a, b int) (x, y *big.Int) {
	rng := newRand()
	x, y = rng.Uniform(a), rng.Uniform(b)
	return x.SetBit(x, a-1, 1), y.SetBit(y, b-1, 1)
}

// product reuses its result, as the C libraries do.
func product(column string, x, y *big.Int, multiply func(z, x, y *big.Int) *big.Int) entry {
	z := new(big.Int)
	return inProcess(column, sumInt, func() (*big.Int, error) { return multiply(z, x, y), nil })
}

var intWorkload = workload{
	name: "int", title: "the product of two integers", plot: curves("bits of each", 10),
	rows: sized(steps(70_000, 1e9, 1.7), intEntries),
}

var shortIntWorkload = workload{
	name: "int-short", title: "the product of two short integers",
	rows: sized(steps(1000, 70_000, 1.15), intEntries),
}

func intEntries(p *peers, bits int) []entry {
	x, y := randomInts(bits, bits)
	return []entry{
		product("limbfft", x, y, mul.Int),
		p.entry("FLINT", "fmpz_mul", integers{x}, integers{y}),
		p.entry("GMP", "mpz_mul", integers{x}, integers{y}),
	}
}

var mathBigWorkload = workload{name: "big", title: "integers against math/big, in limbs", rows: mathBigRows()}

func mathBigRows() (rows []row) {
	for _, a := range slices.Compact(steps(1, 6000, 1.5)) {
		for _, b := range []int{a, 30 * a} {
			rows = append(rows, row{label: fmt.Sprint(a, " × ", b), entries: func(*peers) []entry {
				x, y := randomInts(64*a, 64*b)
				return []entry{product("limbfft", x, y, mul.Int), product("math/big", x, y, (*big.Int).Mul)}
			}})
		}
	}
	return rows
}

var bigfftWorkload = workload{
	name: "bigfft", title: "integers against bigfft, in bits",
	rows: sized(steps(1e6, 1e8, 1.8), func(_ *peers, bits int) []entry {
		x, y := randomInts(bits, bits)
		return []entry{
			product("limbfft", x, y, func(_, x, y *big.Int) *big.Int { return mul.Int(new(big.Int), x, y) }),
			product("bigfft", x, y, func(_, x, y *big.Int) *big.Int { return bigfft.Mul(x, y) }),
		}
	}),
}

func digitsWorkload(name, title string, entries func(p *peers, bits int) []entry) workload {
	return workload{name: name, title: title, rows: sized(steps(1e6, 1e8, 3.163), func(p *peers, digits int) []entry {
		return entries(p, int(float64(digits)*math.Log2(10)))
	})}
}

var divideWorkload = digitsWorkload("quorem", "division of so many digits by half as many", func(p *peers, bits int) []entry {
	x, y := randomInts(bits, bits/2)
	return divideEntries(p, x, y)
})

func divideEntries(p *peers, x, y *big.Int) []entry {
	q, r := new(big.Int), new(big.Int)
	return []entry{
		plain("limbfft", sumPoly, func() polynomial { bigint.QuoRem(q, r, x, y); return polynomial{q, r} }),
		p.entry("GMP", "mpz_tdiv_qr", integers{x}, integers{y}),
	}
}

var textWorkload = digitsWorkload("text", "printing so many decimal digits", textEntries)

func textEntries(p *peers, bits int) []entry {
	x, _ := randomInts(bits, 1)
	return []entry{plain("limbfft", sumText, func() string { return bigint.Text(x, 10) }), p.entry("GMP", "mpz_get_str", integers{x}, integers{})}
}

var parseWorkload = digitsWorkload("parse", "parsing so many decimal digits", parseEntries)

func parseEntries(p *peers, bits int) []entry {
	x, _ := randomInts(bits, 1)
	s := bigint.Text(x, 10)
	return []entry{
		inProcess("limbfft", sumInt, func() (*big.Int, error) { return bigint.Parse(s, 10) }),
		p.entry("GMP", "mpz_set_str", integers{x}, integers{}),
	}
}

var longDivideWorkload = workload{
	name: "quorem-long", title: "division of 4·10^7 bits by so many",
	rows: sized(steps(64, 1e6, 2), func(p *peers, bits int) []entry {
		x, y := randomInts(4e7, bits)
		return divideEntries(p, x, y)
	}),
}
