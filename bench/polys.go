package main

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// These workloads let the library choose the algorithm.

type polynomial = []*big.Int

// polyRows has a row for each length and size whose product has at most that many bytes.
func polyRows(lengths, sizes []int, maxBytes float64, entries func(p *peers, f, g polynomial) []entry) []row {
	return grid(lengths, sizes, func(n, bits int) func(*peers) []entry {
		if float64(n)*float64(bits)/2 > maxBytes {
			return nil
		}
		return func(p *peers) []entry {
			f, g := randomPolys(n, bits)
			return entries(p, f, g)
		}
	})
}

var (
	largeSizes = []int{100, 400, 2000, 1e4, 1e5, 1e6}
	smallSizes = []int{8, 30, 60, 90}
)

func polyWorkload(name, suffix string, sizes []int, maxBytes float64) workload {
	lengths := []int{32, 200, 1000, 1e4, 1e5, 1e6}
	return workload{
		name: name, title: "Z[x]" + suffix, plot: heatMap("length", "bits of a coefficient"),
		rows: polyRows(lengths, sizes, maxBytes, againstFLINT),
	}
}

var intoWorkload = workload{
	name: "poly-into", title: "Z[x], below 100 bits, into the last result",
	rows: polyRows([]int{100, 300, 1000, 5000, 1e5, 1e6}, []int{8, 16, 30, 45, 60, 90}, 1e8, func(p *peers, f, g polynomial) []entry {
		var h polynomial
		return append([]entry{plain("limbfft", sumPoly, func() polynomial { h = mul.PolyInto(h, f, g); return h })}, flintPoly(p, f, g)...)
	}),
}

func againstFLINT(p *peers, f, g polynomial) []entry {
	return append([]entry{poly("limbfft", auto, f, g)}, flintPoly(p, f, g)...)
}

// mixedRows multiply each size by coefficients of 16 bits.
func mixedRows(lengths, sizes []int, entries func(p *peers, f, g polynomial) []entry) []row {
	return polyRows(lengths, sizes, 1e8, func(p *peers, f, _ polynomial) []entry {
		_, g := randomPolys(len(f), 16)
		return entries(p, f, g)
	})
}

var mixedWorkload = workload{
	name: "mixed", title: "Z[x], against coefficients of 16 bits",
	rows: mixedRows([]int{32, 1000, 3e4}, []int{400, 2000, 1e4, 1e5}, againstFLINT),
}

// forced returns Auto's entry, and in one column those of the given algorithms, and of NTT with
// each engine. The schoolbook competes if the product is short.
func forced(algorithms []mul.Algorithm, short bool, newEntry func(column string, m mul.Multiplier) entry) []entry {
	entries := []entry{newEntry("Auto", auto)}
	if short {
		algorithms = append(algorithms, mul.Schoolbook)
	}
	for _, algorithm := range algorithms {
		entries = append(entries, newEntry("best forced", mul.Multiplier{Algorithm: algorithm, Threads: 1}))
	}
	for _, engine := range limbtest.Engines {
		entries = append(entries, newEntry("best forced", mul.Multiplier{Algorithm: mul.NTT, Threads: 1}).favoring(engine))
	}
	return entries
}

func againstForced(_ *peers, f, g polynomial) []entry {
	return forced([]mul.Algorithm{mul.Kronecker, mul.SchonhageStrassen}, len(f) < 50, func(column string, m mul.Multiplier) entry {
		return poly(column, m, f, g)
	})
}

var autoWorkload = workload{
	name: "auto", title: "Z[x], Auto against the best forced algorithm or engine",
	rows: polyRows([]int{2, 5, 12, 40, 300, 2500, 20000}, []int{30, 150, 500, 1200, 6000, 40000, 400000}, 6e7, againstForced),
}

var autoMixedWorkload = workload{
	name: "auto-mixed", title: "Z[x] with coefficients of 16 bits, Auto against the best forced algorithm or engine",
	rows: mixedRows([]int{5, 16, 40, 300, 5000}, []int{300, 600, 1100, 3000, 20000}, againstForced),
}

var autoModWorkload = workload{
	name: "auto-mod", title: "Z/m, Auto against the best forced algorithm or engine",
	rows: autoModRows(),
}

// autoModRows has moduli of every bit length. Each gets a short, a middling and a long length, which
// together spread evenly from 10 to 10^7.
func autoModRows() (rows []row) {
	for bits := 2; bits <= 64; bits++ {
		_, offset := math.Modf(float64(bits) * math.Phi)
		lengths := make([]int, 3)
		for i := range lengths {
			lengths[i] = int(10 * math.Pow(100, float64(i)+offset))
		}
		rows = append(rows, modRows(lengths, []int{bits}, modAgainstForced)...)
	}
	return rows
}

func modAgainstForced(_ *peers, f, g []uint64, mod uint64) []entry {
	return forced([]mul.Algorithm{mul.Kronecker, mul.Nussbaumer}, len(f) < 1000, func(column string, m mul.Multiplier) entry {
		return polyMod(column, m, f, g, mod)
	})
}
