package schoolbook

import (
	"math/big"
	"sync"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// pairwise is the method in Z[x] that goes pair by pair. It gives each pair of coefficients
// to ints, which multiplies them by the best algorithm.
type pairwise struct{ ints algo.Integers }

// A pairwiseProduct is a plan of the method pairwise.
type pairwiseProduct struct {
	pairwise
	lo      int          // the first coefficient of the range
	swap    bool         // the second operand has the fewer terms that are not zero
	nonzero [2]int       // counts those terms, with the smaller count first
	block   int          // how many coefficients a sparse product sums at once, or 0 if it is dense
	sharers int          // the workers that share out the coefficients
	inner   spec.Options // for the product of two coefficients
}

// PairwiseTime estimates the product p in Z[x] when it goes pair by pair, as in ShortPoly.
func PairwiseTime(ints algo.Integers, p spec.Poly) float64 { return pairwise{ints: ints}.time(p) }

// time estimates p, as if each coefficient that is not zero had the mean length.
func (m pairwise) time(p spec.Poly) float64 {
	a := p.F.Limbs / float64(max(1, p.F.Nonzero))
	b := p.G.Limbs / float64(max(1, p.G.Nonzero))
	product := tuning.LimbMul(a, b)
	if !tuning.ShortInt(int(a), int(b)) { // each product of coefficients takes a plan
		product = tuning.Setup.Time() + m.ints.Guess(a, b)
	}
	sum := tuning.LimbProduct.Time() * (a + b) / 2 // adding a limb is half a product of limbs
	pairs := p.Pairs() * density(p.F) * density(p.G)
	time := float64(p.Len())*tuning.Coefficient.Time() + pairs*(bigPairTime.Time()+product+sum)

	// The first pair of a coefficient is not added to anything, which saves half of its overhead too.
	time -= min(pairs, float64(p.Len())) * (bigPairTime.Time()/2 + sum)

	// Add the time to find the pairs that are not zero.
	if block := sparseBlockOf(&p); block > 0 {
		return time + searchTime(p.Range, min(p.F.Nonzero, p.G.Nonzero), block)
	}
	return time + p.Pairs() // a nanosecond to look at each
}

// density returns the share of an operand's coefficients that are not zero.
func density(s coeff.Shape) float64 { return float64(s.Nonzero) / float64(s.Len) }

// sparseBlockOf returns how many coefficients of p to sum at once if it is sparse,
// and 0 if it is too dense or too short to repay a search for its pairs.
func sparseBlockOf(p *spec.Poly) int {
	const (
		maxDensity = 0.25      // the share of the pairs that are not zero
		minLength  = 32        // of both operands together
		blockBytes = 128 << 10 // the sums of a block stay in the cache
		minBlocks  = 16        // for workers to share
	)
	if density(p.F)*density(p.G) > maxDensity || p.Lens[0]+p.Lens[1] < minLength {
		return 0
	}
	return int(max(1, min(blockBytes/sumBytes(p), int64(p.Len()/minBlocks))))
}

// sumBytes bounds the memory of one coefficient of p while it is summed.
func sumBytes(p *spec.Poly) int64 {
	const overhead = 96 // the big.Int, and the spare words that math/big gives it
	return coeff.ProductBits(p.F, p.G)/8 + overhead
}

// plan plans p. It finds no plan if the product of the largest coefficients has none.
func (m pairwise) plan(p spec.Poly, o spec.Options) spec.PolyPlan {
	f, g := p.F, p.G
	swap := g.Nonzero < f.Nonzero
	if swap {
		f, g = g, f
	}
	q := &pairwiseProduct{
		pairwise: m,
		lo:       p.Lo,
		swap:     swap,
		nonzero:  [2]int{f.Nonzero, g.Nonzero},
		block:    sparseBlockOf(&p),
		sharers:  1,
		inner:    o.With(spec.Auto),
	}
	c := spec.Cost{Time: m.time(p)}

	// The workers share out the coefficients if there are several for each.
	// Otherwise they all work on one product of coefficients at a time.
	const minCoefficientsEach = 4
	c.Workers = o.Workers(c.Time)
	if p.Len() >= minCoefficientsEach*c.Workers {
		q.sharers = c.Workers
		q.inner.Threads = 1
	}

	// Each sharer has a term, which is allowed twice its bytes and a margin.
	// In a sparse product it also has a block of sums.
	const termMargin = 512
	sharers := int64(q.sharers)
	c.Scratch = sharers * (coeff.ProductBits(f, g)/4 + termMargin)
	if q.block > 0 {
		c.Scratch += supportBytes(q.nonzero) + sharers*int64(q.block)*sumBytes(&p)
	}
	if min(f.Bits, g.Bits) <= 64*noTemporaryLimbs {
		return spec.PolyPlan{Cost: c, Product: q}
	}

	// Each sharer also needs the scratch of the largest product of coefficients,
	// within an equal share of the memory that is left.
	q.inner = q.inner.Less(c.Scratch)
	if q.inner.MaxMemory > 0 {
		q.inner.MaxMemory = max(1, q.inner.MaxMemory/sharers)
	}
	largest, err := m.ints.Plan(spec.WholeInt(limb.Count(f.Bits), limb.Count(g.Bits), false), q.inner)
	if err != nil {
		return spec.PolyPlan{}
	}
	c.Scratch += sharers * largest.Scratch
	if largest.Tiles > 0 { // m.time has not allowed for tiles
		c.Time += p.Pairs() * density(f) * density(g) * largest.Time
	}
	return spec.PolyPlan{Cost: c, Product: q}
}

// Mul gives out the planned range of f·g.
func (p *pairwiseProduct) Mul(j work.Job, out coeff.Output, f, g coeff.Poly) {
	if p.swap {
		f, g = g, f
	}
	s := summer{pairwiseProduct: p, f: f, g: g}
	n := out.Len()
	size := p.block // the coefficients of a task
	if p.block > 0 {
		s.supports = newSupports(j, f, g, p.nonzero)
		defer s.supports.slab.Release()
	} else {
		const tasksEach = 64
		size = 1 + n/(tasksEach*p.sharers)
	}

	sinks := out.Sinks(p.sharers)
	defer sinks.Release()
	if p.sharers == 1 {
		// A lone sharer can report its progress from within a task.
		for from := 0; from < n; from += size {
			j.Report(from, n)
			to := min(n, from+size)
			part := j.Part(float64(from)/float64(n), float64(to)/float64(n))
			s.sums(part, &sinks.Of[0], from, to)
		}
		return
	}
	shared := s // a closure that captured s would move it to the heap for a lone sharer too
	j.Ranges(p.sharers, n, size, func(worker, from, to int) {
		shared.sums(j.Serial(), &sinks.Of[worker], from, to)
	})
}

// A summer computes coefficients of f·g, for one call of Mul.
type summer struct {
	*pairwiseProduct
	f, g     coeff.Poly
	supports supports // only in a sparse product
}

// sums gives sink the coefficients [from, to) of the range.
func (s *summer) sums(j work.Job, sink *coeff.Sink, from, to int) {
	if s.block > 0 {
		s.sparseSums(j.Silent(), sink, from, to)
		return
	}
	for index := from; index < to; index++ {
		sum := sink.Next()
		part := j.Step(index-from, to-from)
		k := s.lo + index
		first, end := max(0, k-s.g.Len()+1), min(k+1, s.f.Len())
		for i := first; i < end; i++ {
			if (i-first)%pollPairs == 0 {
				j.Poll()
			}
			if !s.f.IsZero(i) && !s.g.IsZero(k-i) {
				x, y := s.f.Int(i, &sink.Factors[0]), s.g.Int(k-i, &sink.Factors[1])
				s.add(part.Step(i-first, end-first), sum, &sink.Term, x, y)
			}
		}
		sink.Keep(index, sum)
	}
}

// sumPool lends the sums of a sparse block, with the memory that they have grown.
var sumPool = sync.Pool{New: func() any { return new([]big.Int) }}

// sparseSums is sums for one block of a sparse product.
func (s *summer) sparseSums(j work.Job, sink *coeff.Sink, from, to int) {
	table := sumPool.Get().(*[]big.Int)
	defer sumPool.Put(table)
	missing := max(0, to-from-len(*table))
	*table = append(*table, make([]big.Int, missing)...)
	sums := (*table)[:to-from]
	for k := range sums {
		sums[k].SetInt64(0)
	}

	lo, hi := s.lo+from, s.lo+to
	for i, row := range s.supports.rows(lo, hi) {
		j.Poll()
		x := s.f.Int(i, &sink.Factors[0])
		for _, k := range row {
			s.add(j, &sums[i+int(k)-lo], &sink.Term, x, s.g.Int(int(k), &sink.Factors[1]))
		}
	}

	for k := range sums {
		sink.Keep(from+k, sink.Next().Set(&sums[k]))
	}
}

// add adds x·y to sum. It may overwrite term.
func (s *summer) add(j work.Job, sum, term, x, y *big.Int) {
	if sum.Sign() == 0 {
		s.ints.Set(j, s.inner, sum, x, y)
		return
	}
	s.ints.Set(j, s.inner, term, x, y)
	sum.Add(sum, term)
}
