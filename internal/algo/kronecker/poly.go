// Package kronecker multiplies polynomials by Kronecker substitution: at a large
// enough power of two, the value of a product shows each coefficient in a slot
// of its own.
package kronecker

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/intmul"
	"github.com/limbfft/limbfft/internal/ntt"
)

// In Z[x] a slot is whole limbs, with two bits to spare. Then all that lies
// below a slot is less than a quarter of its unit, so the top bit of the limb
// before it says whether it lent one. That holds even if that limb is a little
// off, so a window of the product needs only one more limb.

// A PolyPlan multiplies in Z[x].
type PolyPlan struct {
	spec.Cost
	window  spec.Range
	slot    int    // in limbs
	limbs   [2]int // of the packed operands
	comb    ntt.Comb
	product intmul.Plan
}

func slotLimbs(bits int64) int64 { return (bits + 2 + 63) / 64 }

// packedLimbs returns the length of a packed operand, whose last slot is not full.
func packedLimbs(f coeff.Shape, slot int) int { return (f.Len-1)*slot + max(1, limb.Count(f.Bits)) }

// tooLong reports whether a + b slots are past the limits.
func tooLong(slot int64, a, b int) bool {
	return 8*float64(slot)*(float64(a)+float64(b)) > spec.MaxResult
}

func newPolyPlan(w spec.Range, f, g coeff.Shape, slot int, comb ntt.Comb) PolyPlan {
	return PolyPlan{window: w, slot: slot, limbs: [2]int{packedLimbs(f, slot), packedLimbs(g, slot)}, comb: comb}
}

// GuessPoly is a rough and quick estimate of PlanPoly.
func GuessPoly(w spec.Range, f, g coeff.Shape, o spec.Options) float64 {
	slot := slotLimbs(coeff.ProductBits(f, g) - w.Slack)
	product := o.Model().Guess(float64(slot)*float64(f.Len), float64(slot)*float64(g.Len))
	if _, ok := narrowOperand(f, g, slot); ok {
		product /= 2
	}
	return product + o.Model().Slots(float64(w.Len()), float64(slot))
}

// PlanPoly plans a clipped window of a product. The algorithm in o, unless it is
// Kronecker, is that of the integer product.
func PlanPoly(w spec.Range, f, g coeff.Shape, o spec.Options) PolyPlan {
	// A coefficient past the window may overflow its slot, as it does so upwards.
	slot := slotLimbs(coeff.ProductBits(f, g) - w.Slack)
	if tooLong(slot, f.Len, g.Len) {
		return PolyPlan{}
	}
	// A slot of zero may hold a borrow, so all terms count.
	if comb, ok := newComb(f, g, slot, min(f.Len, g.Len), o); ok {
		if p := newPolyPlan(w, f, g, comb.Spacing, comb).withProduct(o); p.Found() {
			return p
		}
	}
	return newPolyPlan(w, f, g, int(slot), ntt.Comb{}).withProduct(o)
}

// withProduct returns p with the plan of its integer product, and its cost.
func (p PolyPlan) withProduct(o spec.Options) PolyPlan {
	w := p.window
	limbs := spec.Range{Lens: p.limbs, Lo: max(0, w.Lo*p.slot-1), Hi: min(w.Hi*p.slot, p.limbs[0]+p.limbs[1]), Square: w.Square}
	operands, result := 8*scratch.Bound(int64(p.words(0)+p.words(1))), 8*scratch.Bound(int64(p.resultLimbs()))
	shared, apart := max(operands, result), min(operands, result)
	if o.MaxMemory > 0 && shared >= o.MaxMemory {
		return PolyPlan{}
	}
	inner := o.Less(shared)
	if p.Algorithm = o.Algorithm; o.Algorithm == spec.Kronecker {
		inner.Algorithm = spec.Auto
	}
	if !p.comb.None() {
		p.product = intmul.WithComb(p.comb, limbs, apart, inner)
	} else if p.product = intmul.OnePass(limbs, apart, inner); !p.product.Found() && w.Lens == [2]int{1, 1} {
		// Blocks of coefficients are better than blocks of limbs, while there are any.
		p.product, _ = intmul.NewPlan(limbs, apart, inner) // which finds none on an error
	}
	if !p.product.Found() {
		return PolyPlan{}
	}
	p.setCost(p.product.Cost, o)
	p.Scratch += shared
	return p
}

// words returns the memory of a packed operand.
func (p *PolyPlan) words(operand int) int {
	if p.comb.Is(operand) {
		return p.window.Lens[operand]
	}
	return p.limbs[operand]
}

func (p *PolyPlan) setCost(product spec.Cost, o spec.Options) {
	n := float64(p.window.Lens[0]+p.window.Lens[1]+3*p.window.Len()) / 4
	p.Time, p.Scratch = product.Time+o.Model().Slots(n, float64(p.slot)), product.Scratch
	p.Workers = o.Workers(p.Time)
}

// resultLimbs counts the slots of the window, and the limb before them.
func (p *PolyPlan) resultLimbs() int { return 1 + p.window.Len()*p.slot }

// Mul gives the planned coefficients of f·g to out.
func (p *PolyPlan) Mul(j work.Job, out coeff.Output, f, g []*big.Int) {
	var arena scratch.Arena
	defer arena.Release()
	var operands, z []uint64
	if size := p.words(0) + p.words(1); p.product.InPlace() {
		operands = arena.Take(max(size, p.resultLimbs()))
		z = operands[:p.resultLimbs()]
	} else {
		operands, z = arena.Take(size), arena.Take(p.resultLimbs())
	}
	x, y := operands[:p.words(0)], operands[p.words(0):][:p.words(1)]
	negative := p.pack(j.Part(0, 0.04), x, 0, f)
	if p.window.Square {
		y, negative = x, false
	} else {
		negative = negative != p.pack(j.Part(0.04, 0.08), y, 1, g)
	}
	p.finish(j.Part(0.08, 1), out, z, negative, func(j work.Job, z []uint64) { p.product.Mul(j, z, x, y) })
}

// taskLimbs is about how much one task packs or unpacks.
const taskLimbs = 1 << 15

// pack sets z to the magnitude of the value of f, which is that operand, and reports
// whether the value is negative.
func (p *PolyPlan) pack(j work.Job, z []uint64, operand int, f []*big.Int) bool {
	// leadingSign is the sign of the value of the first n coefficients.
	leadingSign := func(n int) int {
		for n > 0 && coeff.OrZero(f[n-1]).Sign() == 0 {
			n--
		}
		if n == 0 {
			return 0
		}
		return f[n-1].Sign()
	}
	sign, slot := leadingSign(len(f)), p.slot
	if p.comb.Is(operand) {
		setTeeth(j, z, f, sign)
		return sign < 0
	}
	// A task of zeros looks far back for its borrow, so tasks are few.
	j.Ranges(p.Workers, len(f), max(1, taskLimbs/slot, len(f)/256), func(_, from, to int) {
		borrow := sign*leadingSign(from) < 0
		for i := from; i < to; i++ {
			if i%64 == 0 || slot > taskLimbs {
				j.Poll()
			}
			c := coeff.OrZero(f[i])
			borrow = packSlot(z[i*slot:min(len(z), (i+1)*slot)], limb.Of(c), c.Sign()*sign < 0, borrow)
		}
	})
	return sign < 0
}

// packSlot sets z to ±x less the borrow, and returns the borrow from the next slot.
func packSlot(z, x []uint64, negative, borrow bool) bool {
	if !negative && (!borrow || len(x) > 0) {
		limb.Copy(z, x)
		clear(z[len(x):])
		if borrow {
			limb.Decrement(z)
		}
		return false
	}
	// The complement is −x − 1.
	for i, word := range x {
		z[i] = ^word
	}
	for i := len(x); i < len(z); i++ {
		z[i] = 1<<64 - 1
	}
	for i, carry := 0, uint64(1); !borrow && carry != 0; i++ {
		z[i], carry = bits.Add64(z[i], 0, carry)
	}
	return true
}

// finish has multiply put the product in z, of resultLimbs, and unpacks it.
func (p *PolyPlan) finish(j work.Job, out coeff.Output, z []uint64, negative bool, multiply func(j work.Job, z []uint64)) {
	slot, first := p.slot, 0
	if p.window.Lo == 0 {
		first = 1
	}
	end := len(z)
	if p.comb.None() {
		end = min(end, p.limbs[0]+p.limbs[1]+1-p.window.Lo*slot)
	}
	multiply(j.Part(0, 0.9), z[first:end])
	clear(z[:first])
	clear(z[end:])
	sinks := out.Sinks(p.Workers)
	j.Part(0.9, 1).Ranges(p.Workers, len(out.H), max(1, taskLimbs/slot), func(w, from, to int) {
		sinks[w].PutSlots(from, z[from*slot:1+to*slot], slot, negative)
	})
}
