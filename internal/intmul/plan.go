// Package intmul multiplies integers by the best of the algorithms for them.
package intmul

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/algo/ssa"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/ntt"
)

// Check reports an error if the algorithm does not multiply integers.
func Check(a spec.Algorithm) error {
	if a == spec.Kronecker || a == spec.Nussbaumer {
		return fmt.Errorf("%w: Kronecker and Nussbaumer multiply polynomials, and not integers", spec.ErrAlgorithm)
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
	spec.Cost
	window  spec.Range
	options spec.Options // for tiles
	ntt     ntt.IntPlan
	ssa     ssa.IntPlan
}

// Whole returns the window of a whole product.
func Whole(a, b int, square bool) spec.Range {
	return spec.Range{Lens: [2]int{a, b}, Hi: a + b, Square: square}
}

// pollTime is the longest that a watched job stays in math/big.
const pollTime = 3e6

// NewPlan plans a window that neither operand outruns. If apart is not 0, the result
// is to share memory with the operands, and a plan that is not InPlace takes apart
// bytes more.
func NewPlan(w spec.Range, apart int64, o spec.Options) (p Plan, err error) {
	if p.onePass(w, apart, o.Unlimited()); !o.Fits(&p.Cost) {
		c, err := o.Tile(w.Lens, func(o spec.Options, lens [2]int, tiled bool) spec.Cost {
			if !tiled {
				p.onePass(w, apart, o)
				return p.Cost
			}
			tile := OnePass(Whole(lens[0], lens[1], false), 0, o.Less(spec.Tiles(lens).ProductBytes()+apart))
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
func OnePass(w spec.Range, apart int64, o spec.Options) Plan {
	p := Plan{window: w, options: o.Less(apart)}
	p.onePass(w, apart, o)
	return p
}

// WithComb is OnePass for a product with a comb, which only one algorithm takes.
func WithComb(comb ntt.Comb, w spec.Range, apart int64, o spec.Options) Plan {
	p := Plan{window: w, ntt: comb.Plan(w, apart, o)}
	o.Improve(&p.Cost, p.ntt.Cost)
	return p
}

// withSum returns the cost of a tile whose product is added to the result.
func withSum(c spec.Cost, lens [2]int, o spec.Options) spec.Cost {
	c.Time += o.Model().SlotLimb * (float64(lens[0]) + float64(lens[1]))
	c.Scratch += spec.Tiles(lens).ProductBytes()
	return c
}

func withScratch(c spec.Cost, bytes int64) spec.Cost {
	c.Scratch += bytes
	return c
}

func (p *Plan) onePass(w spec.Range, apart int64, o spec.Options) {
	p.Cost = spec.Cost{}
	// The algorithms that give only whole products give a window as one tile.
	asWhole := func(c spec.Cost) spec.Cost {
		if w.Len() < w.Lens[0]+w.Lens[1] {
			c = withSum(c, w.Lens, o)
			c.Tiles = w.Lens
		}
		return c
	}
	if o.Considers(spec.Schoolbook, &p.Cost, 0) {
		if c := bigCost(w.Lens, w.Square, o); o.Watched && c.Time > pollTime {
			tiles := spec.Tiles{min(w.Lens[0], 1<<12), min(w.Lens[1], 1<<12)}
			c = withSum(bigCost(tiles, false, o), tiles, o)
			c.Time, c.Tiles = c.Time*tiles.Count(w.Lens), tiles
			o.Improve(&p.Cost, withScratch(c, apart))
		} else {
			o.Improve(&p.Cost, withScratch(asWhole(c), apart))
		}
		if o.Algorithm == spec.Auto && p.Found() && Short(w.Lens[0], w.Lens[1]) {
			return
		}
	}
	if o.Considers(spec.NTT, &p.Cost, 0) {
		p.ntt = ntt.PlanInt(w, apart, o)
		o.Improve(&p.Cost, p.ntt.Cost)
	}
	if o.Considers(spec.SchonhageStrassen, &p.Cost, 20*tuning.PlanLargeRings) {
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
func bigCost(lens [2]int, square bool, o spec.Options) spec.Cost {
	c := spec.Cost{Algorithm: spec.Schoolbook, Time: o.Model().BigMul(float64(lens[0]), float64(lens[1])), Workers: 1}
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
	return p.Tiles.None() && (p.Algorithm == spec.SchonhageStrassen || p.Algorithm == spec.NTT && p.ntt.InPlace())
}
