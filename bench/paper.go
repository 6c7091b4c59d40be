package main

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/remyoudompheng/bigfft"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/mul"
)

// These workloads force Schönhage–Strassen, as the paper's does.

const paperBits = 8000

var schonhageStrassen = mul.Multiplier{Algorithm: mul.SchonhageStrassen, Threads: 1}

func randomPolys(n, bits int) (f, g []*big.Int) {
	rng := newRand()
	return rng.UniformPoly(n, bits), rng.UniformPoly(n, bits)
}

func poly(column string, m mul.Multiplier, f, g []*big.Int) entry {
	return inProcess(column, sumPoly, func() ([]*big.Int, error) { return m.Poly(background, f, g) })
}

func flintPoly(p *peers, f, g []*big.Int) []entry {
	entries := []entry{p.entry("FLINT", "fmpz_poly_mul", integers(f), integers(g))}
	// Its ring has at least half as many bits as the length, so on short
	// coefficients it would only run out of memory.
	if int64(len(f)) < 20*coeff.ShapeOf(f).Bits {
		entries = append(entries, p.entry("FLINT", "fmpz_poly_mul_SS", integers(f), integers(g)))
	}
	return entries
}

// kronecker multiplies polynomials of non-negative coefficients through one
// integer product. Only that product is timed.
func kronecker(column string, f, g []*big.Int, product func(x, y *big.Int) *big.Int) entry {
	slot := limb.Count(coeff.ProductBits(coeff.ShapeOf(f), coeff.ShapeOf(g)))
	pack := func(f []*big.Int) *big.Int {
		limbs := make([]uint64, len(f)*slot)
		for i, c := range f {
			copy(limbs[i*slot:], limb.Of(c))
		}
		return limb.Int(limbs)
	}
	sum := func(z *big.Int) uint64 {
		limbs := make([]uint64, (len(f)+len(g))*slot)
		copy(limbs, limb.Of(z))
		return checksum(len(f)+len(g)-1, func(i int) uint64 { return sumInt(limb.Int(limbs[i*slot:][:slot])) })
	}
	return entry{column: column, start: func() (solver, error) {
		x, y := pack(f), pack(g)
		return inProcess(column, sum, func() (*big.Int, error) { return product(x, y), nil }).start()
	}}
}

func bigMul(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

// paperRows has the paper's lengths, every so many of its 5% steps.
func paperRows(factor float64, entries func(p *peers, f, g []*big.Int) []entry) []row {
	return sized(steps(512, 16384, factor), func(p *peers, n int) []entry {
		f, g := randomPolys(n, paperBits)
		return entries(p, f, g)
	})
}

var paperWorkload = workload{
	name: "paper", title: "Z[x], 8000-bit coefficients, one thread", plot: curves("length", 2), swept: true,
	rows: paperRows(1.05, func(p *peers, f, g []*big.Int) []entry {
		splits := polySplits(f, g)
		splits[0].column, splits[1].column = "limbfft", "limbfft with the halving transform"
		return slices.Concat(splits, flintPoly(p, f, g), []entry{p.entry("NTL", "mul", integers(f), integers(g))})
	}),
}

var kroneckerWorkload = workload{
	name: "paper-kronecker", title: "Z[x], 8000-bit coefficients, against Kronecker substitution",
	rows: paperRows(2.38, func(p *peers, f, g []*big.Int) []entry {
		entries := []entry{
			poly("limbfft", schonhageStrassen, f, g),
			p.entry("GMP", "kronecker", integers(f), integers(g)),
			kronecker("bigfft", f, g, bigfft.Mul),
		}
		if len(f) < 2000 { // past that it takes minutes
			entries = append(entries, kronecker("math/big", f, g, bigMul))
		}
		return entries
	}),
}

// stepRow compares two shapes, each a length and a number of bits.
func stepRow(label string, columns [2]string, m mul.Multiplier, shapes [2][2]int) row {
	return row{label: label, entries: func(*peers) (entries []entry) {
		for i, shape := range shapes {
			f, g := randomPolys(shape[0], shape[1])
			entries = append(entries, poly(columns[i], m, f, g).of(i))
		}
		return entries
	}}
}

var lengthStepWorkload = workload{
	name: "length-step", title: "Z[x], 8000 bits, length 2^k+2 against 2^k",
	rows: each(steps(512, 16384, 2), func(n int) row {
		return stepRow(fmt.Sprint(n), [2]string{"2^k", "2^k+2"}, schonhageStrassen, [2][2]int{{n, paperBits}, {n + 2, paperBits}})
	}),
}

var bitStepWorkload = workload{
	name: "bit-step", title: "Z[x], length 1000, coefficients 5% longer",
	rows: each(steps(1000, 95238, 1.05), func(bits int) row {
		return stepRow(fmt.Sprint(bits), [2]string{"bits", "5% more"}, schonhageStrassen, [2][2]int{{1000, bits}, {1000, bits * 105 / 100}})
	}),
}

var inputsWorkload = workload{
	name: "inputs", title: "Z[x], 8000 bits, kinds of input against random ones",
	rows: paperRows(2.38, func(_ *peers, f, g []*big.Int) []entry {
		rng := newRand()
		entries := []entry{poly("random", schonhageStrassen, f, g), poly("square", schonhageStrassen, f, f).of(1)}
		kind := func(name string, next func() *big.Int) {
			a, b := limbtest.Fill(len(f), next), limbtest.Fill(len(f), next)
			b[0] = big.NewInt(1) // so that it is no square
			entries = append(entries, poly(name, schonhageStrassen, a, b).of(len(entries)))
		}
		kind("signed", func() *big.Int { return rng.Signed(rng.Uniform(paperBits)) })
		kind("few terms", func() *big.Int { return rng.Signed(rng.Uniform(paperBits * (rng.IntN(50) / 49))) })
		kind("few bits", func() *big.Int { return rng.Signed(limbtest.Pow2(rng.IntN(paperBits), 0)) })
		kind("all ones", func() *big.Int { return limbtest.Pow2(paperBits, -1) })
		return entries
	}),
}

func withThreads(m mul.Multiplier, threads int) mul.Multiplier {
	m.Threads = threads
	return m
}

var threadsWorkload = workload{
	name: "threads", title: "Z[x], 8000 bits, one thread against two", threaded: true,
	rows: each([]int{2, 8, 32, 64, 128, 512, 2048, 3000, 4096, 9000, 16384}, func(n int) row {
		return row{label: fmt.Sprint(n), entries: func(*peers) []entry {
			f, g := randomPolys(n, paperBits)
			// Two products at once show how far the machine itself scales.
			pair := inProcess("two products", sumPoly, func() ([]*big.Int, error) {
				var other sync.WaitGroup
				defer other.Wait()
				other.Go(func() { _, _ = schonhageStrassen.Poly(background, f, g) })
				return schonhageStrassen.Poly(background, f, g)
			})
			return []entry{poly("two", withThreads(schonhageStrassen, 2), f, g), poly("one", schonhageStrassen, f, g), pair}
		}}
	}),
}

// bothSplits returns the entries of a call with each way to split a transform.
func bothSplits[R any](sum func(R) uint64, algorithm spec.Algorithm, call func(work.Job, spec.Options) R) []entry {
	with := func(column string, halving bool) entry {
		o := spec.Options{Algorithm: algorithm, Threads: 1, Halving: halving}
		return inProcess(column, sum, func() (result R, err error) {
			err = work.Run(background, nil, func(j work.Job) { result = call(j, o) })
			return result, err
		})
	}
	return []entry{with("cache-friendly", false), with("halving", true)}
}

func polySplits(f, g polynomial) []entry {
	return bothSplits(sumPoly, spec.SchonhageStrassen, func(j work.Job, o spec.Options) polynomial {
		return plan.MulPoly(j, o, f, g, 0, len(f)+len(g)-1)
	})
}

var splitWorkload = workload{
	name: "split", title: "Z[x], the cache-friendly split against halving",
	rows: each([][2]int{{64, 8000}, {512, 8000}, {2048, 8000}, {6000, 8000}, {16384, 8000}, {32768, 16000}, {50000, 32000}, {65536, 32000}}, func(shape [2]int) row {
		n, bits := shape[0], shape[1]
		return row{label: fmt.Sprintf("%d × %d bits (%d MB)", n, bits, n*bits/2e6), entries: func(*peers) []entry {
			return polySplits(randomPolys(n, bits))
		}}
	}),
}
