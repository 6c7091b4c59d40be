package plan

import (
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Words plans a product of words.
func Words(p spec.Words, o spec.Options) (spec.WordPlan, error) { return words.plan(p, o, nil) }

type wordKind struct{}

func (wordKind) short(p spec.Words) bool       { return tuning.ShortWords(p.Lens[0], p.Lens[1]) }
func (wordKind) hash(p spec.Words) uint64      { return hashRange(p.Range) + p.M + 3*p.Max[0] + 5*p.Max[1] }
func (wordKind) terms(p spec.Words) spec.Range { return p.Range }
func (wordKind) resultBytes(p spec.Words) float64 {
	return 8 * (float64(p.Lens[0]) + float64(p.Lens[1]))
}

func (wordKind) overhead(p spec.Words) (float64, int64) {
	return tuning.Call.Time() + tuning.ResultWord.Time()*float64(p.Len()), 0
}

// tile refuses an exact product that may overflow, as a sum of tiles would wrap unseen.
func (wordKind) tile(p spec.Words, lens [2]int) (spec.Words, spec.Cost, bool) {
	q := spec.Words{Range: spec.Whole(lens[0], lens[1], false), Operands: p.Operands}
	return q, spec.Cost{Time: tuning.WordSum.Time() * float64(q.Len()), Scratch: bufferBytes(lens)}, !p.MayOverflow(p.Terms())
}

func (wordKind) part(_ work.Job, p spec.Words, t spec.Part, _, _ []uint64) spec.Words {
	return spec.Words{Range: t.Range, Operands: p.Operands}
}

func (wordKind) startSum(j work.Job, arena *scratch.Arena, p spec.Words, h []uint64, lens [2]int) adder[spec.Words, []uint64, uint64] {
	scratch.Clear(j, h)
	buffer := arena.Take(lens[0] + lens[1])
	return func(j work.Job, t spec.Part, _ spec.Words, plan spec.WordPlan, f, g []uint64) {
		sum, product := h[t.Offset:], buffer[:t.Len()]
		plan.Mul(j, product, f, g)
		j.Silent().Ranges(plan.Workers, len(product), 1<<16, func(_, from, to int) {
			for i := from; i < to; i++ {
				sum[i] = word.Add(sum[i], product[i], p.M) // which wraps if M is 0
			}
		})
	}
}

// NewWords returns memory for a result of n words, which hold anything.
func NewWords(j work.Job, o spec.Options, n int) []uint64 {
	if j.Check(o.CheckResult(8 * float64(n))); n == 0 {
		return nil
	}
	return make([]uint64, n)
}

// MulMod sets h, which overlaps neither operand, to the coefficients of f·g from lo on,
// modulo m.
func MulMod(j work.Job, o spec.Options, h, f, g []uint64, m uint64, lo int) {
	j.Check(mulWords(j, o, h, f, g, m, lo, nil))
}

// mulWords is MulMod, or if m is 0 the exact product of signed words. If it finds no
// plan, it returns the error. prepared is nil, or has g.
func mulWords(j work.Job, o spec.Options, h, f, g []uint64, m uint64, lo int, prepared *PreparedWords) error {
	r := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: lo, Hi: lo + len(h), Square: word.Equal(j, f, g)}
	part := r.Clip()
	if prepared == nil {
		part = trim(r, f, g, word.IsZero)
	}
	if part.Len() <= 0 {
		scratch.Clear(j, h)
		return nil
	}
	scratch.Clear(j, h[:part.Offset])
	scratch.Clear(j, h[part.Offset+part.Len():])
	h = h[part.Offset:][:part.Len()]
	p := spec.Words{Range: part.Range, Operands: word.Operands{M: m}}
	if f, g = spec.Slice(part, f, g); (wordKind{}).short(p) && allowsShort(o) {
		if !schoolbook.Short(h, f, g, p.Lo, m) {
			j.Check(spec.ErrOverflow)
		}
		return nil
	}
	if d, o, ok := deflate(j, o, p.Range, f, g, limb.LowZeros); ok {
		return d.mulWords(j, o, h, f, g, m)
	}
	if word.LooksSparse(f) || word.LooksSparse(g) {
		p.Nonzero = [2]int{word.Nonzero(j, f), word.Nonzero(j, g)}
	}
	var method *candidate[spec.Words, []uint64, uint64]
	switch p.Max[0] = word.Ceiling(j, f, m); {
	case prepared != nil && part.Starts[1] == 0:
		p.Max[1], method = prepared.largest, prepared.method
	case p.Square:
		p.Max[1] = p.Max[0]
	default:
		p.Max[1] = word.Ceiling(j, g, m)
	}
	plan, err := words.plan(p, o, method)
	if err == nil {
		plan.Mul(j, h, f, g)
	}
	return err
}

func (wordKind) forms(p spec.Words) spec.Forms { return p.Forms() }
