package schoolbook

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// pairwise is the method in Z[x] that visits only the terms of the sparser operand that
// are not zero, and multiplies coefficients by the best algorithm.
type pairwise struct{ ints algo.Integers }

type pairwiseProduct struct {
	pairwise
	lo      int
	swap    bool // the second operand is the sparser
	sparse  bool // a list of its terms pays
	sharers int  // the workers that share out the coefficients
	inner   spec.Options
}

func density(s coeff.Shape) float64 { return float64(s.Nonzero) / float64(s.Len) }

// PairwiseTime estimates a product in Z[x] that goes pair by pair, as ShortPoly does.
func PairwiseTime(ints algo.Integers, p spec.Poly) float64 { return pairwise{ints}.time(p) }

func (m pairwise) time(p spec.Poly) float64 {
	a, b := p.F.Limbs/float64(max(1, p.F.Nonzero)), p.G.Limbs/float64(max(1, p.G.Nonzero))
	product := tuning.LimbMul(a, b)
	if !tuning.ShortInt(int(a), int(b)) { // then each is planned
		product = tuning.Setup.Time() + m.ints.Guess(a, b)
	}
	pair := bigPairTime.Time() + product + tuning.LimbProduct.Time()*(a+b)/2 // adding a limb is half a product
	f, g := density(p.F), density(p.G)
	return float64(p.Len())*tuning.Coefficient.Time() + p.Pairs()*(min(f, g)+f*g*pair)
}

func (m pairwise) plan(p spec.Poly, o spec.Options) spec.PolyPlan {
	f, g := p.F, p.G
	q := &pairwiseProduct{pairwise: m, lo: p.Lo, swap: density(g) < density(f), sharers: 1, inner: o.With(spec.Auto)}
	if q.swap {
		f, g = g, f
	}
	c := spec.Cost{Time: m.time(p)}
	if q.sparse = 2*f.Nonzero < f.Len && f.Len > 16; q.sparse {
		c.Scratch = 8 * scratch.Bound(int64(f.Nonzero))
	}
	if c.Workers = o.Workers(c.Time); p.Len() >= 4*c.Workers {
		q.sharers, q.inner.Threads = c.Workers, 1
	}

	// Each sharer has a term, and the scratch of the largest product.
	c.Scratch += int64(q.sharers) * (coeff.ProductBits(f, g)/4 + 512)
	if min(f.Bits, g.Bits) > 512 {
		if q.inner = q.inner.Less(c.Scratch); q.inner.MaxMemory > 0 {
			q.inner.MaxMemory = max(1, q.inner.MaxMemory/int64(q.sharers))
		}
		largest, err := m.ints.Plan(spec.WholeInt(limb.Count(f.Bits), limb.Count(g.Bits), false), q.inner)
		if err != nil {
			return spec.PolyPlan{}
		}
		c.Scratch += int64(q.sharers) * largest.Scratch
		if largest.Tiles > 0 {
			c.Time += p.Pairs() * density(f) * density(g) * largest.Time
		}
	}
	return spec.PolyPlan{Cost: c, Product: q}
}

func (p *pairwiseProduct) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	if p.swap {
		f, g = g, f
	}
	s := summer{pairwiseProduct: p, f: f, g: g}
	if p.sparse {
		slab := scratch.Get(coeff.ShapeOf(f).Nonzero)
		defer slab.Release()
		s.support = slab.Words[:0]
		for i, c := range f {
			if c != nil && c.Sign() != 0 {
				s.support = append(s.support, uint64(i))
			}
		}
	}
	n, sinks := len(out.H), out.Sinks(p.sharers)
	defer sinks.Release()
	if p.sharers == 1 {
		for k := range n {
			j.Report(k, n)
			s.keep(j.Step(k, n), &sinks.Of[0], k)
		}
		return
	}
	shared := s
	j.Ranges(p.sharers, n, 1+n/(64*p.sharers), func(w, from, to int) {
		for k := from; k < to; k++ {
			shared.keep(j.Serial(), &sinks.Of[w], k)
		}
	})
}

// A summer computes single coefficients of f·g.
type summer struct {
	*pairwiseProduct
	f, g    []*big.Int
	support []uint64 // if not nil, where f is not zero
}

// keep gives the sink coefficient index of the range.
func (s *summer) keep(j work.Job, sink *coeff.Sink, index int) {
	z, k := sink.Next(), s.lo+index
	first, end := max(0, k-len(s.g)+1), min(k+1, len(s.f))
	if s.support != nil {
		first, _ = slices.BinarySearch(s.support, uint64(first))
		end, _ = slices.BinarySearch(s.support, uint64(end))
	}
	for t := first; t < end; t++ {
		i := t
		if s.support != nil {
			i = int(s.support[t])
		}
		if t%256 == 255 {
			j.Poll()
		}
		x, y := s.f[i], s.g[k-i]
		if x == nil || y == nil {
			continue
		}
		product := &sink.Term
		if z.Sign() == 0 {
			product = z
		}
		s.ints.Set(j.Step(t-first, end-first), s.inner, product, x, y)
		if product != z {
			z.Add(z, product)
		}
	}
	sink.Keep(index, z)
}
