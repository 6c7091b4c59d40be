package ntt

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// A Comb says that one operand of an integer product is Σ t_i·2^(64·Spacing·i), for
// short teeth t_i of either sign. That operand is passed as its teeth, and its value
// must not be negative. The zero Comb says that neither is.
//
// If each tooth starts a piece, a product of two pieces is not much longer than one.
// So the primes take pieces up to twice as long as those of other numbers.
type Comb struct {
	Operand int
	Spacing int
	format  Format
}

// MaxToothBits lets a tooth, and its negative, be an int64.
const MaxToothBits = 63

// NewComb returns the best comb with at least that spacing, for teeth of that many
// bits, of which a point of the product meets up to terms. It returns the zero Comb
// if the primes are too few.
func NewComb(operand, spacing int, toothBits int64, terms int, tier cpu.Tier) (best Comb) {
	var least int64
	// Longer pieces are better, but a multiple of them must be whole limbs.
	for _, pieceBits := range [...]int{64, 72, 80, 96, 108, 120, 126} {
		f := Format{primesFor(float64(int64(pieceBits)+toothBits) + log2Above(int64(terms))), pieceBits}
		if !f.supported(tier) {
			continue
		}
		unit := pieceBits >> min(6, bits.TrailingZeros(uint(pieceBits)))
		c := Comb{operand, (spacing + unit - 1) / unit * unit, f}
		if cost := int64(f.pieceCount(c.Spacing)) * int64(2*f.Primes+f.digits()); best.None() || cost < least {
			best, least = c, cost
		}
	}
	return best
}

// None reports whether c is the zero Comb.
func (c Comb) None() bool { return c.Spacing == 0 }

// Is reports whether that operand is the comb.
func (c Comb) Is(operand int) bool { return !c.None() && c.Operand == operand }

// Plan is PlanInt for a product with the comb. Its Mul takes a z that runs past
// the product's end, as a result that is a little off may be negative.
func (c Comb) Plan(w spec.Range, apart int64, o spec.Options) IntPlan {
	p := planFormat(w, c.format, apart, o, newLayout)
	p.comb = c
	return p
}

// PlanPrepared is PlanPreparedInt for a product with the comb.
func (c Comb) PlanPrepared(w spec.Range, o spec.Options) IntPlan {
	p := planFormat(w, c.format, 0, o, preparedLayout)
	p.comb = c
	return p
}

// loadTeeth is source.load for a comb with a tooth at every step-th point.
func (f *Field) loadTeeth(z, teeth []uint64, at, step int) {
	clear(z)
	first := (at + step - 1) / step
	for i, point := first, first*step-at; i < len(teeth) && point < len(z); i, point = i+1, point+step {
		// A negative tooth is −1 less its complement, and ^r is −1 − r.
		sign := uint64(int64(teeth[i]) >> 63)
		r := f.scalar.Reduce(teeth[i] ^ sign)
		z[point] = f.residue((r ^ sign) + f.p&sign)
	}
}
