package prime30

import (
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// vectorWords is how many words the kernels convert at once: one for each residue of a vector.
const vectorWords = 2 * leafPoints

// A source turns the words of an operand into residues. Point i holds those of words 2i and 2i+1.
type source struct {
	setup   *wordSetup
	operand int
	x       []uint64
}

func (s *source) init(w *wordSetup, operand int, x []uint64) transform.Source {
	*s = source{setup: w, operand: operand, x: x}
	return s
}

// Load implements [transform.Source].
func (s *source) Load(z []uint64, at, prime int, _ []uint64) {
	f := s.setup.Basis.fields[prime]
	x := s.x[min(2*at, len(s.x)):]
	const nextStrip = 2 * transform.StripPoints
	if len(x) > nextStrip {
		cpu.Prefetch(x[nextStrip:min(len(x), nextStrip+2*len(z))])
	}

	whole := min(len(z), len(x)/2) &^ (leafPoints - 1) // the points in whole vectors
	if whole > 0 {
		s.loadVectors(f, z[:whole], x[:2*whole])
	}
	if whole < len(z) {
		// The operand ends within the next vector.
		var last [vectorWords]uint64
		copy(last[:], x[2*whole:])
		s.loadVectors(f, z[whole:][:leafPoints], last[:])
		clear(z[whole+leafPoints:])
	}
}

// loadVectors sets z, which is whole vectors, to the residues of x in the field f.
func (s *source) loadVectors(f *field, z, x []uint64) {
	short := isShort(s.setup.Words, s.operand, f.p)
	signed := s.setup.Words.M == 0
	switch {
	case short && signed:
		f.loadShort(z, x, f.p)
	case short:
		f.loadShort(z, x, 0)
	case signed:
		// Flipping a word's top bit adds 2^63, and the offset takes that off again.
		const topBit = 1 << 31 // of the high half
		f.loadWords(z, x, topBit, f.p-f.shifted(topBit))
	default:
		f.loadWords(z, x, 0, 0)
	}
}

// A sink turns the residues of a product into its words.
type sink struct {
	setup *wordSetup
	h     []uint64 // the wanted words
	crt   crt      // unused if the modulus is the one prime
}

func (s *sink) init(w *wordSetup, h []uint64) transform.Sink {
	s.setup, s.h = w, h
	if !w.Basis.own {
		s.crt.init(w.Basis, w.Words.M, mayBeNegative(w.Words.M, w.Wrap))
	}
	return s
}

// Store implements [transform.Sink].
func (s *sink) Store(c *transform.Chunk) {
	// Word i of the chunk is h[at+i], and is wanted if first ≤ i < end.
	at := 2*c.At - s.setup.FirstWord
	first, end := max(0, -at), min(2*c.N, len(s.h)-at)
	if first >= end {
		return
	}

	// The kernels write whole vectors from word 0. If that is too much for h, use the buffer.
	padded := (end + vectorWords - 1) &^ (vectorWords - 1)
	if first == 0 && padded == end {
		s.storeVectors(s.h[at:][:end], c.Residues)
		return
	}
	words := c.Buffer[:padded]
	s.storeVectors(words, c.Residues)
	copy(s.h[at+first:], words[first:end])
}

// storeVectors sets z, which is whole vectors, to the first words that the residues stand for.
func (s *sink) storeVectors(z []uint64, residues [][]uint64) {
	if b := s.setup.Basis; b.own {
		b.fields[0].storeOwn(z, residues[0][:len(z)/2])
	} else {
		cpu.CheckRounding()
		s.crt.storeWords(z, residues)
	}
}
