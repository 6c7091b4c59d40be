package kronecker

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/all"
)

// In Z[x] a slot is whole limbs, with two bits to spare. Then all that lies below a slot
// is less than a quarter of its unit, so the top bit of the limb before it says whether
// it has borrowed one. That holds even if that limb is a little off, so a range of the
// product needs only one more limb.
//
// An operand with coefficients of one word leaves long slots almost empty. It is not
// packed, but goes to the engine as a spec.Spaced, for about half the points.

type polyProduct struct {
	spec.Range
	slot    int // in limbs
	spaced  spec.Spaced
	bits    [2]int64 // of the coefficients
	workers int
	product spec.IntPlan

	// The second operand is prepared, and its value is negative.
	prepared, negative bool
}

func slotLimbs(p *spec.Poly) int64 { return (p.Bits() + 2 + 63) / 64 }

// smallOperand returns the operand that may be spaced in slots of that many limbs.
func smallOperand(p *spec.Poly, slot int64) (operand int, ok bool) {
	const minSlot, maxSlot = 4, 1 << 24
	if p.G.Bits < p.F.Bits {
		operand = 1
	}
	return operand, slot >= minSlot && slot <= maxSlot && min(p.F.Bits, p.G.Bits) < 64
}

// GuessPoly is a rough and quick estimate of a product in Z[x].
func GuessPoly(ints algo.Integers, p spec.Poly) float64 { return substitution{ints}.guessPoly(p) }

func (s substitution) guessPoly(p spec.Poly) float64 {
	slot := slotLimbs(&p)
	product := s.ints.Guess(float64(slot)*float64(p.F.Len), float64(slot)*float64(p.G.Len))
	if _, ok := smallOperand(&p, slot); ok {
		product /= 2
	}
	if p.Reused {
		product *= tuning.TwoOfThree
	}
	return product + tuning.Slots(float64(p.Len()), float64(slot))
}

// planPoly gives an algorithm other than Kronecker in o to the integer product.
func (s substitution) planPoly(p spec.Poly, o spec.Options) spec.PolyPlan {
	slot := slotLimbs(&p)
	if tooLong(float64(slot), p.Lens) {
		return spec.PolyPlan{}
	}
	q := polyProduct{Range: p.Range, bits: [2]int64{p.F.Bits, p.G.Bits}}
	var spaced spec.PolyPlan
	if operand, ok := smallOperand(&p, slot); ok {
		// A slot of zero may hold a borrow, so all terms count.
		q.spaced = spec.Spaced{Operand: operand, Limbs: int(slot), Bits: q.bits[operand], Terms: p.Range.Terms()}
		if q.spaced.Limbs = all.Spacing(q.spaced); !q.spaced.None() {
			q.slot = q.spaced.Limbs
			spaced = q.plan(o, s.ints.OnePass)
		}
	}
	q.slot, q.spaced = int(slot), spec.Spaced{}
	plan := q.plan(o, s.ints.OnePass)
	if o.Improve(&plan.Cost, spaced.Cost) {
		return spaced
	}
	if !plan.Found() && p.Lens == [2]int{1, 1} {
		// Tiles of coefficients are better than tiles of limbs, while there are any.
		return q.plan(o, func(p spec.Int, o spec.Options) spec.IntPlan {
			plan, _ := s.ints.Plan(p, o) // which finds none on an error
			return plan
		})
	}
	return plan
}

type intPreparer = spec.Preparer[spec.Int, []uint64, uint64]

// plan returns the plan of p, with an integer product from planInt.
func (p polyProduct) plan(o spec.Options, planInt spec.IntPlanner) spec.PolyPlan {
	if tooLong(float64(p.slot), p.Lens) {
		return spec.PolyPlan{}
	}
	operands, result := 8*scratch.Bound(int64(p.words(0)+p.words(1))), 8*scratch.Bound(int64(p.resultLimbs()))
	shared, lens := max(operands, result), [2]int{p.limbs(0), p.limbs(1)}
	if o.MaxMemory > 0 && shared >= o.MaxMemory {
		return spec.PolyPlan{}
	}
	inner := o.Less(shared)
	if o.Algorithm == spec.Kronecker {
		inner.Algorithm = spec.Auto
	}
	limbs := spec.Range{Lens: lens, Lo: max(0, p.Lo*p.slot-1), Hi: min(p.Hi*p.slot, lens[0]+lens[1]), Square: p.Square, Reused: p.Reused}
	p.product = planInt(spec.Int{Range: limbs, Spaced: p.spaced, SeparateBytes: min(operands, result)}, inner)
	if !inner.Fits(&p.product.Cost) {
		return spec.PolyPlan{}
	}
	n := float64(p.Lens[0]+p.Lens[1]+3*p.Len()) / 4
	c := spec.Cost{Time: p.product.Time + tuning.Slots(n, float64(p.slot)), Scratch: p.product.Scratch + shared, Kept: p.product.Kept}
	p.workers = o.Workers(c.Time)
	if c.Workers = p.workers; o.Algorithm == spec.SchonhageStrassen {
		// On coefficients it takes less memory, and can keep a transform.
		if c.Time *= 1.2; p.Reused {
			return spec.PolyPlan{}
		}
	}
	return spec.PolyPlan{Cost: c, Product: new(p)}
}

// limbs returns the length of an operand's value, whose last slot is not full.
func (p *polyProduct) limbs(operand int) int {
	return (p.Lens[operand]-1)*p.slot + max(1, limb.Count(p.bits[operand]))
}

// words returns the memory of a packed operand.
func (p *polyProduct) words(operand int) int {
	switch {
	case operand == 1 && p.prepared:
		return 0
	case p.spaced.Is(operand):
		return p.Lens[operand]
	}
	return p.limbs(operand)
}

// resultLimbs counts the slots of the range, and the limb before them.
func (p *polyProduct) resultLimbs() int { return 1 + p.Len()*p.slot }

func (p *polyProduct) Prepare(j work.Job, g []*big.Int, keep scratch.Carver) spec.PolyPlanner {
	product, ok := p.product.Product.(intPreparer)
	if !ok {
		return nil
	}
	slab := scratch.Get(p.words(1))
	defer slab.Release()
	prepared := *p
	prepared.prepared, prepared.negative = true, p.pack(j.Part(0, 0.1), slab.Words, 1, g)
	planInt := product.Prepare(j.Part(0.1, 1), slab.Words, keep)
	return func(r spec.Poly, o spec.Options) spec.PolyPlan {
		if r.F.Bits > p.bits[0] {
			return spec.PolyPlan{}
		}
		next := prepared
		next.Range, next.Lens[1], next.Square, next.bits[0] = r.Range, p.Lens[1], false, r.F.Bits
		return next.plan(o, planInt)
	}
}

func (p *polyProduct) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	var arena scratch.Arena
	defer arena.Release()
	var operands, z []uint64
	if size := p.words(0) + p.words(1); p.product.InPlace {
		operands = arena.Take(max(size, p.resultLimbs()))
		z = operands[:p.resultLimbs()]
	} else {
		operands, z = arena.Take(size), arena.Take(p.resultLimbs())
	}
	x, y := operands[:p.words(0)], operands[p.words(0):][:p.words(1)]
	negative := p.pack(j.Part(0, 0.04), x, 0, f) != p.negative
	if p.Square {
		y, negative = x, false
	} else if !p.prepared {
		negative = negative != p.pack(j.Part(0.04, 0.08), y, 1, g)
	}

	first, end := max(0, 1-p.Lo), len(z)
	if p.spaced.None() {
		end = min(end, p.limbs(0)+p.limbs(1)+1-p.Lo*p.slot)
	}
	p.product.Mul(j.Part(0.08, 0.9), z[first:end], x, y)
	clear(z[:first])
	clear(z[end:])
	sinks := out.Sinks(p.workers)
	defer sinks.Release()
	work.Share(j.Part(0.9, 1), p.workers, len(out.H), max(1, taskLimbs/p.slot), unpacking{sinks, z, p.slot, negative}, unpacking.slots)
}
