package main

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// These workloads multiply bare limbs, each time into the last result.

func sumPacked(h mul.Packed) uint64 { return sumPoly(h.Unpack()) }

// polyLimbs returns the entry for the coefficients lo to hi−1 of f·g.
func polyLimbs(f, g polynomial, lo, hi int) entry {
	x, y := mul.Pack(f), mul.Pack(g)
	var h mul.Packed
	return plain("limbfft", sumPacked, func() mul.Packed {
		h = mul.PolyLimbsRange(h.Limbs, x, y, lo, hi)
		return h
	})
}

func polyModLimbs(f, g polynomial, m *big.Int) entry {
	width := limb.Count(limb.BitLen(m))
	x, y, mod := limbtest.Pack(f, width), limbtest.Pack(g, width), limb.Of(m)
	sum := func(h []uint64) uint64 { return sumPoly(limbtest.UnpackNaturals(h, width)) }
	var h []uint64
	return plain("limbfft", sum, func() []uint64 {
		h = mul.PolyModLimbs(h, x, y, mod)
		return h
	})
}

var limbsWorkload = workload{
	name: "limbs", title: "Z[x], packed coefficients of either sign", plot: heatMap("length", "bits of a coefficient"),
	rows: polyRows([]int{100, 350, 1000, 1e4, 1e5, 1e6}, []int{1, 4, 8, 14, 20, 28, 40, 62, 90, 128}, 1e9, func(p *peers, f, g polynomial) []entry {
		rng := newRand()
		for i := range f {
			rng.Signed(f[i])
			rng.Signed(g[i])
		}
		return []entry{polyLimbs(f, g, 0, 2*len(f)-1), flintPoly(p, f, g)[0]}
	}),
}

var intLimbsWorkload = workload{
	name: "int-limbs", title: "integers of so many limbs, IntLimbs against Int",
	rows: sized(append([]int{1, 2, 3}, steps(4, 2e6, 2.6)...), func(_ *peers, n int) []entry {
		x, y := randomInts(64*n, 64*n)
		a, b := limb.Of(x), limb.Of(y)
		var z []uint64
		sum := func(z []uint64) uint64 { return sumInt(limb.Int(z)) }
		return []entry{
			plain("IntLimbs", sum, func() []uint64 {
				z = mul.IntLimbs(z, a, b)
				return z
			}),
			product("Int", x, y, mul.Int),
		}
	}),
}
