package algebra

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// ProductBytes bounds the memory of the product of the factors, or of its first
// n coefficients if n is not Whole.
func ProductBytes[C any](r Ring[C], factors [][]C, n int) float64 {
	if len(factors) == 2 {
		f, g := truncate(factors[0], n), truncate(factors[1], n)
		length := max(0, len(f)+len(g)-1)
		if n != Whole {
			length = min(length, n)
		}
		return r.PairBytes(f, g, length)
	}
	length, nonzero, growth := 1.0, 1.0, 0.0
	for _, f := range factors {
		length, nonzero, growth = length+float64(len(f)-1), min(1e18, nonzero*countTerms(r, f, len(f))), growth+r.Growth(f)
	}
	if n != Whole {
		length = float64(n)
	}
	return r.Size(max(0, length), min(max(0, length), nonzero), growth)
}

// countTerms counts the terms of f that are not zero, up to a limit.
func countTerms[C any](r Ring[C], f []C, limit int) float64 {
	terms := 0
	for i := 0; i < len(f) && terms < limit; i++ {
		if !r.IsZero(f[i]) {
			terms++
		}
	}
	return float64(terms)
}

// Product returns the product of the factors, or at most its first n coefficients
// if n is not Whole.
func Product[C any](j work.Job, o spec.Options, r Ring[C], factors [][]C, n int) []C {
	switch {
	case n == 0 || slices.ContainsFunc(factors, func(f []C) bool { return len(f) == 0 }):
		return nil
	case len(factors) == 0:
		return []C{r.One()}
	case len(factors) == 1:
		f := truncate(factors[0], n)
		h := r.Make(len(f))
		r.Copy(j, o, h, f)
		return h
	}
	j.Check(o.CheckResult(ProductBytes(r, factors, n)))
	t := tree[C]{r, factors, make([]float64, len(factors)+1), n}
	for i, f := range factors {
		t.weights[i+1] = t.weights[i] + r.Bytes(f)
	}
	o = o.Less(8 * int64(len(t.weights)))

	// The products near the leaves are too short to share out, so threads take
	// whole subtrees.
	const subtreesEach = 8
	workers := o.Workers(500 * float64(len(factors)))
	if count := subtreesEach * workers; workers > 1 && o.MaxMemory == 0 && len(factors) > 4*count {
		alone, partials := o, make([][]C, count)
		alone.Threads = 1
		boundary := func(i int) int { return int(int64(i) * int64(len(factors)) / int64(count)) }
		j.Part(0, 0.6).For(workers, count, func(_, i int) { partials[i] = t.product(j.Serial(), alone, boundary(i), boundary(i+1)) })
		return Product(j.Part(0.6, 1), o, r, partials, n)
	}
	return t.product(j, o, 0, len(factors))
}

func truncate[C any](f []C, n int) []C {
	if n == Whole {
		return f
	}
	return f[:min(n, len(f))]
}

type tree[C any] struct {
	ring    Ring[C]
	factors [][]C
	weights []float64 // the sizes of the first so many factors
	n       int
}

// product multiplies the factors from first to end. One alone is not copied.
func (t *tree[C]) product(j work.Job, o spec.Options, first, end int) []C {
	if end-first == 1 {
		return t.factors[first]
	}
	j.Report(0, 1)
	half := (t.weights[first] + t.weights[end]) / 2
	middle := first + 1 + sort.SearchFloat64s(t.weights[first+1:end-1], half)
	below := 1 - 1/float64(bits.Len(uint(end-first-1))) // each level takes about as long

	f := t.product(j.Part(0, below/2), o, first, middle)
	if middle-first > 1 {
		o = holding(j, o, t.ring, f)
	}
	g := t.product(j.Part(below/2, below), o, middle, end)
	if end-middle > 1 {
		o = holding(j, o, t.ring, g)
	}
	n := len(f) + len(g) - 1
	if t.n != Whole {
		n = min(n, t.n)
	}
	h := t.ring.Make(n)
	t.ring.Mul(j.Part(below, 1), o, h, f, g, 0)
	return h
}
