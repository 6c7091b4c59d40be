package ntt

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// PreparedWords is a second operand, transformed.
type PreparedWords struct{ plan WordPlan }

// PlanPreparedWords is PlanWords for a whole product, whose second operand is
// to be prepared.
func PlanPreparedWords(a, b int, words word.Operands, o spec.Options) WordPlan {
	return planWords(spec.Whole(a, b, false), words, b, o, preparedLayout)
}

// Prepare transforms the second operand.
func (p WordPlan) Prepare(j work.Job, g []uint64) *PreparedWords {
	p.prepare(j, g, scratch.Allocate)
	return &PreparedWords{p}
}

func (p *WordPlan) prepare(j work.Job, g []uint64, carve carver) {
	var s wordSource
	s.init(g, p, 1)
	p.spectrum = p.layout.prepare(j, p.Workers, request{basis: p.basis, operands: [2]source{1: &s}, planes: wordPlanes}, carve)
}

// Plan plans the whole product with a first operand of n words, none above
// largest, if it can.
func (g *PreparedWords) Plan(n int, largest uint64, o spec.Options) WordPlan {
	p, ok := g.plan, false
	if p.layout, ok = p.spectrum.planFor(n); !ok || largest > p.words.Max[0] {
		return WordPlan{}
	}
	p.Cost = p.cost(o)
	return p
}

// MulTwice sets e to the planned points of f·g, and h to as many of the first points
// of e·g, with one transform of g. The plan must allow for e as a first operand, and
// g must be no longer than f. It holds that transform besides the planned scratch.
//
// It reports false, and does nothing, if the transform has no room for e·g.
func (p WordPlan) MulTwice(j work.Job, h, e, f, g []uint64) bool {
	if l := &p.layout; l.short != 1 || len(e)+len(g)-1 > l.points() {
		return false
	}
	var arena scratch.Arena
	defer arena.Release()
	p.prepare(j.Part(0, 0.2), g, arena.Carve)
	p.Mul(j.Part(0.2, 0.6), e, f, g)
	p.layout, _ = p.spectrum.planFor(len(e))
	p.layout.Hi = len(h)
	p.Mul(j.Part(0.6, 1), h, e, g)
	return true
}
