package plan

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

// A splitter plans the steps of one product.
type splitter struct {
	job     work.Job
	options spec.Options
	room    int64 // the bytes left for summands and steps, if there is a limit
}

const minUnevenness = 4

// IsUneven reports whether an operand of that shape may be split.
func IsUneven(s coeff.Shape) bool { return s.Unevenness() >= minUnevenness }

// improve returns the steps of a split, if they are faster than the whole, which
// may have no plan.
func (s *splitter) improve(whole step, wholeErr error) ([]step, error) {
	const stepBytes, planTime = 1024, 20e3
	unsplit, operands, shapes, k := []step{whole}, [2][]*big.Int{whole.f, whole.g}, [2]coeff.Shape{whole.F, whole.G}, 0
	if whole.G.Unevenness() > whole.F.Unevenness() {
		k = 1
	}
	if !IsUneven(shapes[k]) || wholeErr == nil && whole.plan.Time < 2*planTime || !s.spend(16*int64(whole.Lens[k])) {
		return unsplit, wholeErr
	}

	// Parts closer than this would overlap in the product, or not repay a plan.
	gap := max(whole.Lens[1-k], int(planTime/(20+float64(shapes[k].Bits)/16)))
	var steps []step
	var time float64
	for _, part := range summands(operands[k], shapes[k], gap) {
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
		more, err := s.improve(step{p, plan, pair[0], pair[1], whole.offset + t.Offset}, err)
		if time += totalTime(more); err != nil || wholeErr == nil && time >= whole.plan.Time || !s.spend(stepBytes) {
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
func summands(f []*big.Int, shape coeff.Shape, gap int) []summand {
	// Under a quarter of the terms are above this, so repeated splits end soon.
	threshold := int64(4 * 64 * shape.Limbs / float64(max(1, shape.Nonzero)))
	if shape.Bits <= threshold {
		if parts := cutAtGaps(nil, f, gap); len(parts) != 1 || len(parts[0].c) < len(f) {
			return parts
		}
		return nil
	}
	large, small := make([]*big.Int, len(f)), make([]*big.Int, len(f))
	for i, c := range f {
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
