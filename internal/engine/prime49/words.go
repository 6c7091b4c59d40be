package prime49

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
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
		Buffer: transform.ChunkPoints,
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

// A wordSink turns the residues of a product into its words.
type wordSink struct {
	h     []uint64 // the wanted words
	lo    int      // the position of h[0] in the product
	words crt.Words
}

// wordsAhead is how far ahead of the chunk that it stores a wordSink prefetches.
const wordsAhead = 2 * transform.ChunkPoints

func (s *wordSink) init(w *wordSetup, h []uint64) transform.Sink {
	s.h, s.lo = h, w.FirstWord

	s.words.Init(w.Basis, w.Words.M)
	if w.Matrices.None() { // a product of matrices stores too late for this to help
		cpu.Prefetch(window(h, 0, wordsAhead))
	}
	return s
}

// Store implements [transform.Sink].
func (s *wordSink) Store(c *transform.Chunk) {
	at := c.At - s.lo // word i of the chunk is h[at+i]
	cpu.Prefetch(window(s.h, at+wordsAhead, c.N))
	if at >= 0 && at+c.N <= len(s.h) {
		s.words.Store(s.h[at:at+c.N], c.Residues)
		return
	}

	words := c.Buffer[:c.N]
	s.words.Store(words, c.Residues)
	first, end := max(0, -at), min(c.N, len(s.h)-at)
	copy(s.h[at+first:], words[first:end])

}
