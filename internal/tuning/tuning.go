// Package tuning is the cost model behind every choice between algorithms.
// All its estimates are in nanoseconds.
package tuning

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/cpu"
)

// A Model is the costs on one tier.
type Model struct {
	nttLayer    float64 // one residue through one layer of all three transforms
	fermatLayer float64 // the same for one limb of an element modulo 2^N+1
}

var models = [...]Model{
	cpu.Generic: {nttLayer: 1.9, fermatLayer: 3.5},
	cpu.AVX2:    {nttLayer: 0.35, fermatLayer: 0.45},
	cpu.AVX512:  {nttLayer: 0.12, fermatLayer: 0.2},
}

// For returns the model of a tier.
func For(tier cpu.Tier) *Model { return &models[tier] }

func log2(n int) float64 { return float64(bits.Len(uint(n)) - 1) }

// BigMul is math/big's product of operands with that many limbs.
func BigMul(a, b float64) float64 {
	const karatsubaLimbs = 40
	if a < b {
		a, b = b, a
	}
	if b > karatsubaLimbs {
		b = karatsubaLimbs * math.Pow(b/karatsubaLimbs, 0.6)
	}
	return 15 + 0.45*a*(b+2)
}

// Negacyclic is a product modulo 2^N+1 by transforms of that length.
func (m *Model) Negacyclic(primes, points int) float64 {
	return float64(primes) * (20 + float64(points)*(log2(points)+5)*m.nttLayer)
}

// SchonhageStrassen is a product of n coefficients in a ring of that many
// limbs, given the cost of a product there.
func (m *Model) SchonhageStrassen(n int, limbs, product float64) float64 {
	return 2000 + float64(n)*(product+(log2(n)+6)*(20+limbs*m.fermatLayer))
}

// Schoolbook is that many products of coefficients, with their sums.
func Schoolbook(products, a, b float64) float64 {
	return products * (BigMul(a, b) + 10 + 0.4*(a+b))
}
