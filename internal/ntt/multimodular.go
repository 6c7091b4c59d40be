package ntt

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/internal/digit"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/scratch"
	"github.com/limbfft/limbfft/internal/word"
	"github.com/limbfft/limbfft/internal/work"
)

// A PolyPlan multiplies in Z[x] with one point for each coefficient, and as
// many primes as that takes.
type PolyPlan struct {
	plan.Cost
	layout   layout
	bits     [2]int64
	spectrum *spectrum
}

const (
	// A coefficient is read as signed digits, each with a bias that makes it
	// positive and below 2^48.
	signedDigitBits = 47
	digitBias       = 1 << signedDigitBits

	// Its columns are as far apart as the avx2 tier allows for the most primes.
	columnBits = 46
)

func signedDigits(bits int64) int { return int(max(1, (bits+signedDigitBits-1)/signedDigitBits)) }

// PlanPoly plans a clipped window of a product. It finds no plan if there are
// not enough primes.
func PlanPoly(w plan.Window, f, g coeff.Shape, o plan.Options) PolyPlan {
	return planPoly(w, f, g, min(f.Nonzero, g.Nonzero), o, newLayout)
}

func planPoly(w plan.Window, f, g coeff.Shape, terms int, o plan.Options, lay planner) PolyPlan {
	primeCount := primesFor(float64(f.Bits+g.Bits) + math.Log2(float64(max(terms, 1))))
	if primeCount == 0 || f.Len > maxPoints-g.Len {
		return PolyPlan{}
	}
	p := PolyPlan{layout: lay(shape{w, primeCount}, o), bits: [2]int64{f.Bits, g.Bits}}
	p.setCost(o)
	return p
}

func (p *PolyPlan) setCost(o plan.Options) {
	l, digits, sources := &p.layout, 0.0, int64(0)
	for k, n := range l.Lens {
		if k == 1 && l.prepared {
			n = l.wrap
		}
		if k == 0 || !l.Square {
			digits += float64(n) * float64(signedDigits(p.bits[k]))
			sources += scratch.Bound(int64(n/chunkPoints+1) * int64(scratch.Stride(signedDigits(p.bits[k])*chunkPoints)+3))
		}
	}
	p.Cost = l.cost(o, o.Model().Multimodular(l.primes, digits, float64(l.Len())), func(workers int) int64 {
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
	l, b := &p.layout, p.basis()
	s := &polySink{basis: b, lo: l.Lo, hi: l.Hi, sinks: out.Sinks(p.Workers)}
	s.crt = cached(&columnCache[l.tier][l.primes], func() *crt { return newCRT(b, columnBits) })
	r := request{basis: b, sink: s, planes: p.planes()}
	r.operands[0] = p.newSource(j.Part(0, 0.05), &arena, f, p.bits[0])
	switch {
	case l.Square:
		r.operands[1] = r.operands[0]
	case p.spectrum != nil: // only unwrap reads it
		r.operands[1], r.spectrum = p.newSource(j.Silent(), &arena, g[:min(len(g), l.wrap)], p.bits[1]), p.spectrum.arrays
	default:
		r.operands[1] = p.newSource(j.Part(0.05, 0.1), &arena, g, p.bits[1])
	}
	l.run(j.Part(0.1, 1), p.Workers, r)
}

// A PreparedPoly is a second operand, transformed.
type PreparedPoly struct {
	plan PolyPlan
	g    []*big.Int
}

// PlanPreparedPoly plans whole products, whose second operand is to be prepared.
func PlanPreparedPoly(f, g coeff.Shape, o plan.Options) (*PreparedPoly, plan.Cost) {
	p := &PreparedPoly{plan: planPoly(plan.Whole(f.Len, g.Len, false), f, g, g.Nonzero, o, preparedLayout)}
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
	r.operands[1] = p.newSource(j.Part(0, 0.2), &arena, coefficients, p.bits[1])
	p.spectrum, g.g = p.layout.prepare(j.Part(0.2, 1), p.Workers, r), coefficients
}

// Plan returns the cost of the whole product with a first operand of that
// shape, if it can be done, and the function that does it.
func (g *PreparedPoly) Plan(shape coeff.Shape, o plan.Options) (plan.Cost, func(j work.Job, out coeff.Output, f []*big.Int)) {
	p, ok := g.plan, false
	if p.layout, ok = p.spectrum.planFor(shape.Len); !ok || shape.Bits > p.bits[0] {
		return plan.Cost{}, nil
	}
	p.bits[0] = shape.Bits
	p.setCost(o)
	return p.Cost, func(j work.Job, out coeff.Output, f []*big.Int) { p.Mul(j, out, f, g.g) }
}

// A polySource holds the digits of a polynomial, which serve every prime.
type polySource struct {
	chunks [][]uint64 // of chunkPoints coefficients, digit by digit
	fields []*Field
	digits int
}

// digitWeights are what a field needs to add up signed digits.
type digitWeights struct {
	powers  [maxPrimes + 2]factor
	offsets [maxPrimes + 3]uint64 // what cancels the biases of so many digits
}

func (f *Field) digitWeights() *digitWeights {
	return cached(&f.weights, func() *digitWeights {
		var w digitWeights
		power, offset := uint64(1), uint64(0)
		for k := range w.powers {
			w.powers[k] = f.factor(power)
			power = f.mul(power, 1<<signedDigitBits)
			offset = word.Sub(offset, power, f.p) // the bias weighs as much as the next digit
			w.offsets[k+1] = f.residue(offset)
		}
		return &w
	})
}

func (p *PolyPlan) newSource(j work.Job, arena *scratch.Arena, f []*big.Int, bits int64) *polySource {
	digits := signedDigits(bits)
	s := &polySource{make([][]uint64, (len(f)+chunkPoints-1)/chunkPoints), p.basis().fields, digits}
	arena.Carve(j, len(s.chunks), digits*chunkPoints, func(i int, words []uint64) { s.chunks[i] = words })
	j.For(p.Workers, len(s.chunks), func(_, i int) {
		part := f[i*chunkPoints : min(len(f), (i+1)*chunkPoints)]
		digit.Planes{Words: s.chunks[i], Stride: chunkPoints, Count: digits, Bits: signedDigitBits}.Split(part, align(len(part)), digitBias)
	})
	return s
}

func (s *polySource) load(z []uint64, at, prime int, _ []uint64) {
	f := s.fields[prime]
	w := f.digitWeights()
	first := wordLoad{digits: 1, offset: w.offsets[s.digits]}
	for len(z) > 0 {
		chunk, n := s.chunks[at/chunkPoints][at%chunkPoints:], min(len(z), chunkPoints-at%chunkPoints)
		f.loadWords(z[:n], chunk, &first)
		for k := 1; k < s.digits; k++ {
			f.addDigits(z[:n], chunk[k*chunkPoints:], &w.powers[k])
		}
		z, at = z[n:], at+n
	}
}

type polySink struct {
	basis  *basis
	crt    *crt
	lo, hi int
	sinks  []coeff.Sink
}

func (*polySink) begin(*worker)    {}
func (*polySink) end(*worker, int) {}

func (s *polySink) store(w *worker, residues [][]uint64, at, n int) {
	s.basis.fields[0].columns(w.planes, residues, n, s.basis, s.crt)
	if first, end := max(0, s.lo-at), min(n, s.hi-at); first < end {
		columns := digit.Planes{Words: w.planes[first:], Stride: planeWords, Count: s.crt.cofactorDigits + 1, Bits: columnBits}
		columns.Join(&s.sinks[w.id], at+first-s.lo, end-first)
	}
}
