package spec

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Tiles cuts each operand into blocks of at most these lengths. A product is
// the sum of the products of all pairs of blocks, which need less memory.
type Tiles [2]int

// None reports whether the product is not cut.
func (t Tiles) None() bool { return t[0] == 0 }

// ProductBytes returns the scratch for the product of two blocks of words.
func (t Tiles) ProductBytes() int64 { return 8 * scratch.Bound(int64(t[0])+int64(t[1])) }

// CeilDiv returns n/d rounded up, and at least 1.
func CeilDiv(n, d int) int { return max(0, n-1)/d + 1 }

// Count returns the number of tiles of operands with those lengths.
func (t Tiles) Count(lens [2]int) float64 {
	if t.None() {
		return 1
	}
	return float64(CeilDiv(lens[0], t[0])) * float64(CeilDiv(lens[1], t[1]))
}

// Each calls multiply with each tile that contributes to w. If that finds no
// plan within the memory limit, it reports false, and the tile is cut again.
func (t Tiles) Each(j work.Job, w Range, multiply func(j work.Job, p Part) bool) {
	t.each(j, w, Part{Range: w}, multiply)
}

func (t Tiles) each(j work.Job, w Range, region Part, multiply func(j work.Job, p Part) bool) {
	done, total := 0.0, region.Pairs()
	ends := [2]int{region.Starts[0] + region.Lens[0], region.Starts[1] + region.Lens[1]}
	for a := region.Starts[0]; a < ends[0]; a += t[0] {
		for b := region.Starts[1]; b < ends[1]; b += t[1] {
			p := w.Part([2]int{a, b}, [2]int{min(a+t[0], ends[0]), min(b+t[1], ends[1])})
			if p.Len() <= 0 {
				continue
			}
			part := j.Part(done/total, (done+p.Pairs())/total)
			done += p.Pairs()
			if part.Report(0, 1); multiply(part, p) {
				continue
			}
			if p.Lens == [2]int{1, 1} {
				j.Check(ErrMemory)
			}
			Tiles{CeilDiv(p.Lens[0], 2), CeilDiv(p.Lens[1], 2)}.each(part, w, p, multiply)
		}
	}
}

// Tile returns the fastest way to compute a product within the memory limit,
// given that the fastest of all does not fit. onePass plans operands of other
// lengths; if tiled, it also counts the adding of their product to a sum.
func (o Options) Tile(lens [2]int, onePass func(o Options, lens [2]int, tiled bool) Cost) (Cost, error) {
	best := onePass(o, lens, false)
	alone := o
	alone.Threads = 1
	for size := max(lens[0], lens[1]); size > 0; size -= 1 + size/8 {
		// Blocks of one size reuse each other's scratch.
		t := Tiles{CeilDiv(lens[0], CeilDiv(lens[0], size)), CeilDiv(lens[1], CeilDiv(lens[1], size))}
		for _, options := range []Options{o, alone} {
			if c := onePass(options, t, true); o.Fits(&c) {
				c.Time, c.Tiles, c.tileThreads = c.Time*t.Count(lens), t, options.Threads
				if !best.Found() || c.Time/float64(c.Workers) < best.Time/float64(best.Workers) {
					best = c
				}
				break
			}
		}
	}
	if best.Found() {
		return best, nil
	}
	if least := onePass(alone.Unlimited(), [2]int{1, 1}, true); least.Found() && o.MaxMemory > 0 {
		return best, fmt.Errorf("%w: the smallest blocks need up to %s, and %s is left", ErrMemory, Size(float64(least.Scratch)), Size(float64(o.MaxMemory)))
	}
	return best, fmt.Errorf("%w: the coefficients are too long for this algorithm", ErrTooLarge)
}

// ForTile returns the options for one tile of a plan with that cost.
func (o Options) ForTile(c *Cost) Options {
	if c.tileThreads > 0 {
		o.Threads = c.tileThreads
	}
	return o
}
