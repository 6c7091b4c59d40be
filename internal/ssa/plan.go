// Package ssa multiplies by the Schönhage–Strassen algorithm: coefficients are
// taken modulo a 2^N+1 so large that nothing is lost, and that ring has the
// roots of unity for a transform.
package ssa

import (
	"unsafe"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/conv"
	"github.com/limbfft/limbfft/internal/ntt"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/tft"
)

// maxN keeps each operation in the ring to milliseconds, so that a product can
// be cancelled.
const maxN = 1 << 24

// Split is how transforms are split. Only measurements change it.
var Split = tft.Square

// A ringPlan is a product of polynomials over the ring.
type ringPlan struct {
	plan.Cost
	layout conv.Plan
	n      int // N
}

// planRing plans a clipped window in the cheapest ring of at least that many
// bits. It finds no plan if there is no such ring.
func planRing(w plan.Window, bits int64, o plan.Options) (p ringPlan) {
	// √2 has order 4N, and L must divide that.
	if bits > maxN || w.Lens[0] > 4*maxN-w.Lens[1] {
		return p
	}
	p.layout = conv.NewPlan(w, Split)
	for _, n := range ntt.FermatRings(max(1, bits), max(64, int64(p.layout.L()/4)), o.Tier()) {
		product, productTime := ntt.PlanFermatProduct(n, o.Tier())
		c := plan.Cost{Algorithm: plan.SchonhageStrassen, Time: o.Model().SchonhageStrassen(p.layout.N(), float64(n/64), productTime)}
		c.Workers = min(o.Workers(c.Time), p.layout.MaxWorkers())
		element := n/56 + 24
		temporaries := 2 * (product.ScratchWords() + 6*element) // small slabs are rounded up
		cells := int64(p.layout.Cells(c.Workers)+c.Workers) * element
		c.Scratch = 8*(cells+min(cells, 1<<13)+int64(c.Workers)*temporaries) +
			int64(p.layout.Slots(c.Workers)+64)*int64(unsafe.Sizeof(fermat.Element{}))
		if n <= maxN && o.Improve(&p.Cost, c) {
			p.n = int(n)
		}
	}
	return p
}
