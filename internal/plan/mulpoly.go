package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// MulPoly returns the coefficients lo to hi−1 of f·g.
func MulPoly(j work.Job, o spec.Options, f, g []*big.Int, lo, hi int) []*big.Int {
	if h, ok := tryShortRange(o, f, g, lo, hi); ok {
		return h
	}
	return mulPoly(j, o, coeff.Output{}, IntsOperand(f), IntsOperand(g), lo, hi)
}

// SetPoly sets h to the coefficients of f·g from lo on. Every element of h must be nil.
func SetPoly(j work.Job, o spec.Options, h, f, g []*big.Int, lo int) {
	if short, ok := tryShortRange(o, f, g, lo, lo+len(h)); ok {
		copy(h, short)
		return
	}
	Store(j, o, coeff.Output{H: h}, IntsOperand(f), IntsOperand(g), lo)
}

// Store fills out with the coefficients of f·g from lo on. Its memory must overlap neither operand.
func Store(j work.Job, o spec.Options, out coeff.Output, f, g Operand, lo int) {
	mulPoly(j, o, out, f, g, lo, lo+out.Len())
}

// tryShortRange returns f·g, if the range is all of it and it may go without a plan.
func tryShortRange(o spec.Options, f, g []*big.Int, lo, hi int) (h []*big.Int, ok bool) {
	if lo != 0 || hi != len(f)+len(g)-1 || !allowsShort(o) {
		return nil, false
	}
	return TryShortPoly(f, g)
}

// mulPoly stores the coefficients lo to hi−1 of f·g as out says. It returns out.H, which it
// allocates if that is nil and out is to have Ints. If g has a transform, it needs lo = 0 and
// hi ≥ g.Len().
func mulPoly(j work.Job, o spec.Options, out coeff.Output, f, g Operand, lo, hi int) []*big.Int {
	n := hi - lo
	if !out.Light() {
		j.Check(spec.CheckResult(coeff.Shape{Len: n}.Bytes()))
	}
	if n == 0 {
		return nil
	}

	// Cut the operands to the terms that matter. A transformed g must stay as it is.
	r := spec.Range{Lens: [2]int{f.Len(), g.Len()}, Lo: lo, Hi: hi, Square: f.Equal(j, &g.Poly)}
	var part spec.Part
	if g.transform == nil {
		part = trim(r, &f.Poly, &g.Poly)
	} else {
		part = r.Clip()
	}
	if part.Len() <= 0 {
		runSteps(j, &out, n, &spec.Poly{}, nil)
		return out.H
	}

	unsplit := newStep(j, part, &f, &g)
	unsplit.Light = out.Light()
	if !out.Light() {
		j.Check(spec.CheckResult(coeff.ProductBytes(unsplit.F, unsplit.G, unsplit.Len())))
	}

	// If both operands are polynomials in some x^k, multiply those.
	if mayHaveStride(unsplit.F) && mayHaveStride(unsplit.G) {
		if d, ok := deflate(j, o, unsplit.Range, &unsplit.f, &unsplit.g); ok {
			out.Allocate(n)
			out.Clear(j)
			d.mulPoly(j, out.Slice(part.Offset, part.Len()), unsplit.f, unsplit.g)
			out.Finish(j)
			return out.H
		}
	}

	planErr := unsplit.choosePlan(j, o, g.transform)
	if !IsUneven(unsplit.F) && !IsUneven(unsplit.G) {
		j.Check(planErr)
		runSteps(j, &out, n, &unsplit.Poly, []step{unsplit})
		return out.H
	}

	// An uneven product may be faster once it is split. It may also fit only then, so its error is
	// not final yet.
	s := newSplitter(j, o)
	defer s.release()
	err := s.add(unsplit, planErr)
	j.Check(err)
	runSteps(j, &out, n, &unsplit.Poly, s.steps)
	return out.H
}

// mayHaveStride reports whether an operand of shape s may be a polynomial in x^k for some k ≥ 2.
// At most ⌈Len/2⌉ terms of such a polynomial are not zero.
func mayHaveStride(s coeff.Shape) bool { return 2*s.Nonzero <= s.Len+1 }

// A step is a product that is added to a result. Most results take one step.
type step struct {
	spec.Poly // whose F and G are the shapes of the operands
	plan      spec.PolyPlan
	f, g      coeff.Poly // the operands
	offset    int        // of its first term in the result
}

// newStep returns the step that computes that part of f·g. It has no plan yet.
func newStep(j work.Job, part spec.Part, f, g *Operand) (s step) {
	s.Range, s.offset = part.Range, part.Offset
	x := f.Stretch(j, part.Starts[0], part.Lens[0])
	y := x
	if !part.Square || g.transform != nil {
		y = g.Stretch(j, part.Starts[1], part.Lens[1])
	}
	s.f, s.F = x.Poly, x.Shape
	s.g, s.G = y.Poly, y.Shape
	return s
}

// choosePlan plans a step that has been measured. It first rounds the shapes, so that similar
// products share a plan, and finds the slack.
func (s *step) choosePlan(j work.Job, o spec.Options, transform *polyTransform) (err error) {
	s.F = s.F.Rounded()
	if transform == nil {
		s.G = s.G.Rounded()
	}
	s.Slack = s.slack(j)
	s.plan, err = polyPlanner.plan(s.Poly, o, transform)
	return err
}

// slack returns how many bits shorter the coefficients below Hi are than the largest terms of the
// operands suggest. The terms of a series often grow, and then the largest meet only past Hi.
func (s *step) slack(j work.Job) int64 {
	f, g := &s.f, &s.g
	if s.Hi == f.Len()+g.Len()-1 {
		return 0
	}
	// f[i] contributes only with g[:Hi−i]. largest is the most bits in that prefix, which grows as
	// i falls.
	slack := min(s.F.Bits, s.G.Bits)
	var largest int64
	met := 0
	for i := f.Len() - 1; i >= 0 && slack >= tuning.SlackBits; i-- {
		for ; met < min(g.Len(), s.Hi-i); met++ {
			j.Poll()
			largest = max(largest, g.BitLen(met))
		}
		j.Poll()
		slack = min(slack, s.F.Bits-f.BitLen(i)+s.G.Bits-largest)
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

// runSteps computes the steps of the product p, and stores their sum, which has n coefficients.
func runSteps(j work.Job, out *coeff.Output, n int, p *spec.Poly, steps []step) {
	out.Allocate(n)
	setsAll := len(steps) == 1 && steps[0].Len() == n && steps[0].plan.Tiles == 0
	if !setsAll {
		out.Clear(j)
	}

	out.Add = len(steps) > 1
	out.Natural = !p.F.Signed && !p.G.Signed
	if out.Reuse && unevenness(p) < tuning.ReuseUnevenness {
		out.Reserve = coeff.ProductBits(p.F, p.G) // so that the next product of this shape fits
	}
	done, total := 0.0, totalTime(steps)
	for i := range steps {
		s := &steps[i]
		out.Bits = coeff.ProductBits(s.F, s.G)
		s.plan.Mul(j.Part(done/total, (done+s.plan.Time)/total), out.Slice(s.offset, s.Len()), s.f, s.g)
		done += s.plan.Time
	}

	if !setsAll {
		out.Finish(j)
	}
}
