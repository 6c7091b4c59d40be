package polynomial

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// ProductOf returns the product of any factors, to the order n, which may be size.Whole. It is
// not trimmed, and shares nothing with them.
func (a Arith[C]) ProductOf(factors [][]C, n int) []C {
	switch {
	case n == 0 || slices.ContainsFunc(factors, func(f []C) bool { return len(f) == 0 }):
		return nil
	case len(factors) == 0:
		return a.One()
	case len(factors) == 1:
		f := size.Truncate(factors[0], n)
		h := make([]C, len(f))
		a.Copy(a.Account, h, f)
		return h
	}
	bytes := size.Product(a.Sizes, factors, n)
	a.Job.Check(spec.CheckResult(bytes))
	a.Output(bytes) // which stands for the product in the making, at every node

	t := a.newFactorTree(factors, n)
	a = a.HoldSlice(len(t.weights))
	workers := a.Options.Workers(tuning.FactorTime * float64(len(factors)))
	subtrees := tuning.SubtreesEach * workers
	if workers > 1 && !a.Limited() && len(factors) > tuning.SubtreeFactors*subtrees {
		partials := t.subtrees(a.Part(0, 0.6), workers, subtrees)
		return a.Part(0.6, 1).ProductOf(partials, n)
	}
	return a.Ring.Product(a, &t, 0, len(factors))
}

// A FactorTree multiplies factors by halves of about equal size.
type FactorTree[C any] struct {
	factors [][]C
	weights []float64 // weights[i] is the memory of the first i factors
	Order   int       // of the product, which may be size.Whole
}

func (a Arith[C]) newFactorTree(factors [][]C, order int) FactorTree[C] {
	weights := make([]float64, len(factors)+1)
	for i, f := range factors {
		weights[i+1] = weights[i] + a.Sizes.Of(f)
	}
	return FactorTree[C]{factors, weights, order}
}

// subtrees cuts the factors into count runs, and returns the product of each. The products near the leaves are
// too short to share out, so each worker takes whole runs.
func (t FactorTree[C]) subtrees(a Arith[C], workers, count int) [][]C {
	alone := a
	alone.Job = a.Job.Serial()
	alone.Options.Threads = 1
	boundary := func(i int) int { return int(int64(i) * int64(len(t.factors)) / int64(count)) }
	partials := make([][]C, count)
	a.Job.For(workers, count, func(_, i int) {
		partials[i] = a.Ring.Product(alone, &t, boundary(i), boundary(i+1))
	})
	return partials
}

// Halve returns where the factors from first to end−1 are cut in two. It also returns the share of
// the time of their product that the two halves take.
func (t *FactorTree[C]) Halve(first, end int) (middle int, below float64) {
	half := (t.weights[first] + t.weights[end]) / 2
	middle = first + 1 + sort.SearchFloat64s(t.weights[first+1:end-1], half)
	levels := bits.Len(uint(end - first - 1))
	return middle, 1 - 1/float64(levels) // each level takes about as long
}

// Bytes returns the memory of the factors from first to end−1.
func (t *FactorTree[C]) Bytes(first, end int) float64 { return t.weights[end] - t.weights[first] }

// ByHalves multiplies the factors from first to end−1. One alone is not copied.
func (t *FactorTree[C]) ByHalves(a Arith[C], first, end int) []C {
	if end-first == 1 {
		return t.factors[first]
	}
	middle, below := t.Halve(first, end)
	f := t.ByHalves(a.Part(0, below/2), first, middle)
	if middle-first > 1 {
		a = a.Holding(f)
	}
	g := t.ByHalves(a.Part(below/2, below), middle, end)
	if end-middle > 1 {
		a = a.Holding(g)
	}
	h := make([]C, size.ProductLen(len(f), len(g), t.Order))
	a.Mul(a.Account.Part(below, 1), h, f, g, 0)
	return h
}
