package kronecker

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/intmul"
)

// A WordPlan multiplies modulo m.
type WordPlan struct {
	spec.Cost
	window  spec.Range
	m       uint64
	slot    int // in bits
	product intmul.Plan
}

func (p *WordPlan) limbs(n int) int { return limb.Count(int64(n) * int64(p.slot)) }

func slotBits(w spec.Range, words word.Operands) int {
	return max(1, bits.Len64(words.Max[0])+bits.Len64(words.Max[1])+bits.Len(uint(min(w.Lens[0], w.Lens[1])-1)))
}

func wordSlotsTime(w spec.Range, slot int, o spec.Options) float64 {
	return o.Model().SlotSetup + o.Model().WordSlots(float64(w.Len()), slot)
}

// GuessWords is a rough and quick estimate of PlanWords.
func GuessWords(w spec.Range, words word.Operands, o spec.Options) float64 {
	slot := slotBits(w, words)
	return wordSlotsTime(w, slot, o) + o.Model().Guess(float64(w.Lens[0])*float64(slot)/64, float64(w.Lens[1])*float64(slot)/64)
}

// PlanWords plans a clipped window of a product.
func PlanWords(w spec.Range, words word.Operands, o spec.Options) WordPlan {
	p := WordPlan{window: w, m: words.M, slot: slotBits(w, words)}
	a, b := p.limbs(w.Lens[0]), p.limbs(w.Lens[1])
	packed := 16 * scratch.Bound(int64(a)+int64(b)+slotPadding)
	if 8*(float64(a)+float64(b)) > spec.MaxResult || o.MaxMemory > 0 && packed >= o.MaxMemory {
		return WordPlan{}
	}
	if p.product = intmul.OnePass(intmul.Whole(a, b, w.Square), 0, o.With(spec.Auto).Less(packed)); !p.product.Found() {
		return WordPlan{}
	}
	p.Algorithm, p.Scratch = spec.Kronecker, packed+p.product.Scratch
	p.Time = p.product.Time + wordSlotsTime(w, p.slot, o)
	p.Workers = o.Workers(p.Time)
	return p
}

// Mul sets h to the planned coefficients of f·g.
func (p *WordPlan) Mul(j work.Job, h, f, g []uint64) {
	const taskWords = 1 << 14 // whose slots are whole limbs
	var arena scratch.Arena
	defer arena.Release()
	slot := p.slot
	pack := func(j work.Job, f []uint64) []uint64 {
		z := arena.Take(p.limbs(len(f)))
		j.Ranges(p.Workers, len(f), taskWords, func(_, from, to int) {
			packWords(z[from/64*slot:limb.Count(int64(to)*int64(slot))], f[from:to], uint(slot))
		})
		return z
	}
	x := pack(j.Part(0, 0.05), f)
	y := x
	if !p.window.Square {
		y = pack(j.Part(0.05, 0.1), g)
	}
	z := arena.Take(len(x) + len(y) + slotPadding)
	p.product.Mul(j.Part(0.1, 0.8), z[:len(x)+len(y)], x, y)
	m, lo := word.NewModulus(p.m), p.window.Lo
	j.Part(0.8, 1).Ranges(p.Workers, len(h), taskWords, func(_, from, to int) {
		unpackWords(h[from:to], 1, z, uint64(lo+from)*uint64(slot), uint64(slot), uint(slot), &m)
	})
}
