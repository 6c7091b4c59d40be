package plan

import (
	"runtime"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A memo keeps recent plans. Programs repeat a few shapes, and planning allocates, and takes up
// to a quarter of the time of a short product. A hash chooses a bucket, which holds the newest few.
type memo[P comparable, H, F any] []scratch.Recent[memoEntry[P, H, F]]

// memoBuckets is the length of a planner's memo. The length of any memo is a power of two.
const memoBuckets = 128

type memoEntry[P comparable, H, F any] struct {
	question[P]
	plan  spec.Plan[H, F]
	procs int // GOMAXPROCS, or 0 if the plan is too short to depend on it
}

// A question is all that a plan depends on, besides GOMAXPROCS.
type question[P comparable] struct {
	product P
	options spec.Options
	tier    cpu.Tier
	version int // of the tuning
}

// plan returns the cheapest plan for p, from the memo if it is there. prepared is nil, or the
// transform of the second operand. Plans for a prepared operand are kept in its own memo, so they
// are freed with it.
func (pl *planner[P, H, F]) plan(p P, o spec.Options, prepared *candidate[P, H, F]) (spec.Plan[H, F], error) {
	recent := pl.recent
	if prepared != nil {
		if prepared.recent == nil {
			return pl.planTemporary(p, o, prepared)
		}
		recent = prepared.recent
	}

	bucket := &recent[scramble(pl.hash(p))&uint64(len(recent)-1)]
	q := question[P]{p, o, cpu.Active(), tuning.Version}
	known := bucket.Find(func(e *memoEntry[P, H, F]) bool {
		return e.question == q && (e.procs == 0 || e.procs == runtime.GOMAXPROCS(0))
	})
	if known != nil {
		return known.plan, nil
	}

	procs := runtime.GOMAXPROCS(0)
	plan, err := pl.search(p, o, prepared)
	if err != nil {
		return plan, err
	}
	if plan.Time < tuning.Active().ThreadTime {
		procs = 0
	}
	bucket.Add(&memoEntry[P, H, F]{q, plan, procs})
	return plan, nil
}

// planTemporary plans p with a temporary transform, if that fits. The transform was made for a
// few products like p, and won their contest then.
func (pl *planner[P, H, F]) planTemporary(p P, o spec.Options, prepared *candidate[P, H, F]) (spec.Plan[H, F], error) {
	if plan := prepared.Plan(p, o); o.Fits(&plan.Cost) {
		return plan, nil
	}
	return pl.plan(p, o, nil)
}

// scramble mixes the bits of a hash into its low ones.
func scramble(hash uint64) uint64 { return (hash * 0x9e3779b97f4a7c15) >> 40 }

func hashRange(r spec.Range) uint64 {
	const odd = 0x10001_0001b
	if r.Reused { // such a range is often planned beside the plain one
		r.Lo = ^r.Lo
	}
	form := r.Wrap<<20 + int(r.Matrices.Inner+r.Matrices.Columns)<<24
	hash := uint64(r.Lens[0])*odd + uint64(r.Lens[1])
	hash = hash*odd + uint64(r.Lo)
	return hash*odd + uint64(r.Hi+form)
}
