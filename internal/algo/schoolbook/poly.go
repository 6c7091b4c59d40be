package schoolbook

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// pairwise is the method in Z[x] that goes pair by pair, and multiplies coefficients by
// the best algorithm.
type pairwise struct{ ints algo.Integers }

type pairwiseProduct struct {
	pairwise
	lo      int
	swap    bool   // the second operand is the sparser
	nonzero [2]int // of the operands, in that order
	block   int    // if not 0, the product is sparse, and sums so many coefficients at once
	sharers int    // the workers that share out the coefficients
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
	time := float64(p.Len())*tuning.Coefficient.Time() + p.Pairs()*f*g*pair
	if block := blockOf(&p); block > 0 {
		return time + searchTime(p.Range, [2]int{min(p.F.Nonzero, p.G.Nonzero)}, block)
	}
	return time + p.Pairs()
}

// blockOf returns the block of a sparse product, or 0 if p is not one.
func blockOf(p *spec.Poly) int {
	const blockBytes = 128 << 10
	if density(p.F)*density(p.G) > 0.25 || p.Lens[0]+p.Lens[1] < 32 {
		return 0
	}
	return int(max(1, min(blockBytes/sumBytes(p), int64(p.Len()/16))))
}

func sumBytes(p *spec.Poly) int64 { return coeff.ProductBits(p.F, p.G)/8 + 96 }

func (m pairwise) plan(p spec.Poly, o spec.Options) spec.PolyPlan {
	f, g := p.F, p.G
	q := &pairwiseProduct{pairwise: m, lo: p.Lo, swap: g.Nonzero < f.Nonzero, block: blockOf(&p), sharers: 1, inner: o.With(spec.Auto)}
	if q.swap {
		f, g = g, f
	}
	c := spec.Cost{Time: m.time(p)}
	q.nonzero = [2]int{f.Nonzero, g.Nonzero}
	if c.Workers = o.Workers(c.Time); p.Len() >= 4*c.Workers {
		q.sharers, q.inner.Threads = c.Workers, 1
	}

	if q.block > 0 {
		c.Scratch = supportBytes(q.nonzero) + int64(q.sharers*q.block)*sumBytes(&p)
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
	s, n, size := summer{pairwiseProduct: p, f: f, g: g}, len(out.H), p.block
	if p.block > 0 {
		s.supports = newSupports(j, f, g, p.nonzero, coeff.LowZeros)
		defer s.supports.slab.Release()
	} else {
		size = 1 + n/(64*p.sharers)
	}
	sinks := out.Sinks(p.sharers)
	defer sinks.Release()
	if p.sharers == 1 {
		for from := 0; from < n; from += size {
			j.Report(from, n)
			to := min(n, from+size)
			s.sums(j.Part(float64(from)/float64(n), float64(to)/float64(n)), &sinks.Of[0], from, to)
		}
		return
	}
	shared := s
	j.Ranges(p.sharers, n, size, func(w, from, to int) { shared.sums(j.Serial(), &sinks.Of[w], from, to) })
}

// A summer computes coefficients of f·g.
type summer struct {
	*pairwiseProduct
	f, g     []*big.Int
	supports supports
}

// sums gives the sink the coefficients of the range from from to to−1.
func (s *summer) sums(j work.Job, sink *coeff.Sink, from, to int) {
	if s.block > 0 {
		s.sparseSums(j.Silent(), sink, from, to)
		return
	}
	for index := from; index < to; index++ {
		z, k, part := sink.Next(), s.lo+index, j.Step(index-from, to-from)
		first, end := max(0, k-len(s.g)+1), min(k+1, len(s.f))
		for i := first; i < end; i++ {
			if (i-first)%256 == 0 {
				j.Poll()
			}
			if x, y := s.f[i], s.g[k-i]; x != nil && y != nil {
				s.add(part.Step(i-first, end-first), z, &sink.Term, x, y)
			}
		}
		sink.Keep(index, z)
	}
}

// add adds x·y to z, by way of term.
func (s *summer) add(j work.Job, z, term, x, y *big.Int) {
	if z.Sign() == 0 {
		s.ints.Set(j, s.inner, z, x, y)
		return
	}
	s.ints.Set(j, s.inner, term, x, y)
	z.Add(z, term)
}
