package schoolbook

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/digit"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/scratch"
	"github.com/limbfft/limbfft/internal/work"
)

// A DigitPlan multiplies in Z[x] with a coefficient of the product in each vector
// lane. It cuts coefficients into digits so short that all their products can be
// summed with no carries.
type DigitPlan struct {
	plan.Cost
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

func wholeTiles(digits int) int { return plan.CeilDiv(digits, tileDigits) * tileDigits }

// PlanDigits plans a clipped window of a product, if its operands are small enough.
func PlanDigits(w plan.Window, f, g coeff.Shape, o plan.Options) DigitPlan {
	p := DigitPlan{lo: w.Lo, swap: g.Len < f.Len}
	if p.swap {
		f, g = g, f
	}
	if f.Len > maxTerms || max(f.Bits, g.Bits) > maxCoefficientBits {
		return DigitPlan{}
	}
	// A column must leave a bit to spare, for the carry into it.
	for p.digitBits = 29; ; p.digitBits-- {
		p.digits = [2]int{plan.CeilDiv(int(f.Bits), p.digitBits), plan.CeilDiv(int(g.Bits), p.digitBits)}
		if f.Len*min(p.digits[0], p.digits[1]) <= 1<<(62-2*p.digitBits) {
			break
		}
	}
	n, tiles := float64(w.Len()), float64(wholeTiles(p.digits[0])*wholeTiles(p.digits[1])/(tileDigits*tileDigits))
	calls := float64(plan.CeilDiv(w.Len(), digit.Lanes))
	terms := min(calls*float64(f.Len), w.Pairs()/digit.Lanes+calls*digit.Lanes/2)
	read := float64(f.Len*p.digits[0]) + (float64(g.Len)+float64(w.Len()/taskCoefficients)*float64(f.Len))*float64(p.digits[1])
	p.Algorithm, p.Time = plan.Schoolbook, o.Model().DigitSchoolbook(n, read+n*float64(p.digits[0]+p.digits[1]), calls*tiles, terms*tiles)
	p.Workers = min(o.Workers(p.Time), plan.CeilDiv(w.Len(), taskCoefficients))
	task := layout(f.Len, min(w.Len(), taskCoefficients))
	p.Scratch = 8 * (scratch.Bound(int64(wholeTiles(p.digits[0])*task.f)) + int64(p.Workers)*scratch.Bound(int64(p.columns()*task.h+wholeTiles(p.digits[1])*task.g)))
	return p
}

// layout returns the strides for n coefficients of a product with that many terms.
func layout(terms, n int) strides {
	return strides{h: digit.RoundUp(n), f: digit.RoundUp(terms), g: digit.RoundUp(terms+n) + digit.Lanes}
}

func (p *DigitPlan) columns() int { return wholeTiles(p.digits[0]) + wholeTiles(p.digits[1]) - 1 }

// Mul gives the planned coefficients of f·g to out.
func (p *DigitPlan) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	if p.swap {
		f, g = g, f
	}
	terms, stride := len(f), layout(len(f), 0).f
	short := scratch.Get(wholeTiles(p.digits[0]) * stride)
	defer short.Release()
	clear(short.Words[p.digits[0]*stride:])
	digit.Planes{Words: short.Words, Stride: stride, Count: p.digits[0], Bits: p.digitBits}.Split(f, terms, 0)
	if n := len(out.H); p.Workers == 1 { // which then allocates only its result
		var sink coeff.Sink
		sink.Init(out, n)
		for from := 0; from < n; from += taskCoefficients {
			to := min(n, from+taskCoefficients)
			p.task(j.Part(float64(from)/float64(n), float64(to)/float64(n)), &sink, short.Words, terms, g, from, to)
		}
		return
	}
	sinks, q := out.Sinks(p.Workers), *p
	j.Ranges(p.Workers, len(out.H), taskCoefficients, func(w, from, to int) {
		q.task(j.Serial(), &sinks[w], short.Words, terms, g, from, to)
	})
}

// task computes part of the window, from the planes f of that many terms.
func (p *DigitPlan) task(j work.Job, sink *coeff.Sink, f []uint64, terms int, g []*big.Int, from, to int) {
	n, lo := to-from, p.lo+from
	s := layout(terms, n)
	slab := scratch.Get(p.columns()*s.h + wholeTiles(p.digits[1])*s.g)
	defer slab.Release()
	clear(slab.Words)
	h, planes := slab.Words[:p.columns()*s.h], slab.Words[p.columns()*s.h:]

	// The planes start with the coefficient origin of g, which may be before its first.
	origin := lo - terms + 1
	part := g[max(0, origin):min(len(g), lo+n)]
	digit.Planes{Words: planes[max(0, -origin):], Stride: s.g, Count: p.digits[1], Bits: p.digitBits}.Split(part, len(part), 0)

	for k := 0; k < n; k += digit.Lanes {
		j.Report(k, n)
		first, end := max(0, lo+k-len(g)+1), min(terms, lo+k+digit.Lanes)
		for a := 0; a < p.digits[0]; a += tileDigits {
			if (end-first)*p.digits[1] > 1<<10 {
				j.Poll()
			}
			for b := 0; b < p.digits[1]; b += tileDigits {
				addTile(h[(a+b)*s.h+k:], f[a*s.f+first:], planes[b*s.g+k+terms-end:], end-first, &s)
			}
		}
	}
	digit.Planes{Words: h, Stride: s.h, Count: p.digits[0] + p.digits[1] - 1, Bits: p.digitBits}.Join(sink, from, n)
}
