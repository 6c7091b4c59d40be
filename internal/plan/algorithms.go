package plan

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/algo/multimodular"
	"github.com/limbfft/limbfft/internal/algo/nussbaumer"
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/algo/ssa"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// algorithms is the one list of them.
var algorithms = []algo.Algorithm{
	schoolbook.New(Integers{}),
	multimodular.New(),
	kronecker.New(Integers{}),
	ssa.New(),
	nussbaumer.New(),
}

// The planner of each kind of product.
var (
	polys = newPlanner[spec.Poly, coeff.Output, *big.Int](polyKind{}, func(a algo.Algorithm) []spec.PolyMethod { return a.Poly })
	words = newPlanner[spec.Words, []uint64, uint64](wordKind{}, func(a algo.Algorithm) []spec.WordMethod { return a.Words })
	ints  = newPlanner[spec.Int, []uint64, uint64](intKind{}, func(a algo.Algorithm) []spec.IntMethod { return a.Int })
)

// Check reports an error if the algorithm cannot be forced in the domain.
func Check(name spec.Algorithm, d algo.Domain) error {
	for i := 0; name != spec.Auto && i < len(algorithms); i++ {
		if a := &algorithms[i]; a.Name == name && a.Refuse != nil {
			if reason := a.Refuse(d); reason != "" {
				return fmt.Errorf("%w: %s", spec.ErrAlgorithm, reason)
			}
		}
	}
	return nil
}

// CheckPoly is Check in Z[x].
func CheckPoly(name spec.Algorithm) error { return Check(name, algo.Domain{}) }

// CheckMod is Check modulo m, which must be positive.
func CheckMod(name spec.Algorithm, m uint64) error {
	if m == 0 {
		return errZeroModulus
	}
	return Check(name, algo.Domain{Modulus: m})
}

// CheckModBig is CheckMod for a modulus of any size.
func CheckModBig(name spec.Algorithm, m *big.Int) error {
	switch coeff.OrZero(m).Sign() {
	case 0:
		return errZeroModulus
	case -1:
		return fmt.Errorf("%w, but is negative", spec.ErrModulus)
	}
	return CheckPoly(name)
}

var errZeroModulus = fmt.Errorf("%w, but is zero", spec.ErrModulus)
