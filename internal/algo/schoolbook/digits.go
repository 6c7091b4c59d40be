package schoolbook

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A digitProduct multiplies in Z[x] with a coefficient of the product in each vector
// lane. It cuts coefficients into digits so short that all their products can be
// summed with no carries.
type digitProduct struct {
	workers   int
	lo        int
	swap      bool   // the second operand is the shorter
	digits    [2]int // of a coefficient of the shorter operand, and of the longer
	digitBits int
}

const (
	// Beyond these limits other methods are far ahead.
	maxTerms           = 1 << 10
	maxCoefficientBits = 1 << 12

	// taskCoefficients is how much of the product one task computes.
	taskCoefficients = 128
)

// flat reports whether an operand has one digit. Then each plane of the product is a
// single sum, which goes in blocks, and not in patches that would be mostly empty.
func (p *digitProduct) flat() bool { return min(p.digits[0], p.digits[1]) == 1 }

// lanes returns how many coefficients a kernel computes at once.
func (p *digitProduct) lanes() int {
	if p.flat() {
		return blockWords
	}
	return digit.Lanes
}

// planes returns the digits of the shorter operand, or the longer, with their padding.
func (p *digitProduct) planes(operand int) int {
	if p.flat() {
		return p.digits[operand]
	}
	return spec.CeilDiv(p.digits[operand], patchDigits) * patchDigits
}

func planDigits(r spec.Poly, o spec.Options) spec.PolyPlan {
	f, g := r.F, r.G
	if g.Len < f.Len {
		f, g = g, f
	}
	if f.Len > maxTerms || max(f.Bits, g.Bits) > maxCoefficientBits {
		return spec.PolyPlan{}
	}
	p := &digitProduct{lo: r.Lo, swap: r.G.Len < r.F.Len}
	// A column must leave a bit to spare, for the carry into it.
	for p.digitBits = 29; ; p.digitBits-- {
		p.digits = [2]int{spec.CeilDiv(int(f.Bits), p.digitBits), spec.CeilDiv(int(g.Bits), p.digitBits)}
		if f.Len*min(p.digits[0], p.digits[1]) <= 1<<(62-2*p.digitBits) {
			break
		}
	}
	time := p.time(r.Range, f.Len, g.Len)
	p.workers = min(o.Workers(time), spec.CeilDiv(r.Len(), taskCoefficients))
	task := p.layout(f.Len, min(r.Len(), taskCoefficients))
	words := scratch.Bound(int64(p.planes(0)*task.f)) + int64(p.workers)*scratch.Bound(int64(p.columns()*task.h+p.planes(1)*task.g))
	return spec.PolyPlan{Cost: spec.Cost{Time: time, Workers: p.workers, Scratch: 8 * words}, Product: p}
}

func (p *digitProduct) time(w spec.Range, short, long int) float64 {
	n, lanes, pairs := float64(w.Len()), float64(p.lanes()), float64(p.planes(0)*p.planes(1))
	read := float64(short*p.digits[0]) + (float64(long)+float64(w.Len()/taskCoefficients)*float64(short))*float64(p.digits[1])
	calls := float64(spec.CeilDiv(w.Len(), p.lanes()))
	terms := min(calls*float64(short), w.Pairs()/lanes+calls*lanes/2)
	time := n*digitSumTime.Time() + (read+n*float64(p.digits[0]+p.digits[1]))*digitTime.Time()
	if p.flat() {
		return time + pairs*(calls*patchCallTime.Time()+terms*lanes*vectorPairTime.Time())
	}
	return time + pairs/(patchDigits*patchDigits)*(calls*patchCallTime.Time()+terms*patchTermTime.Time())
}

// layout returns the strides for n coefficients of a product with that many terms.
func (p *digitProduct) layout(terms, n int) strides {
	n = (n + p.lanes() - 1) &^ (p.lanes() - 1)
	// The longer operand may start at any lane, so its last vector may overhang.
	return strides{h: n, f: digit.RoundUp(terms), g: digit.RoundUp(terms) + n + digit.Lanes}
}

// columns counts the planes of the product, and the room that Join needs after them.
func (p *digitProduct) columns() int { return p.planes(0) + p.planes(1) + 1 }

func (p *digitProduct) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	if p.swap {
		f, g = g, f
	}
	terms, stride := len(f), p.layout(len(f), 0).f
	short := scratch.Get(p.planes(0) * stride)
	defer short.Release()
	clear(short.Words[p.digits[0]*stride:])
	digit.Planes{Words: short.Words, Stride: stride, Count: p.digits[0], Bits: p.digitBits}.Split(f, terms, 0)
	sinks := out.Sinks(p.workers)
	defer sinks.Release()
	if n := len(out.H); p.workers == 1 { // which then reports from within its tasks
		for from := 0; from < n; from += taskCoefficients {
			to := min(n, from+taskCoefficients)
			p.task(j.Part(float64(from)/float64(n), float64(to)/float64(n)), &sinks.Of[0], short.Words, terms, g, from, to)
		}
		return
	}
	longer := g // a closure that captured g would move it to the heap
	j.Ranges(p.workers, len(out.H), taskCoefficients, func(w, from, to int) {
		p.task(j.Serial(), &sinks.Of[w], short.Words, terms, longer, from, to)
	})
}

// task computes part of the range, from the planes f of that many terms.
func (p *digitProduct) task(j work.Job, sink *coeff.Sink, f []uint64, terms int, g []*big.Int, from, to int) {
	n, lo := to-from, p.lo+from
	s := p.layout(terms, n)
	slab := scratch.Get(p.columns()*s.h + p.planes(1)*s.g)
	defer slab.Release()
	clear(slab.Words)
	h, planes := slab.Words[:p.columns()*s.h], slab.Words[p.columns()*s.h:]

	// The planes start with the coefficient origin of g, which may be before its first.
	origin := lo - terms + 1
	part := g[max(0, origin):min(len(g), lo+n)]
	digit.Planes{Words: planes[max(0, -origin):], Stride: s.g, Count: p.digits[1], Bits: p.digitBits}.Split(part, len(part), 0)

	for k := 0; k < n; k += p.lanes() {
		j.Report(k, n)
		first, end := max(0, lo+k-len(g)+1), min(terms, lo+k+p.lanes())
		p.sum(j, h[k:], f[first:], planes[k+terms-end:], end-first, &s)
	}
	digit.Planes{Words: h, Stride: s.h, Count: p.digits[0] + p.digits[1] - 1, Bits: p.digitBits}.Join(sink, from, n)
}

// sum sets the columns of the first lanes of h, which are zero, to sums of that many terms.
func (p *digitProduct) sum(j work.Job, h, f, g []uint64, terms int, s *strides) {
	if p.flat() {
		for a := range p.digits[0] {
			for b := range p.digits[1] {
				sumBlock((*[blockWords]uint64)(h[(a+b)*s.h:]), f[a*s.f:][:terms], g[b*s.g:][:terms+blockWords-1])
			}
		}
		return
	}
	for a := 0; a < p.digits[0]; a += patchDigits {
		if terms*p.digits[1] > 1<<10 {
			j.Poll()
		}
		for b := 0; b < p.digits[1]; b += patchDigits {
			const top = patchDigits - 1
			addPatch(h[(a+b)*s.h:(a+b+2*top)*s.h+digit.Lanes], f[a*s.f:(a+top)*s.f+terms], g[b*s.g:(b+top)*s.g+terms+digit.Lanes-1], terms, s)
		}
	}
}
