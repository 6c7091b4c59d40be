package kronecker

import (
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/all"
)

// In Z[x] a slot is a whole number of limbs, and holds a coefficient in two's complement.
// Whenever the value of all the slots below is negative, it has borrowed one from this slot:
//
//	low limbs                                           high limbs
//	... | slot k−1            |t| slot k: h_k − borrow    | ...
//	                           ↑ the top bit of the limb before slot k
//
// A slot has two bits more than a coefficient needs. The value below slot k is therefore less
// than a quarter of that slot's unit in magnitude, and the bit t is its sign, which equals the
// borrow. That holds even if the limb is a little off, as spec.Int allows in a range. A range
// of coefficients thus needs only its own slots, and one limb before them.
//
// An operand whose coefficients fit an int64 would leave long slots almost empty. It need not
// be packed, but can go to the engine as a spec.Spaced, which takes about half the points.

// A polyProduct is the plan of a substitution in Z[x]. Operand 0 is f, and operand 1 is g.
type polyProduct struct {
	spec.Range
	slot    int          // in limbs
	spaced  spec.Spaced  // the operand that is not packed, if there is one
	bits    [2]int64     // of the largest coefficient of each operand
	each    float64      // the nanoseconds to pack and unpack a coefficient, besides its limbs
	workers int          // that pack and unpack
	product spec.IntPlan // of the magnitudes of the operands' values

	prepared         bool // product holds the value of g, so Mul does not pack it
	preparedNegative bool // g is prepared, and its value is negative
}

// slotLimbs returns the length of the shortest slot for p.
func slotLimbs(p *spec.Poly) int64 {
	const spareBits = 2
	return (p.Bits() + spareBits + 63) / 64
}

// spaceable returns the operand of p with the smaller coefficients, and whether that operand
// may be spaced when a slot has the given number of limbs.
func spaceable(p *spec.Poly, slot int64) (operand int, ok bool) {
	const minSlot, maxSlot = 4, 1 << 24
	if p.G.Bits < p.F.Bits {
		operand = 1
	}
	return operand, slot >= minSlot && slot <= maxSlot && min(p.F.Bits, p.G.Bits) < 64
}

// GuessPoly is a rough and quick estimate of the product p, when ints multiplies the integers.
func GuessPoly(ints algo.Integers, p spec.Poly) float64 { return substitution{ints: ints}.guessPoly(p) }

func (s substitution) guessPoly(p spec.Poly) float64 {
	slot := slotLimbs(&p)
	limbs := func(f coeff.Shape) float64 {
		if f.Len == 1 { // a constant is not padded to a slot
			return float64(max(1, limb.Count(f.Bits)))
		}
		return float64(slot) * float64(f.Len)
	}
	product := s.ints.Guess(limbs(p.F), limbs(p.G))
	if _, ok := spaceable(&p, slot); ok {
		product /= 2
	}
	if p.Reused {
		product *= tuning.TwoOfThree
	}
	return product + tuning.SlotsTime(float64(p.Len()), p.Handling(), float64(slot))
}

// planPoly returns the faster plan of p: with both operands packed, or with one spaced.
// If o forces an algorithm other than Kronecker, the integer product obeys it.
func (s substitution) planPoly(p spec.Poly, o spec.Options) spec.PolyPlan {
	slot := slotLimbs(&p)
	if tooLong(float64(slot), p.Lens) {
		return spec.PolyPlan{}
	}
	q := polyProduct{Range: p.Range, slot: int(slot), bits: [2]int64{p.F.Bits, p.G.Bits}, each: p.Handling()}

	best := q.plan(o, s.ints.OnePass)
	if operand, ok := spaceable(&p, slot); ok {
		spaced := s.planSpaced(q, operand, o)
		improved := o.Improve(&best.Cost, spaced.Cost)
		if improved {
			return spaced
		}
	}
	if best.Found() || p.Lens != [2]int{1, 1} {
		return best
	}

	// When no plan fits, the planner cuts the polynomials into tiles, which is better than
	// cutting the integers. But single coefficients leave it nothing to cut.
	return q.plan(o, func(p spec.Int, o spec.Options) spec.IntPlan {
		tiled, _ := s.ints.Plan(p, o) // after an error, tiled is no plan
		return tiled
	})
}

// planSpaced plans q with the given operand spaced. It finds no plan if no engine takes that.
func (s substitution) planSpaced(q polyProduct, operand int, o spec.Options) spec.PolyPlan {
	// Terms counts the zeros too: in the packed operand, the slot of a zero may hold a borrow.
	q.spaced = spec.Spaced{Operand: operand, Limbs: q.slot, Bits: q.bits[operand], Terms: q.Terms()}

	// The engine may need longer slots.
	q.spaced.Limbs = all.Spacing(q.spaced)
	if q.spaced.None() {
		return spec.PolyPlan{}
	}
	q.slot = q.spaced.Limbs
	return q.plan(o, s.ints.OnePass)
}

// plan completes a copy of p with its workers and an integer product from planInt,
// and returns it as a plan.
func (p polyProduct) plan(o spec.Options, planInt spec.IntPlanner) spec.PolyPlan {
	if tooLong(float64(p.slot), p.Lens) {
		return spec.PolyPlan{}
	}

	// The result overwrites the operands if the integer product allows it. A product that
	// does not will count the smaller of the two in its own scratch, as SeparateBytes.
	operandBytes := 8 * scratch.Bound(int64(p.packedWords(0)+p.packedWords(1)))
	resultBytes := 8 * scratch.Bound(int64(p.resultLimbs()))
	sharedBytes := max(operandBytes, resultBytes)
	if o.MaxMemory > 0 && sharedBytes >= o.MaxMemory {
		return spec.PolyPlan{}
	}

	inner := o.Less(sharedBytes)
	if o.Algorithm == spec.Kronecker {
		inner.Algorithm = spec.Auto
	}
	integers := spec.Int{Range: p.limbRange(), Spaced: p.spaced, SeparateBytes: min(operandBytes, resultBytes)}
	p.product = planInt(integers, inner)
	if !inner.Fits(&p.product.Cost) {
		return spec.PolyPlan{}
	}

	time := p.product.Time + p.slotsTime()
	p.workers = o.Workers(time)

	if o.Algorithm == spec.SchonhageStrassen {
		// Favour that algorithm's own method in Z[x], which takes less memory,
		// and can keep the transform of a prepared operand.
		const handicap = 1.2
		if p.Reused {
			return spec.PolyPlan{}
		}
		time *= handicap
	}
	c := spec.Cost{Time: time, Workers: p.workers, Scratch: p.product.Scratch + sharedBytes, Kept: p.product.Kept}
	return spec.PolyPlan{Cost: c, Product: new(p)}
}

// slotsTime returns the nanoseconds of packing the operands and unpacking the result.
func (p *polyProduct) slotsTime() float64 {
	// Unpacking weighs three times as much as packing.
	coefficients := float64(p.Lens[0]+p.Lens[1]+3*p.Len()) / 4
	limbs := (float64(p.packedWords(0)) + float64(p.packedWords(1)) + 3*float64(p.resultLimbs())) / 4
	return tuning.SlotsTime(coefficients, p.each, limbs/coefficients)
}

// valueLimbs returns the length of an operand's value. Its last slot is only as long as
// a coefficient.
func (p *polyProduct) valueLimbs(operand int) int {
	return (p.Lens[operand]-1)*p.slot + max(1, limb.Count(p.bits[operand]))
}

// packedWords returns how many words of scratch pack fills for an operand.
func (p *polyProduct) packedWords(operand int) int {
	switch {
	case operand == 1 && p.prepared:
		return 0
	case p.spaced.Is(operand):
		return p.Lens[operand]
	}
	return p.valueLimbs(operand)
}

// resultLimbs counts the limbs in the slots of the range, and the one limb before them.
func (p *polyProduct) resultLimbs() int { return 1 + p.Len()*p.slot }

// limbRange returns the range of the integer product: those of the resultLimbs that lie
// within the product.
func (p *polyProduct) limbRange() spec.Range {
	a, b := p.valueLimbs(0), p.valueLimbs(1)
	return spec.Range{
		Lens:   [2]int{a, b},
		Lo:     max(0, p.Lo*p.slot-1),
		Hi:     min(p.Hi*p.slot, a+b),
		Square: p.Square,
		Reused: p.Reused,
	}
}

// Prepare implements [spec.Preparer]. It returns nil if the integer product cannot prepare.
func (p *polyProduct) Prepare(j work.Job, g coeff.Poly, keep scratch.Carver) spec.PolyPlanner {
	preparer, ok := p.product.Product.(spec.Preparer[spec.Int, []uint64, []uint64])
	if !ok {
		return nil
	}
	slab := scratch.Get(p.packedWords(1))
	defer slab.Release()
	prepared := *p
	prepared.prepared = true
	prepared.preparedNegative = p.pack(j.Part(0, 0.1), slab.Words, 1, g)
	planInt := preparer.Prepare(j.Part(0.1, 1), slab.Words, keep)

	return func(r spec.Poly, o spec.Options) spec.PolyPlan {
		if r.F.Bits > p.bits[0] { // the slots would be too short
			return spec.PolyPlan{}
		}
		next := prepared
		next.Range = r.Range
		next.Lens[1] = p.Lens[1] // all of g was packed, even if r is clipped to less
		next.Square = false
		next.bits[0] = r.F.Bits
		return next.plan(o, planInt)
	}
}

// Mul gives out the planned range of f·g.
func (p *polyProduct) Mul(j work.Job, out coeff.Output, f, g coeff.Poly) {
	// Borrow x and y for the operands, and z for the result.
	var arena scratch.Arena
	defer arena.Release()
	xWords, yWords := p.packedWords(0), p.packedWords(1)
	var operands, z []uint64
	if p.product.InPlace {
		operands = arena.Take(max(xWords+yWords, p.resultLimbs()))
		z = operands[:p.resultLimbs()]
	} else {
		operands = arena.Take(xWords + yWords)
		z = arena.Take(p.resultLimbs())
	}
	x, y := operands[:xWords], operands[xWords:][:yWords]

	// Pack the magnitudes of the two values, and note their signs.
	fNegative := p.pack(j.Part(0, 0.04), x, 0, f)
	var gNegative bool
	switch {
	case p.Square:
		y = x
		gNegative = fNegative
	case p.prepared:
		gNegative = p.preparedNegative
	default:
		gNegative = p.pack(j.Part(0.04, 0.08), y, 1, g)
	}

	// Multiply. z[i] is limb Lo·slot − 1 + i of the product, or zero where the product has no
	// such limb. A spaced product may run past its end, and so fills the rest of z itself.
	first, end := max(0, 1-p.Lo), len(z)
	if p.spaced.None() {
		end = min(end, p.valueLimbs(0)+p.valueLimbs(1)+1-p.Lo*p.slot)
	}
	p.product.Mul(j.Part(0.08, 0.9), z[first:end], x, y)
	clear(z[:first])
	clear(z[end:])

	// Unpack.
	sinks := out.Sinks(p.workers)
	defer sinks.Release()
	u := unpacking{sinks: sinks, z: z, slot: p.slot, negate: fNegative != gNegative}
	work.Share(j.Part(0.9, 1), p.workers, p.Len(), max(1, taskLimbs/p.slot), u, unpacking.slots)
}
