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

// A polyProduct multiplies in Z[x] with a point for each coefficient, and as many primes as a
// coefficient of the product needs. It first splits each operand into a digit.Poly, which the
// kernels can reduce modulo one prime after another.
type polyProduct struct {
	transform.Plan
	bits     [2]int64 // bounds the length of each operand's coefficients
	prepared bool     // the second operand has been transformed already
}

var _ engine.DigitProduct = (*polyProduct)(nil)

// guessPoly returns a lower estimate of the time of planPoly's plan, in nanoseconds: only that of
// starting, and of making the result's coefficients.
func guessPoly(p spec.Poly) float64 {
	return 2*tuning.Setup.Time() + tuning.Coefficient.Time()*float64(p.Len())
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
		Store:  tuning.Coefficient.Time() + r*r*residueTime.Time(),
		Buffer: (columns + 1) * field.PlaneWords, // digit.Planes.Join needs a spare plane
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
func (q *polyProduct) Prepare(j work.Job, g []*big.Int, keep scratch.Carver) spec.PolyPlanner {
	digits := digit.NewPoly(len(g), q.bits[1])
	defer digits.Release()
	digits.Split(j.Part(0, 0.2), q.Workers, g)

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

// Mul writes the planned range of f·g to out.
func (q *polyProduct) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	a := digit.NewPoly(len(f), q.bits[0])
	defer a.Release()
	a.Split(j.Part(0, 0.05), q.Workers, f)
	b := a
	if q.splitsSecond() {
		b = digit.NewPoly(len(g), q.bits[1])
		defer b.Release()
		b.Split(j.Part(0.05, 0.1), q.Workers, g)
	}
	q.MulDigits(j.Part(0.1, 1), out, a, b)
}

// MulDigits implements [engine.DigitProduct].
func (q *polyProduct) MulDigits(j work.Job, out coeff.Output, f, g *digit.Poly) {
	sinks := out.Sinks(q.Workers)
	defer sinks.Release()
	q.run(j, f, g, polySink{sinks: sinks})
}

// MulToDigits implements [engine.DigitProduct].
func (q *polyProduct) MulToDigits(j work.Job, h, f, g *digit.Poly) {
	longest := make([]int64, q.Workers)
	q.run(j, f, g, polySink{digits: h, longest: longest})
	h.Bits = slices.Max(longest)
}

// polyEnds lends the sources and the sink of a product, so that it need not allocate them.
var polyEnds scratch.Tables[struct {
	f, g digitSource
	h    polySink
}]

// run multiplies f by g, and gives the result to h, of which only the destination need be set.
func (q *polyProduct) run(j work.Job, f, g *digit.Poly, h polySink) {
	table := polyEnds.Get(1)
	defer polyEnds.Put(table)
	ends := &(*table)[0]

	basis := crt.Standard(q.Primes)
	ends.f = digitSource{digits: f, basis: basis}
	ends.g = digitSource{digits: g, basis: basis}
	ends.h = h
	ends.h.init(q)
	q.Run(j, transform.Data{Primes: basis.Primes(), Operands: [2]transform.Source{&ends.f, &ends.g}, Sink: &ends.h})
}

// MulMatrices implements [spec.MatrixProduct].
func (q *polyProduct) MulMatrices(j work.Job, h []coeff.Output, f, g [][]*big.Int) {
	var entries transform.Entries
	basis := crt.Standard(q.Primes)
	for k, matrix := range [][][]*big.Int{f, g} {
		// A digitSource must have all the points that the Shape says, so pad each entry with nils.
		padded := make([]*big.Int, q.Lens[k])
		for i, entry := range matrix {
			n := copy(padded, entry)
			clear(padded[n:])
			digits := digit.NewPoly(len(padded), q.bits[k])
			defer digits.Release()
			digits.Split(j.Silent(), 1, padded)
			entries.Operands[k][i] = &digitSource{digits: digits, basis: basis}
		}
	}
	for i, out := range h {
		sink := &polySink{sinks: out.Sinks(1)}
		defer sink.sinks.Release()
		sink.init(q)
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

// A polySink turns the residues of a product into columns, and those into its coefficients.
type polySink struct {
	columns *crt.Columns
	lo, hi  int // the wanted range

	// The coefficients go to sinks as big.Ints, or to digits if sinks is nil.
	sinks   *coeff.Sinks
	digits  *digit.Poly
	longest []int64 // for each worker, the length of the longest coefficient that it gave to digits
}

// columnCache keeps the columns of the standard bases, by number of primes.
var columnCache cpu.PerTier[[crt.MaxPrimes + 1]atomic.Pointer[crt.Columns]]

// init sets everything in s but its destination, for the product q.
func (s *polySink) init(q *polyProduct) {
	s.lo, s.hi = q.Lo, q.Hi
	s.columns = scratch.Cached(&columnCache[cpu.Active()][q.Primes], func() *crt.Columns {
		return crt.Standard(q.Primes).Columns(crt.MaxColumnBits)
	})
}

// Store implements [transform.Sink].
func (s *polySink) Store(c *transform.Chunk) {
	// The chunk's points from first to end−1 are wanted.
	first, end := max(0, s.lo-c.At), min(c.N, s.hi-c.At)
	if first >= end {
		return
	}
	padded := (end + crt.Lanes - 1) &^ (crt.Lanes - 1)
	s.columns.Store(c.Buffer, c.Residues, padded)
	planes := digit.Planes{
		Words:  c.Buffer[first:],
		Stride: field.PlaneWords,
		Count:  s.columns.Count(),
		Bits:   crt.MaxColumnBits,
	}

	at, n := c.At+first-s.lo, end-first
	if s.sinks != nil {
		planes.Join(&s.sinks.Of[c.Worker], at, n)
		return
	}
	longest := s.digits.Set(planes, at, n)
	s.longest[c.Worker] = max(s.longest[c.Worker], longest)
}
