package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Poly plans a product in Z[x].
func Poly(p spec.Poly, o spec.Options) (spec.PolyPlan, error) { return polys.plan(p, o, nil) }

type polyKind struct{}

func (polyKind) short(p spec.Poly) bool {
	return p.IsWhole() && !p.Reused && tuning.FewPairs(p.Lens[0], p.Lens[1]) && isShortPoly(p.Lens, limb.Count(p.F.Bits), limb.Count(p.G.Bits))
}

// isShortPoly reports whether a product of few pairs, with coefficients of a and b limbs,
// is faster pair by pair than its planning and packing would be.
func isShortPoly(lens [2]int, a, b int) bool {
	const maxLimbs, plainlyShort, belowDigits = 128, 4400, 40
	switch pairs := lens[0] * lens[1]; {
	case max(a, b) > maxLimbs:
		return false
	case pairs*(32+a*b) <= plainlyShort:
		return true
	case pairs > belowDigits:
		return false
	}
	p := spec.Poly{Range: spec.Whole(lens[0], lens[1], false), F: coeff.Dense(lens[0], 64*int64(a)), G: coeff.Dense(lens[1], 64*int64(b))}
	return schoolbook.PairwiseTime(Integers{}, p) < tuning.Call.Time()+tuning.Setup.Time()+kronecker.GuessPoly(Integers{}, p)
}

// ShortPoly returns f·g with no plan, if it is short.
func ShortPoly(f, g []*big.Int) (h []*big.Int, ok bool) {
	if !tuning.FewPairs(len(f), len(g)) {
		return nil, false
	}
	longest := func(f []*big.Int) (words int) {
		for _, c := range f {
			words = max(words, len(coeff.OrZero(c).Bits()))
		}
		return words
	}
	a, b := longest(f), longest(g)
	if !isShortPoly([2]int{len(f), len(g)}, spec.CeilDiv(a, limb.Words), spec.CeilDiv(b, limb.Words)) {
		return nil, false
	}
	return schoolbook.ShortPoly(f, g, a, b), true
}

func (polyKind) hash(p spec.Poly) uint64      { return hashRange(p.Range) + uint64(p.F.Bits<<20+p.G.Bits) }
func (polyKind) terms(p spec.Poly) spec.Range { return p.Range }

func (polyKind) overhead(p spec.Poly) (float64, int64) {
	return tuning.Call.Time(), coeff.SinkBytes(coeff.ProductBits(p.F, p.G))
}

func (polyKind) resultBytes(p spec.Poly) float64 {
	return coeff.ProductBytes(p.F, p.G, p.F.Len+p.G.Len-1)
}

func (polyKind) tile(p spec.Poly, lens [2]int) (spec.Poly, spec.Cost, bool) {
	q := spec.Poly{Range: spec.Whole(lens[0], lens[1], false), F: p.F.Cut(lens[0]), G: p.G.Cut(lens[1])}
	return q, spec.Cost{Time: sumTime(q)}, true
}

// sumTime is the cost of adding the product to a sum.
func sumTime(p spec.Poly) float64 {
	n := float64(p.Len())
	return tuning.Slots(n, coeff.ProductBytes(p.F, p.G, p.Len())/8/n)
}

func (polyKind) part(j work.Job, _ spec.Poly, t spec.Part, f, g []*big.Int) spec.Poly {
	return spec.Poly{Range: t.Range, F: coeff.Measure(j, f), G: coeff.Measure(j, g)}
}

func (polyKind) startSum(_ work.Job, _ *scratch.Arena, p spec.Poly, out coeff.Output, _ [2]int) adder[spec.Poly, coeff.Output, *big.Int] {
	// Room for the largest sum saves garbage, if most come near it.
	if out.Add = true; max(p.F.Unevenness(), p.G.Unevenness()) < 1.25 {
		out.Reserve = out.Bits
	}
	return func(j work.Job, t spec.Part, q spec.Poly, plan spec.PolyPlan, f, g []*big.Int) {
		part := out
		part.H, part.Bits = out.H[t.Offset:][:t.Len()], coeff.ProductBits(q.F, q.G)
		plan.Mul(j, part, f, g)
	}
}

func (polyKind) forms(p spec.Poly) spec.Forms { return p.Forms() }
