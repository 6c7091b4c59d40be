package field

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// The methods in this file turn numbers into residues. Except for LoadSpaced, the length of their
// result z must be a multiple of transform.MinPoints.

const (
	// MaxDigitBits is the length of the longest digit that the kernels take as a residue.
	MaxDigitBits = 48

	// PlaneWords is the distance between planes, where a plane holds the same digit of each point
	// of a chunk. It has a cache line to spare, in which package piece keeps earlier points.
	PlaneWords = scratch.Line + transform.ChunkPoints
)

// A WordLoad says how words become residues modulo one prime. The kernel first centres a word on
// zero, then adds a bias to make it natural, takes it as one or two digits, and at last adds an
// offset that cancels the bias.
type WordLoad struct {
	m      uint64 // subtracted from the words above m/2, to centre them; may be 0
	digits int    // 1 if every biased word is below 2^MaxDigitBits, or else 2, of 32 bits each
	bias   uint64
	offset uint64 // −bias, as a residue
	power  factor // 2^32, the weight of the second digit
}

// WordLoad returns the way to load the given operand of o. If its words are reduced modulo o.M,
// they are centred, as [word.Operands.Centred] assumes.
func (f *Field) WordLoad(o word.Operands, operand int) WordLoad {
	c := WordLoad{digits: 2, bias: 1 << 63, power: f.halfWord}
	if o.Reduced(operand) {
		c.m = o.M
	} else if o.M != 0 {
		c.bias = 0 // the words stay natural, and may need all 64 bits
	}

	const digitBias = 1 << (MaxDigitBits - 1)
	if o.Centred().Max[operand] < digitBias {
		c.digits = 1
		c.bias = digitBias
	}
	c.offset = f.residue(word.Sub(0, f.scalar.Reduce(c.bias), f.p))
	return c
}

// LoadWords sets z to the residues of the first words of x, in the way that c says.
func (f *Field) LoadWords(z, x []uint64, c *WordLoad) { f.loadWords(z, x[:len(z)], c) }

// Weights holds the weight of each digit of a number but the first, whose weight is 1.
type Weights struct{ powers []factor }

// Weights returns the weights for numbers of one to three digits, each of that many bits.
func (f *Field) Weights(digits, bits int) Weights {
	w := uint64(1) << bits
	powers := []factor{f.factor(w), f.factor(f.mul(w, w))}
	return Weights{powers: powers[:digits-1]}
}

// LoadPlanes sets z[i] to the residue of the number whose digit k is planes[k·PlaneWords + i].
// The digits have the weights w, and at most MaxDigitBits.
func (f *Field) LoadPlanes(z, planes []uint64, w Weights) { f.fold(z, planes, w.powers) }

// LoadSpaced sets z to the points from position at of a polynomial that has the signed word x[i]
// at position i·step, and zeros elsewhere.
func (f *Field) LoadSpaced(z, x []uint64, at, step int) {
	clear(z)
	first := (at + step - 1) / step
	for i, point := first, first*step-at; i < len(x) && point < len(z); i, point = i+1, point+step {
		// A negative word v is −1 − ^v. If r is the residue of ^v, then that of v is p − 1 − r,
		// which is ^r + p. The mask sign does all this without a branch.
		sign := uint64(int64(x[i]) >> 63)
		r := f.scalar.Reduce(x[i] ^ sign)
		z[point] = f.residue((r ^ sign) + f.p&sign)
	}
}
