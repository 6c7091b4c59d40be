package plan

import (
	"math"
	"sync"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A transform pads every coefficient to the size of the largest. So an operand
// with a few huge coefficients, or with long gaps, is split into summands that
// are more even, where the cost model finds that faster. Each summand makes a step.

// IsUneven reports whether an operand of that shape may be split.
func IsUneven(s coeff.Shape) bool { return s.Unevenness() >= tuning.SplitUnevenness }

// A splitter plans the steps of one product. It keeps its tables from one product to the next.
type splitter struct {
	job     work.Job
	options spec.Options // of each step
	budget  int64        // the bytes left for summands and steps, if there is a limit

	steps    []step
	summands []summand
	parts    *coeff.Parts // the memory of the summands
}

// A summand is part of an operand: some coefficients from the degree start up.
type summand struct {
	terms coeff.Poly
	start int
}

// stepBytes covers a step with its plan and its summand, in slices that double as they grow.
const stepBytes = 1024

var splitters = sync.Pool{New: func() any { return new(splitter) }}

// newSplitter returns a splitter, which keeps half of the memory limit for its tables.
func newSplitter(j work.Job, o spec.Options) *splitter {
	s := splitters.Get().(*splitter)
	s.job = j
	s.parts = coeff.NewParts()
	s.budget = o.MaxMemory / 2
	s.options = o.Less(s.budget)
	return s
}

// release ends the use of s, which then keeps no operand alive.
func (s *splitter) release() {
	s.parts.Release()
	clear(s.steps[:cap(s.steps)])
	clear(s.summands)
	*s = splitter{steps: s.steps[:0], summands: s.summands[:0]}
	splitters.Put(s)
}

// spend takes bytes from the budget, and reports whether they were there.
func (s *splitter) spend(bytes int64) bool {
	s.budget -= bytes
	return s.options.MaxMemory == 0 || s.budget >= 0
}

// add appends the steps that unsplit can be split into, if they are faster than it. Otherwise it
// appends unsplit, and returns unsplitErr, the error of its plan.
func (s *splitter) add(unsplit step, unsplitErr error) error {
	timeToBeat := unsplit.plan.Time
	if unsplitErr != nil {
		timeToBeat = math.Inf(1)
	}
	before := len(s.steps)
	faster := s.split(&unsplit, timeToBeat)
	if faster && len(s.steps) > before {
		return nil
	}
	s.steps = append(s.steps[:before], unsplit)
	return unsplitErr
}

// split cuts the more uneven operand of unsplit, and appends a step for each summand. It gives up,
// and reports false, as soon as the steps take too long or too much memory.
func (s *splitter) split(unsplit *step, timeToBeat float64) bool {
	k, f, shape := 0, unsplit.f, unsplit.F
	if unsplit.G.Unevenness() > unsplit.F.Unevenness() {
		k, f, shape = 1, unsplit.g, unsplit.G
	}
	if !IsUneven(shape) || timeToBeat < 2*tuning.SplitTime {
		return false
	}
	if !s.spend(8 * coeff.SplitWords(&f, largeBits(shape))) {
		return false
	}

	// Summands closer than this would overlap in the product, or not repay a plan.
	gap := max(unsplit.Lens[1-k], int(tuning.SplitTime/tuning.TermTime(shape.Bits)))
	var time float64
	for _, part := range s.cut(f, shape, gap) {
		s.job.Poll()
		next := s.stepOf(unsplit, k, part)
		if next.Len() <= 0 {
			continue
		}
		var err error
		next.plan, err = Poly(next.Poly, s.options)
		next.plan.Time += tuning.SplitTime + sumTime(next.Poly)

		before := len(s.steps)
		err = s.add(next, err) // which may split it again
		time += totalTime(s.steps[before:])
		if err != nil || time >= timeToBeat || !s.spend(stepBytes) {
			return false
		}
	}
	return true
}

// stepOf returns unsplit with a summand in place of its operand k. The step has no plan yet, and
// its range may be empty.
func (s *splitter) stepOf(unsplit *step, k int, part summand) step {
	starts, ends := [2]int{}, unsplit.Lens
	starts[k], ends[k] = part.start, part.start+part.terms.Len()
	t := unsplit.Part(starts, ends)
	if t.Len() <= 0 {
		return step{}
	}
	t.Square = false

	operands := [2]coeff.Poly{unsplit.f, unsplit.g}
	operands[k] = part.terms.Slice(t.Starts[k]-part.start, t.Lens[k])
	operands[1-k] = operands[1-k].Slice(t.Starts[1-k], t.Lens[1-k])
	shapes := [2]coeff.Shape{unsplit.F, unsplit.G}
	for i := range operands {
		if i == k || t.Lens[i] < unsplit.Lens[i] {
			shapes[i] = operands[i].Measure(s.job)
		}
	}
	return step{
		Poly:   spec.Poly{Range: t.Range, F: shapes[0], G: shapes[1], Light: unsplit.Light},
		f:      operands[0],
		g:      operands[1],
		offset: unsplit.offset + t.Offset,
	}
}

// largeBits returns the length above which a coefficient counts as large: four times the mean. Under
// a quarter of the terms are so long, so repeated splits end soon.
func largeBits(shape coeff.Shape) int64 {
	meanBits := 64 * shape.Limbs / float64(max(1, shape.Nonzero))
	return min(shape.Bits, int64(4*meanBits))
}

// cut splits f into its large coefficients and the rest, and each of those at its runs of at
// least gap zeros. The large ones come first, so that sums need not grow. It returns nothing if f
// would stay whole.
func (s *splitter) cut(f coeff.Poly, shape coeff.Shape, gap int) []summand {
	before := len(s.summands)
	if shape.Bits == largeBits(shape) {
		s.summands = cutAtGaps(s.summands, f, gap)
		parts := s.summands[before:]
		if len(parts) == 1 && parts[0].terms.Len() == f.Len() {
			return nil
		}
		return parts
	}

	large, small := s.parts.SplitAt(s.job, f, largeBits(shape))
	s.summands = cutAtGaps(s.summands, large, gap)
	s.summands = cutAtGaps(s.summands, small, gap)
	return s.summands[before:]
}

// cutAtGaps appends the stretches of f between runs of at least gap zeros.
func cutAtGaps(parts []summand, f coeff.Poly, gap int) []summand {
	start, end := 0, 0 // of the current stretch; end is 0 before the first
	for i := f.LowZeros(0, f.Len()); i < f.Len(); i = end + f.LowZeros(end, f.Len()) {
		switch {
		case end == 0:
			start = i
		case i-end >= gap:
			parts = append(parts, summand{f.Slice(start, end-start), start})
			start = i
		}
		end = i + 1
	}
	if end > 0 {
		parts = append(parts, summand{f.Slice(start, end-start), start})
	}
	return parts
}
