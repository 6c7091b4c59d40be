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

// A negacyclic multiplies modulo 2^N+1, where N is points·PieceBits. Such a product is
// that of the two polynomials of pieces modulo x^points + 1, which is node 1.
type negacyclic struct {
	*piece.Converter
	points      int
	normalizers [piece.MaxPrimes]transform.Normalizer
}

func planNegacyclic(minN, maxN, step int64) engine.NegacyclicPlan {
	var best piece.Format
	points, bestTime := int64(0), math.Inf(1)
	for primes := 2; primes <= piece.MaxPrimes; primes++ {
		for n := max(transform.MinPoints, int64(1)<<bits.Len64(uint64(minN/128))); n <= field.MaxPoints/2; n *= 2 {
			time := float64(primes) * negacyclicTime.Time() * (160 + float64(n)*(tuning.Log2(int(n))+5))
			if time >= bestTime {
				break
			}
			least, stride := (minN+n-1)/n, max(1, step/n)
			for size := (least + stride - 1) &^ (stride - 1); size <= min(int64(piece.MaxBits(primes, n)), maxN/n); size += stride {
				if f := (piece.Format{Primes: primes, PieceBits: int(size)}); f.Supported() {
					best, points, bestTime = f, n, time
					break
				}
			}
			if least < 32 { // longer transforms would only pad more
				break
			}
		}
	}
	return engine.NegacyclicPlan{
		N: points * int64(best.PieceBits), Time: bestTime,
		ScratchWords: int64(2*best.Primes)*(points+scratch.Line) + int64(best.PlanesWords()) + field.ScratchWords(2*points),
		New:          func() engine.Negacyclic { return newNegacyclic(best, int(points)) },
	}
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

// Prepare returns the transforms for each prime in turn.
func (m *negacyclic) Prepare(y []uint64) []uint64 {
	prepared, planes := scratch.Aligned(m.Primes*m.points), scratch.Get(m.PlanesWords())
	defer planes.Release()
	for i, f := range m.Basis.Fields {
		residues := prepared[i*m.points:][:m.points]
		m.Reduce([][]uint64{residues}, i, y, planes.Words)
		f.Convolve(work.Job{}, transform.Task{Y: residues, Node: 1, Normalizer: m.normalizers[i]})
	}
	return prepared
}

func (m *negacyclic) multiply(z, x, y, prepared []uint64) int64 {
	n, stride := m.points, m.points+scratch.Line
	slab := scratch.Get(2*m.Primes*stride + m.PlanesWords())
	planes := slab.Words[2*m.Primes*stride:]
	var rows [2][piece.MaxPrimes][]uint64
	residues, others := rows[0][:m.Primes], rows[1][:m.Primes]
	for i := range residues {
		residues[i], others[i] = slab.Words[2*i*stride:][:n], slab.Words[(2*i+1)*stride:][:n]
		if prepared != nil {
			others[i] = prepared[i*n:][:n]
		}
	}
	switch m.Reduce(residues, 0, x, planes); {
	case prepared != nil:
	case &x[0] == &y[0]:
		others = residues
	default:
		m.Reduce(others, 0, y, planes)
	}
	for i, f := range m.Basis.Fields {
		// Operands that are used in turn were prepared in turn, so the next likely follows.
		f.Convolve(work.Job{}, transform.Task{X: residues[i], Y: others[i], Ready: prepared != nil, Node: 1, Normalizer: m.normalizers[i], Ahead: len(prepared)})
	}

	m.StartJoin(planes)
	m.WrapAround(planes, residues)
	var carry int64
	for at, size := 0, min(n, transform.ChunkPoints); at < n; at += size {
		carry = m.Join(z[m.Limbs(at):], planes, residues, size, carry)
		for i := range residues {
			residues[i] = residues[i][size:]
		}
	}
	slab.Release()
	return carry
}
