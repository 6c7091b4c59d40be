package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A prepared operand is a copy, and a transform if that pays. The transform is one more
// method for the planner, so a product that it does not suit is planned as any other.

// prepare transforms g, the second operand of p, whose range is Reused. It returns the method that
// uses the transform, or nil if the fastest method has no use for one.
func (pl *planner[P, H, F]) prepare(j work.Job, o spec.Options, p P, g F) *candidate[P, H, F] {
	plan, _ := pl.plan(p, o, nil) // which has no Product on an error
	c := transformed[P](j, plan, g, scratch.Allocate)
	if c != nil {
		c.recent = make(memo[P, H, F], 1)
	}
	return c
}

// transformed transforms g as the plan says, in memory from keep. It returns the method that
// uses the transform, or nil if the plan has none.
func transformed[P comparable, H, F any](j work.Job, plan spec.Plan[H, F], g F, keep scratch.Carver) *candidate[P, H, F] {
	preparer, ok := plan.Product.(spec.Preparer[P, H, F])
	if !ok {
		return nil
	}
	planner := preparer.Prepare(j, g, keep)
	if planner == nil {
		return nil
	}
	return &candidate[P, H, F]{Method: spec.Method[P, H, F]{Plan: planner}, algorithm: plan.Algorithm}
}

// reused returns r for a second operand that is to be prepared.
func reused(r spec.Range) spec.Range {
	r.Reused = true
	return r
}

// A PreparedPoly is a prepared operand in Z[x].
type PreparedPoly struct {
	ints    []*big.Int
	operand Operand // of those Ints
}

// PreparePoly readies g for products with operands of about the shape f.
func PreparePoly(j work.Job, o spec.Options, g []*big.Int, f coeff.Shape) *PreparedPoly {
	original := coeff.Ints(g)
	shape := original.Measure(j)
	j.Check(spec.CheckResult(f.Bytes()))
	j.Check(spec.CheckResult(coeff.ProductBytes(f, shape, f.Len+len(g))))
	p := &PreparedPoly{ints: coeff.Clone(j, original, nil)}
	p.operand = Operand{Poly: coeff.Ints(p.ints), Shape: shape}

	betterSplit := shape.Bits > tuning.PreparedBits && shape.Unevenness() > tuning.PreparedUnevenness
	if len(g) == 0 || f.Len == 0 || betterSplit {
		return p
	}
	whole := spec.Poly{Range: reused(spec.Whole(f.Len, len(g), false)), F: f, G: shape}
	p.operand.transform = polyPlanner.prepare(j, o, whole, p.operand.Poly)
	return p
}

// Mul returns the product with f.
func (p *PreparedPoly) Mul(j work.Job, o spec.Options, f []*big.Int) []*big.Int {
	n := size.ProductLen(len(f), len(p.ints), size.Whole)
	if p.operand.transform == nil {
		return MulPoly(j, o, f, p.ints, 0, n)
	}
	return mulPoly(j, o, coeff.Output{}, IntsOperand(f), p.operand, 0, n)
}

// PreparedWords is a prepared operand modulo M.
type PreparedWords struct {
	M       uint64
	g       []uint64
	largest uint64                                     // bounds the words of g
	method  *candidate[spec.Words, []uint64, []uint64] // or nil
	kept    int64                                      // the bytes that count against MaxMemory
}

// PrepareWords readies g for whole products with reduced operands of about n coefficients.
func PrepareWords(j work.Job, o spec.Options, g []uint64, m uint64, n int) *PreparedWords {
	j.Check(spec.CheckResult(size.SliceBytes(len(g)) + size.SliceBytes(n)))
	p := &PreparedWords{M: m, g: word.Reduce(j, make([]uint64, len(g)), g, m)}
	p.largest = word.Ceiling(j, p.g, m)
	if len(g) > 0 && n > 0 {
		whole := Residues(reused(spec.Whole(n, len(g), false)), m)
		whole.Max[1] = p.largest
		p.method = wordPlanner.prepare(j, o, whole, p.g)
	}
	return p
}

// ShareWords readies g, without a copy, for two or more products of about the size of p, whose
// range is clipped. The transform is in the arena, and counts against the memory limit.
// It returns nil if a transform would not pay, or not fit.
func ShareWords(j work.Job, o spec.Options, arena *scratch.Arena, p spec.Words, g []uint64) *PreparedWords {
	// With few products, the transform pays only where a plain product would make it too.
	plain, _ := Words(p, o)
	if _, ok := plain.Product.(spec.Preparer[spec.Words, []uint64, []uint64]); !ok {
		return nil
	}
	p.Reused = true
	plan, _ := Words(p, o)
	if !o.Less(plan.Kept).Fits(&plan.Cost) {
		return nil
	}
	method := transformed[spec.Words](j, plan, g, arena.Carve)
	if method == nil {
		return nil
	}
	return &PreparedWords{M: p.M, g: g, largest: p.Max[1], method: method, kept: plan.Kept}
}

// Len returns the length of the operand.
func (p *PreparedWords) Len() int { return len(p.g) }

// Mul is like [MulMod], with the prepared operand for g.
func (p *PreparedWords) Mul(j work.Job, o spec.Options, h, f []uint64, lo int) {
	j.Check(mulWords(j, o.Less(p.kept), h, f, p.g, p.M, lo, p))
}
