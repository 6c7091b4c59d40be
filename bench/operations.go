package main

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

// These workloads are the operations built on a product.

var (
	partLengths = []int{300, 2048, 5000, 4e4, 7e5}
	partSizes   = []int{100, 400, 2000, 20000}
)

var rangeWorkload = workload{
	name: "range", title: "Z[x], parts of a 2n × n product against the whole",
	rows: polyRows(partLengths, partSizes, 6e7, func(_ *peers, f, g polynomial) []entry {
		n, f := len(g), append(f, g...)
		part := func(column string, lo, hi int) entry {
			return plain(column, sumPoly, func() polynomial { return mul.PolyRange(f, g, lo, hi) }).of(lo + hi)
		}
		return []entry{part("whole", 0, 3*n-1), part("middle", n-1, 2*n-1), part("low", 0, 2*n), part("high", n, 3*n-1)}
	}),
}

var modRangeWorkload = workload{
	name: "range-mod", title: "Z/m, parts of a 2n × n product against the whole",
	rows: modRows(partLengths, []int{17, 60}, func(_ *peers, f, g []uint64, m uint64) []entry {
		n, f := len(g), append(f, g...)
		part := func(column string, lo, hi int) entry {
			return plain(column, sumWords, func() []uint64 { return mul.PolyModRange(f, g, m, lo, hi) }).of(lo + hi)
		}
		return []entry{part("whole", 0, 3*n-1), part("middle", n-1, 2*n-1), part("low", 0, 2*n), part("high", n, 3*n-1)}
	}),
}

var preparedWorkload = workload{
	name: "prepared", title: "Z[x], a prepared operand against a plain one",
	rows: polyRows(partLengths, partSizes, 6e7, func(_ *peers, f, g polynomial) []entry {
		p := mul.Prepare(g, len(f), int64(f[0].BitLen()+20))
		return []entry{poly("plain", auto, f, g), plain("prepared", sumPoly, func() polynomial { return mul.PolyPrepared(f, p) })}
	}),
}

var modPreparedWorkload = workload{
	name: "prepared-mod", title: "Z/m, a prepared operand against a plain one",
	rows: modRows(partLengths, []int{17, 60}, func(_ *peers, f, g []uint64, m uint64) []entry {
		p := mul.PrepareMod(g, m, len(f))
		return []entry{polyMod("plain", auto, f, g, m), plain("prepared", sumWords, func() []uint64 { return mul.PolyModPrepared(f, p) })}
	}),
}

func polyModBig(f, g polynomial, m *big.Int) entry {
	return plain("limbfft", sumPoly, func() polynomial { return mul.PolyModBig(f, g, m) })
}

var modBigWorkload = workload{
	name: "modbig", title: "Z/m for a large m",
	rows: grid([]int{256, 3000, 5e4}, []int{256, 521, 1024, 2048, 4096}, func(n, bits int) func(*peers) []entry {
		return func(p *peers) []entry {
			m, _ := randomInts(bits, 1)
			f, g := randomPolys(n, bits)
			f, g = limbtest.Reduce(f, m), limbtest.Reduce(g, m)
			return []entry{
				polyModBig(f, g, m),
				p.entry("FLINT", "fmpz_mod_poly_mul", integers(f), integers(g), integers{m}),
			}
		}
	}),
}

const exponent = 13

// seriesWorkload has operands of small coefficients, as those of the result grow.
func seriesWorkload(name, title, operation string, orders, sizes []int, call func(f polynomial) (polynomial, error)) workload {
	return workload{name: name, title: title, rows: polyRows(orders, sizes, 2e7, func(p *peers, f, _ polynomial) []entry {
		f[0] = big.NewInt(1)
		return []entry{
			inProcess("limbfft", sumPoly, func() (polynomial, error) { return call(f) }),
			p.entry("FLINT", operation, integers(f), integers(limbtest.Ints([]int64{int64(len(f)), exponent}))),
		}
	})}
}

func modSeriesWorkload(name, title, operation string, call func(f []uint64, m uint64) ([]uint64, error)) workload {
	return workload{name: name, title: title, rows: modRows([]int{1e4, 1e5, 1e6, 5e6}, []int{17, 30, 60}, func(p *peers, f, _ []uint64, m uint64) []entry {
		f[0] = 1
		return []entry{
			inProcess("limbfft", sumWords, func() ([]uint64, error) { return call(f, m) }),
			p.entry("FLINT", operation, words{m, uint64(len(f)), exponent}, words(f)),
		}
	})}
}

var seriesWorkloads = []workload{
	seriesWorkload("pow", "Z[[x]], the 13th power", "fmpz_poly_pow_trunc", []int{1e4, 5e4, 3e5}, []int{4, 30, 200},
		func(f polynomial) (polynomial, error) { return series.Pow(f, exponent, len(f)) }),
	seriesWorkload("inverse", "Z[[x]], the inverse", "fmpz_poly_inv_series", []int{1e4, 25000}, []int{1, 4},
		func(f polynomial) (polynomial, error) { return series.Inverse(f, len(f)) }),
	modSeriesWorkload("pow-mod", "(Z/m)[[x]], the 13th power", "nmod_poly_pow_trunc",
		func(f []uint64, m uint64) ([]uint64, error) { return series.PowMod(f, m, exponent, len(f)) }),
	modSeriesWorkload("inverse-mod", "(Z/m)[[x]], the inverse", "nmod_poly_inv_series",
		func(f []uint64, m uint64) ([]uint64, error) { return series.InverseMod(f, m, len(f)) }),
}
