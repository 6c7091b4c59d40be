package ssa

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Just past a power of two, a truncated transform takes a step up: every column needs one more
// output, which costs a pass over its cells. A product that is only a little too long avoids that.
// It takes the complete transform of the power of two, which gives a cyclic product. The terms that
// wrap around spoil as many at the start, so both ends are computed again by short products:
//
//	0     e                           2^k   2^k + e
//	| low |          middle            | high |

// A threeParts is the product of such a range.
type threeParts [3]struct {
	spec.Part
	product *polyProduct // nil if the part is empty
}

// planEnds plans p in three parts. It finds no plan unless the ends are short.
func planEnds(p spec.Poly, o spec.Options) spec.PolyPlan {
	const longestEnd = 16 // as a share of the middle; past that, truncation is always better
	whole := p.Lens[0] + p.Lens[1] - 1
	cyclic := (1 << bits.Len(uint(whole-1))) / 2
	excess := whole - cyclic
	if excess > cyclic/longestEnd || max(p.Lens[0], p.Lens[1]) > cyclic || p.Lo >= excess && p.Hi <= cyclic {
		return spec.PolyPlan{}
	}

	minN, signed := leastRing(&p)
	parts := new(threeParts)
	var total spec.Cost
	bounds := [4]int{0, excess, cyclic, whole}
	for i := range parts {
		r := p.Range
		r.Lo, r.Hi = max(p.Lo, bounds[i]), min(p.Hi, bounds[i+1])
		if r.Len() <= 0 {
			continue
		}
		part := r.Clip()
		part.Offset += r.Lo - p.Lo
		product := &polyProduct{ringPlan: planRing(part.Range, minN, o), signed: signed}
		if !product.Found() {
			return spec.PolyPlan{}
		}
		parts[i].Part, parts[i].product = part, product
		total.Time += product.Time
		total.Workers = max(total.Workers, product.Workers)
		total.Scratch = max(total.Scratch, product.Scratch)
	}
	return spec.PolyPlan{Cost: total, Product: parts}
}

// Mul writes the planned range of f·g to out.
func (t *threeParts) Mul(j work.Job, out coeff.Output, f, g coeff.Poly) {
	n := float64(out.Len())
	for i := range t {
		part := &t[i]
		if part.product == nil {
			continue
		}
		step := j.Part(float64(part.Offset)/n, float64(part.Offset+part.Len())/n)
		x, y := f.Slice(part.Starts[0], part.Lens[0]), g.Slice(part.Starts[1], part.Lens[1])
		part.product.Mul(step, out.Slice(part.Offset, part.Len()), x, y)
	}
}
