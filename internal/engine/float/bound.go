package float

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// The rounding error of a product.
//
// The argument is that of Colin Percival, "Rapid multiplication modulo the sum and
// difference of highly composite numbers", carried out for the steps of this package.
// An operation in float64 has a relative error of at most ε = 2^−53. A fused multiply-add
// only leaves a rounding out, so what follows holds whichever products are fused. Errors
// are given in units of ε, to first order; the last paragraph covers the rest. |z| is the
// absolute value of a complex number, ‖x‖ is the Euclidean norm, and m is the number of leaves.
//
// Steps.
//
//   - A complex sum is off by at most 1·|sum|. A product by ±i is exact.
//   - Each part of a root is rounded once, and is at most 1, so it is off by 2^−54 and the
//     root by √2/2. Of (p+qi)(c+si), the real part is off by |pc|+|qs| from its products
//     and the imaginary part by |ps|+|qc|, which is at most √2·|p+qi| together. The two
//     sums add 1. So a product by a root is off by rootError.
//   - A pass of radix 2 or 4 multiplies each value by at most one root, and has one or
//     two layers of sums.
//   - A pass of odd radix r = 2h+1 takes the sums and differences of opposite inputs, and
//     adds them up with cosines and sines. On its way to an output, an input meets at most
//     h+4 roundings: its sum or difference, the constant, the product, h additions, and the
//     addition that joins the cosines to the sines. Output 0 has no constants, and takes only
//     h+1. As |cos|+|sin| ≤ √2, each output is off by γ·Σ|input|, where γ = √2·(h+4).
//   - A coefficient of a leaf's product is a sum of four products x_j·y_k, some of them
//     times the leaf's root. Each of its parts is made from two sums of four real
//     products. A real product meets at most five roundings: its own, three additions, and the
//     addition that joins the two sums. So the coefficient is off by leafError·Σ|x_j·y_k|.
//
// The last two counts let every term meet every addition of its sum. They therefore hold in
// whatever order the terms are added, and the twins and the assembly do differ in that.
//
// Forward. Each step is a multiple of a unitary map, so relative errors in norm add up,
// to some f. An odd pass has r outputs, each off by γ·√r·‖input‖, and its exact result has
// the norm √r·‖input‖, so it counts γ·√r. The transform X of x has the norm √m·‖x‖.
//
// Leaves. Let X_k be leaf k. By Cauchy–Schwarz a coefficient of X_k·Y_k is at most
// ‖X_k‖·‖Y_k‖. By Cauchy–Schwarz again, the absolute values of one coefficient in all the
// leaves sum to at most S = m·‖x‖·‖y‖, and their errors to at most (2f + leafError)·S.
//
// Inverse. An output is the sum of one coefficient of every leaf, each times a unit, and
// is computed by a tree. The absolute values at one level of the tree sum to at most S. So
// each step adds its own relative error times S. Let g be the sum of those relative errors.
//
// The output is then multiplied by a rounded 1/m, which adds scaleError. So a digit of the
// product is off by at most K·ε·‖x‖·‖y‖, where K = 2f + leafError + g + scaleError.
//
// With the terms of higher order the factor is at most exp(K·ε) − 1, and K is below 1000.
// An underflow adds at most 2^−1075 to a value, and the roots are within 2^−80 before they
// are rounded. The factor margin covers all of these, and the rounding of the bound itself.
const (
	epsilon    = 0x1p-53
	rootError  = math.Sqrt2/2 + math.Sqrt2 + 1
	leafError  = rootError + 5*math.Sqrt2
	scaleError = 2 // 1/m is rounded, and so is the product unless it is fused
	margin     = 1.001
)

// errorLimit is the error from which a digit may be rounded to the wrong integer.
//
// A bound below errorLimit also keeps each digit of the product below 2^48 in magnitude, which
// the stores rely on: a digit is at most ‖x‖·‖y‖ < 1/(2·K·ε), and K is above 16.
const errorLimit = 0.5

// errorFactor returns K·ε·margin for a transform of odd·2^layers vectors.
func errorFactor(odd, layers int) float64 {
	// Each layer has a sum, and each pass a product by a root.
	forward := float64(layers) + float64(evenPasses(layers))*rootError
	inverse := forward
	if odd > 1 {
		gamma := math.Sqrt2 * float64(odd/2+4)
		forward += gamma * math.Sqrt(float64(odd))
		inverse += gamma
	}
	return (2*forward + leafError + inverse + scaleError) * epsilon * margin
}

// evenPasses returns how many passes of radix 2 or 4 do the given number of layers.
func evenPasses(layers int) int { return (layers + 1) / 2 }

// bound returns the most that a digit of a product can be off before it is rounded, if
// the operands have xLimbs and yLimbs limbs.
func (g geometry) bound(xLimbs, yLimbs int) float64 {
	// A balanced digit is at most 2^(b−1) in magnitude, but the first may be one more.
	largest := float64(int(1)<<(g.bits-1) + 1)
	pairs := float64(g.digits(xLimbs)) * float64(g.digits(yLimbs))
	return g.errorFactor * largest * largest * math.Sqrt(pairs)
}

// exact reports whether every product of xLimbs by yLimbs limbs is rounded rightly.
func (g geometry) exact(xLimbs, yLimbs int) bool {
	return g.bound(xLimbs, yLimbs) < errorLimit
}

// wordsBound is like bound for the product p, whose digits are its words. The words of a
// reduced operand are centred on zero.
func (l *length) wordsBound(p *spec.Words) float64 {
	largestProduct := p.Centred().Bound(1)
	pairs := float64(p.Lens[0]) * float64(p.Lens[1])
	return l.errorFactor * largestProduct * math.Sqrt(pairs)
}
