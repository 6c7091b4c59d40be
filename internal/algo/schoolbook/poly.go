// Package schoolbook multiplies polynomials by the definition.
package schoolbook

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/intmul"
)

// A PolyPlan multiplies in Z[x]. It visits only the terms of the sparser operand
// that are not zero, and multiplies coefficients by the best algorithm.
type PolyPlan struct {
	spec.Cost
	lo      int
	swap    bool // the second operand is the sparser
	sparse  bool // a list of its terms pays
	sharers int  // the workers that share out the coefficients
	inner   spec.Options
}

func density(s coeff.Shape) float64 { return float64(s.Nonzero) / float64(s.Len) }

// PolyTime estimates a clipped window of a product.
func PolyTime(w spec.Range, f, g coeff.Shape, o spec.Options) float64 {
	a, b := f.Limbs/float64(max(1, f.Nonzero)), g.Limbs/float64(max(1, g.Nonzero))
	visits := w.Pairs() * min(density(f), density(g))
	product := o.Model().BigMul(a, b)
	if !intmul.Short(int(a), int(b)) { // then each is planned
		product = o.Model().Setup + o.Model().Guess(a, b)
	}
	return visits + o.Model().Schoolbook(float64(w.Len()), w.Pairs()*density(f)*density(g), product, a+b)
}

// PlanPoly plans a clipped window of a product.
func PlanPoly(w spec.Range, f, g coeff.Shape, o spec.Options) PolyPlan {
	p := PolyPlan{lo: w.Lo, swap: density(g) < density(f), inner: o.With(spec.Auto)}
	if p.swap {
		f, g = g, f
	}
	p.Algorithm, p.Time = spec.Schoolbook, PolyTime(w, f, g, o)
	p.Workers, p.sharers = o.Workers(p.Time), 1
	if p.sparse = 2*f.Nonzero < f.Len && f.Len > 16; p.sparse {
		p.Scratch = 8 * int64(f.Nonzero)
	}
	if w.Len() >= 4*p.Workers {
		p.sharers, p.inner.Threads = p.Workers, 1
	}

	// Each sharer has a term, and the scratch of the largest product.
	bits := coeff.ProductBits(f, g)
	p.Scratch += int64(p.sharers) * (bits/4 + 512)
	if min(f.Bits, g.Bits) > 512 {
		if p.inner = p.inner.Less(p.Scratch); p.inner.MaxMemory > 0 {
			p.inner.MaxMemory = max(1, p.inner.MaxMemory/int64(p.sharers))
		}
		largest, err := intmul.NewPlan(intmul.Whole(limb.Count(f.Bits), limb.Count(g.Bits), false), 0, p.inner)
		if err != nil {
			return PolyPlan{}
		}
		p.Scratch += int64(p.sharers) * largest.Scratch
		if !largest.Tiles.None() {
			p.Time += w.Pairs() * density(f) * density(g) * largest.Time
		}
	}
	return p
}

// Mul gives the planned coefficients of f·g to out.
func (p *PolyPlan) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	if p.swap {
		f, g = g, f
	}
	s := summer{f: f, g: g, options: p.inner}
	if p.sparse {
		s.support = make([]int, 0, coeff.ShapeOf(f).Nonzero)
		for i, c := range f {
			if c != nil && c.Sign() != 0 {
				s.support = append(s.support, i)
			}
		}
	}
	n := len(out.H)
	if p.sharers == 1 {
		sink := &out.Sinks(1)[0]
		for k := range n {
			j.Report(k, n)
			sink.Keep(k, s.sum(j.Step(k, n), sink.Next(), p.lo+k))
		}
		return
	}
	sinks, summers, lo := out.Sinks(p.sharers), slices.Repeat([]summer{s}, p.sharers), p.lo
	j.Ranges(p.sharers, n, 1+n/(64*p.sharers), func(w, from, to int) {
		for k := from; k < to; k++ {
			sinks[w].Keep(k, summers[w].sum(j.Serial(), sinks[w].Next(), lo+k))
		}
	})
}

// A summer computes single coefficients of f·g.
type summer struct {
	f, g    []*big.Int
	support []int // if not nil, where f is not zero
	options spec.Options
	term    big.Int
	_       [64]byte // keeps neighbours off its cache lines
}

// sum sets z, which is zero, to coefficient k.
func (s *summer) sum(j work.Job, z *big.Int, k int) *big.Int {
	first, end := max(0, k-len(s.g)+1), min(k+1, len(s.f))
	if s.support != nil {
		first, _ = slices.BinarySearch(s.support, first)
		end, _ = slices.BinarySearch(s.support, end)
	}
	for t := first; t < end; t++ {
		i := t
		if s.support != nil {
			i = s.support[t]
		}
		if t%256 == 255 {
			j.Poll()
		}
		x, y := s.f[i], s.g[k-i]
		if x == nil || y == nil {
			continue
		}
		product := &s.term
		if z.Sign() == 0 {
			product = z
		}
		intmul.Set(j.Step(t-first, end-first), s.options, product, x, y)
		if product != z {
			z.Add(z, product)
		}
	}
	return z
}
