package ntt

import (
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A spectrum is an operand that has been transformed for later products, in
// which it is the second. It is never changed afterwards.
type spectrum struct {
	layout layout
	arrays []array
}

// preparedLayout plans the products of operand 1 of the whole product s, once
// it is transformed.
func preparedLayout(s shape, o spec.Options) layout {
	p, tier := newLayout(s, o), o.Tier()
	if p.short == 0 && p.step > 0 { // its windows would run along the wrong operand
		threads := o.Workers(p.time) > 1
		p = layout{shape: s, tier: tier, windows: 1}
		p.geometry, p.time = newGeometry(s.Hi, o.Model(), threads)
		p.time *= float64(s.primes)
	}
	if p.short, p.prepared = 1, true; p.step == 0 {
		p.time *= tuning.TwoOfThree
	}
	return p
}

// prepare transforms operand 1, into memory from carve.
func (p layout) prepare(j work.Job, workers int, r request, carve carver) *spectrum {
	var m product
	defer m.arena.Release()
	m.init(j, &p, r, 0, workers)
	return &spectrum{p, m.transformShort(j, carve)}
}

// planFor plans the whole product with an operand of n points. It reports false
// if the transform leaves no room for a window.
func (s *spectrum) planFor(n int) (layout, bool) {
	p := s.layout
	p.Lens[0], p.Lo, p.Hi = n, 0, n+p.Lens[1]-1
	if p.Hi <= p.points()+p.wrap && n <= p.points() {
		p.first, p.step, p.overlap, p.windows = 0, 0, 0, 1
		p.time = float64(p.primes) * tuning.For(p.tier).Transform(p.blockLog, p.blocks) * tuning.TwoOfThree
		return p, true
	}
	if p.wrap, p.overlap = 0, align(p.Lens[1]-1); p.overlap >= p.points() {
		return p, false
	}
	p.setWindows(0)
	return p, true
}
