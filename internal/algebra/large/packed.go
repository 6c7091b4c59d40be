package large

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/plan"
)

// With small coefficients, making and collecting big.Ints is half of a product. So the partial
// results of a power or of a product of many factors are packed, in scratch, while they are small.

// A Ring can multiply into either form of coefficient.
type Ring interface {
	// Store is like [plan.Store] in the ring. It returns what it has stored.
	Store(a account.Account, out coeff.Output, f, g plan.Operand, lo int) coeff.Poly
	// Width returns how many limbs a packed coefficient of a product needs.
	Width(f, g coeff.Shape) int
}

// A partial is a partial result, of either form, which has been measured.
type partial struct {
	plan.Operand
	slab  *scratch.Slab // nil unless it is packed
	bytes float64       // of the memory that it owns
}

func (p *partial) release() {
	if p.slab != nil {
		p.slab.Release()
	}
	*p = partial{}
}

// setInts sets an empty p to f.
func (p *partial) setInts(a account.Account, f []*big.Int) {
	p.Operand = plan.Measured(a.Job, coeff.Ints(f))
}

// tryPacked sets an empty p to the first n terms of f·g, packed. It reports false, and does nothing,
// if packing would not pay or would leave little memory.
func (p *partial) tryPacked(a account.Account, r Ring, f, g *plan.Operand, n int) bool {
	width := r.Width(f.Shape, g.Shape)
	bytes := size.SliceBytes(n) * float64(width)
	mostlyPadding := bytes > coeff.ProductBytes(f.Shape, g.Shape, n)
	if width > tuning.PackedLimbs || mostlyPadding || bytes > size.Max || !a.Affords(8*bytes) {
		return false
	}
	p.slab, p.bytes = scratch.Get(n*width), bytes
	product := r.Store(a.Hold(bytes), coeff.Output{Limbs: p.slab.Words, Width: width}, *f, *g, 0)
	p.Operand = plan.Measured(a.Job, product)
	return true
}

// PowerBySteps is like [polynomial.Arith.PowerBySteps], from f itself.
func PowerBySteps(a Arith, r Ring, h, f []*big.Int, steps []polynomial.Step) {
	power, taken := packedSteps(a.Account, r, h, f, steps)
	a.PowerBySteps(h, power, f, steps[taken:])
}

// packedSteps takes the first steps to a power of f, and returns their result and how many they
// are. All but the last of them give packed results. If it takes none, the result is f. If it takes
// all, the result is in h.
func packedSteps(a account.Account, r Ring, h, f []*big.Int, steps []polynomial.Step) (result []*big.Int, taken int) {
	if len(steps) < 2 {
		return f, 0
	}
	var power, next partial
	defer power.release()
	defer next.release()
	power.setInts(a, f)
	base := power.Operand

	for i := 0; ; i++ {
		s, last := steps[i], i == len(steps)-1
		step := a.Hold(power.bytes)
		step.Job = s.Job
		factor := &base
		if s.Square {
			factor = &power.Operand
		}

		switch {
		case !last && next.tryPacked(step, r, &power.Operand, factor, s.Len):
			power.release()
			power, next = next, partial{}
			continue
		case i == 0:
			return f, 0
		case last:
			result = h
		default:
			step.Charge(size.SliceBytes(s.Len))
			result = make([]*big.Int, s.Len)
		}
		r.Store(step, coeff.Output{H: result}, power.Operand, *factor, 0)
		return result, i + 1
	}
}

// Product implements [polynomial.Ring.Product].
func Product(a Arith, r Ring, t *FactorTree, first, end int) []*big.Int {
	if end-first == 2 || t.Bytes(first, end) < 2*tuning.PackedFactorBytes {
		return t.ByHalves(a, first, end)
	}
	return packedTree{r, t}.join(a, nil, first, end)
}

// A packedTree is a FactorTree whose partial results may be packed.
type packedTree struct {
	Ring
	*FactorTree
}

// set sets an empty p to the product of the factors from first to end−1.
func (t packedTree) set(a Arith, p *partial, first, end int) {
	var product []*big.Int
	if end-first == 1 || t.Bytes(first, end) < tuning.PackedFactorBytes {
		product = t.ByHalves(a, first, end)
	} else {
		product = t.join(a, p, first, end)
	}
	if product == nil {
		return
	}
	p.setInts(a.Account, product)
	if end-first > 1 {
		p.bytes = a.Bytes(product)
	}
}

// join multiplies the two halves of the factors from first to end−1. It packs the product in p and
// returns nil, if p is not nil and that pays. Otherwise it returns the product.
func (t packedTree) join(a Arith, p *partial, first, end int) []*big.Int {
	var f, g partial
	defer f.release()
	defer g.release()
	middle, below := t.Halve(first, end)
	t.set(a.Part(0, below/2), &f, first, middle)
	a.Charge(f.bytes)
	t.set(a.Part(below/2, below), &g, middle, end)
	a.Charge(g.bytes)

	step := a.Account.Part(below, 1)
	n := size.ProductLen(f.Len(), g.Len(), t.Order)
	if p != nil && p.tryPacked(step, t.Ring, &f.Operand, &g.Operand, n) {
		return nil
	}
	h := make([]*big.Int, n)
	t.Store(step, coeff.Output{H: h}, f.Operand, g.Operand, 0)
	return h
}
