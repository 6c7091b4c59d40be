package prime30

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// wordEngine multiplies polynomials of words, with a point for every two.
var wordEngine = transform.WordEngine[*basis, source, sink]{
	Shape:      wordShape,
	InitSource: (*source).init,
	InitSink:   (*sink).init,
}

type wordSetup = transform.WordSetup[*basis]

// planWords plans p modulo its own modulus if that is a prime with enough roots of unity, and
// otherwise modulo as many of the standard primes as it needs.
func planWords(p spec.Words, o spec.Options) spec.WordPlan {
	tooLong := p.Lens[0] > math.MaxInt/8-p.Lens[1] // for an int to count the bytes of the product
	if !tuning.Active().ShortPrimes || tooLong {
		return spec.WordPlan{}
	}
	w := wordEngine.NewProduct(p.Operands)
	if mayBeOwn(&p) {
		if b := ownBasis(p.M); b != nil {
			plan := w.PlanWith(b, b.maxPoints(), p, o)
			if plan.Found() {
				return plan
			}
		}
	}

	count := primesFor(span(&p))
	if count == 0 {
		return spec.WordPlan{}
	}
	b := standardBasis(count)
	return w.PlanWith(b, b.maxPoints(), p, o)
}

// guessWords is a quick estimate of the time of planWords's plan, in nanoseconds.
func guessWords(p spec.Words) float64 {
	own := mayBeOwn(&p)
	count := 1
	if !own {
		count = primesFor(span(&p))
	}
	if count == 0 || !tuning.Active().ShortPrimes {
		return math.Inf(1)
	}

	points := max(p.Len(), p.Lens[0], p.Lens[1]) / 2
	time := float64(count) * model.Guess(max(points, transform.MinPoints), p.Terms()/2)
	if p.Square || p.Reused {
		time *= tuning.TwoOfThree
	}
	load, store := conversionTimes(p.Operands, count, own)
	return tuning.Setup.Time() + time + load*float64(points) + store*float64(p.Len()/2)
}

// wordShape returns the product p in points.
func wordShape(w *wordSetup, p spec.Words) transform.Shape {
	s := transform.Shape{
		Range:  p.Range,
		Primes: len(w.Basis.fields),
		Model:  model,
		Setup:  tuning.Setup.Time(),
		Buffer: 2 * transform.ChunkPoints, // the words of a chunk
		Spare:  int64(p.Len()),
	}
	for k, words := range p.Lens {
		s.Lens[k] = (words-1)/2 + 1
		s.Spills[k] = 1 - words%2
	}
	s.Lo, s.Hi = p.Lo/2, (p.Hi-1)/2+1
	s.Load, s.Store = conversionTimes(w.Words, s.Primes, w.Basis.own)
	return s
}

// conversionTimes returns the nanoseconds to load a point and to store one, for count primes.
// own says that the one prime is the modulus.
func conversionTimes(o word.Operands, count int, own bool) (load, store float64) {
	load = wordTime.Time() * float64(count)
	if own {
		return load, load
	}
	if !isShort(o, 0, primes[count-1]) {
		load *= 2
	}

	// The CRT has a term for each prime, one for the product of the primes, and one for m.
	store = wordTime.Time() * float64(count+2)
	if o.M == 0 || o.M >= 1<<31 { // the kernels then need both halves of each word
		store *= 2
	}
	return load, store
}

// span bounds the distance between the least and the greatest coefficient that p could give,
// before it is reduced.
func span(p *spec.Words) float64 {
	if mayBeNegative(p.M, p.Wrap) {
		return 2 * p.Bound(p.Terms())
	}
	return p.Bound(p.Terms())
}

// mayBeNegative reports whether a product with the modulus m and that Wrap may have negative
// coefficients before they are reduced.
func mayBeNegative(m uint64, wrap int) bool { return m == 0 || wrap < 0 }

// mayBeOwn reports whether p could be computed modulo its own modulus alone, if that is a prime.
func mayBeOwn(p *spec.Words) bool {
	return hasRoots(p.M) && isShort(p.Operands, 0, uint32(p.M)) && isShort(p.Operands, 1, uint32(p.M))
}

// isShort reports whether the words of an operand need no reduction modulo p: they are below 2p
// as they are, or with p added if they are signed.
func isShort(o word.Operands, operand int, p uint32) bool {
	if o.M == 0 {
		return o.Max[operand] < uint64(p)
	}
	return o.Max[operand] < 2*uint64(p)
}
