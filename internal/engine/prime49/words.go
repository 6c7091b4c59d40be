package prime49

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A wordProduct multiplies polynomials of words, with a point for each.
type wordProduct struct {
	transform.Plan
	words word.Operands
	basis *crt.Basis
}

func wordShape(p spec.Words, primes int) transform.Shape {
	s := transform.Shape{Range: p.Range, Primes: primes, Model: model, Setup: tuning.Setup.Time(), Buffer: 2 * transform.ChunkPoints, Spare: int64(p.Len())}
	s.Load = wordTime.Time() * float64(primes)
	if s.Store = s.Load; crt.Wide(p.M) {
		s.Store += wideWordTime.Time()
	}
	return s
}

func guessWords(p spec.Words) float64 {
	primes, short, largest := 1, p.Terms(), p.Centred().Max
	if !crt.HasRoots(p.M) {
		primes = crt.GuessCount(bits.Len64(largest[0]) + bits.Len64(largest[1]) + bits.Len(uint(short)))
	}
	n := max(p.Len(), p.Lens[0], p.Lens[1])
	time := model.Guess(n, short)
	if p.Square || p.Reused {
		time *= tuning.TwoOfThree
	}
	return tuning.Setup.Time() + float64(primes)*(time+wordTime.Time()*(float64(n)+float64(p.Len())))
}

func planWords(p spec.Words, o spec.Options) spec.WordPlan {
	if p.Lens[0] > field.MaxPoints-p.Lens[1] {
		return spec.WordPlan{}
	}
	w, primes := &wordProduct{words: p.Operands}, crt.Count(math.Log2(p.Centred().Bound(p.Terms())))
	if primes > 1 {
		w.basis = crt.Own(p.M)
	}
	if w.basis != nil {
		w.Shape = wordShape(p, 1)
		// A transform of n points takes roots of unity of order n/4.
		if w.ChooseWithin(o, int(min(4*(uint64(1)<<bits.TrailingZeros64(p.M-1)), field.MaxPoints))); w.Found() {
			return spec.WordPlan{Cost: w.Cost, Product: w}
		}
	}
	w.Shape, w.basis = wordShape(p, primes), crt.Standard(primes)
	w.Choose(o)
	return spec.WordPlan{Cost: w.Cost, Product: w}
}

func (w *wordProduct) Prepare(j work.Job, g []uint64, keep scratch.Carver) spec.WordPlanner {
	var source wordSource
	source.init(g, w, 1)
	spectrum := w.Plan.Prepare(j, transform.Data{Primes: w.basis.Primes, Operands: [2]transform.Source{1: &source}}, keep)
	return func(p spec.Words, o spec.Options) spec.WordPlan {
		if p.Max[0] > w.words.Max[0] {
			return spec.WordPlan{}
		}
		next := &wordProduct{words: w.words, basis: w.basis}
		next.Shape = wordShape(p, w.Primes)
		next.Use(spectrum, o)
		return spec.WordPlan{Cost: next.Cost, Product: next}
	}
}

// wordEnds lends the two ends of a product, as a short one has no time to allocate.
var wordEnds scratch.Tables[struct {
	f, g wordSource
	h    wordSink
}]

func (w *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	table := wordEnds.Get(1)
	defer wordEnds.Put(table)
	io := &(*table)[0]
	io.f.init(f, w, 0)
	io.g.init(g, w, 1)
	io.h.init(j, w, h)
	cpu.Prefetch(ahead(h, 0, 2*transform.ChunkPoints))
	w.Run(j, transform.Data{Primes: w.basis.Primes, Operands: [2]transform.Source{&io.f, &io.g}, Sink: &io.h, Spare: h})
}

func (w *wordProduct) MulMatrices(j work.Job, h, f, g [][]uint64) {
	table := wordEnds.Get(transform.MaxEntries)
	defer wordEnds.Put(table)
	var entries transform.Entries
	for i := range *table {
		io := &(*table)[i]
		if i < len(f) {
			entries.Operands[0][i] = io.f.init(f[i], w, 0)
		}
		if i < len(g) {
			entries.Operands[1][i] = io.g.init(g[i], w, 1)
		}
		if i < len(h) {
			entries.Sinks[i] = io.h.init(j, w, h[i])
		}
	}
	w.RunMatrices(j, w.basis.Primes, &entries)
}

type wordSource struct {
	x      []uint64
	fields []*field.Field
	loads  [crt.MaxWordPrimes]field.WordLoad
}

func (s *wordSource) init(x []uint64, w *wordProduct, operand int) *wordSource {
	s.x, s.fields = x, w.basis.Fields
	for i, f := range s.fields {
		s.loads[i] = f.WordLoad(w.words, operand)
	}
	return s
}

func (s *wordSource) Load(z []uint64, at, prime int, buffer []uint64) {
	x := s.x[min(at, len(s.x)):]
	cpu.Prefetch(ahead(x, transform.StripPoints, len(z))) // for the next strip
	if len(x) < len(z) {
		clear(buffer[copy(buffer, x):len(z)])
		x = buffer
	}
	s.fields[prime].LoadWords(z, x, &s.loads[prime])
}

// An exact coefficient is below 2^165, so if it agrees with its low word modulo these
// two more words, it is that word.
var checkModuli = [...]uint64{1<<63 - 1, 1<<63 - 3}

type wordSink struct {
	h       []uint64
	lo      int
	words   crt.Words
	checked bool // a coefficient may overflow
	checks  [len(checkModuli)]crt.Words
	job     work.Job
}

func (s *wordSink) init(j work.Job, w *wordProduct, h []uint64) *wordSink {
	s.h, s.lo, s.job = h, w.Lo, j
	s.words.Init(w.basis, w.words.M)
	if s.checked = w.words.MayOverflow(w.Terms()); s.checked {
		for k, m := range checkModuli {
			s.checks[k].Init(w.basis, m)
		}
	}
	return s
}

func (s *wordSink) Store(c *transform.Chunk) {
	at := c.At - s.lo
	cpu.Prefetch(ahead(s.h, at+2*transform.ChunkPoints, c.N))
	if at >= 0 && at+c.N <= len(s.h) && !s.checked {
		s.words.Store(s.h[at:at+c.N], c.Residues)
		return
	}
	low, residues := c.Buffer[:c.N], c.Buffer[c.N:2*c.N]
	s.words.Store(low, c.Residues)
	first, end := max(0, -at), min(c.N, len(s.h)-at)
	copy(s.h[at+first:], low[first:end])
	for k := 0; s.checked && k < len(s.checks); k++ {
		s.checks[k].Store(residues, c.Residues)
		for i, m := first, word.NewModulus(checkModuli[k]); i < end; i++ {
			// Flipping the top bit adds 2^63.
			if residues[i] != word.Sub(m.Reduce(low[i]^1<<63), m.Reduce(1<<63), m.M) {
				s.job.Check(spec.ErrOverflow)
			}
		}
	}
}
