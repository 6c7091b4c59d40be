package wordmul

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/ntt"
)

// A Prepared is an operand modulo M, with its transform if that pays.
type Prepared struct {
	M           uint64
	g           []uint64
	words       word.Operands
	n           int  // the length of the other operand that it was made for
	pays        bool // there, the transform is faster than any plain product
	transformed *ntt.PreparedWords
}

// Prepare readies g for products with operands of about n coefficients.
func Prepare(j work.Job, o spec.Options, g []uint64, m uint64, n int) *Prepared {
	j.Check(o.CheckResult(8 * (float64(len(g)) + float64(n))))
	p := &Prepared{M: m, g: Reduce(j, scratch.Garbage(len(g)), g, m)}
	if len(g) == 0 || n == 0 || o.Algorithm != spec.Auto && o.Algorithm != spec.NTT {
		return p
	}
	p.words = word.Operands{M: m, Max: [2]uint64{m - 1, ntt.MaxWord(j, p.g, false)}}
	if transform := ntt.PlanPreparedWords(n, len(g), p.words, o); o.Fits(&transform.Cost) {
		var plain Plan
		p.n, p.pays = n, plain.Init(spec.Whole(n, len(g), false), p.words, o) != nil || plain.Algorithm == spec.NTT
		p.transformed = transform.Prepare(j, p.g)
	}
	return p
}

// Mul returns the product with f.
func (p *Prepared) Mul(j work.Job, o spec.Options, f []uint64) []uint64 {
	if len(f) == 0 || len(p.g) == 0 {
		return nil
	}
	w := spec.Whole(len(f), len(p.g), false)
	if p.transformed != nil && (o.Algorithm == spec.Auto || o.Algorithm == spec.NTT) {
		j.Check(o.CheckResult(8 * float64(w.Len())))
		words := p.words
		words.Max[0] = ntt.MaxWord(j, f, false)
		if prepared := p.transformed.Plan(len(f), words.Max[0], o); o.Fits(&prepared.Cost) {
			var plain Plan
			if expected := p.n-p.n/4 <= len(f) && len(f) <= p.n; expected && p.pays || plain.Init(w, words, o) != nil || prepared.Time+o.Model().ResultWord*float64(w.Len()) < plain.Time {
				h := scratch.Garbage(w.Len())
				prepared.Mul(j, h, f, p.g)
				return h
			}
		}
	}
	h, _ := Range(j, o, f, p.g, p.M, 0, w.Len())
	return h
}
