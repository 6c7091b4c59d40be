package plan

import (
	"runtime"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A memo keeps recent plans. Programs repeat a few shapes, and planning allocates, and is up
// to a quarter of the time of a short product. A hash chooses a bucket, which holds the newest
// few, so that two shapes in one loop do not evict each other.
type memo[P comparable, H, C any] [][4]atomic.Pointer[memoEntry[P, H, C]]

type memoEntry[P comparable, H, C any] struct {
	question[P]
	plan  spec.Plan[H, C]
	procs int // GOMAXPROCS, or 0 if the plan is too short to depend on it
}

// A question is all else that a plan depends on.
type question[P comparable] struct {
	product P
	options spec.Options
	tier    cpu.Tier
	version int // of the tuning
}

// plan is search, unless the answer is known. A plan with a prepared operand is kept by
// that, so that it does not outlive it.
func (pl *planner[P, H, C]) plan(p P, o spec.Options, prepared *candidate[P, H, C]) (spec.Plan[H, C], error) {
	recent := pl.recent
	if prepared != nil {
		if recent = prepared.recent; recent == nil {
			// It was made for these few products, which have had their contest.
			if plan := prepared.Plan(p, o); o.Fits(&plan.Cost) {
				return plan, nil
			}
			return pl.plan(p, o, nil)
		}
	}
	bucket := &recent[pl.hash(p)*0x9e3779b97f4a7c15>>40&uint64(len(recent)-1)]
	q := question[P]{p, o, cpu.Active(), tuning.Version}
	for i := range bucket {
		if e := bucket[i].Load(); e != nil && e.question == q && (e.procs == 0 || e.procs == runtime.GOMAXPROCS(0)) {
			return e.plan, nil
		}
	}
	procs := runtime.GOMAXPROCS(0)
	plan, err := pl.search(p, o, prepared)
	if plan.Time < tuning.Active().ThreadTime {
		procs = 0
	}
	if err == nil {
		e := &memoEntry[P, H, C]{q, plan, procs}
		for i := range bucket {
			e = bucket[i].Swap(e)
		}
	}
	return plan, err
}

func hashRange(r spec.Range) uint64 {
	const odd = 0x10001_0001b
	if r.Reused { // it is often asked beside the plain one
		r.Lo = ^r.Lo
	}
	return ((uint64(r.Lens[0])*odd+uint64(r.Lens[1]))*odd+uint64(r.Lo))*odd + uint64(r.Hi+r.Wrap<<20+int(r.Matrices.Inner+r.Matrices.Columns)<<24)
}
