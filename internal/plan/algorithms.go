package plan

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/algo/direct"
	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/algo/nussbaumer"
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/algo/ssa"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// algorithms lists every algorithm that the planner may choose.
var algorithms = []algo.Algorithm{
	schoolbook.New(Integers{}),
	direct.New(),
	kronecker.New(Integers{}),
	ssa.New(),
	nussbaumer.New(),
}

// The planner of each kind of product.
var (
	polyPlanner = newPlanner[spec.Poly, coeff.Output, coeff.Poly](polyKind{},
		func(a algo.Algorithm) []spec.PolyMethod { return a.Poly })
	wordPlanner = newPlanner[spec.Words, []uint64, []uint64](wordKind{},
		func(a algo.Algorithm) []spec.WordMethod { return a.Words })
	intPlanner = newPlanner[spec.Int, []uint64, []uint64](intKind{},
		func(a algo.Algorithm) []spec.IntMethod { return a.Int })
)

// Check returns an error if the algorithm with that name cannot be forced in the domain.
func Check(name spec.Algorithm, d algo.Domain) error {
	if name == spec.Auto {
		return nil
	}
	for i := range algorithms {
		a := &algorithms[i]
		if a.Name != name || a.Refuse == nil {
			continue
		}
		if reason := a.Refuse(d); reason != "" {
			return fmt.Errorf("%w: %s", spec.ErrAlgorithm, reason)
		}
	}
	return nil
}
