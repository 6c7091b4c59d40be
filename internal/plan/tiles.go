package plan

import (
	"errors"
	"fmt"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A grid cuts each operand into blocks of at most these lengths. The product of two
// blocks is a tile, and needs less memory than the whole.
type grid [2]int

// each calls multiply with each tile that contributes to r. If that finds no plan within
// the memory limit, it reports false, and the tile is cut again.
func (g grid) each(j work.Job, r spec.Range, multiply func(j work.Job, t spec.Part) bool) {
	g.within(j, r, spec.Part{Range: r}, multiply)
}

func (g grid) within(j work.Job, r spec.Range, region spec.Part, multiply func(j work.Job, t spec.Part) bool) {
	done, total := 0.0, region.Pairs()
	ends := [2]int{region.Starts[0] + region.Lens[0], region.Starts[1] + region.Lens[1]}
	for a := region.Starts[0]; a < ends[0]; a += g[0] {
		for b := region.Starts[1]; b < ends[1]; b += g[1] {
			t := r.Part([2]int{a, b}, [2]int{min(a+g[0], ends[0]), min(b+g[1], ends[1])})
			if t.Len() <= 0 {
				continue
			}
			part := j.Part(done/total, (done+t.Pairs())/total)
			done += t.Pairs()
			if part.Report(0, 1); multiply(part, t) {
				continue
			}
			if t.Lens == [2]int{1, 1} {
				j.Check(spec.ErrMemory)
			}
			grid{spec.CeilDiv(t.Lens[0], 2), spec.CeilDiv(t.Lens[1], 2)}.within(part, r, t, multiply)
		}
	}
}

// errWhole means that no plan fits in one pass, and the product cannot be cut.
var errWhole = errors.New("plan: the product cannot be cut into tiles")

// tiled returns the fastest way to compute p within the memory limit: in tiles, or by
// best, which is the fastest in one pass or the zero Plan.
func (pl *planner[P, H, C]) tiled(p P, o spec.Options, best spec.Plan[H, C]) (spec.Plan[H, C], error) {
	lens := pl.terms(p).Lens
	if _, _, ok := pl.tile(p, lens); !ok || pl.terms(p).Wrap != 0 || !pl.terms(p).Matrices.None() {
		if best.Found() {
			return best, nil
		}
		return best, errWhole
	}
	tile := func(g grid, o spec.Options) (spec.Cost, spec.Options) {
		q, sum, _ := pl.tile(p, g)
		o = o.Less(sum.Scratch)
		c := pl.onePass(q, o, nil).Cost
		c.Time, c.Scratch, c.InPlace = c.Time+sum.Time, c.Scratch+sum.Scratch, false
		return c, o
	}
	alone := o
	alone.Threads = 1
	for size := max(lens[0], lens[1]); size > 0; size -= 1 + size/8 {
		// Blocks of one size reuse each other's scratch.
		counts := [2]int{spec.CeilDiv(lens[0], size), spec.CeilDiv(lens[1], size)}
		g := grid{spec.CeilDiv(lens[0], counts[0]), spec.CeilDiv(lens[1], counts[1])}
		for _, options := range []spec.Options{o, alone} {
			if c, inner := tile(g, options); o.Fits(&c) {
				c.Tiles = float64(spec.CeilDiv(lens[0], g[0])) * float64(spec.CeilDiv(lens[1], g[1]))
				if c.Time *= c.Tiles; !best.Found() || c.Time/float64(c.Workers) < best.Time/float64(best.Workers) {
					best = spec.Plan[H, C]{Cost: c, Product: &tiling[P, H, C]{pl, p, g, inner}}
				}
				break
			}
		}
	}
	if best.Found() {
		return best, nil
	}
	if least, _ := tile(grid{1, 1}, alone.Unlimited()); least.Found() && o.MaxMemory > 0 {
		return best, fmt.Errorf("%w: the smallest blocks need up to %s, and %s is left", spec.ErrMemory, spec.Size(float64(least.Scratch)), spec.Size(float64(o.MaxMemory)))
	}
	return best, fmt.Errorf("%w: the coefficients are too long for this algorithm", spec.ErrTooLarge)
}

// A tiling is a product in tiles, each of which is planned when its turn comes.
type tiling[P comparable, H, C any] struct {
	*planner[P, H, C]
	whole   P
	grid    grid
	options spec.Options // of a tile
}

func (t *tiling[P, H, C]) Mul(j work.Job, h H, f, g []C) {
	var arena scratch.Arena
	defer arena.Release()
	add := t.startSum(j, &arena, t.whole, h, t.grid)
	t.grid.each(j, t.terms(t.whole), func(j work.Job, part spec.Part) bool {
		f, g := spec.Slice(part, f, g)
		q := t.part(j, t.whole, part, f, g)
		plan := t.onePass(q, t.options, nil)
		if plan.Found() {
			add(j, part, q, plan, f, g)
		}
		return plan.Found()
	})
}

// bufferBytes returns the scratch for the product of two blocks of words.
func bufferBytes(lens [2]int) int64 { return 8 * scratch.Bound(int64(lens[0])+int64(lens[1])) }
