package plan

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A grid cuts each operand into blocks of at most these lengths. The product of two
// blocks is a tile, and needs less memory than the whole.
type grid [2]int

// evenGrid returns the grid whose blocks are at most size long, and as even as they can be.
// Blocks of one length reuse each other's scratch.
func evenGrid(lens [2]int, size int) (g grid) {
	for k, n := range lens {
		g[k] = spec.CeilDiv(n, spec.CeilDiv(n, size))
	}
	return g
}

// tiles returns how many tiles g makes of operands with those lengths.
func (g grid) tiles(lens [2]int) float64 {
	return float64(spec.CeilDiv(lens[0], g[0])) * float64(spec.CeilDiv(lens[1], g[1]))
}

// A tileFunc computes a tile. It reports false if it finds no plan within the memory limit.
type tileFunc func(j work.Job, t spec.Part) bool

// each calls multiply with each tile that contributes to r. A tile that it refuses is cut again.
func (g grid) each(j work.Job, r spec.Range, multiply tileFunc) {
	g.within(j, r, spec.Part{Range: r}, multiply)
}

// within is like each, for the tiles that lie in one region of r.
func (g grid) within(j work.Job, r spec.Range, region spec.Part, multiply tileFunc) {
	done, total := 0.0, region.Pairs()
	ends := [2]int{region.Starts[0] + region.Lens[0], region.Starts[1] + region.Lens[1]}
	for a := region.Starts[0]; a < ends[0]; a += g[0] {
		for b := region.Starts[1]; b < ends[1]; b += g[1] {
			t := r.Part([2]int{a, b}, [2]int{min(a+g[0], ends[0]), min(b+g[1], ends[1])})
			if t.Len() <= 0 {
				continue
			}
			step := j.Part(done/total, (done+t.Pairs())/total)
			step.Report(0, 1)
			done += t.Pairs()

			if multiply(step, t) {
				continue
			}
			if t.Lens == [2]int{1, 1} {
				j.Check(errSinglePair)
			}
			halves := grid{spec.CeilDiv(t.Lens[0], 2), spec.CeilDiv(t.Lens[1], 2)}
			halves.within(step, r, t, multiply)
		}
	}
}

var (
	errSinglePair = fmt.Errorf("%w: the product of two coefficients does not fit", spec.ErrMemory)
	errUncut      = fmt.Errorf("%w: the product does not fit, and cannot be cut into blocks", spec.ErrMemory)
)

// canCut reports whether p is a sum of tiles.
func (pl *planner[P, H, F]) canCut(p P) bool {
	r := pl.terms(p)
	_, _, ok := pl.coveringTile(p, r.Lens)
	return ok && r.Forms() == 0
}

// tiled returns the fastest way to compute p within the memory limit: in tiles, or by
// best, which is the fastest plan in one pass or the zero Plan.
func (pl *planner[P, H, F]) tiled(p P, o spec.Options, best spec.Plan[H, F]) (spec.Plan[H, F], error) {
	if !pl.canCut(p) {
		if !best.Found() {
			return best, errUncut
		}
		return best, nil
	}

	alone := o
	alone.Threads = 1
	lens := pl.terms(p).Lens
	for longest := max(lens[0], lens[1]); longest > 0; longest -= 1 + longest/8 {
		g := evenGrid(lens, longest)
		c, inner := pl.tileCost(p, g, o)
		if !o.Fits(&c) {
			c, inner = pl.tileCost(p, g, alone)
		}
		if !o.Fits(&c) {
			continue
		}
		c.Tiles = g.tiles(lens)
		c.Time *= c.Tiles
		if !best.Found() || c.Time/float64(c.Workers) < best.Time/float64(best.Workers) {
			best = spec.Plan[H, F]{Cost: c, Product: &tiling[P, H, F]{pl, p, g, inner}}
		}
	}
	if !best.Found() {
		return best, pl.whyNoTiles(p, alone)
	}
	return best, nil
}

// tileCost returns the cost of computing and adding one tile of p, and the options of its product.
func (pl *planner[P, H, F]) tileCost(p P, g grid, o spec.Options) (spec.Cost, spec.Options) {
	q, sum, _ := pl.coveringTile(p, g)
	o = o.Less(sum.Scratch)
	c := pl.onePass(q, o, nil).Cost
	c.Time += sum.Time
	c.Scratch += sum.Scratch
	c.InPlace = false
	return c, o
}

// whyNoTiles returns the error of a product whose smallest tiles have no plan.
func (pl *planner[P, H, F]) whyNoTiles(p P, o spec.Options) error {
	least, _ := pl.tileCost(p, grid{1, 1}, o.Unlimited())
	if least.Found() && o.MaxMemory > 0 {
		return fmt.Errorf("%w: the smallest blocks need up to %s, and %s is left",
			spec.ErrMemory, size.Format(float64(least.Scratch)), size.Format(float64(o.MaxMemory)))
	}
	return fmt.Errorf("%w: the coefficients are too long for this algorithm", spec.ErrTooLarge)
}

// A tiling is a product in tiles, each of which is planned when its turn comes.
type tiling[P comparable, H, F any] struct {
	*planner[P, H, F]
	whole   P
	grid    grid
	options spec.Options // of a tile
}

func (t *tiling[P, H, F]) Mul(j work.Job, h H, f, g F) {
	var arena scratch.Arena
	defer arena.Release()
	add := t.startSum(j, &arena, t.whole, h, t.grid)
	t.grid.each(j, t.terms(t.whole), func(j work.Job, tile spec.Part) bool {
		f, g := t.slice(tile, f, g)
		q := t.describeTile(j, t.whole, tile, f, g)
		plan := t.onePass(q, t.options, nil)
		if plan.Found() {
			add(j, tile, q, plan, f, g)
		}
		return plan.Found()
	})
}

// bufferBytes returns the scratch for the product of two blocks of words.
func bufferBytes(lens [2]int) int64 { return 8 * scratch.Bound(int64(lens[0])+int64(lens[1])) }
