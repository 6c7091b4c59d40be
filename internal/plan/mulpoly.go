package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// MulPoly returns the coefficients lo to hi−1 of f·g.
func MulPoly(j work.Job, o spec.Options, f, g []*big.Int, lo, hi int) []*big.Int {
	if h, ok := tryShortRange(o, f, g, lo, hi); ok {
		return h
	}
	return mulPoly(j, o, coeff.Output{}, f, g, lo, hi, nil)
}

// SetPoly sets h to the coefficients of f·g from lo on, reduced if modulus is not nil. Every
// element of h must be nil.
func SetPoly(j work.Job, o spec.Options, h, f, g []*big.Int, modulus *coeff.Modulus, lo int) {
	if modulus == nil {
		if short, ok := tryShortRange(o, f, g, lo, lo+len(h)); ok {
			copy(h, short)
			return
		}
	}
	mulPoly(j, o, coeff.Output{H: h, Modulus: modulus}, f, g, lo, lo+len(h), nil)
}

// tryShortRange returns f·g, if the range is all of it and it may go without a plan.
func tryShortRange(o spec.Options, f, g []*big.Int, lo, hi int) (h []*big.Int, ok bool) {
	if lo != 0 || hi != len(f)+len(g)-1 || !allowsShort(o) {
		return nil, false
	}
	return TryShortPoly(f, g)
}

// mulPoly stores the coefficients lo to hi−1 of f·g as out says, and returns them. It allocates
// out.H if that is nil. transform, if not nil, is the prepared transform of g. It needs lo = 0 and
// hi ≥ len(g).
func mulPoly(j work.Job, o spec.Options, out coeff.Output, f, g []*big.Int, lo, hi int, transform *polyTransform) []*big.Int {
	n := hi - lo
	j.Check(spec.CheckResult(coeff.Shape{Len: n}.Bytes()))
	if n == 0 {
		return nil
	}

	// Cut the operands to the terms that matter. A transformed g must stay as it is.
	r := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: lo, Hi: hi, Square: coeff.Equal(j, f, g)}
	var part spec.Part
	if transform == nil {
		part = trim(r, f, g, coeff.IsZero)
	} else {
		part = r.Clip()
	}
	if part.Len() <= 0 {
		return coeff.FillZeros(j, resultSlice(j, out, n))
	}
	f, g = spec.Slice(part, f, g)

	unsplit := step{f: f, g: g, offset: part.Offset}
	unsplit.measure(j, part.Range, transform)
	j.Check(spec.CheckResult(coeff.ProductBytes(unsplit.F, unsplit.G, unsplit.Len())))

	// If both operands are polynomials in some x^k, multiply those.
	if mayHaveStride(unsplit.F) && mayHaveStride(unsplit.G) {
		if d, ok := deflate(j, o, unsplit.Range, f, g, coeff.LowZeros); ok {
			h := resultSlice(j, out, n)
			out.H = h[part.Offset:]
			d.mulPoly(j, out, f, g)
			return coeff.FillZeros(j, h)
		}
	}

	planErr := unsplit.choosePlan(j, o, transform)
	if !IsUneven(unsplit.F) && !IsUneven(unsplit.G) {
		j.Check(planErr)
		return runSteps(j, out, n, &unsplit.Poly, []step{unsplit})
	}

	// An uneven product may be faster once it is split. It may also fit only then, so its error is
	// not final yet.
	s := newSplitter(j, o)
	defer s.release()
	err := s.add(unsplit, planErr)
	j.Check(err)
	return runSteps(j, out, n, &unsplit.Poly, s.steps)
}

// mayHaveStride reports whether an operand of shape s may be a polynomial in x^k for some k ≥ 2.
// At most ⌈Len/2⌉ terms of such a polynomial are not zero.
func mayHaveStride(s coeff.Shape) bool { return 2*s.Nonzero <= s.Len+1 }

// resultSlice returns the slice for a result of n coefficients, in which each is nil or zero.
func resultSlice(j work.Job, out coeff.Output, n int) []*big.Int {
	if out.H == nil {
		return make([]*big.Int, n)
	}
	if out.Reuse {
		coeff.SetZeros(j, out.H)
	}
	return out.H
}

// A step is a product that is added to a result. Most results take one step.
type step struct {
	spec.Poly // whose F and G are the shapes of the operands
	plan      spec.PolyPlan
	f, g      []*big.Int // the operands
	offset    int        // of its first term in the result
}

// measure sets s.Range to r, and finds the shapes s.F and s.G.
func (s *step) measure(j work.Job, r spec.Range, transform *polyTransform) {
	s.Range = r
	s.F = coeff.Measure(j, s.f)
	switch {
	case transform != nil:
		s.G = transform.shape
	case r.Square:
		s.G = s.F
	default:
		s.G = coeff.Measure(j, s.g)
	}
}

// choosePlan plans a step that has been measured. It first rounds the shapes, so that similar
// products share a plan, and finds the slack.
func (s *step) choosePlan(j work.Job, o spec.Options, transform *polyTransform) (err error) {
	var method *candidate[spec.Poly, coeff.Output, *big.Int]
	s.F = s.F.Rounded()
	if transform == nil {
		s.G = s.G.Rounded()
	} else {
		method = transform.method
	}
	s.Slack = s.slack(j)
	s.plan, err = polys.plan(s.Poly, o, method)
	return err
}

// slack returns how many bits shorter the coefficients below Hi are than the largest terms of the
// operands suggest. The terms of a series often grow, and then the largest meet only past Hi.
func (s *step) slack(j work.Job) int64 {
	f, g := s.f, s.g
	if s.Hi == len(f)+len(g)-1 {
		return 0
	}
	// f[i] contributes only with g[:Hi−i]. largest is the most bits in that prefix, which grows as
	// i falls.
	slack := min(s.F.Bits, s.G.Bits)
	var largest int64
	met := 0
	for i := len(f) - 1; i >= 0 && slack >= tuning.SlackBits; i-- {
		for ; met < min(len(g), s.Hi-i); met++ {
			j.Poll()
			largest = max(largest, limb.BitLen(g[met]))
		}
		j.Poll()
		slack = min(slack, s.F.Bits-limb.BitLen(f[i])+s.G.Bits-largest)
	}
	if slack < tuning.SlackBits {
		return 0
	}
	return slack
}

func totalTime(steps []step) (time float64) {
	for i := range steps {
		time += steps[i].plan.Time
	}
	return time
}

// runSteps computes the steps of the product p, and returns their sum, which has n coefficients.
func runSteps(j work.Job, out coeff.Output, n int, p *spec.Poly, steps []step) []*big.Int {
	setsAll := len(steps) == 1 && steps[0].Len() == n && steps[0].plan.Tiles == 0
	h := out.H
	if h == nil || !setsAll {
		h = resultSlice(j, out, n)
	}

	out.Add = len(steps) > 1
	out.Natural = !p.F.Signed && !p.G.Signed
	if out.Reuse && unevenness(p) < tuning.ReuseUnevenness {
		out.Reserve = coeff.ProductBits(p.F, p.G) // so that the next product of this shape fits
	}
	done, total := 0.0, totalTime(steps)
	for i := range steps {
		s := &steps[i]
		out.H = h[s.offset:][:s.Len()]
		out.Bits = coeff.ProductBits(s.F, s.G)
		s.plan.Mul(j.Part(done/total, (done+s.plan.Time)/total), out, s.f, s.g)
		done += s.plan.Time
	}

	if !setsAll {
		coeff.FillZeros(j, h)
	}
	return h
}
