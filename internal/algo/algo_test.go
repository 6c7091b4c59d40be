package algo_test

import (
	"testing"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// A countingProduct sets each limb of its result to the index of that limb.
type countingProduct struct{}

func (countingProduct) Mul(_ work.Job, z, _, _ []uint64) {
	for i := range z {
		z[i] = uint64(i)
	}
}

func TestFromWholeGivesTheRange(t *testing.T) {
	method := func(p spec.Int, o spec.Options) spec.IntPlan {
		if p != spec.WholeInt(5, 4, false) || o.MaxMemory >= 10_000 {
			t.Errorf("the method was asked for %+v with %+v", p, o)
		}
		return spec.IntPlan{Cost: spec.Cost{Workers: 1}, Product: countingProduct{}}
	}
	p := spec.Int{Range: spec.Range{Lens: [2]int{5, 4}, Lo: 3, Hi: 6}}
	plan := algo.FromWhole(p, spec.Options{MaxMemory: 10_000}, method)

	z := make([]uint64, 3)
	peak := scratch.Audit(func() { plan.Mul(work.Job{}, z, make([]uint64, 5), make([]uint64, 4)) })
	if peak > plan.Scratch {
		t.Errorf("borrowed %d bytes, with a bound of %d", peak, plan.Scratch)
	}
	limbtest.EqualWords(t, z, []uint64{3, 4, 5}, "the limbs")
}
