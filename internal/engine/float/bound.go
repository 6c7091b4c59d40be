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
// are given in units of ε, to first order; the last paragraph covers the rest. |z| is a
// modulus, and ‖x‖ the Euclidean norm.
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
//     h+4 roundings: that sum, the constant, the product, h additions and a last one.
//     As |cos|+|sin| ≤ √2, each output is off by γ·Σ|input|, where γ = √2·(h+4).
//   - A coefficient of a leaf's product is a sum of four products x_j·y_k, some of them
//     times the root c. Each real product meets at most five roundings, so the sum is off
//     by (rootError + 5·√2)·Σ|x_j·y_k|.
//
// Forward. Each step is a multiple of a unitary map, so relative errors in norm add up,
// to some f. An odd pass has r outputs, each off by γ·√r·‖input‖, and its exact result has
// the norm √r·‖input‖, so it counts γ·√r. The transform X of x has the norm √m·‖x‖.
//
// Leaves. Let X_k be leaf k. By Cauchy–Schwarz a coefficient of X_k·Y_k is at most
// ‖X_k‖·‖Y_k‖. By Cauchy–Schwarz again, the sum of one coefficient's moduli over all
// leaves is at most S = m·‖x‖·‖y‖, and the sum of its errors (2f + leafError)·S.
//
// Inverse. An output is the sum of one coefficient of every leaf, each times a unit, and
// is computed by a tree. The values at one level of the tree have moduli that sum to at
// most S. So each step adds its own relative error times S, and these sum to some g.
//
// The output is then multiplied by a rounded 1/m, which adds 2. So a digit of the product
// is off by at most K·ε·‖x‖·‖y‖, where K = 2f + leafError + g + 2.
//
// With the terms of higher order the factor is at most exp(K·ε) − 1, and K is below 1000.
// An underflow adds at most 2^−1075 to a value, and the roots are within 2^−80 before they
// are rounded. The factor margin covers all of these, and the rounding of the bound itself.
const (
	epsilon   = 0x1p-53
	rootError = math.Sqrt2/2 + math.Sqrt2 + 1
	leafError = rootError + 5*math.Sqrt2
	margin    = 1.001
)

// errorFactor returns K·ε for a transform of odd·2^layers vectors.
func errorFactor(odd, layers int) float64 {
	forward := float64(layers) + float64((layers+1)/2)*rootError
	inverse := forward
	if odd > 1 {
		gamma := math.Sqrt2 * float64(odd/2+4)
		forward, inverse = forward+gamma*math.Sqrt(float64(odd)), inverse+gamma
	}
	return (2*forward + leafError + inverse + 2) * epsilon * margin
}

// bound returns the most that a digit of a product can be off before it is rounded, if
// the operands have that many limbs.
//
// A balanced digit is at most 2^(b−1) in magnitude, but the first may be one more. If the
// bound is below 1/2, no digit of the product reaches 2^48, as K is above 16.
func (g geometry) bound(xLimbs, yLimbs int) float64 {
	largest := float64(int(1)<<(g.bits-1) + 1)
	return g.errorFactor * largest * largest * math.Sqrt(float64(g.digits(xLimbs))*float64(g.digits(yLimbs)))
}

// exact reports whether every product of operands with that many limbs is rounded rightly.
func (g geometry) exact(xLimbs, yLimbs int) bool { return g.bound(xLimbs, yLimbs) < 0.5 }

// wordsBound is bound for a product whose digits are words, centred if they are reduced.
func (l *length) wordsBound(p *spec.Words) float64 {
	return l.errorFactor * p.Centred().Bound(1) * math.Sqrt(float64(p.Lens[0])*float64(p.Lens[1]))
}
