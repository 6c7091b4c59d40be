package plan

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Words plans a product of words.
func Words(p spec.Words, o spec.Options) (spec.WordPlan, error) { return wordPlanner.plan(p, o, nil) }

// Residues describes the terms r of a product whose operands may have any coefficients below m.
func Residues(r spec.Range, m uint64) spec.Words {
	return spec.Words{Range: r, Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}}
}

// wordKind is the kind of products of words.
type wordKind struct{}

func (wordKind) short(p spec.Words) bool       { return tuning.ShortWords(p.Lens[0], p.Lens[1]) }
func (wordKind) hash(p spec.Words) uint64      { return hashRange(p.Range) + p.M + 3*p.Max[0] + 5*p.Max[1] }
func (wordKind) forms(p spec.Words) spec.Forms { return p.Forms() }
func (wordKind) terms(p spec.Words) spec.Range { return p.Range }

// resultBytes bounds the whole product, whatever the range.
func (wordKind) resultBytes(p spec.Words) float64 {
	return size.SliceBytes(p.Lens[0]) + size.SliceBytes(p.Lens[1])
}

func (wordKind) overhead(p spec.Words) (float64, int64) {
	return tuning.Call.Time() + tuning.ResultWord.Time()*float64(p.Len()), 0
}

func (wordKind) coveringTile(p spec.Words, lens [2]int) (spec.Words, spec.Cost, bool) {
	q := spec.Words{Range: spec.Whole(lens[0], lens[1], false), Operands: p.Operands}
	sum := spec.Cost{Time: tuning.WordSum.Time() * float64(q.Len()), Scratch: bufferBytes(lens)}
	return q, sum, true
}

func (wordKind) slice(t spec.Part, f, g []uint64) (_, _ []uint64) { return spec.Slice(t, f, g) }

func (wordKind) describeTile(_ work.Job, p spec.Words, t spec.Part, _, _ []uint64) spec.Words {
	return spec.Words{Range: t.Range, Operands: p.Operands}
}

func (wordKind) startSum(j work.Job, arena *scratch.Arena, p spec.Words, h []uint64, lens [2]int) adder[spec.Words, []uint64, []uint64] {
	scratch.Clear(j, h)
	buffer := arena.Take(lens[0] + lens[1])
	return func(j work.Job, t spec.Part, _ spec.Words, plan spec.WordPlan, f, g []uint64) {
		product := buffer[:t.Len()]
		plan.Mul(j, product, f, g)
		sum := h[t.Offset:]
		j.Silent().Ranges(plan.Workers, len(product), sumStep, func(_, from, to int) {
			for i := from; i < to; i++ {
				sum[i] = word.Add(sum[i], product[i], p.M) // an M of 0 stands for 2^64
			}
		})
	}
}
