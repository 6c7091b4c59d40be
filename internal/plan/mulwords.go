package plan

import (
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// NewWords returns memory for a result of n words.
func NewWords(j work.Job, n int) []uint64 {
	j.Check(spec.CheckResult(size.SliceBytes(n)))
	if n == 0 {
		return nil
	}
	return make([]uint64, n)
}

// MulMod sets h, which overlaps neither operand, to the coefficients of f·g from lo on,
// modulo m.
func MulMod(j work.Job, o spec.Options, h, f, g []uint64, m uint64, lo int) {
	j.Check(mulWords(j, o, h, f, g, m, lo, nil))
}

// mulWords is like MulMod, but returns the error if it finds no plan. If m is 0, it computes the
// exact product of signed words. prepared is nil, or holds g.
func mulWords(j work.Job, o spec.Options, h, f, g []uint64, m uint64, lo int, prepared *PreparedWords) error {
	// Cut the operands to the terms that matter, and h to the terms that they reach.
	r := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: lo, Hi: lo + len(h), Square: word.Equal(j, f, g)}
	var part spec.Part
	if prepared == nil {
		part = trimWords(r, f, g)
	} else {
		part = r.Clip()
	}
	if part.Len() <= 0 {
		scratch.Clear(j, h)
		return nil
	}
	scratch.Clear(j, h[:part.Offset])
	scratch.Clear(j, h[part.Offset+part.Len():])
	h = h[part.Offset:][:part.Len()]
	f, g = spec.Slice(part, f, g)

	if tuning.ShortWords(len(f), len(g)) && allowsShort(o) {
		fits := schoolbook.Short(h, f, g, part.Lo, m)
		if !fits {
			j.Check(spec.ErrOverflow)
		}
		return nil
	}
	if d, ok := deflateWords(j, o, part.Range, f, g); ok {
		return d.mulWords(j, h, f, g, m)
	}

	if part.Starts[1] != 0 {
		prepared = nil // its transform starts at the first term
	}
	var method *candidate[spec.Words, []uint64, []uint64]
	if prepared != nil {
		method = prepared.method
	}
	p := measureWords(j, part.Range, f, g, m, prepared)
	if p.MayOverflow(p.Terms()) {
		return errMayOverflow
	}
	plan, err := wordPlanner.plan(p, o, method)
	if err != nil {
		return err
	}
	plan.Mul(j, h, f, g)
	return nil
}

// measureWords describes the range r of f·g modulo m. prepared is nil, or holds g.
func measureWords(j work.Job, r spec.Range, f, g []uint64, m uint64, prepared *PreparedWords) spec.Words {
	p := spec.Words{Range: r, Operands: word.Operands{M: m}}
	if word.LooksSparse(f) || word.LooksSparse(g) {
		p.Nonzero = [2]int{word.Nonzero(j, f), word.Nonzero(j, g)}
	}
	p.Max[0] = word.Ceiling(j, f, m)
	switch {
	case prepared != nil:
		p.Max[1] = prepared.largest
	case r.Square:
		p.Max[1] = p.Max[0]
	default:
		p.Max[1] = word.Ceiling(j, g, m)
	}
	return p
}
