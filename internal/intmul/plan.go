// Package intmul multiplies integers by the best of the algorithms for them.
package intmul

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/ntt"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/ssa"
	"github.com/limbfft/limbfft/internal/tuning"
)

// Check reports an error if the algorithm does not multiply integers.
func Check(a plan.Algorithm) error {
	if a == plan.Kronecker || a == plan.Nussbaumer {
		return fmt.Errorf("%w: Kronecker and Nussbaumer multiply polynomials, and not integers", plan.ErrAlgorithm)
	}
	return nil
}

// Short reports whether math/big is fastest for operands of that many limbs,
// so that planning would be a waste.
func Short(a, b int) bool {
	t := tuning.Active()
	return min(a, b) < t.IntLimbs || int64(a)*int64(min(b, 1<<20)) < t.IntArea
}

// A Plan is how to compute a window of the limbs of a product of two natural
// numbers. Only a transform over word-size primes saves by a short window.
//
// If the window does not start with the first limb, the result may be a little
// off, by far less than 2^60.
type Plan struct {
	plan.Cost
	window  plan.Window
	options plan.Options // for tiles
	ntt     ntt.IntPlan
	ssa     ssa.IntPlan
}

// Whole returns the window of a whole product.
func Whole(a, b int, square bool) plan.Window {
	return plan.Window{Lens: [2]int{a, b}, Hi: a + b, Square: square}
}

// pollTime is the longest that a watched job stays in math/big.
const pollTime = 3e6

// NewPlan plans a window that neither operand outruns. If apart is not 0, the result
// is to share memory with the operands, and a plan that is not InPlace takes apart
// bytes more.
func NewPlan(w plan.Window, apart int64, o plan.Options) (p Plan, err error) {
	if p.onePass(w, apart, o.Unlimited()); !o.Fits(&p.Cost) {
		c, err := o.Tile(w.Lens, func(o plan.Options, lens [2]int, tiled bool) plan.Cost {
			if !tiled {
				p.onePass(w, apart, o)
				return p.Cost
			}
			tile := OnePass(Whole(lens[0], lens[1], false), 0, o.Less(plan.Tiles(lens).ProductBytes()+apart))
			return withScratch(withSum(tile.Cost, lens, o), apart)
		})
		if err != nil {
			return p, err
		}
		p.Cost = c
	}
	p.window, p.options = w, o.Less(apart)
	return p, nil
}

// OnePass is NewPlan without the search for blocks. It finds no plan if none fits.
func OnePass(w plan.Window, apart int64, o plan.Options) Plan {
	p := Plan{window: w, options: o.Less(apart)}
	p.onePass(w, apart, o)
	return p
}

// WithComb is OnePass for a product with a comb, which only one algorithm takes.
func WithComb(comb ntt.Comb, w plan.Window, apart int64, o plan.Options) Plan {
	p := Plan{window: w, ntt: comb.Plan(w, apart, o)}
	o.Improve(&p.Cost, p.ntt.Cost)
	return p
}

// withSum returns the cost of a tile whose product is added to the result.
func withSum(c plan.Cost, lens [2]int, o plan.Options) plan.Cost {
	c.Time += o.Model().SlotLimb * (float64(lens[0]) + float64(lens[1]))
	c.Scratch += plan.Tiles(lens).ProductBytes()
	return c
}

func withScratch(c plan.Cost, bytes int64) plan.Cost {
	c.Scratch += bytes
	return c
}

func (p *Plan) onePass(w plan.Window, apart int64, o plan.Options) {
	p.Cost = plan.Cost{}
	// The algorithms that give only whole products give a window as one tile.
	asWhole := func(c plan.Cost) plan.Cost {
		if w.Len() < w.Lens[0]+w.Lens[1] {
			c = withSum(c, w.Lens, o)
			c.Tiles = w.Lens
		}
		return c
	}
	if o.Considers(plan.Schoolbook, &p.Cost, 0) {
		if c := bigCost(w.Lens, w.Square, o); o.Watched && c.Time > pollTime {
			tiles := plan.Tiles{min(w.Lens[0], 1<<12), min(w.Lens[1], 1<<12)}
			c = withSum(bigCost(tiles, false, o), tiles, o)
			c.Time, c.Tiles = c.Time*tiles.Count(w.Lens), tiles
			o.Improve(&p.Cost, withScratch(c, apart))
		} else {
			o.Improve(&p.Cost, withScratch(asWhole(c), apart))
		}
		if o.Algorithm == plan.Auto && p.Found() && Short(w.Lens[0], w.Lens[1]) {
			return
		}
	}
	if o.Considers(plan.NTT, &p.Cost, 0) {
		p.ntt = ntt.PlanInt(w, apart, o)
		o.Improve(&p.Cost, p.ntt.Cost)
	}
	if o.Considers(plan.SchonhageStrassen, &p.Cost, 20*tuning.PlanLargeRings) {
		p.ssa = ssa.PlanInt(w.Lens, w.Square, o)
		c := asWhole(p.ssa.Cost)
		if !c.Tiles.None() {
			c.Scratch += apart
		}
		o.Improve(&p.Cost, c)
	}
}

// bigCost is the cost of math/big. Karatsuba's temporaries are a few times the
// shorter operand.
func bigCost(lens [2]int, square bool, o plan.Options) plan.Cost {
	c := plan.Cost{Algorithm: plan.Schoolbook, Time: o.Model().BigMul(float64(lens[0]), float64(lens[1])), Workers: 1}
	if square {
		c.Time *= 0.8
	}
	if short := min(lens[0], lens[1]); short > 8 {
		c.Scratch = 128 * int64(short)
	}
	return c
}

// InPlace reports whether Mul has read its operands before it writes.
func (p *Plan) InPlace() bool {
	return p.Tiles.None() && (p.Algorithm == plan.SchonhageStrassen || p.Algorithm == plan.NTT && p.ntt.InPlace())
}
