package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Special has the special products of polynomials over one ring. Their operands must be reduced.
// Each saves transforms over the plain products that it stands for.
type Special[C any] interface {
	// Low transforms g, for products whose first len(g) terms are wanted. It needs a modulus.
	Low(j work.Job, o spec.Options, g []C) Factor[C]

	// Wrapped returns the products with g that w describes, or nil if plain products are faster.
	// Over Z the other operands must be no larger than f. Otherwise f may be nil.
	Wrapped(j work.Job, o spec.Options, w Wrapping, f, g []C) Factor[C]

	// Matrices returns the entries of a product of matrices, or nil if single products are faster.
	// It needs a modulus.
	Matrices(j work.Job, o spec.Options, x Matrices[C]) [][]C
}

// A Factor sets h to terms of the product of f and one operand, which it may have transformed.
// It reports false, and does nothing, if it has no plan within the options.
type Factor[C any] func(j work.Job, o spec.Options, h, f []C) bool

// SpecialWords returns the special products modulo m.
func SpecialWords(m uint64) Special[uint64] {
	return &special[spec.Words, []uint64, []uint64, uint64]{wordPlanner, wordCoefficients{m}}
}

// SpecialPoly returns the special products for a large modulus, or over Z if that is nil.
func SpecialPoly(modulus *coeff.Modulus) Special[*big.Int] {
	return &special[spec.Poly, coeff.Output, coeff.Poly, *big.Int]{polyPlanner, largeCoefficients{modulus}}
}

// special implements Special for coefficients of type C.
type special[P comparable, H, F, C any] struct {
	planner *planner[P, H, F]
	coefficients[P, H, F, C]
}

// coefficients is what the special products must know of a ring.
type coefficients[P comparable, H, F, C any] interface {
	Low(j work.Job, o spec.Options, g []C) Factor[C]

	// describe returns the range r of a product with g, whose other operand is like f. If there
	// is a modulus, a nil operand stands for any that is reduced.
	describe(j work.Job, r spec.Range, f, g []C) P
	// resize returns p with the range r, in which only the first operand has another length.
	resize(p P, r spec.Range) P
	// operand returns f as the planner takes it.
	operand(f []C) F
	// output says that the result of p goes in h.
	output(p P, h []C) H
	// fillZeros sets the terms of a new h that no product has reached.
	fillZeros(j work.Job, h []C)
	// sumTime returns the nanoseconds of reducing a term and adding it to another.
	sumTime() float64
}

// wordCoefficients are residues modulo m.
type wordCoefficients struct{ m uint64 }

func (c wordCoefficients) Low(j work.Job, o spec.Options, g []uint64) Factor[uint64] {
	p := PrepareWords(j, o, g, c.m, len(g))
	return func(j work.Job, o spec.Options, h, f []uint64) bool {
		p.Mul(j, o, h, f, 0)
		return true
	}
}

func (c wordCoefficients) describe(_ work.Job, r spec.Range, _, _ []uint64) spec.Words {
	return Residues(r, c.m)
}

func (c wordCoefficients) resize(_ spec.Words, r spec.Range) spec.Words { return Residues(r, c.m) }
func (wordCoefficients) operand(f []uint64) []uint64                    { return f }
func (wordCoefficients) output(_ spec.Words, h []uint64) []uint64       { return h }
func (wordCoefficients) fillZeros(work.Job, []uint64)                   {}
func (wordCoefficients) sumTime() float64                               { return tuning.WordSum.Time() }

// largeCoefficients are residues of a large modulus, or integers if the modulus is nil.
type largeCoefficients struct{ modulus *coeff.Modulus }

func (c largeCoefficients) Low(j work.Job, o spec.Options, g []*big.Int) Factor[*big.Int] {
	p := PreparePoly(j, o, g, coeff.Dense(len(g), limb.BitLen(c.modulus.M)))
	return func(j work.Job, o spec.Options, h, f []*big.Int) bool {
		Store(j, o, coeff.Output{H: h, Modulus: c.modulus}, IntsOperand(f), p.operand, 0)
		return true
	}
}

func (c largeCoefficients) describe(j work.Job, r spec.Range, f, g []*big.Int) spec.Poly {
	var bits int64
	if c.modulus != nil {
		bits = limb.BitLen(c.modulus.M)
	} else {
		bits = Measured(j, coeff.Ints(f)).Shape.Bits
	}
	p := spec.Poly{Range: r, F: coeff.Dense(r.Lens[0], bits), G: coeff.Dense(r.Lens[1], bits)}
	if g != nil {
		p.G = Measured(j, coeff.Ints(g)).Shape.Rounded()
	}
	return p
}

func (largeCoefficients) resize(p spec.Poly, r spec.Range) spec.Poly {
	p.Range = r
	if r.Square {
		p.F = p.G
	} else {
		p.F = coeff.Dense(r.Lens[0], p.F.Bits)
	}
	return p
}

func (largeCoefficients) operand(f []*big.Int) coeff.Poly { return coeff.Ints(f) }

func (c largeCoefficients) output(p spec.Poly, h []*big.Int) coeff.Output {
	return coeff.Output{H: h, Bits: p.Bits(), Natural: c.modulus != nil && p.Wrap == 0, Modulus: c.modulus}
}

func (largeCoefficients) fillZeros(j work.Job, h []*big.Int) { coeff.FillZeros(j, h) }

// sumTime counts a product of words for each pair of limbs in a reduction.
func (c largeCoefficients) sumTime() float64 {
	limbs := float64(limb.BitLen(c.modulus.M)) / 64
	return 2*tuning.Coefficient.Time() + limbs*limbs
}
