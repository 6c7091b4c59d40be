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

// A wordProduct is the plan of a substitution modulo a word. It computes the whole integer
// product, and unpacks only the range.
type wordProduct struct {
	spec.Words
	slot    int          // in bits
	workers int          // that pack and unpack
	product spec.IntPlan // of the packed operands
}

// limbs returns how many limbs n slots take.
func (p *wordProduct) limbs(n int) int { return limb.Count(int64(n) * int64(p.slot)) }

// slotBits bounds the bits of a coefficient of p before it is reduced. It is at least 1.
func slotBits(p *spec.Words) int {
	terms := min(p.Lens[0], p.Lens[1])
	return max(1, bits.Len64(p.Max[0])+bits.Len64(p.Max[1])+bits.Len(uint(terms-1)))
}

// wordSlotTime is the time to pack and unpack one limb of a slot. The slot itself counts
// as one more.
var wordSlotTime = tuning.New("kronecker.wordSlot", 3, tuning.LimbProduct)

// wordSlotsTime is the time to pack and unpack a product of n residues, in slots of slotBits.
func wordSlotsTime(n, slotBits int) float64 {
	return float64(n) * wordSlotTime.Time() * float64(1+(slotBits+63)/64)
}

// guessWords is a rough and quick estimate of p.
func (s substitution) guessWords(p spec.Words) float64 {
	slot := slotBits(&p)
	slotLimbs := float64(slot) / 64
	product := s.ints.Guess(float64(p.Lens[0])*slotLimbs, float64(p.Lens[1])*slotLimbs)
	return tuning.SlotSetup() + wordSlotsTime(p.Len(), slot) + product
}

// planWords plans p. It finds no plan if the integer product would need tiles.
func (s substitution) planWords(p spec.Words, o spec.Options) spec.WordPlan {
	slot := slotBits(&p)
	if tooLong(float64(slot)/64, p.Lens) {
		return spec.WordPlan{}
	}
	q := &wordProduct{Words: p, slot: slot}

	// The two operands take a+b limbs, and their product as many again.
	a, b := q.limbs(p.Lens[0]), q.limbs(p.Lens[1])
	packedBytes := 2 * 8 * scratch.Bound(int64(a)+int64(b)+slotPadding)
	if o.MaxMemory > 0 && packedBytes >= o.MaxMemory {
		return spec.WordPlan{}
	}
	q.product = s.ints.OnePass(spec.WholeInt(a, b, p.Square), o.With(spec.Auto).Less(packedBytes))
	if !q.product.Found() {
		return spec.WordPlan{}
	}

	time := q.product.Time + tuning.SlotSetup() + wordSlotsTime(p.Len(), slot)
	q.workers = o.Workers(time)
	cost := spec.Cost{Time: time, Workers: q.workers, Scratch: packedBytes + q.product.Scratch}
	return spec.WordPlan{Cost: cost, Product: q}
}

// taskWords is how many words one task packs or unpacks. It is a multiple of 64, so that
// the slots of a task start on a limb, and no two tasks write the same limb.
const taskWords = 1 << 14

// Mul sets h to the planned range of f·g.
func (p *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	var arena scratch.Arena
	defer arena.Release()
	pack := func(j work.Job, words []uint64) []uint64 {
		slots := wordSlots{wordProduct: p, z: arena.Take(p.limbs(len(words))), words: words}
		work.Share(j, p.workers, len(words), taskWords, slots, wordSlots.pack)
		return slots.z
	}
	x := pack(j.Part(0, 0.05), f)
	y := x
	if !p.Square {
		y = pack(j.Part(0.05, 0.1), g)
	}

	z := arena.Take(len(x) + len(y) + slotPadding)
	p.product.Mul(j.Part(0.1, 0.8), z[:len(x)+len(y)], x, y)

	slots := wordSlots{wordProduct: p, z: z, words: h}
	work.Share(j.Part(0.8, 1), p.workers, len(h), taskWords, slots, wordSlots.unpack)
}

// wordSlots is what the tasks that pack or unpack one polynomial share.
type wordSlots struct {
	*wordProduct
	z     []uint64 // the limbs of the integer
	words []uint64 // the coefficients of an operand, or of the range
}

// pack stores words[from:to] in their slots. from is a multiple of 64.
func (s wordSlots) pack(_, from, to int) {
	packWords(s.z[from/64*s.slot:s.limbs(to)], s.words[from:to], uint(s.slot))
}

// unpack sets words[from:to] to the residues of their slots.
func (s wordSlots) unpack(_, from, to int) {
	m := word.NewModulus(s.M)
	firstBit := uint64(s.Lo+from) * uint64(s.slot)
	unpackWords(s.words[from:to], s.z, firstBit, uint64(s.slot), &m)
}
