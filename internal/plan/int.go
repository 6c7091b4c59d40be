package plan

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Int plans a product of natural numbers.
func Int(p spec.Int, o spec.Options) (spec.IntPlan, error) { return intPlanner.plan(p, o, nil) }

// Integers is the [algo.Integers] that the algorithms are given.
type Integers struct{}

func (Integers) Plan(p spec.Int, o spec.Options) (spec.IntPlan, error) { return Int(p, o) }
func (Integers) OnePass(p spec.Int, o spec.Options) spec.IntPlan {
	return intPlanner.onePass(p, o, nil)
}
func (Integers) Set(j work.Job, o spec.Options, z, x, y *big.Int) { SetInt(j, o, z, x, y) }

func (Integers) Guess(a, b float64) float64 {
	roundUp := func(limbs float64) int { return int(min(math.Ceil(limbs), math.MaxInt/4)) }
	p := spec.WholeInt(roundUp(a), roundUp(b), false)
	best := math.Inf(1)
	for i := range intPlanner.candidates {
		if guess := intPlanner.candidates[i].Guess; guess != nil {
			best = min(best, guess(p))
		}
	}
	return best
}

// intKind is the kind of products of natural numbers.
type intKind struct{}

func (intKind) short(p spec.Int) bool              { return tuning.ShortInt(p.Lens[0], p.Lens[1]) }
func (intKind) hash(p spec.Int) uint64             { return hashRange(p.Range) }
func (intKind) forms(p spec.Int) spec.Forms        { return p.Forms() }
func (intKind) overhead(spec.Int) (float64, int64) { return 0, 0 }
func (intKind) resultBytes(p spec.Int) float64 {
	return size.SliceBytes(p.Lens[0]) + size.SliceBytes(p.Lens[1])
}

// terms starts two limbs before the range. Each product of limbs before that carries less than 1
// into the range.
func (intKind) terms(p spec.Int) spec.Range {
	p.Lo = max(0, p.Lo-2)
	p.Hi = min(p.Hi, p.Lens[0]+p.Lens[1]-1)
	return p.Range
}

func (intKind) coveringTile(p spec.Int, lens [2]int) (spec.Int, spec.Cost, bool) {
	sum := spec.Cost{
		Time:    tuning.SlotLimb.Time() * (float64(lens[0]) + float64(lens[1])),
		Scratch: bufferBytes(lens) + p.SeparateBytes,
	}
	return spec.WholeInt(lens[0], lens[1], false), sum, p.Spaced.None()
}

func (intKind) slice(t spec.Part, x, y []uint64) (_, _ []uint64) { return spec.Slice(t, x, y) }

func (intKind) describeTile(_ work.Job, _ spec.Int, t spec.Part, x, y []uint64) spec.Int {
	return spec.WholeInt(len(x), len(y), t.Square)
}

// sumStep is how many words of a tile are added between two polls.
const sumStep = 1 << 16

func (intKind) startSum(j work.Job, arena *scratch.Arena, p spec.Int, z []uint64, lens [2]int) adder[spec.Int, []uint64, []uint64] {
	scratch.Clear(j, z)
	buffer := arena.Take(lens[0] + lens[1])
	return func(j work.Job, t spec.Part, q spec.Int, plan spec.IntPlan, x, y []uint64) {
		product := buffer[:q.Len()]
		plan.Mul(j, product, x, y)
		at := t.Starts[0] + t.Starts[1] - p.Lo
		j.Serial().Ranges(1, len(product), sumStep, func(_, from, to int) {
			limb.AddAt(z, product[from:to], at+from)
		})
	}
}
