package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Poly plans a product in Z[x].
func Poly(p spec.Poly, o spec.Options) (spec.PolyPlan, error) { return polys.plan(p, o, nil) }

// polyKind is the kind of products in Z[x].
type polyKind struct{}

func (polyKind) short(p spec.Poly) bool {
	if !p.IsWhole() || p.Reused || !tuning.FewPairs(p.Lens[0], p.Lens[1]) {
		return false
	}
	return isShortPoly(p.Lens, limb.Count(p.F.Bits), limb.Count(p.G.Bits))
}

func (polyKind) hash(p spec.Poly) uint64      { return hashRange(p.Range) + uint64(p.F.Bits<<20+p.G.Bits) }
func (polyKind) forms(p spec.Poly) spec.Forms { return p.Forms() }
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

// sumTime is the cost of adding the product p to a sum.
func sumTime(p spec.Poly) float64 {
	n := float64(p.Len())
	limbsEach := coeff.ProductBytes(p.F, p.G, p.Len()) / 8 / n
	return tuning.PackTime(n, limbsEach)
}

func (polyKind) part(j work.Job, _ spec.Poly, t spec.Part, f, g []*big.Int) spec.Poly {
	return spec.Poly{Range: t.Range, F: coeff.Measure(j, f), G: coeff.Measure(j, g)}
}

func (polyKind) startSum(_ work.Job, _ *scratch.Arena, p spec.Poly, out coeff.Output, _ [2]int) adder[spec.Poly, coeff.Output, *big.Int] {
	out.Add = true
	if unevenness(&p) < tuning.TileUnevenness {
		out.Reserve = out.Bits // most sums come near the largest, so room for it saves garbage
	}
	return func(j work.Job, t spec.Part, q spec.Poly, plan spec.PolyPlan, f, g []*big.Int) {
		part := out
		part.H = out.H[t.Offset:][:t.Len()]
		part.Bits = coeff.ProductBits(q.F, q.G)
		plan.Mul(j, part, f, g)
	}
}

// unevenness returns the Unevenness of the more uneven operand.
func unevenness(p *spec.Poly) float64 { return max(p.F.Unevenness(), p.G.Unevenness()) }
