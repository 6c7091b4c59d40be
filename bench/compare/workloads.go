package main

import (
	"fmt"
	"slices"
)

// A shape is an operation of the driver, and the size of its operands.
type shape struct {
	operation  string
	lenF, lenG int
	bits       int
}

func (s shape) String() string { return fmt.Sprint(s.operation, " ", s.lenF, s.lenG, s.bits) }

// largestOperand is the most bits in an operand of a grid.
const largestOperand = 1.4e9

// grid returns an operation on equal operands of each length and each number of bits.
func grid(operation string, lengths []int, bits ...int) []shape {
	return unequal(operation, 1, lengths, bits...)
}

// unequal is like grid, with a first operand that is so many times as long as the second.
func unequal(operation string, times int, lengths []int, bits ...int) (shapes []shape) {
	for _, b := range bits {
		for _, n := range lengths {
			if float64(times*n)*float64(b) <= largestOperand {
				shapes = append(shapes, shape{operation, times * n, n, b})
			}
		}
	}
	return shapes
}

// ring returns each operation of package poly in the ring with that name.
func ring(name string, lengths []int, bits ...int) (shapes []shape) {
	for _, operation := range []string{"GCD", "Eval", "Interpolate", "Shift", "Exp", "Pow"} {
		shapes = append(shapes, grid(name+"."+operation, lengths, bits...)...)
	}
	return append(shapes, unequal(name+".QuoRem", 2, lengths, bits...)...)
}

var workloads = map[string][]shape{
	"products": slices.Concat(
		grid("Poly", []int{3, 30, 700, 20_000}, 10, 60, 300, 2000),
		grid("Poly", []int{600, 5000}, 8000),
		unequal("Poly", 50, []int{10, 400}, 20, 500),
		grid("PolyInto", []int{100, 50_000}, 10, 90),
		grid("PolyInt64", []int{4, 50, 3000, 300_000}, 16),
		grid("PolyMod", []int{100, 1000, 30_000, 700_000}, 8, 30, 31, 61),
		grid("PolyModBig", []int{20, 3000, 60_000}, 254, 1024),
		grid("Int", []int{1000, 8000, 70_000, 1e6, 3e7}, 1),
		unequal("Int", 40, []int{3000, 200_000}, 1),
	),
	"paper":       grid("Poly", []int{512, 730, 1024, 1500, 2048, 2900, 4096, 6000, 8192, 11_500, 16_384}, 8000),
	"paper-limbs": grid("PolyLimbs", []int{512, 730, 1024, 1500, 2048, 2900, 4096, 6000, 8192, 11_500, 16_384}, 8000),
	"long-int":    grid("Int", []int{1e7, 2e7, 4e7, 7e7, 15e7, 4e8, 1e9}, 1),
	"long-poly":   grid("Poly", []int{10_000, 30_000, 130_000, 600_000}, 100, 250, 500, 900, 2000),
	"long-mod":    grid("PolyMod", []int{100_000, 400_000, 1e6, 3_300_000}, 2, 8, 16, 24, 30, 31, 45, 64),
	"mod-limbs":   grid("PolyModLimbs", []int{500, 3000, 20_000, 150_000, 1e6}, 128, 254, 381, 521, 768, 1024),
	"short": slices.Concat(
		grid("PolyMod", []int{1, 2, 3, 4, 5, 7, 10, 14, 20, 32, 50}, 8, 30, 61),
		unequal("PolyMod", 5, []int{1, 2, 4}, 8, 30, 61),
		unequal("PolyMod", 100, []int{1, 2, 4}, 8, 30, 61),
	),
	"series": slices.Concat(
		grid("series.Pow", []int{10, 300, 10_000}, 8, 100),
		grid("series.Inverse", []int{10, 100, 1500}, 3),
		grid("series.PowMod", []int{10, 300, 50_000}, 30, 61),
		grid("series.InverseMod", []int{10, 300, 50_000}, 30, 61),
		grid("series.PowModBig", []int{10, 300, 10_000}, 254),
		grid("series.InverseModBig", []int{10, 300, 10_000}, 254),
		[]shape{{"Product", 2, 30, 8}, {"Product", 2, 2000, 20}, {"Product", 300, 40, 10}},
		[]shape{{"series.Pow", 4, 3000, 8}, {"series.Inverse", 4, 3000, 3}, {"series.InverseMod", 4, 50_000, 61}},
	),
	"rings": slices.Concat(
		ring("Mod", []int{12, 500, 6000}, 30, 61),
		ring("ModBig", []int{12, 1000}, 254),
		unequal("Z.QuoRem", 2, []int{12, 3000}, 20, 1000),
		grid("Z.GCD", []int{12, 1000}, 20, 300),
		grid("Z.Eval", []int{12, 400}, 10),
		grid("Z.Shift", []int{12, 1500}, 20),
	),
	"integers": slices.Concat(
		unequal("bigint.QuoRem", 2, []int{500, 10_000, 100_000, 3e6}, 1),
		unequal("bigint.QuoRem", 500, []int{3000}, 1),
		grid("bigint.GCD", []int{2000, 30_000, 500_000}, 1),
		grid("bigint.Exp", []int{2000, 30_000}, 100),
		grid("bigint.Sqrt", []int{2000, 30_000, 3e6}, 1),
		grid("bigint.Text", []int{500, 30_000, 3e6}, 1),
		grid("bigint.Parse", []int{500, 30_000, 3e6}, 1),
		grid("bigint.MulRange", []int{100, 100_000}, 1),
	),
}
