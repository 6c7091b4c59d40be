package plan

import (
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Poly plans a product in Z[x].
func Poly(p spec.Poly, o spec.Options) (spec.PolyPlan, error) { return polyPlanner.plan(p, o, nil) }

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
	time := tuning.Call.Time()
	if !p.Light {
		time += tuning.ResultWord.Time() * coeff.ProductBytes(p.F, p.G, p.Len()) / 8
	}
	return time, coeff.SinkBytes(coeff.ProductBits(p.F, p.G))
}

func (polyKind) resultBytes(p spec.Poly) float64 {
	return coeff.ProductBytes(p.F, p.G, p.F.Len+p.G.Len-1)
}

func (polyKind) coveringTile(p spec.Poly, lens [2]int) (spec.Poly, spec.Cost, bool) {
	q := spec.Poly{Range: spec.Whole(lens[0], lens[1], false), F: p.F.Cut(lens[0]), G: p.G.Cut(lens[1]), Light: p.Light}
	return q, spec.Cost{Time: sumTime(q)}, true
}

// sumTime is the cost of adding the product p to a sum.
func sumTime(p spec.Poly) float64 {
	n := float64(p.Len())
	limbsEach := coeff.ProductBytes(p.F, p.G, p.Len()) / 8 / n
	return tuning.SlotsTime(n, p.Handling(), limbsEach)
}

func (polyKind) slice(t spec.Part, f, g coeff.Poly) (_, _ coeff.Poly) {
	return f.Slice(t.Starts[0], t.Lens[0]), g.Slice(t.Starts[1], t.Lens[1])
}

func (polyKind) describeTile(j work.Job, p spec.Poly, t spec.Part, f, g coeff.Poly) spec.Poly {
	return spec.Poly{Range: t.Range, F: f.Measure(j), G: g.Measure(j), Light: p.Light}
}

func (polyKind) startSum(_ work.Job, _ *scratch.Arena, p spec.Poly, out coeff.Output, _ [2]int) adder[spec.Poly, coeff.Output, coeff.Poly] {
	out.Add = true
	if unevenness(&p) < tuning.TileUnevenness {
		out.Reserve = out.Bits // most sums come near the largest, so room for it saves garbage
	}
	return func(j work.Job, t spec.Part, q spec.Poly, plan spec.PolyPlan, f, g coeff.Poly) {
		part := out.Slice(t.Offset, t.Len())
		part.Bits = coeff.ProductBits(q.F, q.G)
		plan.Mul(j, part, f, g)
	}
}

// unevenness returns the Unevenness of the more uneven operand.
func unevenness(p *spec.Poly) float64 { return max(p.F.Unevenness(), p.G.Unevenness()) }
