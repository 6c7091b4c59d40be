package main

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	ring "github.com/limbfft/limbfft/poly"
)

// These workloads are on package poly.

var (
	ringOperations = []string{"quorem", "gcd", "eval", "interpolate", "exp", "pow"}
	ringLengths    = steps(1000, 1e6, 5.7)
)

// quotientExponent is that of the FLINT driver too.
const quotientExponent = 0x9e3779b1

// ringOperands returns operands of about that length for an operation, as flint_algebra.h takes them.
func ringOperands[C any](r ring.Ring[C], operation string, n int, draw func(n int) []C, distinct func(n int) []C) (f, g []C) {
	switch operation {
	case "quorem":
		return draw(2 * n), draw(n)
	case "gcd":
		common := draw(n / 10)
		f, _ = r.Mul(background, draw(n-n/10), common)
		g, _ = r.Mul(background, draw(n-n/10), common)
		return f, g
	case "exp":
		f = draw(n)
		return r.Sub(f, f[:1]), f[:1]
	case "pow":
		return draw(n), draw(n + 1)
	}
	return draw(n), distinct(n)
}

// ringEntry runs an operation. Whatever FLINT may prepare beforehand, it does too.
func ringEntry[C any](r ring.Ring[C], operation string, f, g []C, sum func([]C) uint64) entry {
	var quotient *ring.Quotient[C]
	if operation == "pow" {
		quotient, _ = r.Quotient(background, g)
	}
	return inProcess("limbfft", func(h [2][]C) uint64 { return sum(h[0]) + sum(h[1]) }, func() (h [2][]C, err error) {
		switch operation {
		case "quorem":
			h[0], h[1], err = r.QuoRem(background, f, g)
		case "gcd":
			h[0], err = r.GCD(background, f, g)
		case "eval":
			h[0], err = r.Eval(background, f, g)
		case "interpolate":
			h[0], err = r.Interpolate(background, g, f)
		case "exp":
			h[0], err = r.Exp(background, f, len(f))
		case "pow":
			h[0], err = quotient.Pow(background, f, big.NewInt(quotientExponent))
		case "shift":
			h[0], err = r.Shift(background, f, g[0])
		}
		return h, err
	})
}

// ringRows has a row for each operation and length.
func ringRows(suffix string, operations []string, lengths []int, entries func(p *peers, operation string, n int) []entry) (rows []row) {
	for _, operation := range operations {
		for _, n := range lengths {
			rows = append(rows, row{label: fmt.Sprint(operation, " ", n, suffix), entries: func(p *peers) []entry { return entries(p, operation, n) }})
		}
	}
	return rows
}

func wordRingRows(name string, m uint64) []row {
	return ringRows(" modulo "+name, ringOperations, ringLengths, func(p *peers, operation string, n int) []entry {
		r, rng := ring.Mod(m), newRand()
		f, g := ringOperands(r, operation, n, func(n int) []uint64 { return rng.UniformWords(n, m) }, func(n int) []uint64 {
			point, step := uint64(0), m/5*3
			return limbtest.Fill(n, func() uint64 { point = (point + step) % m; return point })
		})
		entries := []entry{ringEntry(r, operation, f, g, sumWords), p.entry("FLINT", "words "+operation, words{m}, words(f), words(g))}
		if operation == "pow" {
			entries = append(entries, p.entry("FLINT", "nmod pow", integers(limbtest.Ints([]uint64{m})), integers(limbtest.Ints(f)), integers(limbtest.Ints(g))))
		}
		return entries
	})
}

func bigRingEntries(p *peers, operation string, n int) []entry {
	m, rng := limbtest.Pow2(256, -189), newRand()
	r, draw := ring.ModBig(m), func(n int) polynomial { return limbtest.Reduce(rng.UniformPoly(n, 300), m) }
	f, g := ringOperands(r, operation, n, draw, draw)
	return []entry{
		ringEntry(r, operation, f, g, sumPoly),
		p.entry("FLINT", "mpn "+operation, integers{m}, integers(f), integers(g)),
		p.entry("FLINT", "fmpz "+operation, integers{m}, integers(f), integers(g)),
	}
}

func integerRingRows(bits int) []row {
	entries := func(p *peers, operation string, n int) []entry {
		rng := newRand()
		f, g := rng.UniformPoly(n, bits), polynomial{big.NewInt(3)}
		switch common := rng.UniformPoly(n/2, bits); operation {
		case "quorem":
			g = rng.UniformPoly(n, bits)
			f = ring.Z().Add(mul.Poly(f, g), common)
		case "gcd":
			f, g = mul.Poly(f[:n/2], common), mul.Poly(f[n/2:], common)
		}
		return []entry{ringEntry(ring.Z(), operation, f, g, sumPoly), p.entry("FLINT", "z "+operation, integers(f), integers(g))}
	}
	suffix := fmt.Sprint(" × ", bits, " bits")
	return slices.Concat(
		ringRows(suffix, []string{"quorem", "gcd"}, steps(1000, 3e6/max(bits, 30), 5.7), entries),
		ringRows(suffix, []string{"shift"}, steps(1000, 1e4, 3.2), entries))
}

var ringWorkloads = []workload{
	{name: "ring-mod", title: "package poly, modulo a word", rows: slices.Concat(wordRingRows("998244353", 998244353), wordRingRows("2^61−1", 1<<61-1))},
	{name: "ring-modbig", title: "package poly, modulo a prime of 256 bits", rows: ringRows("", ringOperations, ringLengths, bigRingEntries)},
	{name: "ring-z", title: "package poly, over Z", rows: slices.Concat(integerRingRows(20), integerRingRows(500))},
	wrappedWorkload,
}

// fractionWorkload times Fraction with numerators of several lengths, as a share of the modulus.
var fractionWorkload = workload{
	name: "fraction", title: "Fraction against a GCD of its operands, modulo 998244353, by length and percent in the numerator",
	rows: grid([]int{300, 3000, 40_000}, []int{10, 50, 90}, func(n, percent int) func(*peers) []entry {
		return func(*peers) []entry {
			const prime = 998244353
			r, rng := ring.Mod(prime), newRand()
			f, h := rng.UniformWords(n, prime), rng.UniformWords(n+1, prime)
			fraction := inProcess("Fraction", sumWords, func() ([]uint64, error) {
				num, _, err := r.Fraction(background, f, h, n*percent/100)
				return num, err
			})
			return []entry{fraction, inProcess("GCD", sumWords, func() ([]uint64, error) { return r.GCD(background, h, f) }).of(1)}
		}
	}),
}
