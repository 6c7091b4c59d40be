package fermat

import (
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/fermatplan"
)

// A multiplier says how a ring multiplies two packed residues. There are three
// ways, and the last two give a whole product of 2N bits that is then reduced:
//
//   - A transform works modulo 2^N+1 itself. This is the best, but only some N
//     have one.
//   - A transform works modulo a larger 2^N′+1, with N′ ≥ 2N.
//   - For a small N, limb.Mul is faster than either.
type multiplier struct {
	transform engine.Negacyclic // nil for limb.Mul
	limbs     int               // of its result: N/64, N′/64 or 2N/64
}

// newMultiplier returns the fastest multiplier modulo 2^n+1.
func newMultiplier(n int) multiplier {
	plan := fermatplan.Product(int64(n))
	if plan.N == 0 {
		return multiplier{limbs: 2 * n / 64}
	}
	return multiplier{transform: plan.New(), limbs: int(plan.N / 64)}
}

// hasOwnTransform reports whether r multiplies by a transform modulo 2^N+1 itself.
func (r *Ring) hasOwnTransform() bool { return r.mul.limbs == r.n/64 }

// An operand is a packed residue between the margins that a transform wants.
type operand []uint64

func (a operand) packed() []uint64 { return a[engine.Margin:] }

// operandWords returns the length of an operand that also has room for the multiplier's result.
func (r *Ring) operandWords() int { return scratch.RoundUp(r.mul.limbs) + 2*engine.Margin }

// Square sets z = x². It is the same as r.Mul(z, x, x).
func (r *Ring) Square(z, x *Element) { r.Mul(z, x, x) }

// Mul sets z = x·y. It takes time about O(N log N), and is faster if x and y are
// the same element. For many products with one y, see [Ring.NewFactor].
func (r *Ring) Mul(z, x, y *Element) {
	r.check(z)
	r.check(x)
	r.check(y)

	size := r.operandWords()
	slab := scratch.Get(2 * size)
	a, b := operand(slab.Words[:size]), operand(slab.Words[size:])
	r.pack(a.packed(), x)
	if same(x.digits, y.digits) {
		b = a
	} else {
		r.pack(b.packed(), y)
	}

	// The multiplier takes operands of N bits, so −1 is a case of its own.
	switch {
	case r.isMinusOne(a.packed()):
		r.Neg(z, y)
	case r.isMinusOne(b.packed()):
		r.Neg(z, x)
	case r.hasOwnTransform():
		product := a.packed()
		product[r.n/64] = uint64(r.mul.transform.Mul(product, a, b))
		r.unpack(z, product)
	default:
		r.wholeProduct(slab.Words, a, b)
		r.unpackWhole(z, slab.Words)
	}
	slab.Release()
}

// wholeProduct sets the first 2N bits of z to the product of the N bits of a and
// of b. z has more than r.mul.limbs words, and may overlap them. The words of a
// and b past their N bits are overwritten.
func (r *Ring) wholeProduct(z []uint64, a, b operand) {
	n := r.n / 64
	if r.mul.transform == nil {
		// The result of limb.Mul must not overlap its operands.
		slab := scratch.Get(2 * n)
		limb.Mul(slab.Words, a.packed()[:n], b.packed()[:n])
		copy(z, slab.Words)
		slab.Release()
		return
	}

	// The product is below the transform's modulus, so it is its own canonical residue.
	clear(a.packed()[n:])
	clear(b.packed()[n:])
	overflow := r.mul.transform.Mul(z, a, b)
	z[r.mul.limbs] = uint64(overflow)
	r.makeCanonical(z[:r.mul.limbs+1])
}

// unpackWhole sets z to the first 2N bits of p, modulo 2^N+1. Since 2^N = −1,
// the result is the low half minus the high half. The high half must be
// followed by padding, as a packed residue is.
func (r *Ring) unpackWhole(z *Element, p []uint64) {
	r.layout.spread(z.digits, p[:r.packedWords()])
	z.bound = digitBound

	high, slab := r.borrow()
	r.layout.spread(high.digits, p[r.n/64:][:r.packedWords()])
	high.bound = digitBound

	r.Sub(z, z, &high)
	slab.Release()
}
