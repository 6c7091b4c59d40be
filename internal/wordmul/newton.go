package wordmul

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/ntt"
)

// NewtonStep sets h to the first terms of g·e modulo m, where e is the terms of f·g
// from len(g) on. g is reduced, and at least as long as h.
//
// The two products share the transform of g, which saves one of six, for nearly twice
// the scratch. Where they cannot, it reports false and does nothing.
func NewtonStep(j work.Job, o spec.Options, h, f, g []uint64, m uint64) bool {
	k, end := len(g), len(g)+len(h)
	if o.MaxMemory > 0 || len(f) < end {
		return false
	}
	f = f[1:end] // its first term adds nothing to e
	// If f is much smaller than e, its product may need fewer primes.
	largest := ntt.MaxWord(j, f, false)
	if largest < m/4 {
		return false
	}
	var p Plan
	w := spec.Range{Lens: [2]int{len(f), k}, Lo: k - 1, Hi: end - 1}
	if p.Init(w, word.Operands{M: m, Max: [2]uint64{max(largest, m-1), m - 1}}, o) != nil || p.Algorithm != spec.NTT {
		return false
	}
	e := scratch.Get(len(h))
	defer e.Release()
	return p.ntt.MulTwice(j, h, e.Words[:len(h)], f, g)
}
