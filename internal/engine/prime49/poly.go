package prime49

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A polyProduct multiplies in Z[x] with a point for each coefficient, and as many primes as a
// coefficient of the product needs. It first reduces each operand modulo all the primes, so that
// the operand is read only once.
type polyProduct struct {
	transform.Plan
	bits     [2]int64 // bounds the length of each operand's coefficients
	prepared bool     // the second operand has been transformed already
}

// guessPoly returns a lower estimate of the time of planPoly's plan, in nanoseconds: only that of
// starting, and of making the result's coefficients.
func guessPoly(p spec.Poly) float64 {
	return 2*tuning.Setup.Time() + p.Handling()*float64(p.Len())
}

// planPoly returns the fastest plan for p, or the zero plan if p needs too many primes or points.
func planPoly(p spec.Poly, o spec.Options) spec.PolyPlan {
	primes := crt.Count(float64(p.F.Bits+p.G.Bits) + math.Log2(float64(p.Terms())))
	if primes == 0 || primes > tuning.Active().PolyPrimes || p.Lens[0] > crt.LongestTransform(primes)-p.Lens[1] {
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
	columns := crt.CofactorDigits(primes, crt.ColumnBits(primes)) + 1
	q.Shape = transform.Shape{
		Range:  p.Range,
		Primes: primes,
		Model:  model,
		Setup:  2*tuning.Setup.Time() + loadTime(p.Lens[0], p.F.Bits, primes),
		Store:  p.Handling() + r*(r+storeTerms)*residueTime.Time(),

		// coeff.Sink.PutDigits needs a spare plane. The buffer also covers the planes of a polySource,
		// which are given back before it is borrowed.
		Buffer: (columns+2)*field.PlaneWords + crt.SpareWords(primes),
		Extra:  sourceWords(p.Lens[0], primes),
	}
	if q.loadsSecond() {
		q.Extra += sourceWords(p.Lens[1], primes)
		if !p.Reused { // the time of preparing an operand does not count
			q.Setup += loadTime(p.Lens[1], p.G.Bits, primes)
		}
	}
	return q
}

// loadsSecond reports whether the second operand needs a source of its own.
func (q *polyProduct) loadsSecond() bool { return !q.Square && !q.prepared }

// Prepare implements [spec.Preparer]. Its planner refuses a first operand with longer coefficients
// than q allows, for which the primes might be too few.
func (q *polyProduct) Prepare(j work.Job, g coeff.Poly, keep scratch.Carver) spec.PolyPlanner {
	var source polySource
	defer source.release()
	source.init(j.Part(0, 0.2), q, 1, g)

	d := transform.Data{Primes: crt.Standard(q.Primes).Primes()}
	d.Operands[1] = &source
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

// polyEnds lends the sources and the sink of a product, so that it need not allocate them.
var polyEnds scratch.Tables[struct {
	f, g polySource
	h    polySink
}]

// Mul writes the planned range of f·g to out.
func (q *polyProduct) Mul(j work.Job, out coeff.Output, f, g coeff.Poly) {
	table := polyEnds.Get(1)
	defer polyEnds.Put(table)
	ends := &(*table)[0]
	d := transform.Data{Primes: crt.Standard(q.Primes).Primes(), Operands: [2]transform.Source{&ends.f, &ends.f}, Sink: &ends.h}

	defer ends.f.release()
	ends.f.init(j.Part(0, 0.1), q, 0, f)
	if q.loadsSecond() {
		defer ends.g.release()
		ends.g.init(j.Part(0.1, 0.2), q, 1, g)
		d.Operands[1] = &ends.g
	}

	ends.h.init(q, out)
	defer ends.h.sinks.Release()
	q.Run(j.Part(0.2, 1), d)
}

// MulMatrices implements [spec.MatrixProduct].
func (q *polyProduct) MulMatrices(j work.Job, h []coeff.Output, f, g []coeff.Poly) {
	var entries transform.Entries
	for k, matrix := range [][]coeff.Poly{f, g} {
		for i, entry := range matrix {
			source := new(polySource)
			defer source.release()
			source.init(j.Silent(), q, k, entry)
			entries.Operands[k][i] = source
		}
	}
	for i, out := range h {
		sink := new(polySink)
		sink.init(q, out)
		defer sink.sinks.Release()
		entries.Sinks[i] = sink
	}
	q.RunMatrices(j, crt.Standard(q.Primes).Primes(), &entries)
}
