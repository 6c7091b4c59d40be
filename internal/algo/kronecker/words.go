package kronecker

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A wordProduct multiplies modulo m.
type wordProduct struct {
	spec.Words
	slot, workers int // the slot is in bits
	product       spec.IntPlan
}

func (p *wordProduct) limbs(n int) int { return limb.Count(int64(n) * int64(p.slot)) }

func slotBits(p *spec.Words) int {
	return max(1, bits.Len64(p.Max[0])+bits.Len64(p.Max[1])+bits.Len(uint(min(p.Lens[0], p.Lens[1])-1)))
}

var wordSlotTime = tuning.New("kronecker.wordSlot", 2)

// wordSlotsTime is the time to pack and unpack a product of n residues.
func wordSlotsTime(n, slotBits int) float64 {
	return float64(n) * wordSlotTime.Time() * float64(1+(slotBits+63)/64)
}

func (s substitution) guessWords(p spec.Words) float64 {
	slot := slotBits(&p)
	limbs := float64(slot) / 64
	return tuning.SlotSetup.Time() + wordSlotsTime(p.Len(), slot) + s.ints.Guess(float64(p.Lens[0])*limbs, float64(p.Lens[1])*limbs)
}

func (s substitution) planWords(p spec.Words, o spec.Options) spec.WordPlan {
	slot := slotBits(&p)
	if tooLong(float64(slot)/64, p.Lens) {
		return spec.WordPlan{}
	}
	q := &wordProduct{Words: p, slot: slot}
	a, b := q.limbs(p.Lens[0]), q.limbs(p.Lens[1])
	packed := 16 * scratch.Bound(int64(a)+int64(b)+slotPadding)
	if o.MaxMemory > 0 && packed >= o.MaxMemory {
		return spec.WordPlan{}
	}
	if q.product = s.ints.OnePass(spec.WholeInt(a, b, p.Square), o.With(spec.Auto).Less(packed)); !q.product.Found() {
		return spec.WordPlan{}
	}
	time := q.product.Time + tuning.SlotSetup.Time() + wordSlotsTime(p.Len(), slot)
	q.workers = o.Workers(time)
	return spec.WordPlan{Cost: spec.Cost{Time: time, Workers: q.workers, Scratch: packed + q.product.Scratch}, Product: q}
}

func (p *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	const taskWords = 1 << 14 // whose slots are whole limbs
	var arena scratch.Arena
	defer arena.Release()
	pack := func(j work.Job, f []uint64) []uint64 {
		z := arena.Take(p.limbs(len(f)))
		work.Share(j, p.workers, len(f), taskWords, wordSlots{p, z, f}, wordSlots.pack)
		return z
	}
	x := pack(j.Part(0, 0.05), f)
	y := x
	if !p.Square {
		y = pack(j.Part(0.05, 0.1), g)
	}
	z := arena.Take(len(x) + len(y) + slotPadding)
	p.product.Mul(j.Part(0.1, 0.8), z[:len(x)+len(y)], x, y)
	work.Share(j.Part(0.8, 1), p.workers, len(h), taskWords, wordSlots{p, z, h}, wordSlots.unpack)
}

// wordSlots is words, and the limbs that they are packed in.
type wordSlots struct {
	*wordProduct
	z, words []uint64
}

func (s wordSlots) pack(_, from, to int) {
	packWords(s.z[from/64*s.slot:s.limbs(to)], s.words[from:to], uint(s.slot))
}

func (s wordSlots) unpack(_, from, to int) {
	m := word.NewModulus(s.M)
	unpackWords(s.words[from:to], s.z, uint64(s.Lo+from)*uint64(s.slot), uint64(s.slot), &m)
}
