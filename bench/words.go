package main

import (
	"fmt"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/mul"
)

// These workloads have coefficients of one word.

var (
	auto       = mul.Multiplier{Threads: 1}
	nussbaumer = mul.Multiplier{Algorithm: mul.Nussbaumer, Threads: 1}
)

// modulusOf returns an odd modulus of that many bits, with no useful roots of unity.
func modulusOf(size int) uint64 { return 1<<size - 1 - 1<<size/7&^3 }

func randomWords(n int, m uint64) (f, g []uint64) {
	rng := newRand()
	return rng.UniformWords(n, m), rng.UniformWords(n, m)
}

func sumWords(f []uint64) uint64 { return checksum(len(f), func(i int) uint64 { return f[i] }) }

func sumInt64(f []int64) uint64 {
	return checksum(len(f), func(i int) uint64 { return uint64(f[i]%checkPrime + checkPrime) })
}

func polyMod(column string, m mul.Multiplier, f, g []uint64, mod uint64) entry {
	return inProcess(column, sumWords, func() ([]uint64, error) { return m.PolyMod(background, f, g, mod) })
}

// modRows has a row for each length and size of modulus.
func modRows(lengths, sizes []int, entries func(p *peers, f, g []uint64, m uint64) []entry) []row {
	return grid(lengths, sizes, func(n, size int) func(*peers) []entry {
		return func(p *peers) []entry {
			f, g := randomWords(n, modulusOf(size))
			return entries(p, f, g, modulusOf(size))
		}
	})
}

var modWorkload = workload{
	name: "mod", title: "Z/m", plot: heatMap("length", "bits of the modulus"),
	rows: modRows(modLengths, []int{5, 17, 30, 42, 50, 64}, modAgainstFLINT),
}

func flintMod(p *peers, f, g []uint64, m uint64) entry {
	return p.entry("FLINT", "nmod_poly_mul", words{m}, words(f), words(g))
}

func modAgainstFLINT(p *peers, f, g []uint64, m uint64) []entry {
	return []entry{polyMod("limbfft", auto, f, g, m), flintMod(p, f, g, m)}
}

var primeWorkload = workload{name: "mod-prime", title: "Z/p, for primes with roots of unity", rows: primeRows()}

func primeRows() (rows []row) {
	for _, n := range steps(500, 4e6, 2.72) {
		for _, m := range []uint64{998244353, 469762049, 2013265921} {
			rows = append(rows, row{label: fmt.Sprint(n, " modulo ", m), entries: func(p *peers) []entry {
				f, g := randomWords(n, m)
				return modAgainstFLINT(p, f, g, m)
			}})
		}
	}
	return rows
}

var shortModWorkload = workload{
	name: "mod-into", title: "Z/m, short products into their last result", plot: heatMap("length", "bits of the modulus"),
	rows: modRows([]int{16, 25, 40, 60, 90, 140, 200, 300, 550, 1000}, []int{5, 13, 22, 30, 42, 50, 64}, func(p *peers, f, g []uint64, m uint64) []entry {
		var h []uint64
		return []entry{plain("limbfft", sumWords, func() []uint64 { h = mul.PolyModInto(h, f, g, m); return h }), flintMod(p, f, g, m)}
	}),
}

var modLengths = []int{1000, 3000, 1e4, 3e4, 1e5, 3e5, 1e6, 3e6, 1e7, 3e7}

var nussbaumerWorkload = workload{
	name: "nussbaumer", title: "Z/m by Schönhage–Nussbaumer", plot: heatMap("length", "bits of the modulus"),
	rows: modRows([]int{1e4, 5e4, 3e5, 1e6, 5e6, 3e7}, []int{5, 17, 40, 63}, func(p *peers, f, g []uint64, m uint64) []entry {
		return []entry{polyMod("limbfft", nussbaumer, f, g, m), p.entry("zn_poly", "zn_array_mul", words{m}, words(f), words(g))}
	}),
}

var nussbaumerSplitWorkload = workload{
	name: "split-mod", title: "Z/m by Schönhage–Nussbaumer, the cache-friendly split against halving",
	rows: modRows([]int{1e4, 1e5, 1e6, 1e7, 3e7}, []int{17, 63}, func(_ *peers, f, g []uint64, m uint64) []entry {
		return bothSplits(sumWords, spec.Nussbaumer, func(j work.Job, o spec.Options) []uint64 {
			h := plan.NewWords(j, len(f)+len(g)-1)
			plan.MulMod(j, o, h, f, g, m, 0)
			return h
		})
	}),
}

func randomInt64(n int) (f, g []int64) {
	rng := newRand()
	next := func() int64 { return int64(int16(rng.Uint32())) }
	return limbtest.Fill(n, next), limbtest.Fill(n, next)
}

var int64Workload = workload{
	name: "int64", title: "Z[x], 16-bit coefficients as int64", plot: curves("length", 10),
	rows: sized(steps(100, 1e7, 3.163), func(p *peers, n int) []entry {
		f, g := randomInt64(n)
		return []entry{
			inProcess("limbfft", sumInt64, func() ([]int64, error) { return auto.PolyInt64(background, f, g) }),
			p.entry("FLINT", "fmpz_poly_mul", integers(limbtest.Ints(f)), integers(limbtest.Ints(g))),
		}
	}),
}

var modStepWorkload = workload{
	name: "mod-step", title: "Z/m, 50 bits, length 2^k+2 against 2^k",
	rows: sized(steps(512, 1<<23, 4), func(_ *peers, n int) []entry {
		m := modulusOf(50)
		f, g := randomWords(n+2, m)
		return []entry{polyMod("2^k", auto, f[:n], g[:n], m), polyMod("2^k+2", auto, f, g, m).of(1)}
	}),
}

var modThreadsWorkload = workload{
	name: "mod-threads", title: "Z/m, 50 bits, one thread against two", threaded: true,
	rows: sized(steps(1000, 3e7, 2.8), func(_ *peers, n int) []entry {
		m := modulusOf(50)
		f, g := randomWords(n, m)
		return []entry{polyMod("two", withThreads(auto, 2), f, g, m), polyMod("one", auto, f, g, m)}
	}),
}

func loopMod(f, g []uint64, m uint64) []uint64 {
	h := make([]uint64, len(f)+len(g)-1)
	for i, a := range f {
		for j, b := range g {
			if m < 1<<32 {
				h[i+j] = (h[i+j] + a*b) % m
			} else {
				high, low := bits.Mul64(a, b)
				low, carry := bits.Add64(low, h[i+j], 0)
				_, h[i+j] = bits.Div64(high+carry, low, m)
			}
		}
	}
	return h
}

func loopInt64(f, g []int64) []int64 {
	h := make([]int64, len(f)+len(g)-1)
	for i, a := range f {
		for j, b := range g {
			h[i+j] += a * b
		}
	}
	return h
}

// plain returns the entry of a function that cannot fail.
func plain[R any](column string, sum func(R) uint64, call func() R) entry {
	return inProcess(column, sum, func() (R, error) { return call(), nil })
}

var loopWorkload = workload{name: "loop", title: "short products against the obvious double loop", rows: loopRows()}

func loopRows() (rows []row) {
	for _, lens := range [][2]int{{1, 1}, {2, 2}, {3, 3}, {5, 5}, {8, 8}, {16, 16}, {33, 33}, {64, 64}, {150, 150}, {1, 2000}, {3, 2000}, {10, 2000}} {
		a, b := lens[0], lens[1]
		add := func(kind string, entries func(*peers) []entry) {
			rows = append(rows, row{label: fmt.Sprintf("%s, %d × %d", kind, a, b), entries: entries})
		}
		for _, size := range []int{20, 63} {
			add(fmt.Sprint("modulo ", size, " bits"), func(*peers) []entry {
				m := modulusOf(size)
				f, g := randomWords(b, m)
				return []entry{
					plain("limbfft", sumWords, func() []uint64 { return mul.PolyMod(f[:a], g, m) }),
					plain("loop", sumWords, func() []uint64 { return loopMod(f[:a], g, m) }),
				}
			})
		}
		add("int64", func(*peers) []entry {
			f, g := randomInt64(b)
			return []entry{
				inProcess("limbfft", sumInt64, func() ([]int64, error) { return mul.PolyInt64(f[:a], g) }),
				inProcess("loop", sumInt64, func() ([]int64, error) { return loopInt64(f[:a], g), nil }),
			}
		})
		for _, size := range []int{40, 1500} {
			add(fmt.Sprint(size, " bits"), func(*peers) []entry {
				f, g := randomPolys(b, size)
				return []entry{
					plain("limbfft", sumPoly, func() polynomial { return mul.Poly(f[:a], g) }),
					plain("loop", sumPoly, func() polynomial { return limbtest.Product(f[:a], g) }),
				}
			})
		}
	}
	return rows
}
