package prime49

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
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A polyProduct multiplies in Z[x] with a point for each coefficient, and as many primes
// as that takes.
type polyProduct struct {
	transform.Plan
	bits     [2]int64
	prepared bool
}

var _ engine.DigitProduct = (*polyProduct)(nil)

func guessPoly(p spec.Poly) float64 {
	return 2*tuning.Setup.Time() + tuning.Coefficient.Time()*float64(p.Len())
}

func newPolyProduct(p spec.Poly, primes int, prepared bool) *polyProduct {
	q, r := &polyProduct{bits: [2]int64{p.F.Bits, p.G.Bits}, prepared: prepared}, float64(primes)
	q.Shape = transform.Shape{
		Range: p.Range, Primes: primes, Model: model,
		Setup: 2 * tuning.Setup.Time(), Store: tuning.Coefficient.Time() + r*r*residueTime.Time(),
		Buffer: (crt.CofactorDigits(primes, crt.MaxColumnBits) + 2) * field.PlaneWords,
	}
	for k, n := range p.Lens {
		if k == 0 || !p.Square && !prepared {
			q.Extra += digit.PolyWords(n, q.bits[k])
		}
		if k == 0 || !p.Square && !prepared && !p.Reused {
			// The digits are padded, and a call for each costs about as much again.
			digits := float64(transform.Align(n)+transform.MinPoints) * float64(digit.PolyDigits(q.bits[k]))
			q.Setup += signedDigitTime.Time() * (r + 8) * digits
		}
	}
	return q
}

func planPoly(p spec.Poly, o spec.Options) spec.PolyPlan {
	primes := crt.Count(float64(p.F.Bits+p.G.Bits) + math.Log2(float64(p.Terms())))
	if primes == 0 || p.Lens[0] > field.MaxPoints-p.Lens[1] {
		return spec.PolyPlan{}
	}
	q := newPolyProduct(p, primes, false)
	q.Choose(o)
	return spec.PolyPlan{Cost: q.Cost, Product: q}
}

func (q *polyProduct) Prepare(j work.Job, g []*big.Int, keep scratch.Carver) spec.PolyPlanner {
	basis := crt.Standard(q.Primes)
	source := &digitSource{digit.NewPoly(len(g), q.bits[1]), basis}
	defer source.digits.Release()
	source.digits.Split(j.Part(0, 0.2), q.Workers, g)
	spectrum := q.Plan.Prepare(j.Part(0.2, 1), transform.Data{Primes: basis.Primes(), Operands: [2]transform.Source{1: source}}, keep)
	return func(p spec.Poly, o spec.Options) spec.PolyPlan {
		if p.F.Bits > q.bits[0] {
			return spec.PolyPlan{}
		}
		next := newPolyProduct(p, q.Primes, true)
		next.Use(spectrum, o)
		return spec.PolyPlan{Cost: next.Cost, Product: next}
	}
}

func (q *polyProduct) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	a := digit.NewPoly(len(f), q.bits[0])
	defer a.Release()
	a.Split(j.Part(0, 0.05), q.Workers, f)
	b := a
	if !q.Square && !q.prepared {
		b = digit.NewPoly(len(g), q.bits[1])
		defer b.Release()
		b.Split(j.Part(0.05, 0.1), q.Workers, g)
	}
	q.MulDigits(j.Part(0.1, 1), out, a, b)
}

func (q *polyProduct) MulDigits(j work.Job, out coeff.Output, f, g *digit.Poly) {
	sinks := out.Sinks(q.Workers)
	defer sinks.Release()
	q.run(j, f, g, polySink{sinks: sinks})
}

func (q *polyProduct) MulToDigits(j work.Job, h, f, g *digit.Poly) {
	longest := make([]int64, q.Workers)
	q.run(j, f, g, polySink{digits: h, longest: longest})
	h.Bits = slices.Max(longest)
}

// polyEnds is as wordEnds.
var polyEnds scratch.Tables[struct {
	f, g digitSource
	h    polySink
}]

var columnCache cpu.PerTier[[crt.MaxPrimes + 1]atomic.Pointer[crt.Columns]]

func (q *polyProduct) columns() *crt.Columns {
	return scratch.Cached(&columnCache[cpu.Active()][q.Primes], func() *crt.Columns { return crt.Standard(q.Primes).Columns(crt.MaxColumnBits) })
}

func (q *polyProduct) MulMatrices(j work.Job, h []coeff.Output, f, g [][]*big.Int) {
	var entries transform.Entries
	basis := crt.Standard(q.Primes)
	for k, operand := range [][][]*big.Int{f, g} {
		padded := make([]*big.Int, q.Lens[k])
		for i, entry := range operand {
			digits := digit.NewPoly(len(padded), q.bits[k])
			defer digits.Release()
			clear(padded[copy(padded, entry):])
			digits.Split(j.Silent(), 1, padded)
			entries.Operands[k][i] = &digitSource{digits, basis}
		}
	}
	for i, out := range h {
		sinks := out.Sinks(1)
		defer sinks.Release()
		entries.Sinks[i] = &polySink{columns: q.columns(), lo: q.Lo, hi: q.Hi, sinks: sinks}
	}
	q.RunMatrices(j, basis.Primes(), &entries)
}

func (q *polyProduct) run(j work.Job, f, g *digit.Poly, h polySink) {
	basis := crt.Standard(q.Primes)
	h.columns, h.lo, h.hi = q.columns(), q.Lo, q.Hi
	table := polyEnds.Get(1)
	defer polyEnds.Put(table)
	io := &(*table)[0]
	io.f, io.g, io.h = digitSource{f, basis}, digitSource{g, basis}, h
	q.Run(j, transform.Data{Primes: basis.Primes(), Operands: [2]transform.Source{&io.f, &io.g}, Sink: &io.h})
}

type digitSource struct {
	digits *digit.Poly
	basis  *crt.Basis
}

func (s *digitSource) Load(z []uint64, at, prime int, _ []uint64) {
	s.basis.Fields[prime].LoadDigits(z, s.digits, at)
}

// A polySink turns residues into columns, and passes on those of the wanted
// coefficients, to the sinks or else to the digits.
type polySink struct {
	columns *crt.Columns
	lo, hi  int
	sinks   *coeff.Sinks
	digits  *digit.Poly
	longest []int64 // of those, by worker
}

func (s *polySink) Store(c *transform.Chunk) {
	if first, end := max(0, s.lo-c.At), min(c.N, s.hi-c.At); first < end {
		s.columns.Store(c.Buffer, c.Residues, (end+crt.Lanes-1)&^(crt.Lanes-1))
		planes := digit.Planes{Words: c.Buffer[first:], Stride: field.PlaneWords, Count: s.columns.Count(), Bits: crt.MaxColumnBits}
		if i, n := c.At+first-s.lo, end-first; s.sinks != nil {
			planes.Join(&s.sinks.Of[c.Worker], i, n)
		} else {
			s.longest[c.Worker] = max(s.longest[c.Worker], s.digits.Set(planes, i, n))
		}
	}
}
