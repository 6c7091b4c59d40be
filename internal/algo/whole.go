package algo

import (
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// FromWhole plans p with planWhole, which takes only whole products. If the range of p is less
// than whole, the plan computes the whole product in scratch, and copies the range out of it.
func FromWhole(p spec.Int, o spec.Options, planWhole spec.IntPlanner) spec.IntPlan {
	n := p.Lens[0] + p.Lens[1]
	if p.Len() == n {
		return planWhole(p, o)
	}

	bytes := 8 * scratch.Bound(int64(n))
	plan := planWhole(spec.WholeInt(p.Lens[0], p.Lens[1], p.Square), o.Less(bytes))
	plan.Time += tuning.SlotLimb.Time() * float64(n)
	plan.Scratch += bytes
	plan.InPlace = true // only the final copy writes the result
	plan.Product = &excerpt{whole: plan.Product, lo: p.Lo}
	return plan
}

// An excerpt computes a whole product of integers, and keeps a range of its limbs.
type excerpt struct {
	whole spec.Product[[]uint64, []uint64]
	lo    int
}

// Mul sets z to the limbs of x·y from e.lo.
func (e *excerpt) Mul(j work.Job, z, x, y []uint64) {
	slab := scratch.Get(len(x) + len(y))
	defer slab.Release()
	e.whole.Mul(j, slab.Words, x, y)
	limb.Copy(z, slab.Words[e.lo:])
}
