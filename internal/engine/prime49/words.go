package prime49

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// wordEngine multiplies polynomials of words, with a point for each.
var wordEngine = transform.WordEngine[*crt.Basis, wordSource, wordSink]{
	Shape:      wordShape,
	InitSource: (*wordSource).init,
	InitSink:   (*wordSink).init,
}

type wordSetup = transform.WordSetup[*crt.Basis]

// planWords plans p modulo as many of the standard primes as it needs. If that is more than one,
// it first tries p's own modulus, which serves alone if it is a prime with enough roots of unity.
func planWords(p spec.Words, o spec.Options) spec.WordPlan {
	if p.Lens[0] > field.MaxPoints-p.Lens[1] {
		return spec.WordPlan{}
	}
	w := wordEngine.NewProduct(p.Operands)
	primes := crt.Count(math.Log2(p.Centred().Bound(p.Terms())))
	if primes > 1 {
		if own := crt.Own(p.M); own != nil {
			plan := w.PlanWith(own, field.LongestTransform(p.M), p, o)
			if plan.Found() {
				return plan
			}
		}
	}
	return w.PlanWith(crt.Standard(primes), math.MaxInt, p, o)
}

// guessWords is a quick estimate of the time of planWords's plan, in nanoseconds.
func guessWords(p spec.Words) float64 {
	terms := p.Terms()
	primes := 1
	if !crt.HasRoots(p.M) {
		largest := p.Centred().Max
		primes = crt.GuessCount(bits.Len64(largest[0]) + bits.Len64(largest[1]) + bits.Len(uint(terms)))
	}

	points := max(p.Len(), p.Lens[0], p.Lens[1])
	transforms := model.Guess(points, terms)
	if p.Square || p.Reused {
		transforms *= tuning.TwoOfThree
	}
	converting := wordTime.Time() * (float64(points) + float64(p.Len()))
	return tuning.Setup.Time() + float64(primes)*(transforms+converting)
}

// wordShape returns the product p with the costs of converting its words.
func wordShape(w *wordSetup, p spec.Words) transform.Shape {
	primes := len(w.Basis.Fields)
	perWord := wordTime.Time() * float64(primes)
	s := transform.Shape{
		Range:  p.Range,
		Primes: primes,
		Model:  model,
		Setup:  tuning.Setup.Time(),
		Load:   perWord,
		Store:  perWord,
		Buffer: 2 * transform.ChunkPoints, // the words of a chunk, and their check
		Spare:  int64(p.Len()),
	}
	if crt.Wide(p.M) {
		s.Store += wideWordTime.Time()
	}
	return s
}

// A wordSource turns the words of an operand into residues.
type wordSource struct {
	x      []uint64
	fields []*field.Field
	loads  [crt.MaxWordPrimes]field.WordLoad // for each of the fields
}

func (s *wordSource) init(w *wordSetup, operand int, x []uint64) transform.Source {
	s.x = x
	s.fields = w.Basis.Fields
	for i, f := range s.fields {
		s.loads[i] = f.WordLoad(w.Words, operand)
	}
	return s
}

// Load implements [transform.Source].
func (s *wordSource) Load(z []uint64, at, prime int, buffer []uint64) {
	x := s.x[min(at, len(s.x)):]
	cpu.Prefetch(window(x, transform.StripPoints, len(z))) // for the next strip
	if len(x) < len(z) {
		x = padWithZeros(buffer[:len(z)], x)
	}
	s.fields[prime].LoadWords(z, x, &s.loads[prime])
}

// checkModuli are the moduli by which a wordSink detects overflow. They are odd and coprime, so a
// coefficient that agrees with its low word modulo both differs from it by a multiple of a
// number above 2^189. An exact coefficient is below 2^165, and so it is that word.
var checkModuli = [...]uint64{1<<63 - 1, 1<<63 - 3}

// A wordSink turns the residues of a product into its words.
type wordSink struct {
	h     []uint64 // the wanted words
	lo    int      // the position of h[0] in the product
	words crt.Words

	// If the product is exact and a coefficient may overflow an int64, the sink also finds each
	// coefficient modulo checkModuli, and fails the job if it does overflow.
	checked bool
	checks  [len(checkModuli)]crt.Words
	job     work.Job
}

// wordsAhead is how far ahead of the chunk that it stores a wordSink prefetches.
const wordsAhead = 2 * transform.ChunkPoints

func (s *wordSink) init(j work.Job, w *wordSetup, h []uint64) transform.Sink {
	s.h, s.lo = h, w.FirstWord
	s.job = j
	s.words.Init(w.Basis, w.Words.M)
	s.checked = w.Words.MayOverflow(w.Terms())
	if s.checked {
		for k, m := range checkModuli {
			s.checks[k].Init(w.Basis, m)
		}
	}
	if w.Matrices.None() { // a product of matrices stores too late for this to help
		cpu.Prefetch(window(h, 0, wordsAhead))
	}
	return s
}

// Store implements [transform.Sink].
func (s *wordSink) Store(c *transform.Chunk) {
	at := c.At - s.lo // word i of the chunk is h[at+i]
	cpu.Prefetch(window(s.h, at+wordsAhead, c.N))
	if at >= 0 && at+c.N <= len(s.h) && !s.checked {
		s.words.Store(s.h[at:at+c.N], c.Residues)
		return
	}

	words := c.Buffer[:c.N]
	s.words.Store(words, c.Residues)
	first, end := max(0, -at), min(c.N, len(s.h)-at)
	copy(s.h[at+first:], words[first:end])
	if s.checked {
		s.checkOverflow(c, first, end)
	}
}

// checkOverflow fails the job unless the chunk's coefficients from first to end−1 fit an int64.
// Their low words must be at the start of the chunk's buffer.
func (s *wordSink) checkOverflow(c *transform.Chunk, first, end int) {
	words, remainders := c.Buffer[:c.N], c.Buffer[c.N:2*c.N]
	for k := range s.checks {
		s.checks[k].Store(remainders, c.Residues)
		m := word.NewModulus(checkModuli[k])
		// Flipping the top bit of a signed word adds 2^63, which makes it natural.
		const topBit = 1 << 63
		bias := m.Reduce(topBit)
		for i := first; i < end; i++ {
			if remainders[i] != word.Sub(m.Reduce(words[i]^topBit), bias, m.M) {
				s.job.Check(spec.ErrOverflow)
			}
		}
	}
}
