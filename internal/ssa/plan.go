// Package ssa multiplies in Z[x] by the Schönhage–Strassen algorithm: the
// coefficients are taken modulo a 2^N+1 so large that nothing is lost, and
// that ring has the roots of unity for a transform.
package ssa

import (
	"math"
	"unsafe"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/conv"
	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/internal/ntt"
	"github.com/limbfft/limbfft/internal/tuning"
	"github.com/limbfft/limbfft/tft"
)

// maxN keeps each operation in the ring to milliseconds, so that a product can
// be cancelled.
const maxN = 1 << 24

// Split is how transforms are split. Only measurements change it.
var Split = tft.Square

// A Plan is one product, laid out.
type Plan struct {
	conv.Plan
	Ring   int     // N
	Time   float64 // in nanoseconds, estimated
	bits   int64   // of the product's coefficients
	signed bool
	mul    ntt.NegacyclicPlan
}

// NewPlan plans the product of two nonempty polynomials. It reports false if
// no ring up to the limit holds the product.
func NewPlan(f, g coeff.Shape, square bool, tier cpu.Tier) (Plan, bool) {
	p := Plan{bits: coeff.ProductBits(f, g), signed: f.Signed || g.Signed, Time: math.Inf(1)}
	// √2 has order 4N, and L must divide that.
	if p.bits >= maxN || f.Len > 4*maxN-g.Len {
		return p, false
	}
	p.Plan = conv.NewPlan(f.Len, g.Len, square, Split)
	step := max(64, int64(p.L()/4))
	// The ring tells apart all integers of N bits, or of N−1 bits and a sign.
	least := max(1, p.bits)
	if p.signed {
		least++
	}
	for _, n := range []int64{(least + step - 1) &^ (step - 1), ntt.PlanNegacyclic(least, step, tier).N()} {
		mul, mulTime := ntt.PlanFermatProduct(n, tier)
		if time := tuning.For(tier).SchonhageStrassen(p.N(), float64(n/64), mulTime); time < p.Time && n <= maxN {
			p.Ring, p.Time, p.mul = int(n), time, mul
		}
	}
	return p, true
}

// ScratchBytes bounds the memory that the plan borrows with that many workers.
func (p Plan) ScratchBytes(workers int) int64 {
	element := int64(p.Ring/56 + 24)
	product := 2 * (p.mul.ScratchWords() + 5*element) // small slabs are rounded up
	return 8*(int64(p.Cells(workers)+workers)*element+int64(workers)*product) +
		int64(p.Slots(workers))*int64(unsafe.Sizeof(fermat.Element{}))
}
