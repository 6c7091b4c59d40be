package ntt

import (
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A PolyPlan multiplies in Z[x] with one point for each coefficient, and as
// many primes as that takes.
type PolyPlan struct {
	spec.Cost
	layout   layout
	bits     [2]int64
	spectrum *spectrum
}

// The columns of a coefficient are as far apart as the avx2 tier allows for the
// most primes.
const columnBits = 46

// PlanPoly plans a clipped window of a product. It finds no plan if there are
// not enough primes.
func PlanPoly(w spec.Range, f, g coeff.Shape, o spec.Options) PolyPlan {
	return planPoly(w, f, g, min(f.Nonzero, g.Nonzero), o, newLayout)
}

func planPoly(w spec.Range, f, g coeff.Shape, terms int, o spec.Options, lay planner) PolyPlan {
	primeCount := primesFor(float64(f.Bits+g.Bits) + math.Log2(float64(max(terms, 1))))
	if primeCount == 0 || f.Len > maxPoints-g.Len {
		return PolyPlan{}
	}
	s := shape{w, primeCount}
	p := PolyPlan{layout: lay(s, o), bits: [2]int64{f.Bits, g.Bits}}
	p.Cost = p.layout.fit(s, o, func() spec.Cost { return p.cost(o) })
	return p
}

func (p *PolyPlan) cost(o spec.Options) spec.Cost {
	l, digits, sources := &p.layout, 0.0, int64(0)
	for k, n := range l.Lens {
		if k == 1 && l.prepared {
			n = l.wrap
		}
		if k == 0 || !l.Square {
			// The digits are padded, and a call for each costs about as much again.
			digits += float64(align(n)+min(align(n), minPoints)) * float64(signedDigits(p.bits[k]))
			sources += scratch.Bound(int64(n/chunkPoints+1) * int64(scratch.Stride(signedDigits(p.bits[k])*chunkPoints)+3))
		}
	}
	return l.cost(o, o.Model().Multimodular(l.primes, digits, float64(l.Len())), func(workers int) int64 {
		return l.scratchWords(workers, p.planes(), 0) + sources
	})
}

func (p *PolyPlan) planes() int {
	return (cofactorDigits(p.layout.primes, columnBits, p.layout.tier) + 2) * planeWords
}

func (p *PolyPlan) basis() *basis { return standardBasis(p.layout.primes, p.layout.tier) }

var columnCache [cpu.AVX512 + 1][maxPrimes + 1]atomic.Pointer[crt]

// Mul gives the planned coefficients of f·g to out.
func (p *PolyPlan) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	var arena scratch.Arena
	defer arena.Release()
	a := SplitDigits(j.Part(0, 0.05), p.Workers, &arena, f, p.bits[0])
	b := a
	switch {
	case p.layout.Square:
	case p.spectrum != nil: // only unwrap reads it
		b = SplitDigits(j.Silent(), p.Workers, &arena, g[:min(len(g), p.layout.wrap)], p.bits[1])
	default:
		b = SplitDigits(j.Part(0.05, 0.1), p.Workers, &arena, g, p.bits[1])
	}
	p.MulDigits(j.Part(0.1, 1), out, a, b)
}

// MulDigits is Mul for operands that are already digits.
func (p *PolyPlan) MulDigits(j work.Job, out coeff.Output, f, g *Digits) {
	sinks := out.Sinks(p.Workers)
	p.run(j, f, g, func(worker int, columns digit.Planes, i, n int) { columns.Join(&sinks[worker], i, n) })
}

// MulToDigits is MulDigits for a product that stays digits, in the arena. Its window
// must start at 0, and its coefficients have at most that many bits.
func (p *PolyPlan) MulToDigits(j work.Job, arena *scratch.Arena, bits int64, f, g *Digits) *Digits {
	h, longest := newDigits(j, arena, p.layout.Hi, bits), make([]int64, p.Workers)
	p.run(j, f, g, func(worker int, columns digit.Planes, i, n int) {
		longest[worker] = max(longest[worker], h.set(columns, i, n))
	})
	h.Bits = slices.Max(longest)
	return h
}

func (p *PolyPlan) run(j work.Job, f, g *Digits, take func(worker int, columns digit.Planes, i, n int)) {
	l, b := &p.layout, p.basis()
	crt := cached(&columnCache[l.tier][l.primes], func() *crt { return newCRT(b, columnBits) })
	r := request{basis: b, sink: &polySink{b, crt, l.Lo, l.Hi, take}, planes: p.planes()}
	if r.operands = [2]source{f.modulo(b), g.modulo(b)}; p.spectrum != nil {
		r.spectrum = p.spectrum.arrays
	}
	l.run(j, p.Workers, r)
}

// A PreparedPoly is a second operand, transformed.
type PreparedPoly struct {
	plan PolyPlan
	g    []*big.Int
}

// PlanPreparedPoly plans whole products, whose second operand is to be prepared.
func PlanPreparedPoly(f, g coeff.Shape, o spec.Options) (*PreparedPoly, spec.Cost) {
	p := &PreparedPoly{plan: planPoly(spec.Whole(f.Len, g.Len, false), f, g, g.Nonzero, o, preparedLayout)}
	c := p.plan.Cost
	c.Scratch += 8 * scratch.Bound(int64(g.Len+chunkPoints)*int64(signedDigits(g.Bits)+1))
	return p, c
}

// Prepare transforms the second operand, and keeps it.
func (g *PreparedPoly) Prepare(j work.Job, coefficients []*big.Int) {
	var arena scratch.Arena
	defer arena.Release()
	p := &g.plan
	r := request{basis: p.basis(), planes: p.planes()}
	r.operands[1] = SplitDigits(j.Part(0, 0.2), p.Workers, &arena, coefficients, p.bits[1]).modulo(r.basis)
	p.spectrum, g.g = p.layout.prepare(j.Part(0.2, 1), p.Workers, r, scratch.Allocate), coefficients
}

// Plan returns the cost of the whole product with a first operand of that
// shape, if it can be done, and the function that does it.
func (g *PreparedPoly) Plan(shape coeff.Shape, o spec.Options) (spec.Cost, func(j work.Job, out coeff.Output, f []*big.Int)) {
	p, ok := g.plan, false
	if p.layout, ok = p.spectrum.planFor(shape.Len); !ok || shape.Bits > p.bits[0] {
		return spec.Cost{}, nil
	}
	p.bits[0] = shape.Bits
	p.Cost = p.cost(o)
	return p.Cost, func(j work.Job, out coeff.Output, f []*big.Int) { p.Mul(j, out, f, g.g) }
}

// A polySink turns residues into columns, and passes on those of the wanted
// coefficients. They are n, from the i-th of the window.
type polySink struct {
	basis  *basis
	crt    *crt
	lo, hi int
	take   func(worker int, columns digit.Planes, i, n int)
}

func (*polySink) begin(*worker)    {}
func (*polySink) end(*worker, int) {}

func (s *polySink) store(w *worker, residues [][]uint64, at, n int) {
	if first, end := max(0, s.lo-at), min(n, s.hi-at); first < end {
		s.basis.fields[0].columns(w.planes, residues, (end+columnLanes-1)&^(columnLanes-1), s.basis, s.crt)
		s.take(w.id, digit.Planes{Words: w.planes[first:], Stride: planeWords, Count: s.crt.cofactorDigits + 1, Bits: columnBits}, at+first-s.lo, end-first)
	}
}
