package prime49

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/prime49/piece"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A negacyclic is the [engine.Negacyclic] for 2^N+1, where N is points·PieceBits. It multiplies the
// two polynomials of pieces modulo x^points + 1, by one task for each prime.
type negacyclic struct {
	*piece.Converter
	points      int // a power of two
	normalizers [piece.MaxPrimes]transform.Normalizer
}

// negacyclicNode is the number of x^n + 1 in package transform's tree.
const negacyclicNode = 1

// planNegacyclic is the engine's Negacyclic.
func planNegacyclic(minN, maxN, step int64) engine.NegacyclicPlan {
	var best piece.Format
	var points int64
	bestTime := math.Inf(1)

	// Fewer points would need pieces that are too long. The most are half of MaxPoints, because
	// node 1 needs the roots of a transform twice as long.
	fewest := max(transform.MinPoints, int64(1)<<bits.Len64(uint64(minN/piece.MaxPieceBits)))
	for primes := 2; primes <= piece.MaxPrimes; primes++ {
		for n := fewest; n <= field.MaxPoints/2; n *= 2 {
			time := negacyclicCost(primes, n)
			if time >= bestTime {
				break
			}
			leastBits := (minN + n - 1) / n
			f, ok := negacyclicFormat(primes, n, leastBits, maxN/n, max(1, step/n))
			if ok {
				best, points, bestTime = f, n, time
			}
			if leastBits < piece.MinUsefulBits {
				break // longer transforms would only pad more
			}
		}
	}

	rows := int64(2*best.Primes) * (points + scratch.Line)
	return engine.NegacyclicPlan{
		N:            points * int64(best.PieceBits),
		Time:         bestTime,
		ScratchWords: rows + int64(best.PlanesWords()) + field.ScratchWords(2*points),
		New:          func() engine.Negacyclic { return newNegacyclic(best, int(points)) },
	}
}

// negacyclicCost returns the nanoseconds of a product of n points modulo that many primes.
func negacyclicCost(primes int, n int64) float64 {
	// These are in the unit of negacyclicTime, one point through one layer.
	const perPrime, perPoint = 160, 5
	return float64(primes) * negacyclicTime.Time() * (perPrime + float64(n)*(tuning.Log2(int(n))+perPoint))
}

// negacyclicFormat returns the format with the shortest pieces for a product of n points modulo
// that many primes, and reports whether there is one. The length of a piece must lie from leastBits
// to mostBits, and be a multiple of unit, a power of two.
func negacyclicFormat(primes int, n, leastBits, mostBits, unit int64) (piece.Format, bool) {
	mostBits = min(mostBits, int64(piece.MaxBits(primes, n)))
	for size := (leastBits + unit - 1) &^ (unit - 1); size <= mostBits; size += unit {
		if f := (piece.Format{Primes: primes, PieceBits: int(size)}); f.Supported() {
			return f, true
		}
	}
	return piece.Format{}, false
}

func newNegacyclic(f piece.Format, points int) *negacyclic {
	m := &negacyclic{Converter: f.Converter(), points: points}
	for i, prime := range m.Basis.Primes() {
		m.normalizers[i] = prime.Normalizer(points, prime.Factor)
	}
	return m
}

func (m *negacyclic) Mul(z, x, y []uint64) int64 { return m.multiply(z, x, y, nil) }

func (m *negacyclic) MulPrepared(z, x, prepared []uint64) int64 {
	return m.multiply(z, x, nil, prepared)
}

// Prepare returns the transforms of y modulo each prime, one after another.
func (m *negacyclic) Prepare(y []uint64) []uint64 {
	prepared := scratch.Aligned(m.Primes * m.points)
	planes := scratch.Get(m.PlanesWords())
	defer planes.Release()
	for i, f := range m.Basis.Fields {
		residues := prepared[i*m.points:][:m.points]
		m.Reduce([][]uint64{residues}, i, y[engine.Margin:], planes.Words)
		f.Convolve(work.Job{}, transform.Task{Y: residues, Node: negacyclicNode, Normalizer: m.normalizers[i]})
	}
	return prepared
}

// multiply is MulPrepared if prepared is not nil, and otherwise Mul.
func (m *negacyclic) multiply(z, x, y, prepared []uint64) int64 {
	// Each operand has a row of residues for each prime. A cache line between the rows keeps them
	// in different sets of the cache.
	n := m.points
	stride := n + scratch.Line
	slab := scratch.Get(2*m.Primes*stride + m.PlanesWords())
	planes := slab.Words[2*m.Primes*stride:]
	var rows [2][piece.MaxPrimes][]uint64
	xRows, yRows := rows[0][:m.Primes], rows[1][:m.Primes]
	for i := range xRows {
		xRows[i] = slab.Words[2*i*stride:][:n]
		yRows[i] = slab.Words[(2*i+1)*stride:][:n]
	}

	m.Reduce(xRows, 0, x[engine.Margin:], planes)
	switch {
	case prepared != nil:
		for i := range yRows {
			yRows[i] = prepared[i*n:][:n]
		}
	case &x[0] == &y[0]:
		yRows = xRows
	default:
		m.Reduce(yRows, 0, y[engine.Margin:], planes)
	}

	for i, f := range m.Basis.Fields {
		f.Convolve(work.Job{}, transform.Task{
			X:          xRows[i],
			Y:          yRows[i],
			Ready:      prepared != nil,
			Node:       negacyclicNode,
			Normalizer: m.normalizers[i],
			// Operands are mostly used in the order that they were prepared in, so the next one
			// likely follows this one in memory.
			Ahead: len(prepared),
		})
	}

	carry := m.store(z, planes, xRows)
	slab.Release()
	return carry
}

// store sets z to the low N bits of the product that has the given residues, and returns the signed
// carry out. It uses up the rows of residues.
func (m *negacyclic) store(z, planes []uint64, residues [][]uint64) (carry int64) {
	m.StartJoin(planes)
	m.WrapAround(planes, residues)
	size := min(m.points, transform.ChunkPoints)
	for at := 0; at < m.points; at += size {
		carry = m.Join(z[m.Limbs(at):], planes, residues, size, carry)
		for i := range residues {
			residues[i] = residues[i][size:]
		}
	}
	return carry
}
