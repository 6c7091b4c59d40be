// Package plan chooses how to multiply, and then does it.
//
// There is one planner. It asks the methods of every algorithm for a plan, the most
// promising first, and takes the fastest that keeps to the memory limit. If none does,
// it cuts the operands into blocks, and sums the products of all pairs of them, its
// tiles. Products, estimates and prepared operands all read these plans.
//
// Every plan is exact, so the choice changes only time and memory.
package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A kind is what the planner must know of one kind of product, with the letters of
// [spec.Method].
type kind[P comparable, H, C any] interface {
	// short reports whether p is the schoolbook's with no contest.
	short(p P) bool
	// overhead returns the nanoseconds that p takes by any method, and the bytes for each worker.
	overhead(p P) (time float64, bytes int64)
	resultBytes(p P) float64
	hash(p P) uint64
	forms(p P) spec.Forms

	// terms returns p as a range of a product of polynomials.
	terms(p P) spec.Range
	// tile returns any whole product of blocks of those lengths, and the cost of adding it
	// to the result, or false if p cannot be cut.
	tile(p P, lens [2]int) (P, spec.Cost, bool)
	// part returns one such product, of the blocks f and g.
	part(j work.Job, p P, t spec.Part, f, g []C) P
	// startSum readies h for a sum of tiles, and returns the function that adds one.
	startSum(j work.Job, arena *scratch.Arena, p P, h H, lens [2]int) adder[P, H, C]
}

// An adder computes the part t, which is q, and adds it to the result.
type adder[P comparable, H, C any] func(j work.Job, t spec.Part, q P, plan spec.Plan[H, C], f, g []C)

// A candidate is a method, with the algorithm that it belongs to.
type candidate[P comparable, H, C any] struct {
	spec.Method[P, H, C]
	algorithm spec.Algorithm
	recent    memo[P, H, C] // if it is a prepared operand, and not a temporary one
}

func (c *candidate[P, H, C]) serves(a spec.Algorithm) bool {
	return a == spec.Auto || a == c.algorithm || slices.Contains(c.AlsoFor, a)
}

type planner[P comparable, H, C any] struct {
	kind[P, H, C]
	candidates []candidate[P, H, C]
	recent     memo[P, H, C]
}

func newPlanner[P comparable, H, C any](k kind[P, H, C], methods func(algo.Algorithm) []spec.Method[P, H, C]) *planner[P, H, C] {
	pl := &planner[P, H, C]{kind: k, recent: make(memo[P, H, C], 128)}
	for _, a := range algorithms {
		for _, m := range methods(a) {
			pl.candidates = append(pl.candidates, candidate[P, H, C]{Method: m, algorithm: a.Name})
		}
	}
	return pl
}

// onePass returns the fastest plan that fits without tiles, or the zero Plan. If the
// second operand is prepared, that is one more candidate.
func (pl *planner[P, H, C]) onePass(p P, o spec.Options, prepared *candidate[P, H, C]) (best spec.Plan[H, C]) {
	if o.Algorithm == spec.Auto && prepared == nil && pl.short(p) {
		if best = pl.onePass(p, o.With(spec.Schoolbook), nil); best.Found() {
			return best
		}
	}
	time, bytes := pl.overhead(p)
	inner := o
	if o.MaxMemory > 0 && bytes > 0 {
		inner = o.Less(min(int64(o.Workers(math.Inf(1)))*bytes, o.MaxMemory/2))
	}
	consider := func(c *candidate[P, H, C]) {
		plan := c.Plan(p, inner)
		plan.Algorithm, plan.Scratch = cmp.Or(o.Algorithm, c.algorithm), plan.Scratch+int64(plan.Workers)*bytes
		if o.Improve(&best.Cost, plan.Cost) {
			best.Product = plan.Product
		}
	}
	if prepared != nil && prepared.serves(o.Algorithm) {
		consider(prepared)
	}

	// A method is worth planning while the best plan takes longer than its floor.
	floors, forms := make([]float64, 0, 16), pl.forms(p)
	for i := range pl.candidates {
		c, floor := &pl.candidates[i], math.Inf(1)
		if !c.Forms.Has(forms) {
			floors = append(floors, floor)
			continue
		}
		if o.Algorithm == spec.Auto {
			if floor = c.Shortest; c.Guess != nil {
				floor += spec.Optimism * c.Guess(p)
			}
		} else if c.serves(o.Algorithm) {
			floor = 0
		}
		floors = append(floors, floor)
	}
	for {
		next := 0
		for i, floor := range floors {
			if floor < floors[next] {
				next = i
			}
		}
		if math.IsInf(floors[next], 1) || best.Found() && best.Time <= floors[next] {
			best.Time += time
			return best
		}
		consider(&pl.candidates[next])
		floors[next] = math.Inf(1)
	}
}

// Above modestScratch bytes, a plan should take at most scratchFactor times its result,
// unless that costs over leanHandicap times the time. Above hugeScratch, the cost may be twice that.
const (
	modestScratch = 4 << 20
	hugeScratch   = 256 << 20
	scratchFactor = 5
	leanHandicap  = 1.15
)

// search returns the best plan within the options. A limit changes it only if it is exceeded.
func (pl *planner[P, H, C]) search(p P, o spec.Options, prepared *candidate[P, H, C]) (spec.Plan[H, C], error) {
	best := pl.onePass(p, o.Unlimited(), prepared)
	if best.Scratch > modestScratch {
		lean, handicap := o, leanHandicap
		if best.Scratch > hugeScratch {
			handicap *= 2
		}
		if lean.MaxMemory = int64(scratchFactor * pl.resultBytes(p)); best.Scratch > lean.MaxMemory {
			if plan := pl.onePass(p, lean, prepared); plan.Found() && plan.Time < handicap*best.Time {
				best = plan
			}
		}
	}
	if o.Fits(&best.Cost) {
		return best, nil
	}
	return pl.tiled(p, o, pl.onePass(p, o, prepared))
}

// prepare transforms g, the second operand of a Reused p, and returns the method that
// uses it. That is nil if a method that has no use for it is the fastest. If the transform
// is temporary, it comes from the arena, and the bytes that it counts are returned.
func (pl *planner[P, H, C]) prepare(j work.Job, o spec.Options, p P, g []C, arena *scratch.Arena) (*candidate[P, H, C], int64) {
	plan, _ := pl.plan(p, o, nil) // which has no Product on an error
	preparer, ok := plan.Product.(spec.Preparer[P, H, C])
	if !ok {
		return nil, 0
	}
	c, keep, counted := &candidate[P, H, C]{algorithm: plan.Algorithm}, scratch.Allocate, int64(0)
	if arena == nil {
		c.recent = make(memo[P, H, C], 1)
	} else if keep, counted = arena.Carve, plan.Kept; !o.Less(counted).Fits(&plan.Cost) {
		return nil, 0
	}
	if c.Plan = preparer.Prepare(j, g, keep); c.Plan == nil {
		return nil, 0
	}
	return c, counted
}

// allowsShort reports whether the options leave room for any short product, so that it
// needs no plan.
func allowsShort(o spec.Options) bool {
	const scratchBound = 64 << 10
	return o.Algorithm <= spec.Schoolbook && (o.MaxMemory == 0 || o.MaxMemory >= scratchBound)
}
