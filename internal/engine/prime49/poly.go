package prime49

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A polyProduct multiplies in Z[x] with a point for each coefficient, and as many primes as a
// coefficient of the product needs. It first splits each operand into a digit.Poly, which the
// kernels can reduce modulo one prime after another.
type polyProduct struct {
	transform.Plan
	bits     [2]int64 // bounds the length of each operand's coefficients
	prepared bool     // the second operand has been transformed already
}

// guessPoly returns a lower estimate of the time of planPoly's plan, in nanoseconds: only that of
// starting, and of making the result's coefficients.
func guessPoly(p spec.Poly) float64 {
	return 2*tuning.Setup.Time() + p.Handling(tuning.Coefficient)*float64(p.Len())
}

// planPoly returns the fastest plan for p, or the zero plan if p needs too many primes or points.
func planPoly(p spec.Poly, o spec.Options) spec.PolyPlan {
	primes := crt.Count(float64(p.F.Bits+p.G.Bits) + math.Log2(float64(p.Terms())))
	if primes == 0 || p.Lens[0] > field.MaxPoints-p.Lens[1] {
		return spec.PolyPlan{}
	}
	q := newPolyProduct(p, primes, false)
	q.Choose(o)
	return spec.PolyPlan{Cost: q.Cost, Product: q}
}

// newPolyProduct returns the product p modulo that many primes, with a Shape but no layout yet.
func newPolyProduct(p spec.Poly, primes int, prepared bool) *polyProduct {
	q := &polyProduct{bits: [2]int64{p.F.Bits, p.G.Bits}, prepared: prepared}
	r := float64(primes)
	columns := crt.CofactorDigits(primes, crt.MaxColumnBits) + 1
	q.Shape = transform.Shape{
		Range:  p.Range,
		Primes: primes,
		Model:  model,
		Setup:  2*tuning.Setup.Time() + q.loadTime(0, p.Lens[0], primes),
		Store:  p.Handling(tuning.Coefficient) + r*r*residueTime.Time(),
		Buffer: (columns + 1) * field.PlaneWords, // coeff.Sink.PutDigits needs a spare plane
		Extra:  digit.PolyWords(p.Lens[0], q.bits[0]),
	}
	if q.splitsSecond() {
		q.Extra += digit.PolyWords(p.Lens[1], q.bits[1])
		if !p.Reused { // the time of preparing an operand does not count
			q.Setup += q.loadTime(1, p.Lens[1], primes)
		}
	}
	return q
}

// splitsSecond reports whether the second operand must be split into digits of its own.
func (q *polyProduct) splitsSecond() bool { return !q.Square && !q.prepared }

// loadTime returns the nanoseconds to split an operand of n coefficients into digits, and to reduce
// those modulo that many primes.
func (q *polyProduct) loadTime(operand, n, primes int) float64 {
	// Each plane of digits is padded, and a call for it costs about as much as MinPoints more.
	digits := float64(transform.Align(n)+transform.MinPoints) * float64(digit.PolyDigits(q.bits[operand]))
	const splitting = 8 // what a digit costs once, counted in primes
	return signedDigitTime.Time() * (float64(primes) + splitting) * digits
}

// Prepare implements [spec.Preparer]. Its planner refuses a first operand with longer coefficients
// than q allows, for which the primes might be too few.
func (q *polyProduct) Prepare(j work.Job, g coeff.Poly, keep scratch.Carver) spec.PolyPlanner {
	digits := digit.NewPoly(g.Len(), q.bits[1])
	defer digits.Release()
	q.split(j.Part(0, 0.2), digits, g, g.Len())

	basis := crt.Standard(q.Primes)
	d := transform.Data{Primes: basis.Primes()}
	d.Operands[1] = &digitSource{digits: digits, basis: basis}
	spectrum := q.Plan.Prepare(j.Part(0.2, 1), d, keep)

	return func(p spec.Poly, o spec.Options) spec.PolyPlan {
		if p.F.Bits > q.bits[0] {
			return spec.PolyPlan{}
		}
		next := newPolyProduct(p, q.Primes, true)
		next.Use(spectrum, o)
		return spec.PolyPlan{Cost: next.Cost, Product: next}
	}
}

// split sets digits to f, padded with zeros to n coefficients, and then to a multiple of
// transform.MinPoints.
func (q *polyProduct) split(j work.Job, digits *digit.Poly, f coeff.Poly, n int) {
	type splitting struct {
		digits *digit.Poly
		f      coeff.Poly
	}
	work.Share(j, q.Workers, n, digit.Chunk, splitting{digits, f}, func(s splitting, _, from, to int) {
		start := min(from, s.f.Len())
		part := s.f.Slice(start, min(to, s.f.Len())-start)
		planes, _ := s.digits.From(from)
		part.Split(planes, transform.Align(to-from), digit.PolyBias)
	})

}

// polyEnds lends the sources and the sink of a product, so that it need not allocate them.
var polyEnds scratch.Tables[struct {
	f, g digitSource
	h    polySink
}]

// Mul writes the planned range of f·g to out.
func (q *polyProduct) Mul(j work.Job, out coeff.Output, f, g coeff.Poly) {
	table := polyEnds.Get(1)
	defer polyEnds.Put(table)
	ends := &(*table)[0]

	basis := crt.Standard(q.Primes)
	ends.f = digitSource{digits: digit.NewPoly(f.Len(), q.bits[0]), basis: basis}
	defer ends.f.digits.Release()
	q.split(j.Part(0, 0.05), ends.f.digits, f, f.Len())
	ends.g = ends.f
	if q.splitsSecond() {
		ends.g.digits = digit.NewPoly(g.Len(), q.bits[1])
		defer ends.g.digits.Release()
		q.split(j.Part(0.05, 0.1), ends.g.digits, g, g.Len())
	}

	ends.h.init(q, out)
	defer ends.h.sinks.Release()
	d := transform.Data{Primes: basis.Primes(), Operands: [2]transform.Source{&ends.f, &ends.g}, Sink: &ends.h}
	q.Run(j.Part(0.1, 1), d)
}

// MulMatrices implements [spec.MatrixProduct].
func (q *polyProduct) MulMatrices(j work.Job, h []coeff.Output, f, g []coeff.Poly) {
	var entries transform.Entries
	basis := crt.Standard(q.Primes)
	for k, matrix := range [][]coeff.Poly{f, g} {
		for i, entry := range matrix {
			digits := digit.NewPoly(q.Lens[k], q.bits[k]) // a source must have all the points of the Shape
			defer digits.Release()
			q.split(j.Silent(), digits, entry, q.Lens[k])
			entries.Operands[k][i] = &digitSource{digits: digits, basis: basis}
		}
	}
	for i, out := range h {
		sink := new(polySink)
		sink.init(q, out)
		defer sink.sinks.Release()
		entries.Sinks[i] = sink
	}
	q.RunMatrices(j, basis.Primes(), &entries)
}

// A digitSource turns the digits of an operand into residues.
type digitSource struct {
	digits *digit.Poly
	basis  *crt.Basis
}

// Load implements [transform.Source].
func (s *digitSource) Load(z []uint64, at, prime int, _ []uint64) {
	s.basis.Fields[prime].LoadDigits(z, s.digits, at)
}
