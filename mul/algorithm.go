package mul

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// An Algorithm is a way to multiply.
type Algorithm int

const (
	// Auto picks the algorithm that should be fastest.
	Auto = Algorithm(spec.Auto)
	// Schoolbook multiplies every pair of coefficients that are not zero. Each product of two large
	// coefficients takes the fastest algorithm for integers. For two integers it is a quadratic
	// kernel while one is short, and otherwise the Karatsuba product of math/big.
	Schoolbook = Algorithm(spec.Schoolbook)
	// Kronecker packs each polynomial into one integer. It does not apply to
	// integers.
	Kronecker = Algorithm(spec.Kronecker)
	// SchonhageStrassen transforms over the integers modulo 2^N+1. It does not
	// apply to a modulus of type uint64.
	SchonhageStrassen = Algorithm(spec.SchonhageStrassen)
	// Nussbaumer transforms over (Z/m)[y]/(y^(M/2)+1). It applies only to an odd
	// modulus of type uint64.
	Nussbaumer = Algorithm(spec.Nussbaumer)
	// NTT transforms in machine arithmetic, in the fastest of these ways: modulo a few primes of 49
	// or 30 bits, modulo m itself if that is a prime with enough roots of unity, or in floating
	// point, under a proven bound that makes the result exact.
	NTT = Algorithm(spec.NTT)
)

var algorithmNames = [...]string{
	Auto: "Auto", Schoolbook: "Schoolbook", Kronecker: "Kronecker",
	SchonhageStrassen: "SchonhageStrassen", Nussbaumer: "Nussbaumer", NTT: "NTT",
}

// String returns the name of the constant.
func (a Algorithm) String() string {
	if a < 0 || int(a) >= len(algorithmNames) {
		return fmt.Sprintf("Algorithm(%d)", int(a))
	}
	return algorithmNames[a]
}
