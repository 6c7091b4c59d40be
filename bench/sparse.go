package main

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

var sparseWorkload = workload{name: "sparse", title: "sparse products against the obvious loop over their terms", rows: sparseRows()}

// loopOverTerms returns f·g, by adding the product of each pair of terms to its result.
func loopOverTerms[C any](h, f, g []C, view func([]C) coeff.Poly, add func(sum *C, x, y C)) []C {
	x, y := view(f), view(g)
	others := y.Support(work.Job{}, nil)
	for _, i := range x.Support(work.Job{}, nil) {
		for _, k := range others {
			add(&h[i+k], f[i], g[k])
		}
	}
	return h
}

func sparseRows() (rows []row) {
	// Each is a length, a stride, and how rare the terms of each operand are at that stride.
	for _, s := range [][4]int{{500_000, 1000, 1, 1}, {500_000, 1, 1000, 1000}, {500_000, 1, 30_000, 30_000}, {100_000, 1, 20_000, 1}, {100_000, 7, 300, 10}, {3000, 1, 100, 100}} {
		add := func(kind string, entries func(limbtest.Rand) []entry) {
			label := fmt.Sprintf("%s, length %d, stride %d, one in %d and %d", kind, s[0], s[1], s[2], s[3])
			rows = append(rows, row{label: label, entries: func(*peers) []entry { return entries(newRand()) }})
		}
		for _, size := range []int{20, 500} {
			add(fmt.Sprint(size, " bits"), func(rng limbtest.Rand) []entry {
				operand := func(rarity int) polynomial {
					return limbtest.Range(limbtest.Thin(rng, rng.UniformPoly(s[0], size), s[1], rarity), 0, s[0])
				}
				f, g, term := operand(s[2]), operand(s[3]), new(big.Int)
				return []entry{
					plain("limbfft", sumPoly, func() polynomial { return mul.Poly(f, g) }),
					plain("loop", sumPoly, func() polynomial {
						h := limbtest.Fill(2*s[0]-1, func() *big.Int { return new(big.Int) })
						return loopOverTerms(h, f, g, coeff.Ints, func(sum **big.Int, x, y *big.Int) { (*sum).Add(*sum, term.Mul(x, y)) })
					}),
				}
			})
		}
		add("modulo 30 bits", func(rng limbtest.Rand) []entry {
			m := modulusOf(30)
			f, g := limbtest.Thin(rng, rng.UniformWords(s[0], m), s[1], s[2]), limbtest.Thin(rng, rng.UniformWords(s[0], m), s[1], s[3])
			return []entry{
				plain("limbfft", sumWords, func() []uint64 { return mul.PolyMod(f, g, m) }),
				plain("loop", sumWords, func() []uint64 {
					return loopOverTerms(make([]uint64, 2*s[0]-1), f, g, coeff.Words, func(sum *uint64, x, y uint64) { *sum = (*sum + x*y) % m })
				}),
			}
		})
	}
	return rows
}
