package ntt

import (
	"math"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// MaxWord returns the largest of x. If x is signed, it returns a bound b such
// that −b−1 ≤ x[i] ≤ b.
func MaxWord(j work.Job, x []uint64, signed bool) (largest uint64) {
	var mask uint64
	if signed {
		mask = 1<<64 - 1
	}
	for ; len(x) > maxCall; x = x[maxCall:] {
		j.Poll()
		largest = max(largest, maxWord(x[:maxCall], mask, cpu.Active()))
	}
	return max(largest, maxWord(x, mask, cpu.Active()))
}

// A WordPlan multiplies polynomials of words.
type WordPlan struct {
	spec.Cost
	layout    layout
	words     word.Operands
	basis     *basis
	mayExceed bool // an exact product may not fit an int64
	spectrum  *spectrum
}

// GuessWords is a rough and quick estimate of PlanWords.
func GuessWords(w spec.Range, words word.Operands, o spec.Options) float64 {
	primeCount, short, largest := 1, min(w.Lens[0], w.Lens[1]), words.Centred().Max
	if !hasRoots(words.M) {
		primeCount += max(0, bits.Len64(largest[0])+bits.Len64(largest[1])+bits.Len(uint(short))-3) / 49
	}
	n := max(w.Len(), w.Lens[0], w.Lens[1])
	time := float64(primeCount) * o.Model().GuessTransform(n, short)
	if w.Square {
		time *= tuning.TwoOfThree
	}
	return time + o.Model().Words(primeCount, float64(n), float64(w.Len()), false)
}

// PlanWords plans a clipped window of a product.
func PlanWords(w spec.Range, words word.Operands, o spec.Options) WordPlan {
	return planWords(w, words, min(w.Lens[0], w.Lens[1]), o, newLayout)
}

func planWords(w spec.Range, words word.Operands, terms int, o spec.Options, lay planner) WordPlan {
	if w.Lens[0] > maxPoints-w.Lens[1] {
		return WordPlan{}
	}
	p := WordPlan{words: words, mayExceed: words.MayOverflow(terms)}
	primeCount := primesFor(math.Log2(words.Centred().Bound(terms)))
	if primeCount > 1 {
		if own := ownBasis(words.M, o.Tier()); own != nil {
			// A transform of n points takes roots of unity of order n/4.
			if p.setLayout(shape{w, 1}, o, lay); bits.Len(uint(p.layout.points()-1))-2 <= bits.TrailingZeros64(words.M-1) {
				p.basis = own
				return p
			}
		}
	}
	p.setLayout(shape{w, primeCount}, o, lay)
	p.basis = standardBasis(primeCount, o.Tier())
	return p
}

func (p *WordPlan) setLayout(s shape, o spec.Options, lay planner) {
	p.layout = lay(s, o)
	p.Cost = p.layout.fit(s, o, func() spec.Cost { return p.cost(o) })
}

func (p *WordPlan) cost(o spec.Options) spec.Cost {
	l := &p.layout
	return l.cost(o, o.Model().Words(l.primes, l.loads(), float64(l.Len()), p.words.M-1 >= 1<<49), func(workers int) int64 {
		return l.scratchWords(workers, wordPlanes, int64(l.Len()))
	})
}

// A userPrime remembers whether a modulus can be a prime of the transform.
type userPrime struct {
	m     uint64
	basis *basis // nil if it cannot
}

// userPrimes has a slot for a few recent moduli, as their roots are worth keeping.
var userPrimes [cpu.AVX512 + 1][7]atomic.Pointer[userPrime]

// hasRoots reports whether m, if it is a prime, is short enough and has the roots of
// unity for the shortest transform.
func hasRoots(m uint64) bool { return m >= 3 && m < 1<<49 && m%(4*minCachedRoots) == 1 }

// ownBasis returns the basis of m alone, if m is a prime that the kernels can
// use: it has roots of unity, and an odd multiple within 1/64 below 2^49.
func ownBasis(m uint64, tier cpu.Tier) *basis {
	if !hasRoots(m) {
		return nil
	}
	slot := &userPrimes[tier][m%7]
	if u := slot.Load(); u != nil && u.m == m {
		return u.basis
	}
	u := &userPrime{m: m}
	// ProbablyPrime is exact below 2^64.
	if p := ((1<<49/m - 1) | 1) * m; p > 63<<43 && new(big.Int).SetUint64(m).ProbablyPrime(0) {
		u.basis = newBasis([]*Field{newField(m, p, tier)})
	}
	slot.Store(u)
	return u.basis
}

const wordPlanes = 3 * planeWords

// wordEnds lends the two ends of a product, as a short one has no time to allocate.
var wordEnds scratch.Tables[struct {
	f, g wordSource
	h    wordSink
}]

// Mul sets h to the planned points of f·g. It reports false if an exact
// coefficient does not fit an int64.
func (p *WordPlan) Mul(j work.Job, h, f, g []uint64) bool {
	table := wordEnds.Get(1)
	defer wordEnds.Put(table)
	io := &(*table)[0]
	io.f.init(f, p, 0)
	io.g.init(g, p, 1)
	io.h.h, io.h.lo, io.h.basis = h, p.layout.Lo, p.basis
	io.h.crt.init(p.basis, p.words.M)
	if p.mayExceed {
		io.h.checks = []*wordCRT{new(wordCRT).init(p.basis, 1<<63-1), new(wordCRT).init(p.basis, 1<<63-3)}
	}
	cpu.Prefetch(ahead(h, 0, 2*chunkPoints))
	r := request{basis: p.basis, operands: [2]source{&io.f, &io.g}, sink: &io.h, planes: wordPlanes, lent: h}
	if p.spectrum != nil {
		r.spectrum = p.spectrum.arrays
	}
	p.layout.run(j, p.Workers, r)
	return !io.h.exceeded.Load()
}

// ahead returns as much as x has of n words from at.
func ahead(x []uint64, at, n int) []uint64 { return x[min(at, len(x)):min(at+n, len(x))] }

type wordSource struct {
	x      []uint64
	fields []*Field
	loads  [maxWordPrimes]wordLoad
}

func (s *wordSource) init(x []uint64, p *WordPlan, operand int) {
	s.x, s.fields = x, p.basis.fields
	load := wordLoad{digits: 2, bias: 1 << 63}
	if p.words.Reduced(operand) {
		load.m = p.words.M
	} else if p.words.M != 0 {
		load.bias = 0
	}
	if p.words.Centred().Max[operand] < 1<<47 {
		load.digits, load.bias = 1, 1<<47
	}
	for i, f := range s.fields {
		load.offset, load.power = f.residue(word.Sub(0, f.scalar.Reduce(load.bias), f.p)), f.halfWord
		s.loads[i] = load
	}
}

func (s *wordSource) load(z []uint64, at, prime int, planes []uint64) {
	x := s.x[at:]
	cpu.Prefetch(ahead(x, stripPoints, len(z))) // for the next strip
	if len(x) < len(z) {
		clear(planes[copy(planes, x):len(z)])
		x = planes
	}
	s.fields[prime].loadWords(z, x, &s.loads[prime])
}

type wordSink struct {
	h     []uint64
	lo    int
	basis *basis
	crt   wordCRT

	// An exact coefficient is below 2^165, so if it agrees with its low word
	// modulo two more words, it is that word.
	checks   []*wordCRT
	exceeded atomic.Bool
}

func (*wordSink) begin(*worker)    {}
func (*wordSink) end(*worker, int) {}

func (s *wordSink) store(w *worker, residues [][]uint64, at, n int) {
	f := s.basis.fields[0]
	at -= s.lo
	cpu.Prefetch(ahead(s.h, at+2*chunkPoints, n))
	if at >= 0 && at+n <= len(s.h) && s.checks == nil {
		f.storeWords(s.h[at:at+n], residues, s.basis, &s.crt)
		return
	}
	f.storeWords(w.planes[:n], residues, s.basis, &s.crt)
	first, end := max(0, -at), min(n, len(s.h)-at)
	copy(s.h[at+first:], w.planes[first:end])
	for _, c := range s.checks {
		check := w.planes[planeWords:][:n]
		f.storeWords(check, residues, s.basis, c)
		for i := first; i < end; i++ {
			// Flipping the top bit adds 2^63.
			want := word.Sub(c.modulus.Reduce(w.planes[i]^1<<63), c.modulus.Reduce(1<<63), c.m)
			if check[i] != want {
				s.exceeded.Store(true)
			}
		}
	}
}
