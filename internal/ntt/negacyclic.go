package ntt

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A NegacyclicPlan multiplies modulo 2^N+1, where N is Points·PieceBits. Such a
// product is that of the two polynomials of pieces modulo x^Points + 1.
type NegacyclicPlan struct {
	Format
	Points int
	tier   cpu.Tier
}

// cheapestNegacyclic returns the cheapest plan for N ≥ minN, or the zero plan.
// fit returns the shortest acceptable pieces of at least that many bits.
func cheapestNegacyclic(minN int64, tier cpu.Tier, fit func(points int64, bits int) int) (best NegacyclicPlan) {
	bestCost := math.Inf(1)
	for r := 2; r <= maxPiecePrimes; r++ {
		for n := max(minPoints, int64(1)<<bits.Len64(uint64(minN/128))); n <= maxPoints/2; n *= 2 {
			p := NegacyclicPlan{Format{Primes: r}, int(n), tier}
			if p.cost() >= bestCost {
				break
			}
			limit, least := maxPieceBits(r, n), int((minN+n-1)/n)
			for p.PieceBits = fit(n, least); p.PieceBits <= limit; p.PieceBits = fit(n, p.PieceBits+1) {
				if p.supported(tier) {
					best, bestCost = p, p.cost()
					break
				}
			}
			if least < 32 { // longer transforms would only pad more
				break
			}
		}
	}
	return best
}

// PlanNegacyclic returns the cheapest plan whose N is at least minN and a
// multiple of step, which is a power of two.
func PlanNegacyclic(minN, step int64, tier cpu.Tier) NegacyclicPlan {
	return cheapestNegacyclic((minN+step-1)&^(step-1), tier, func(points int64, bits int) int {
		stride := int(min(max(1, step/points), 256))
		return (bits + stride - 1) &^ (stride - 1)
	})
}

// PlanFermatProduct returns the best way to multiply modulo 2^n+1, and its
// nanoseconds. That is a plan for n itself, or else for a modulus that holds
// the whole product, or the zero plan if math/big is faster.
func PlanFermatProduct(n int64, tier cpu.Tier) (NegacyclicPlan, float64) {
	plan := cheapestNegacyclic(n, tier, func(points int64, bits int) int {
		if points*int64(bits) != n {
			return math.MaxInt
		}
		return bits
	})
	if plan.Points == 0 {
		plan = PlanNegacyclic(2*n, 64, tier)
	}
	if cost := tuning.For(tier).BigMul(float64(n/64), float64(n/64)); cost < plan.cost() {
		return NegacyclicPlan{}, cost
	}
	return plan, plan.cost()
}

// FermatElementWords bounds the memory of an element modulo 2^n+1.
func FermatElementWords(n int64) int64 { return n/56 + 24 }

// FermatRings returns the two best candidates for an N that is at least minN and
// a multiple of step: the least, and the one with the fastest product.
func FermatRings(minN, step int64, tier cpu.Tier) [2]int64 {
	return [2]int64{(minN + step - 1) &^ (step - 1), PlanNegacyclic(minN, step, tier).N()}
}

// N returns the exponent of the modulus.
func (p NegacyclicPlan) N() int64 { return int64(p.Points) * int64(p.PieceBits) }

func (p NegacyclicPlan) cost() float64 {
	return tuning.For(p.tier).Negacyclic(p.Primes, p.Points)
}

// ScratchWords returns the memory that a product borrows.
func (p NegacyclicPlan) ScratchWords() int64 {
	n := int64(p.Points)
	return int64(2*p.Primes)*(n+scratch.Line) + int64(p.planesWords()) + localRootWords(2*n)
}

// A Negacyclic runs a plan. It is safe for concurrent use.
type Negacyclic struct {
	*pieces
	points     int
	convolvers [maxPiecePrimes]convolver
}

// New readies the plan for use.
func (p NegacyclicPlan) New() *Negacyclic {
	m := &Negacyclic{pieces: p.pieces(p.tier), points: p.Points}
	for i, f := range m.fields {
		m.convolvers[i] = f.newConvolver(p.Points, m.inverses[i])
	}
	return m
}

// Mul sets z to the low N bits of a number that is x·y modulo 2^N+1, and
// returns the rest of it, which is small and signed. x and y are N bits and a
// spare limb, which is ignored. Any of the three may be the same.
func (m *Negacyclic) Mul(z, x, y []uint64) int64 { return m.multiply(z, x, y, nil) }

// A Spectrum is the transforms of an operand, for each prime in turn.
type Spectrum []uint64

// Prepare transforms a second operand.
func (m *Negacyclic) Prepare(y []uint64) Spectrum {
	s, planes := scratch.Aligned(m.Primes*m.points), scratch.Get(m.planesWords())
	defer planes.Release()
	for i, c := range m.convolvers[:m.Primes] {
		residues := s[i*m.points:][:m.points]
		m.reduce([][]uint64{residues}, i, y, planes.Words)
		c.convolve(task{y: residues}, 1)
	}
	return s
}

// MulPrepared is Mul for a second operand from Prepare.
func (m *Negacyclic) MulPrepared(z, x []uint64, y Spectrum) int64 { return m.multiply(z, x, nil, y) }

func (m *Negacyclic) multiply(z, x, y []uint64, prepared Spectrum) int64 {
	n, stride := m.points, m.points+scratch.Line
	slab := scratch.Get(2*m.Primes*stride + m.planesWords())
	planes := slab.Words[2*m.Primes*stride:]
	var residues, others [maxPiecePrimes][]uint64
	for i := range m.Primes {
		residues[i], others[i] = slab.Words[2*i*stride:][:n], slab.Words[(2*i+1)*stride:][:n]
		if prepared != nil {
			others[i] = prepared[i*n:][:n]
		}
	}
	switch m.reduce(residues[:m.Primes], 0, x, planes); {
	case prepared != nil:
	case &x[0] == &y[0]:
		others = residues
	default:
		m.reduce(others[:m.Primes], 0, y, planes)
	}
	for i := range m.Primes {
		// Spectra that are used in turn were made in turn, so the next likely follows.
		c := m.convolvers[i]
		c.ahead = len(prepared)
		c.convolve(task{residues[i], others[i], prepared != nil}, 1)
	}

	// The last points wrap around, negated, to before the first.
	var chunk [maxPiecePrimes][]uint64
	from := func(at int) [][]uint64 {
		for i := range m.Primes {
			chunk[i] = residues[i][at:]
		}
		return chunk[:m.Primes]
	}
	m.startJoin(planes)
	m.fields[0].columns(planes, from(n-history), history, m.basis, m.crt)
	for j := range m.crt.cofactorDigits + 1 {
		last := planes[j*planeWords+history-2:]
		last[0], last[1] = -last[0], -last[1]
	}
	var carry int64
	for at := 0; at < n; at += chunkPoints {
		carry = m.join(z[m.limbs(at):], planes, from(at), min(n, chunkPoints), carry)
	}
	slab.Release()
	return carry
}
