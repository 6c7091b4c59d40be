package prime49

import (
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A polySource holds the residues of an operand in Z[x].
type polySource struct {
	rows  *[][]uint64 // one for each prime, up to a multiple of transform.MinPoints
	arena scratch.Arena

	// These serve only init.
	f      coeff.Poly
	fields []*field.Field
	digits int // of a coefficient
}

var rowTables scratch.Tables[[]uint64]

// digitsOf returns how many digits a coefficient of that many bits is cut into.
func digitsOf(bits int64) int { return spec.CeilDiv(int(bits), field.DigitBits) }

// sourceWords bounds the memory of a polySource of n coefficients.
func sourceWords(n, primes int) int64 {
	const padding = transform.MinPoints + 3*scratch.Line // of a row, and its header
	return scratch.Bound(int64(primes) * (int64(n) + padding))
}

// The costs of a polySource and a polySink that grow only with the digits or only with the primes,
// in terms of their sums.
const (
	splitTerms = 8  // for each digit
	loadTerms  = 4  // for each prime
	storeTerms = 12 // for each prime
)

// loadTime returns the nanoseconds to reduce n coefficients of that many bits modulo that many primes.
func loadTime(n int, bits int64, primes int) float64 {
	// The planes are padded, and a call for them costs about as much as MinPoints more.
	points := float64(transform.Align(n) + transform.MinPoints)
	digits, r := float64(digitsOf(bits)), float64(primes)
	return signedDigitTime.Time() * points * (digits*(r+splitTerms) + r*loadTerms)
}

// init makes the zero s the source of f, which is operand 0 or 1 of q. s must be released, even if
// the job fails.
func (s *polySource) init(j work.Job, q *polyProduct, operand int, f coeff.Poly) {
	s.f, s.fields, s.digits = f, crt.Standard(q.Primes).Fields, digitsOf(q.bits[operand])
	n := transform.Align(f.Len())
	s.rows = rowTables.Get(q.Primes)
	s.arena.Carve(j, q.Primes, n, func(i int, words []uint64) { (*s.rows)[i] = words })

	const taskPoints = 4 * transform.ChunkPoints
	work.Share(j, q.Workers, n, taskPoints, s, (*polySource).reduce)
}

// reduce finds the residues of the coefficients [from, to).
func (s *polySource) reduce(_, from, to int) {
	// The digits of a chunk are read once for each prime, so they should stay in the first cache.
	const cachedWords = 3000
	chunk := transform.ChunkPoints
	for chunk > transform.MinPoints && chunk*s.digits > cachedWords {
		chunk /= 2
	}
	planes := digit.Planes{Stride: scratch.Stride(min(chunk, to-from)), Count: s.digits, Bits: field.DigitBits}
	slab := scratch.Get(planes.Count * planes.Stride)
	defer slab.Release()
	planes.Words = slab.Words

	for at := from; at < to; at += chunk {
		n := min(chunk, to-at)
		part := s.f.Slice(at, min(n, s.f.Len()-at))
		part.Split(planes, n, field.DigitBias)
		field.LoadDigits(s.fields, *s.rows, at, n, &planes)
	}
}

// Load implements [transform.Source].
func (s *polySource) Load(z []uint64, at, prime int, _ []uint64) {
	padWithZeros(z, window((*s.rows)[prime], at, len(z)))
}

func (s *polySource) release() {
	s.arena.Release()
	if s.rows != nil {
		rowTables.Put(s.rows)
	}
}
