package field

import (
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// These methods make residues of numbers. Their lengths are multiples of
// transform.MinPoints, but for LoadSpaced.

const (
	// MaxDigitBits bounds a digit that the kernels take as a residue.
	MaxDigitBits = 48
	// PlaneWords is the distance from one digit of the points of a chunk to the next.
	PlaneWords = 8 + transform.ChunkPoints
)

// A WordLoad says how words become residues modulo one prime.
type WordLoad struct {
	m      uint64 // is taken from the words above m/2, which makes them signed
	digits int    // 1 if word + bias is below 2^48, or else 2
	bias   uint64 // makes signed words positive
	offset uint64 // −bias, as a residue
	power  factor // 2^32
}

// WordLoad returns the way to load that operand. Reduced residues are centred on zero.
func (f *Field) WordLoad(o word.Operands, operand int) WordLoad {
	c := WordLoad{digits: 2, bias: 1 << 63, power: f.halfWord}
	if o.Reduced(operand) {
		c.m = o.M
	} else if o.M != 0 {
		c.bias = 0
	}
	if o.Centred().Max[operand] < 1<<(MaxDigitBits-1) {
		c.digits, c.bias = 1, 1<<(MaxDigitBits-1)
	}
	c.offset = f.residue(word.Sub(0, f.scalar.Reduce(c.bias), f.p))
	return c
}

// LoadWords sets z to the residues of x.
func (f *Field) LoadWords(z, x []uint64, c *WordLoad) { f.loadWords(z, x[:len(z)], c) }

// Weights are those of the digits of a number after its first.
type Weights struct{ powers []factor }

// Weights returns those for up to three digits of that many bits.
func (f *Field) Weights(digits, bits int) Weights {
	w := uint64(1) << bits
	return Weights{[]factor{f.factor(w), f.factor(f.mul(w, w))}[:digits-1]}
}

// LoadPlanes sets z to the residues of the numbers whose digits are PlaneWords apart.
func (f *Field) LoadPlanes(z, planes []uint64, w Weights) { f.fold(z, planes, w.powers) }

// maxDigits covers the longest coefficient of a digit.Poly that any basis holds.
const maxDigits = 26

// digitWeights are what a field needs to add up the digits of a digit.Poly.
type digitWeights struct {
	powers  [maxDigits]factor
	offsets [maxDigits + 1]uint64 // what cancels the biases of so many digits
}

func (f *Field) digitWeights() *digitWeights {
	return scratch.Cached(&f.weights, func() *digitWeights {
		var w digitWeights
		power, offset := uint64(1), uint64(0)
		for k := range w.powers {
			w.powers[k] = f.factor(power)
			power = f.mul(power, 1<<digit.PolyBits)
			offset = word.Sub(offset, power, f.p) // the bias weighs as much as the next digit
			w.offsets[k+1] = f.residue(offset)
		}
		return &w
	})
}

// LoadDigits sets z to the residues of the coefficients of d from at.
func (f *Field) LoadDigits(z []uint64, d *digit.Poly, at int) {
	w := f.digitWeights()
	for len(z) > 0 {
		planes, n := d.From(at)
		n = min(n, len(z))
		f.LoadWords(z[:n], planes.Words, &WordLoad{digits: 1, offset: w.offsets[planes.Count]})
		for k := 1; k < planes.Count; k++ {
			f.addDigits(z[:n], planes.Words[k*planes.Stride:][:n], &w.powers[k])
		}
		z, at = z[n:], at+n
	}
}

// LoadSpaced sets z to the points from at of a polynomial that has one of the signed
// words of x at every step-th point, and zeros between them.
func (f *Field) LoadSpaced(z, x []uint64, at, step int) {
	clear(z)
	first := (at + step - 1) / step
	for i, point := first, first*step-at; i < len(x) && point < len(z); i, point = i+1, point+step {
		// A negative word is −1 less its complement, and ^r is −1 − r.
		sign := uint64(int64(x[i]) >> 63)
		r := f.scalar.Reduce(x[i] ^ sign)
		z[point] = f.residue((r ^ sign) + f.p&sign)
	}
}
