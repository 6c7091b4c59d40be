// Package algo says what an algorithm offers. An algorithm is one way to reduce a
// product to convolutions, which it gives to an engine, or to products of another
// kind, which it gives back to the planner.
//
// Each folder here is one algorithm, but for conv, which two of them share.
package algo

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An Algorithm is the methods that go by one name.
type Algorithm struct {
	Name spec.Algorithm
	spec.Methods

	// Refuse, if not nil, says why the algorithm cannot be forced in a domain, or
	// returns nothing if it can.
	Refuse func(Domain) string
}

// A Domain is where a caller's product lies. The zero Domain is Z[x], and its quotients
// by a big.Int.
type Domain struct {
	Integers bool
	Modulus  uint64 // if not 0, the domain is (Z/Modulus)[x]
}

// Integers is the planner of integer products, for the algorithms that reduce to them.
type Integers interface {
	// Guess is a rough and quick estimate for operands of that many limbs.
	Guess(a, b float64) float64
	// OnePass finds no plan if none fits without tiles, and Plan only if no tiles do.
	OnePass(spec.Int, spec.Options) spec.IntPlan
	Plan(spec.Int, spec.Options) (spec.IntPlan, error)
	// Set sets z, which is neither operand, to x·y.
	Set(j work.Job, o spec.Options, z, x, y *big.Int)
}

// FromWhole returns the plan of p by a method that has only whole products.
func FromWhole(p spec.Int, o spec.Options, method spec.IntPlanner) spec.IntPlan {
	n := p.Lens[0] + p.Lens[1]
	if p.Len() == n {
		return method(p, o)
	}
	bytes := 8 * scratch.Bound(int64(n))
	whole := method(spec.WholeInt(p.Lens[0], p.Lens[1], p.Square), o.Less(bytes))
	whole.Time += tuning.SlotLimb.Time() * float64(n)
	whole.Scratch += bytes
	whole.InPlace, whole.Product = true, &excerpt{whole.Product, p.Lo}
	return whole
}

// An excerpt is the limbs of a whole product from lo.
type excerpt struct {
	whole spec.Product[[]uint64, uint64]
	lo    int
}

func (e *excerpt) Mul(j work.Job, z, x, y []uint64) {
	slab := scratch.Get(len(x) + len(y))
	defer slab.Release()
	e.whole.Mul(j, slab.Words, x, y)
	limb.Copy(z, slab.Words[e.lo:])
}
