// Package polymul multiplies in Z[x] by the best of the algorithms for it.
package polymul

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/algo/ssa"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/ntt"
)

// Check reports an error if the algorithm does not work in Z[x].
func Check(a spec.Algorithm) error {
	if a == spec.Nussbaumer {
		return fmt.Errorf("%w: Nussbaumer needs an odd modulus of one word", spec.ErrAlgorithm)
	}
	return nil
}

// CheckModulus reports an error unless m is positive.
func CheckModulus(m *big.Int) error {
	switch coeff.OrZero(m).Sign() {
	case 0:
		return spec.ErrZeroModulus
	case -1:
		return fmt.Errorf("%w, but is negative", spec.ErrModulus)
	}
	return nil
}

// A method is the plan of one algorithm.
type method interface {
	Mul(j work.Job, out coeff.Output, f, g []*big.Int)
}

// A Plan is how to compute a clipped window of a product, as if all its
// coefficients were as large as the largest.
type Plan struct {
	spec.Cost
	window  spec.Range
	shapes  [2]coeff.Shape
	options spec.Options
	method  method
}

// NewPlan plans a clipped window.
func NewPlan(w spec.Range, f, g coeff.Shape, o spec.Options) (Plan, error) {
	p := Plan{window: w, shapes: [2]coeff.Shape{f, g}, options: o}
	p.onePass(o.Unlimited())
	if p.Scratch > tuning.ModestScratch {
		// A slightly slower plan is better than one out of proportion to its result.
		lean, options := p, o
		options.MaxMemory = int64(tuning.ScratchFactor * coeff.ProductBytes(f, g, f.Len+g.Len-1))
		if p.Scratch > options.MaxMemory {
			if lean.onePass(options); lean.Found() && lean.Time < tuning.LeanHandicap*p.Time {
				p = lean
			}
		}
	}
	if o.Fits(&p.Cost) {
		return p, nil
	}
	c, err := o.Tile(w.Lens, func(o spec.Options, lens [2]int, tiled bool) spec.Cost {
		if !tiled {
			p.onePass(o)
			return p.Cost
		}
		tile := Plan{window: spec.Whole(lens[0], lens[1], false), shapes: [2]coeff.Shape{f.Cut(lens[0]), g.Cut(lens[1])}}
		tile.onePass(o)
		tile.Time += tile.sumTime(o)
		return tile.Cost
	})
	p.Cost = c
	return p, err
}

// sumTime is the cost of adding the product to a sum.
func (p *Plan) sumTime(o spec.Options) float64 {
	n := p.window.Len()
	return o.Model().Slots(float64(n), coeff.ProductBytes(p.shapes[0], p.shapes[1], n)/8/float64(n))
}

func (p *Plan) onePass(o spec.Options) {
	w, f, g := p.window, p.shapes[0], p.shapes[1]
	sink := coeff.SinkBytes(coeff.ProductBits(f, g))
	improve := func(c spec.Cost) bool {
		c.Scratch += int64(c.Workers) * sink
		return o.Improve(&p.Cost, c)
	}
	inner := o
	if o.MaxMemory > 0 {
		inner = o.Less(min(int64(o.Workers(1e12))*sink, o.MaxMemory/2))
	}
	// Under Auto the rough estimates say which algorithms are worth planning.
	pairwise, digits := schoolbook.PolyTime(w, f, g, o), schoolbook.PlanDigits(w, f, g, inner)
	direct := pairwise
	if digits.Found() {
		direct = min(direct, digits.Time)
	}
	model, packed := o.Model(), kronecker.GuessPoly(w, f, g, o)
	promising := func(a spec.Algorithm, rough float64) bool {
		return o.Considers(a, &p.Cost, rough) && (o.Algorithm == a || o.MaxMemory > 0 || rough < direct)
	}
	p.Cost = spec.Cost{}
	if o.Considers(spec.Schoolbook, &p.Cost, 0) && improve(digits.Cost) {
		p.method = new(digits)
	}
	if promising(spec.NTT, 2*model.Setup+model.Coefficient*float64(w.Len())) {
		if q := ntt.PlanPoly(w, f, g, inner); improve(q.Cost) {
			p.method = new(q)
		}
	}
	// Where a forced transform has no room for the coefficients, or too much, it
	// runs on the integers that they pack into.
	if forced := o.Algorithm == spec.NTT || o.Algorithm == spec.SchonhageStrassen; forced || promising(spec.Kronecker, tuning.Optimism*packed) {
		q := kronecker.PlanPoly(w, f, g, inner.With(cmp.Or(o.Algorithm, spec.Kronecker)))
		c := q.Cost
		if o.Algorithm == spec.SchonhageStrassen {
			c.Time *= tuning.PackedHandicap
		}
		if improve(c) {
			p.method = new(q)
		}
	}
	if promising(spec.SchonhageStrassen, tuning.PlanLargeRings) {
		if q := ssa.PlanPoly(w, f, g, inner); improve(q.Cost) {
			p.method = new(q)
		}
	}
	if o.Considers(spec.Schoolbook, &p.Cost, pairwise) {
		if q := schoolbook.PlanPoly(w, f, g, inner); improve(q.Cost) {
			p.method = new(q)
		}
	}
	p.Time += model.Call
}

// Mul gives the planned coefficients of f·g to out.
func (p *Plan) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	if p.Tiles.None() {
		p.method.Mul(j, out, f, g)
		return
	}
	o := p.options.ForTile(&p.Cost)
	// Room for the largest sum saves garbage, if most come near it.
	if out.Add = true; max(unevenness(p.shapes[0]), unevenness(p.shapes[1])) < 1.25 {
		out.Reserve = out.Bits
	}
	p.Tiles.Each(j, p.window, func(j work.Job, t spec.Part) bool {
		h, f, g := spec.Slice(t, out.H, f, g)
		tile := Plan{window: t.Range, shapes: [2]coeff.Shape{measure(j, f).shape, measure(j, g).shape}}
		if tile.onePass(o); tile.Found() {
			part := out
			part.H, part.Bits = h, coeff.ProductBits(tile.shapes[0], tile.shapes[1])
			tile.Mul(j, part, f, g)
		}
		return tile.Found()
	})
}
