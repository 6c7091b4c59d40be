package polynomial

import (
	"slices"
	"sort"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// Words is the Ring modulo one word.
type Words struct {
	algebra.Words
	m *word.Modulus
}

// NewWords returns the ring modulo m ≥ 1.
func NewWords(m uint64) Ring[uint64] { return Words{algebra.Words{M: m}, new(word.NewModulus(m))} }

func (Words) Exact() bool                { return false }
func (Words) Zero() uint64               { return 0 }
func (r Words) Int(k int) uint64         { return r.m.Reduce(uint64(k)) }
func (r Words) Times(x, y uint64) uint64 { return r.m.Mul(x, y) }
func (r Words) Neg(x uint64) uint64      { return word.Sub(0, x, r.M) }

// BaseLength is more for a long modulus, whose products need more primes.
func (r Words) BaseLength() int {
	if r.M >= 1<<32 {
		return 40
	}
	return 24
}

func (r Words) Add(j work.Job, h, f, g []uint64) {
	if len(f) < len(g) {
		f, g = g, f
	}
	clear(h[len(g)+copy(h[len(g):], f[len(g):]):])
	h, f, m := h[:len(g)], f[:len(g)], r.M
	for i, c := range g {
		h[i] = word.Add(f[i], c, m)
	}
	j.Poll()
}

// SubProduct takes two terms of g in a pass, as most of Euclid's quotients have two.
func (r Words) SubProduct(_ work.Job, h, f, g []uint64) {
	for ; r.M < 1<<62 && len(g) >= 2 && len(h) >= 2; h, g = h[2:], g[2:] {
		word.SubLinear(h, f, g[0], g[1], r.M)
	}
	for k, c := range g[:min(len(g), len(h))] {
		r.subScaled(h[k:], f[:min(len(f), len(h)-k)], c)
	}
}

func (r Words) subScaled(h, f []uint64, c uint64) {
	h, m := h[:len(f)], r.M
	if m < 1<<31 && len(f) > 16 { // which has vectors
		word.SubLinear(h, f, c, 0, m)
		return
	}
	if m >= 1<<63 {
		for i, x := range f {
			h[i] = word.Sub(h[i], r.m.Mul(x, c), m)
		}
		return
	}
	factor := word.NewFactor(c, m)
	for i, x := range f {
		h[i] = word.Sub(h[i], factor.Times(x, m), m)
	}
}

// Horner takes a few points at once, since each step waits for the one before.
func (r Words) Horner(j work.Job, h, f, points []uint64) {
	const group = 8
	var factors [group]word.Factor
	for at, m := 0, r.M; at < len(points); at += group {
		x := points[at:min(len(points), at+group)]
		values := h[at:][:len(x)]
		clear(values)
		for i, c := range x {
			factors[i] = word.NewFactor(c, m)
		}
		for k, c := range slices.Backward(f) {
			if k%(1<<14) == 0 {
				j.Poll()
			}
			for i, v := range values {
				if m < 1<<63 {
					v = factors[i%group].Times(v, m)
				} else {
					v = r.m.Mul(v, x[i])
				}
				values[i] = word.Add(v, c, m)
			}
		}
	}
}

func (r Words) Divide(j work.Job, h, f, g []uint64) int { return divideByUnits(j, r, h, f, g) }

func (r Words) Low(j work.Job, o spec.Options, g []uint64) plan.Factor[uint64] {
	p := plan.PrepareWords(j, o, g, r.M, len(g))
	return func(j work.Job, o spec.Options, h, f []uint64) { p.Mul(j, o, h, f, 0) }
}

func (r Words) Wrapped(j work.Job, o spec.Options, w plan.Wrapping, _, g []uint64, keep bool) plan.Factor[uint64] {
	return plan.WrapWords(j, o, w, g, r.M, keep)
}

func (r Words) Matrices(j work.Job, o spec.Options, m plan.Matrices[uint64]) [][]uint64 {
	return plan.MulWordMatrices(j, o, m, r.M)
}

// divideByUnits is Divide modulo a number, with one inversion for all.
func divideByUnits[C any](j work.Job, r Ring[C], h, f, g []C) int {
	product := r.One()
	for i, c := range g {
		if h[i], product = r.Times(product, f[i]), r.Times(product, c); i%8 == 0 {
			j.Poll()
		}
	}
	inverse, err := r.Invert(j, product, "")
	if err != nil {
		// The product of the first so many is a unit up to some place, and never again.
		prefixes := slices.Clone(g)
		for i := 1; i < len(g); i++ {
			prefixes[i] = r.Times(prefixes[i-1], g[i])
		}
		return sort.Search(len(g), func(i int) bool {
			_, err := r.Invert(j, prefixes[i], "")
			return err != nil
		})
	}
	for i, c := range slices.Backward(g) {
		if h[i], inverse = r.Times(h[i], inverse), r.Times(inverse, c); i%8 == 0 {
			j.Poll()
		}
	}
	return -1
}

func (r Words) IsReduced(j work.Job, f []uint64) bool { return word.Ceiling(j, f, r.M) < r.M }
func (Words) Own(work.Job, []uint64)                  {}
