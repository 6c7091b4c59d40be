package plan

import (
	"math/big"
	"sync"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A transform pads every coefficient to the size of the largest. So an operand
// with a few huge coefficients, or with long gaps, is split into summands that
// are more even, where the cost model finds that faster.

// A step is the product of two summands, which is added to the result.
type step struct {
	spec.Poly
	plan   spec.PolyPlan
	f, g   []*big.Int
	offset int
}

func totalTime(steps []step) (time float64) {
	for i := range steps {
		time += steps[i].plan.Time
	}
	return time
}

// A splitter plans the steps of one product. It keeps its tables from one to the next.
type splitter struct {
	job     work.Job
	options spec.Options
	room    int64 // the bytes left for summands and steps, if there is a limit

	steps    []step
	summands []summand
	borrowed []*[]*big.Int // from termTables
}

var (
	splitters  = sync.Pool{New: func() any { return new(splitter) }}
	termTables scratch.Tables[*big.Int]
)

func newSplitter(j work.Job, o spec.Options) *splitter {
	s := splitters.Get().(*splitter)
	s.job, s.options, s.room = j, o.Less(o.MaxMemory/2), o.MaxMemory/2
	return s
}

// release ends the use of s, which then keeps no operand alive.
func (s *splitter) release() {
	for _, table := range s.borrowed {
		termTables.Put(table)
	}
	clear(s.steps[:cap(s.steps)])
	clear(s.summands)
	clear(s.borrowed)
	*s = splitter{steps: s.steps[:0], summands: s.summands[:0], borrowed: s.borrowed[:0]}
	splitters.Put(s)
}

const minUnevenness = 4

// IsUneven reports whether an operand of that shape may be split.
func IsUneven(s coeff.Shape) bool { return s.Unevenness() >= minUnevenness }

// add appends the steps of a split if they are faster than the whole, and else the whole, which
// may have no plan. It returns the error of what it appends.
func (s *splitter) add(whole step, wholeErr error) error {
	before := len(s.steps)
	if s.split(whole, wholeErr) && len(s.steps) > before {
		return nil
	}
	s.steps = append(s.steps[:before], whole)
	return wholeErr
}

// split appends steps for as long as they are faster than the whole, and reports whether all are.
func (s *splitter) split(whole step, wholeErr error) bool {
	const stepBytes, planTime = 1024, 20e3
	operands, shapes, k := [2][]*big.Int{whole.f, whole.g}, [2]coeff.Shape{whole.F, whole.G}, 0
	if whole.G.Unevenness() > whole.F.Unevenness() {
		k = 1
	}
	if !IsUneven(shapes[k]) || wholeErr == nil && whole.plan.Time < 2*planTime || !s.spend(16*int64(whole.Lens[k])) {
		return false
	}

	// Parts closer than this would overlap in the product, or not repay a plan.
	gap := max(whole.Lens[1-k], int(planTime/(20+float64(shapes[k].Bits)/16)))
	var time float64
	for _, part := range s.cut(operands[k], shapes[k], gap) {
		s.job.Poll()
		starts, ends := [2]int{}, whole.Lens
		starts[k], ends[k] = part.start, part.start+len(part.c)
		t := whole.Part(starts, ends)
		if t.Len() <= 0 {
			continue
		}
		t.Square = false
		pair, sizes := operands, shapes
		pair[k], pair[1-k] = part.c[t.Starts[k]-part.start:][:t.Lens[k]], pair[1-k][t.Starts[1-k]:][:t.Lens[1-k]]
		for i := range pair {
			if i == k || t.Lens[i] < whole.Lens[i] {
				sizes[i] = coeff.Measure(s.job, pair[i])
			}
		}
		p := spec.Poly{Range: t.Range, F: sizes[0], G: sizes[1]}
		plan, err := Poly(p, s.options)
		plan.Time += planTime + sumTime(p)
		before := len(s.steps)
		err = s.add(step{p, plan, pair[0], pair[1], whole.offset + t.Offset}, err)
		if time += totalTime(s.steps[before:]); err != nil || wholeErr == nil && time >= whole.plan.Time || !s.spend(stepBytes) {
			return false
		}
	}
	return true
}

// spend reports whether there is room for that many more bytes.
func (s *splitter) spend(bytes int64) bool {
	s.room -= bytes
	return s.options.MaxMemory == 0 || s.room >= 0
}

// A summand is coefficients from some degree up.
type summand struct {
	c     []*big.Int
	start int
}

// cut splits f into its large coefficients and the rest, and each of those
// at its gaps. Large ones come first, so that sums need not grow. It returns
// nothing if f would stay whole.
func (s *splitter) cut(f []*big.Int, shape coeff.Shape, gap int) []summand {
	before := len(s.summands)
	// Under a quarter of the terms are above this, so repeated splits end soon.
	threshold := int64(4 * 64 * shape.Limbs / float64(max(1, shape.Nonzero)))
	if shape.Bits <= threshold {
		s.summands = cutAtGaps(s.summands, f, gap)
		if parts := s.summands[before:]; len(parts) != 1 || len(parts[0].c) < len(f) {
			return parts
		}
		return nil
	}
	table := termTables.Get(2 * len(f))
	s.borrowed = append(s.borrowed, table)
	large, small := (*table)[:len(f)], (*table)[len(f):]
	for i, c := range f {
		if limb.BitLen(c) > threshold {
			large[i] = c
		} else {
			small[i] = c
		}
	}
	s.summands = cutAtGaps(cutAtGaps(s.summands, large, gap), small, gap)
	return s.summands[before:]
}

// cutAtGaps appends the stretches of f between runs of at least gap zeros.
func cutAtGaps(parts []summand, f []*big.Int, gap int) []summand {
	start, end := 0, 0
	for i, c := range f {
		if c == nil || c.Sign() == 0 {
			continue
		}
		if end > 0 && i-end >= gap {
			parts = append(parts, summand{f[start:end], start})
		}
		if end == 0 || i-end >= gap {
			start = i
		}
		end = i + 1
	}
	if end > 0 {
		parts = append(parts, summand{f[start:end], start})
	}
	return parts
}
