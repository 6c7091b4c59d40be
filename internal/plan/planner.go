// Package plan chooses how to multiply, and then does it.
//
// There is one planner. It asks the methods of every algorithm for a plan, the most
// promising first. It takes the fastest plan, or a somewhat slower one that needs far less scratch.
// If that exceeds the memory limit, it weighs the best plan that fits against tiles: it cuts the
// operands into blocks, and the product of two blocks is a tile. Products, estimates and prepared
// operands all read these plans.
//
// Every plan is exact, so the choice changes only time and memory.
//
// The type parameters are those of [spec.Method]: P describes a product, H is where its result
// goes, and F is an operand.
package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A kind is what the planner must know of one kind of product.
type kind[P comparable, H, F any] interface {
	// short reports whether p goes to the schoolbook with no contest.
	short(p P) bool
	// overhead returns the nanoseconds that p takes by any method, and the bytes for each worker.
	overhead(p P) (time float64, bytes int64)
	resultBytes(p P) float64
	hash(p P) uint64
	forms(p P) spec.Forms

	// The remaining methods serve tiles.

	// terms returns p as a range of a product of polynomials.
	terms(p P) spec.Range
	// coveringTile returns a whole product that covers any tile of p with blocks of those lengths, and
	// the cost of adding it to the result. It reports false if p cannot be cut.
	coveringTile(p P, lens [2]int) (q P, sum spec.Cost, ok bool)
	// slice returns the blocks of f and g that the tile t multiplies.
	slice(t spec.Part, f, g F) (F, F)
	// describeTile describes the tile t of p, whose blocks are f and g.
	describeTile(j work.Job, p P, t spec.Part, f, g F) P
	// startSum readies h for a sum of tiles, and returns the function that adds one.
	startSum(j work.Job, arena *scratch.Arena, p P, h H, lens [2]int) adder[P, H, F]
}

// An adder computes the tile t, which q describes, and adds it to the result.
type adder[P comparable, H, F any] func(j work.Job, t spec.Part, q P, plan spec.Plan[H, F], f, g F)

// A candidate is a method, with the algorithm that it belongs to.
type candidate[P comparable, H, F any] struct {
	spec.Method[P, H, F]
	algorithm spec.Algorithm

	// recent holds the plans of a prepared operand. It is nil for a temporary one, and for an
	// ordinary method.
	recent memo[P, H, F]
}

// serves reports whether c may run when the caller asks for the algorithm a.
func (c *candidate[P, H, F]) serves(a spec.Algorithm) bool {
	return a == spec.Auto || a == c.algorithm || slices.Contains(c.AlsoFor, a)
}

// floor returns the time that a rival plan must exceed for c to be worth planning. It is
// infinite if c may not take p, which has those forms.
func (c *candidate[P, H, F]) floor(p P, forms spec.Forms, a spec.Algorithm) float64 {
	switch {
	case !c.Forms.Has(forms) || !c.serves(a):
		return math.Inf(1)
	case a != spec.Auto:
		return 0
	case c.Guess == nil:
		return c.Shortest
	}
	return c.Shortest + spec.Optimism*c.Guess(p)
}

// A planner plans one kind of product.
type planner[P comparable, H, F any] struct {
	kind[P, H, F]
	candidates []candidate[P, H, F]
	recent     memo[P, H, F]
}

func newPlanner[P comparable, H, F any](k kind[P, H, F], methods func(algo.Algorithm) []spec.Method[P, H, F]) *planner[P, H, F] {
	pl := &planner[P, H, F]{kind: k, recent: make(memo[P, H, F], memoBuckets)}
	for _, a := range algorithms {
		for _, m := range methods(a) {
			pl.candidates = append(pl.candidates, candidate[P, H, F]{Method: m, algorithm: a.Name})
		}
	}
	return pl
}

// search returns the best plan within the options. A limit changes the plan only if the plan
// exceeds it. If the second operand is prepared, that is one more candidate.
func (pl *planner[P, H, F]) search(p P, o spec.Options, prepared *candidate[P, H, F]) (spec.Plan[H, F], error) {
	best := pl.onePass(p, o.Unlimited(), prepared)
	if best.Scratch > tuning.ModestScratch {
		best = pl.leaner(p, o, prepared, best)
	}
	if o.Fits(&best.Cost) {
		return best, nil
	}
	return pl.tiled(p, o, pl.onePass(p, o, prepared))
}

// leaner returns a plan whose scratch is in proportion to the result, if that is not much slower
// than the fastest plan. Otherwise it returns the fastest.
func (pl *planner[P, H, F]) leaner(p P, o spec.Options, prepared *candidate[P, H, F], fastest spec.Plan[H, F]) spec.Plan[H, F] {
	o.MaxMemory = int64(tuning.ScratchFactor * pl.resultBytes(p))
	if fastest.Scratch <= o.MaxMemory {
		return fastest
	}
	handicap := tuning.LeanHandicap
	if fastest.Scratch > tuning.HugeScratch {
		handicap *= 2
	}
	if lean := pl.onePass(p, o, prepared); lean.Found() && lean.Time < handicap*fastest.Time {
		return lean
	}
	return fastest
}

// onePass returns the fastest plan that fits without tiles, or the zero Plan.
func (pl *planner[P, H, F]) onePass(p P, o spec.Options, prepared *candidate[P, H, F]) spec.Plan[H, F] {
	if o.Algorithm == spec.Auto && prepared == nil && pl.short(p) {
		if plan := pl.onePass(p, o.With(spec.Schoolbook), nil); plan.Found() {
			return plan
		}
	}

	// A method plans within what the overhead of its workers leaves.
	time, bytes := pl.overhead(p)
	inner := o
	if o.MaxMemory > 0 && bytes > 0 {
		mostWorkers := int64(o.Workers(math.Inf(1)))
		inner = o.Less(min(mostWorkers*bytes, o.MaxMemory/2))
	}
	var best spec.Plan[H, F]
	consider := func(c *candidate[P, H, F]) {
		plan := c.Plan(p, inner)
		plan.Algorithm = cmp.Or(o.Algorithm, c.algorithm)
		plan.Scratch += int64(plan.Workers) * bytes
		if o.Improve(&best.Cost, plan.Cost) {
			best.Product = plan.Product
		}
	}
	if prepared != nil && prepared.serves(o.Algorithm) {
		consider(prepared)
	}

	// The methods are planned from the lowest floor up, until none that is left could win.
	forms := pl.forms(p)
	floors := make([]float64, 0, 16)
	for i := range pl.candidates {
		floors = append(floors, pl.candidates[i].floor(p, forms, o.Algorithm))
	}
	for {
		next := lowest(floors)
		if math.IsInf(floors[next], 1) || best.Found() && best.Time <= floors[next] {
			break
		}
		consider(&pl.candidates[next])
		floors[next] = math.Inf(1)
	}
	best.Time += time
	return best
}

// lowest returns the index of the first least value.
func lowest(values []float64) int {
	best := 0
	for i, v := range values {
		if v < values[best] {
			best = i
		}
	}
	return best
}

// shortScratch bounds the bytes that a product with no plan borrows.
const shortScratch = 64 << 10

// allowsShort reports whether the options let a short product go without a plan.
func allowsShort(o spec.Options) bool {
	return o.Algorithm <= spec.Schoolbook && (o.MaxMemory == 0 || o.MaxMemory >= shortScratch)
}
