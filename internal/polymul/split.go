package polymul

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A transform pads every coefficient to the size of the largest. So an operand
// with a few huge coefficients, or with long gaps, is split into summands that
// are more even, where the cost model finds that faster.

// A step is the product of two summands, which is added to the result.
type step struct {
	Plan
	f, g   []*big.Int
	offset int
}

func totalTime(steps []step) (time float64) {
	for i := range steps {
		time += steps[i].Time
	}
	return time
}

// A splitter plans the steps of one product.
type splitter struct {
	job     work.Job
	options spec.Options
	room    int64 // the bytes left for summands and steps, if there is a limit
}

func planSteps(j work.Job, o spec.Options, w spec.Range, f, g operand) ([]step, error) {
	whole, err := NewPlan(w, f.shape, g.shape, o)
	if unevenness(f.shape) < minUnevenness && unevenness(g.shape) < minUnevenness {
		return []step{{whole, f.c, g.c, 0}}, err
	}
	s := splitter{j, o.Less(o.MaxMemory / 2), o.MaxMemory / 2}
	return s.improve(step{whole, f.c, g.c, 0}, err)
}

// unevenness is how many times its size an operand has when it is padded.
func unevenness(s coeff.Shape) float64 {
	return float64(s.Len) * float64(1+s.Bits/64) / (s.Limbs + float64(s.Len)/8)
}

const minUnevenness = 4

// improve returns the steps of a split, if they are faster than the whole, which
// may have no plan.
func (s *splitter) improve(whole step, wholeErr error) ([]step, error) {
	const stepBytes, planTime = 1024, 20e3
	unsplit, w := []step{whole}, whole.window
	operands, k := [2]operand{{whole.f, whole.shapes[0]}, {whole.g, whole.shapes[1]}}, 0
	if unevenness(whole.shapes[1]) > unevenness(whole.shapes[0]) {
		k = 1
	}
	if unevenness(whole.shapes[k]) < minUnevenness || wholeErr == nil && whole.Time < 2*planTime || !s.spend(16*int64(w.Lens[k])) {
		return unsplit, wholeErr
	}

	// Parts closer than this would overlap in the product, or not repay a plan.
	gap := max(w.Lens[1-k], int(planTime/(20+float64(whole.shapes[k].Bits)/16)))
	var steps []step
	var time float64
	for _, part := range summands(operands[k], gap) {
		s.job.Poll()
		starts, ends := [2]int{}, w.Lens
		starts[k], ends[k] = part.start, part.start+len(part.c)
		p := w.Part(starts, ends)
		if p.Len() <= 0 {
			continue
		}
		p.Square = false
		pair := operands
		pair[k] = measure(s.job, part.c[p.Starts[k]-part.start:][:p.Lens[k]])
		if other := &pair[1-k]; p.Lens[1-k] < len(other.c) {
			*other = measure(s.job, other.c[p.Starts[1-k]:][:p.Lens[1-k]])
		}
		plan, err := NewPlan(p.Range, pair[0].shape, pair[1].shape, s.options)
		plan.Time += planTime + plan.sumTime(s.options)
		more, err := s.improve(step{plan, pair[0].c, pair[1].c, whole.offset + p.Offset}, err)
		if time += totalTime(more); err != nil || wholeErr == nil && time >= whole.Time || !s.spend(stepBytes) {
			return unsplit, wholeErr
		}
		steps = append(steps, more...)
	}
	if steps == nil {
		return unsplit, wholeErr
	}
	return steps, nil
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

// summands splits f into its large coefficients and the rest, and each of those
// at its gaps. Large ones come first, so that sums need not grow. It returns
// nothing if f would stay whole.
func summands(f operand, gap int) []summand {
	// Under a quarter of the terms are above this, so repeated splits end soon.
	threshold := int64(4 * 64 * f.shape.Limbs / float64(max(1, f.shape.Nonzero)))
	if f.shape.Bits <= threshold {
		if parts := cutAtGaps(nil, f.c, gap); len(parts) != 1 || len(parts[0].c) < len(f.c) {
			return parts
		}
		return nil
	}
	large, small := make([]*big.Int, len(f.c)), make([]*big.Int, len(f.c))
	for i, c := range f.c {
		if limb.BitLen(c) > threshold {
			large[i] = c
		} else {
			small[i] = c
		}
	}
	return cutAtGaps(cutAtGaps(nil, large, gap), small, gap)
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
