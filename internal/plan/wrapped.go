package plan

import (
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Wrapping describes products modulo x^N − Sign. Their Factor sets all N terms.
type Wrapping struct {
	N        int    // a power of two
	Sign     int    // 1 or −1
	Lens     [2]int // the most terms of the first operand, and those of the second; at most N
	PlainLen int    // the length of the unwrapped product that the caller would compute instead
	Reused   bool   // there will be many products, so the second operand is worth transforming
}

func (s *special[P, H, F, C]) Wrapped(j work.Job, o spec.Options, w Wrapping, f, g []C) Factor[C] {
	wrapped := spec.Range{Lens: w.Lens, Hi: w.N, Wrap: w.Sign}
	p := s.describe(j, wrapped, f, g)
	plan, err := s.planner.plan(p, o, nil)
	if err != nil {
		return nil
	}
	low := spec.Range{Lens: w.Lens, Hi: w.PlainLen}.Clip().Range
	plain, err := s.planner.plan(s.resize(p, low), o, nil)
	if err == nil && plain.Time <= plan.Time {
		return nil
	}

	var method *candidate[P, H, F]
	if w.Reused {
		method = s.planner.prepare(j, o, s.resize(p, reused(wrapped)), s.operand(g))
	}
	return func(j work.Job, o spec.Options, h, f []C) bool {
		r := wrapped
		r.Lens[0] = len(f)
		r.Square = coeff.Same(f, g)
		q := s.resize(p, r)
		plan, err := s.planner.plan(q, o, method)
		if err != nil {
			return false
		}
		plan.Mul(j, s.output(q, h), s.operand(f), s.operand(g))
		return true
	}
}
