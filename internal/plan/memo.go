package plan

import (
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A memo keeps recent plans of short products. Programs repeat a few shapes, and planning
// one is up to a quarter of its time. Its slots are chosen by a hash.
type memo[P comparable, H, C any] []atomic.Pointer[memoEntry[P, H, C]]

type memoEntry[P comparable, H, C any] struct {
	question[P]
	plan spec.Plan[H, C]
}

// A question is all that the plan of a short product depends on.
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
	slot := &recent[pl.hash(p)*0x9e3779b97f4a7c15>>40&uint64(len(recent)-1)]
	q := question[P]{p, o, cpu.Active(), tuning.Version}
	if e := slot.Load(); e != nil && e.question == q {
		return e.plan, nil
	}
	plan, err := pl.search(p, o, prepared)
	// A longer one depends on GOMAXPROCS too.
	if err == nil && plan.Time < tuning.Active().ThreadTime {
		slot.Store(&memoEntry[P, H, C]{q, plan})
	}
	return plan, err
}

func hashRange(r spec.Range) uint64 {
	const odd = 0x10001_0001b
	if r.Reused { // it is often asked beside the plain one
		r.Lo = ^r.Lo
	}
	return ((uint64(r.Lens[0])*odd+uint64(r.Lens[1]))*odd+uint64(r.Lo))*odd + uint64(r.Hi)
}
