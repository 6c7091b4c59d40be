package ntt

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/internal/limb"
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

	// Its columns are half a limb apart.
	columnBits = 32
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
		if k == 1 && p.spectrum != nil {
			n = l.wrap
		}
		if k == 0 || !l.Square {
			digits += float64(n) * float64(signedDigits(p.bits[k]))
			sources += scratch.Bound(int64(n/chunkPoints+1) * int64(scratch.Stride(signedDigits(p.bits[k])*chunkPoints)+3))
		}
	}
	p.Cost = l.cost(o, o.Model().Multimodular(l.primes, digits, float64(l.Len())), func(workers int) int64 {
		return l.scratchWords(workers, p.planes(), 0, p.spectrum != nil) + sources + int64(4*l.primes*l.primes)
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
		r.operands[1], r.spectrum = p.newSource(j.Serial(), &arena, g[:min(len(g), l.wrap)], p.bits[1]), p.spectrum.arrays
	default:
		r.operands[1] = p.newSource(j.Part(0.05, 0.1), &arena, g, p.bits[1])
	}
	l.run(j.Part(0.1, 1), p.Workers, r)
}

// A PreparedPoly is a second operand, transformed.
type PreparedPoly struct{ plan PolyPlan }

// PlanPreparedPoly is PlanPoly for a whole product, whose second operand is to
// be prepared.
func PlanPreparedPoly(f, g coeff.Shape, o plan.Options) PolyPlan {
	return planPoly(plan.Whole(f.Len, g.Len, false), f, g, g.Nonzero, o, preparedLayout)
}

// Prepare transforms the second operand.
func (p PolyPlan) Prepare(j work.Job, g []*big.Int) *PreparedPoly {
	var arena scratch.Arena
	defer arena.Release()
	r := request{basis: p.basis(), planes: p.planes()}
	r.operands[1] = p.newSource(j.Part(0, 0.2), &arena, g, p.bits[1])
	p.spectrum = p.layout.prepare(j.Part(0.2, 1), p.Workers, r)
	return &PreparedPoly{p}
}

// Plan plans the whole product with a first operand of that shape, if it can.
func (g *PreparedPoly) Plan(f coeff.Shape, o plan.Options) PolyPlan {
	p, ok := g.plan, false
	if p.layout, ok = p.spectrum.planFor(f.Len); !ok || f.Bits > p.bits[0] {
		return PolyPlan{}
	}
	p.bits[0] = f.Bits
	p.setCost(o)
	return p
}

// A polySource holds the digits of a polynomial, which serve every prime.
type polySource struct {
	chunks  [][]uint64 // of chunkPoints coefficients, digit by digit
	fields  []*Field
	powers  []factor // by prime, then by digit
	offsets []uint64 // what cancels the biases, by prime
}

func (p *PolyPlan) newSource(j work.Job, arena *scratch.Arena, f []*big.Int, bits int64) *polySource {
	digits := signedDigits(bits)
	s := &polySource{
		chunks: make([][]uint64, (len(f)+chunkPoints-1)/chunkPoints), fields: p.basis().fields,
		powers: make([]factor, 0, p.layout.primes*digits), offsets: make([]uint64, p.layout.primes),
	}
	for i, field := range s.fields {
		power, offset := uint64(1), uint64(0)
		for range digits {
			s.powers = append(s.powers, field.factor(power))
			power = field.mul(power, 1<<signedDigitBits)
			offset = word.Sub(offset, power, field.p) // the bias weighs as much as the next digit
		}
		s.offsets[i] = field.residue(offset)
	}
	arena.Carve(j, len(s.chunks), digits*chunkPoints, func(i int, words []uint64) { s.chunks[i] = words })
	j.For(p.Workers, len(s.chunks), func(_, i int) {
		rest := f[i*chunkPoints:]
		splitCoefficients(s.chunks[i], rest[:min(len(rest), chunkPoints)])
	})
	return s
}

// splitCoefficients writes the digits of f, and of zeros up to a multiple of 64.
func splitCoefficients(chunk []uint64, f []*big.Int) {
	for i := range align(len(f)) {
		var x []uint64
		var sign uint64
		if i < len(f) && f[i] != nil {
			x, sign = limb.Of(f[i]), uint64(f[i].Sign()>>1)
		}
		var pending uint64 // the next bits of x
		var have uint
		for at := i; at < len(chunk); at += chunkPoints {
			digit := pending
			if have >= signedDigitBits {
				pending, have = pending>>signedDigitBits, have-signedDigitBits
			} else {
				var next uint64
				if len(x) > 0 {
					next, x = x[0], x[1:]
				}
				digit |= next << (have % 64)
				pending, have = next>>((signedDigitBits-have)%64), have+64-signedDigitBits
			}
			chunk[at] = digit&(digitBias-1) ^ sign - sign + digitBias
		}
	}
}

func (s *polySource) load(z []uint64, at, prime int, _ []uint64) {
	f, digits := s.fields[prime], len(s.powers)/len(s.fields)
	z[0] = s.offsets[prime]
	for n := 1; n < len(z); n *= 2 {
		copy(z[n:], z[:n])
	}
	for len(z) > 0 {
		chunk, n := s.chunks[at/chunkPoints][at%chunkPoints:], min(len(z), chunkPoints-at%chunkPoints)
		for k := range digits {
			f.addDigits(z[:n], chunk[k*chunkPoints:], &s.powers[prime*digits+k])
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
	columns := s.crt.cofactorDigits + 1
	clear(w.planes[columns*planeWords:][:n])
	var room [maxPrimes + 2]uint64
	x := room[:(columns+1)/2+1]
	for i := max(0, s.lo-at); i < min(n, s.hi-at); i++ {
		var carry int64
		for k := range x[:len(x)-1] {
			low := carry + int64(w.planes[2*k*planeWords+i])
			high := low>>columnBits + int64(w.planes[(2*k+1)*planeWords+i])
			x[k], carry = uint64(uint32(low))|uint64(high)<<columnBits, high>>columnBits
		}
		x[len(x)-1] = uint64(carry)
		s.sinks[w.id].Put(at+i-s.lo, x, 0, false)
	}
}
