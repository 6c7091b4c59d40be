package plan

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Int plans a product of natural numbers.
func Int(p spec.Int, o spec.Options) (spec.IntPlan, error) { return ints.plan(p, o, nil) }

// Integers is the [algo.Integers] that the algorithms are given.
type Integers struct{}

func (Integers) Plan(p spec.Int, o spec.Options) (spec.IntPlan, error) { return Int(p, o) }
func (Integers) OnePass(p spec.Int, o spec.Options) spec.IntPlan       { return ints.onePass(p, o, nil) }
func (Integers) Set(j work.Job, o spec.Options, z, x, y *big.Int)      { SetInt(j, o, z, x, y) }

func (Integers) Guess(a, b float64) float64 {
	const longest = math.MaxInt / 4
	p, best := spec.WholeInt(int(min(a+0.99, longest)), int(min(b+0.99, longest)), false), math.Inf(1)
	for i := range ints.candidates {
		if guess := ints.candidates[i].Guess; guess != nil {
			best = min(best, guess(p))
		}
	}
	return best
}

type intKind struct{}

func (intKind) short(p spec.Int) bool              { return tuning.ShortInt(p.Lens[0], p.Lens[1]) }
func (intKind) hash(p spec.Int) uint64             { return hashRange(p.Range) }
func (intKind) overhead(spec.Int) (float64, int64) { return 0, 0 }
func (intKind) resultBytes(p spec.Int) float64     { return 8 * (float64(p.Lens[0]) + float64(p.Lens[1])) }

// terms starts two limbs early. The products of limbs before that carry less than 1 into the range.
func (intKind) terms(p spec.Int) spec.Range {
	p.Lo, p.Hi = max(0, p.Lo-2), min(p.Hi, p.Lens[0]+p.Lens[1]-1)
	return p.Range
}

func (intKind) tile(p spec.Int, lens [2]int) (spec.Int, spec.Cost, bool) {
	sum := spec.Cost{Time: tuning.SlotLimb.Time() * (float64(lens[0]) + float64(lens[1])), Scratch: bufferBytes(lens) + p.SeparateBytes}
	return spec.WholeInt(lens[0], lens[1], false), sum, p.Spaced.None()
}

func (intKind) part(_ work.Job, _ spec.Int, t spec.Part, x, y []uint64) spec.Int {
	return spec.WholeInt(len(x), len(y), t.Square)
}

func (intKind) startSum(j work.Job, arena *scratch.Arena, p spec.Int, z []uint64, lens [2]int) adder[spec.Int, []uint64, uint64] {
	scratch.Clear(j, z)
	buffer := arena.Take(lens[0] + lens[1])
	return func(j work.Job, t spec.Part, q spec.Int, plan spec.IntPlan, x, y []uint64) {
		product, at := buffer[:q.Len()], t.Starts[0]+t.Starts[1]-p.Lo
		plan.Mul(j, product, x, y)
		j.Serial().Ranges(1, len(product), 1<<17, func(_, from, to int) { limb.AddAt(z, product[from:to], at+from) })
	}
}

// MulInt sets z to x·y, as z.Mul does. If the job fails, z is unchanged.
func MulInt(j work.Job, o spec.Options, z, x, y *big.Int) {
	a, b := limb.Of(x), limb.Of(y)
	if len(a) == 0 || len(b) == 0 {
		z.SetInt64(0)
		return
	}
	n, negative := len(a)+len(b), x.Sign() != y.Sign()
	j.Check(o.CheckResult(8 * float64(n)))
	square := coeff.Same(a, b) || x.CmpAbs(y) == 0

	var product []uint64
	if limb.Words == 1 && cap(z.Bits()) >= n {
		product = limb.Reuse(z, n)
	}
	// z's memory is written at once only if nothing in it is still wanted.
	wanted := product != nil && (j.Watched() && z.Sign() != 0 || limb.Overlap(product, a) || limb.Overlap(product, b))
	if wanted && o.MaxMemory > 0 {
		product, wanted = nil, false
	}
	a, b = a[limb.LowZeros(a):], b[limb.LowZeros(b):]
	p, err := Int(spec.WholeInt(len(a), len(b), square), o)
	j.Check(err)
	if product == nil {
		product = make([]uint64, n)
	}
	zeros := n - len(a) - len(b)
	if wanted {
		slab := scratch.Get(n - zeros)
		defer slab.Release()
		p.Mul(j, slab.Words, a, b)
		limb.Copy(product[zeros:], slab.Words)
	} else {
		p.Mul(j, product[zeros:], a, b)
	}
	scratch.Clear(work.Job{}, product[:zeros])
	if limb.Adopt(z, product); negative {
		z.Neg(z)
	}
}

// SetInt is MulInt for a z that is neither operand, and whose value is not wanted if
// the job fails. It is quick for short operands.
func SetInt(j work.Job, o spec.Options, z, x, y *big.Int) {
	if a, b := len(x.Bits())/limb.Words, len(y.Bits())/limb.Words; a+b < 512 && tuning.ShortInt(a, b) {
		limb.MulInt(z, x, y)
		return
	}
	j.Poll()
	MulInt(j, o, z.SetBits(z.Bits()[:0]), x, y)
}

func (intKind) forms(p spec.Int) spec.Forms { return p.Forms() }
