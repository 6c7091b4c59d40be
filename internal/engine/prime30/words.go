package prime30

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A wordProduct multiplies polynomials of words, with a point for every two.
type wordProduct struct {
	transform.Plan
	words word.Operands
	basis *basis
	own   bool // the modulus is the one prime
	lo    int  // in words
}

// span returns the distance between the least and the largest coefficient that p could give.
func span(p *spec.Words) float64 {
	if p.M == 0 || p.Wrap < 0 {
		return 2 * p.Bound(p.Terms())
	}
	return p.Bound(p.Terms())
}

// isShort reports whether an operand's words are residues modulo p as they are, or with p
// added if they are signed.
func isShort(o word.Operands, operand int, p uint32) bool {
	if o.M == 0 {
		return o.Max[operand] < uint64(p)
	}
	return o.Max[operand] < 2*uint64(p)
}

// conversions returns the times of a point on its way in and out.
func conversions(o word.Operands, count int, own bool) (load, store float64) {
	if load = loadTime.Time() * float64(count); own {
		return load, load
	}
	if !isShort(o, 0, primes[count-1]) {
		load *= 2
	}
	if store = storeTime.Time() * float64(count+2); o.M-1 >= 1<<31-1 {
		store *= 2
	}
	return load, store
}

func mayBeOwn(p *spec.Words) bool {
	return hasRoots(p.M) && isShort(p.Operands, 0, uint32(p.M)) && isShort(p.Operands, 1, uint32(p.M))
}

func guessWords(p spec.Words) float64 {
	count, own := 1, mayBeOwn(&p)
	if !own {
		count = primesFor(span(&p))
	}
	if count == 0 || !tuning.Active().ShortPrimes {
		return math.Inf(1)
	}
	n := max(p.Len(), p.Lens[0], p.Lens[1]) / 2
	time := float64(count) * model.Guess(max(n, transform.MinPoints), p.Terms()/2)
	if p.Square || p.Reused {
		time *= tuning.TwoOfThree
	}
	load, store := conversions(p.Operands, count, own)
	return setupTime.Time() + time + load*float64(n) + store*float64(p.Len()/2)
}

func (w *wordProduct) setShape(p spec.Words) {
	w.lo = p.Lo
	w.Shape = transform.Shape{
		Range:  spec.Range{Lens: [2]int{(p.Lens[0]-1)/2 + 1, (p.Lens[1]-1)/2 + 1}, Lo: p.Lo / 2, Hi: (p.Hi-1)/2 + 1, Square: p.Square, Reused: p.Reused, Matrices: p.Matrices, Wrap: p.Wrap},
		Spills: [2]int{1 - p.Lens[0]%2, 1 - p.Lens[1]%2},
		Primes: len(w.basis.fields), Model: model, Setup: setupTime.Time(), Buffer: 2 * transform.ChunkPoints, Spare: int64(p.Len()),
	}
	w.Load, w.Store = conversions(w.words, w.Primes, w.own)
}

func planWords(p spec.Words, o spec.Options) spec.WordPlan {
	if !tuning.Active().ShortPrimes || p.MayOverflow(p.Terms()) || p.Lens[0] > math.MaxInt/8-p.Lens[1] {
		return spec.WordPlan{}
	}
	w := &wordProduct{words: p.Operands}
	try := func(b *basis, own bool) bool {
		if w.basis, w.own = b, own; b == nil {
			return false
		}
		w.setShape(p)
		w.ChooseWithin(o, b.fields[0].maxPoints()) // which is the least of any basis
		return w.Found()
	}
	count := primesFor(span(&p))
	if mayBeOwn(&p) && try(ownBasis(p.M), true) || count > 0 && try(standardBasis(count), false) {
		return spec.WordPlan{Cost: w.Cost, Product: w}
	}
	return spec.WordPlan{}
}

func (w *wordProduct) Prepare(j work.Job, g []uint64, keep scratch.Carver) spec.WordPlanner {
	spectrum := w.Plan.Prepare(j, transform.Data{Primes: w.basis.primes, Operands: [2]transform.Source{1: &source{w, g, 1}}}, keep)
	return func(p spec.Words, o spec.Options) spec.WordPlan {
		if p.Max[0] > w.words.Max[0] {
			return spec.WordPlan{}
		}
		next := &wordProduct{words: w.words, basis: w.basis, own: w.own}
		next.setShape(p)
		next.Use(spectrum, o)
		return spec.WordPlan{Cost: next.Cost, Product: next}
	}
}

// ends lends the two ends of a product, so that it need not allocate them.
var ends scratch.Tables[struct {
	f, g source
	h    sink
}]

func (w *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	table := ends.Get(1)
	defer ends.Put(table)
	io := &(*table)[0]
	io.f, io.g = source{w, f, 0}, source{w, g, 1}
	io.h.init(w, h)
	w.Run(j, transform.Data{Primes: w.basis.primes, Operands: [2]transform.Source{&io.f, &io.g}, Sink: &io.h, Spare: h})
}

func (w *wordProduct) MulMatrices(j work.Job, h, f, g [][]uint64) {
	table := ends.Get(transform.MaxEntries)
	defer ends.Put(table)
	var entries transform.Entries
	for i := range *table {
		io := &(*table)[i]
		if i < len(f) {
			io.f, entries.Operands[0][i] = source{w, f[i], 0}, &io.f
		}
		if i < len(g) {
			io.g, entries.Operands[1][i] = source{w, g[i], 1}, &io.g
		}
		if i < len(h) {
			entries.Sinks[i] = io.h.init(w, h[i])
		}
	}
	w.RunMatrices(j, w.basis.primes, &entries)
}

type source struct {
	*wordProduct
	x       []uint64
	operand int
}

func (s *source) Load(z []uint64, at, prime int, _ []uint64) {
	f, x := s.basis.fields[prime], s.x[min(2*at, len(s.x)):]
	if len(x) > 2*transform.StripPoints { // for the next strip
		cpu.Prefetch(x[2*transform.StripPoints : min(len(x), 2*(transform.StripPoints+len(z)))])
	}
	whole := min(len(z), len(x)/2) &^ (leafPoints - 1)
	if whole > 0 {
		s.load(f, z[:whole], x[:2*whole])
	}
	if whole < len(z) {
		var last [2 * leafPoints]uint64
		copy(last[:], x[2*whole:])
		s.load(f, z[whole:][:leafPoints], last[:])
		clear(z[whole+leafPoints:])
	}
}

func (s *source) load(f *field, z, x []uint64) {
	switch signed := s.words.M == 0; {
	case isShort(s.words, s.operand, f.p) && signed:
		f.loadShort(z, x, f.p)
	case isShort(s.words, s.operand, f.p):
		f.loadShort(z, x, 0)
	case signed: // flipping the top bit adds 2^63
		f.loadWords(z, x, 1<<31, f.p-f.shifted(1<<31))
	default:
		f.loadWords(z, x, 0, 0)
	}
}

type sink struct {
	*wordProduct
	h   []uint64
	crt crt
}

func (s *sink) init(w *wordProduct, h []uint64) *sink {
	if s.wordProduct, s.h = w, h; !w.own {
		s.crt.init(w.basis, w.words.M, w.words.M == 0 || w.Wrap < 0)
	}
	return s
}

func (s *sink) Store(c *transform.Chunk) {
	at := 2*c.At - s.lo
	first, end := max(0, -at), min(2*c.N, len(s.h)-at)
	if first >= end {
		return
	}
	// The kernels take whole vectors.
	padded := (end + 2*leafPoints - 1) &^ (2*leafPoints - 1)
	direct := first == 0 && padded == end
	z := c.Buffer[:padded]
	if direct {
		z = s.h[at:][:end]
	}
	if s.own {
		s.basis.fields[0].storeOwn(z, c.Residues[0][:padded/2])
	} else {
		s.crt.storeWords(z, c.Residues)
	}
	if !direct {
		copy(s.h[at+first:], z[first:end])
	}
}
