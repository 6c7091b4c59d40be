package field

import (
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
)

// This file reduces long numbers, which come as planes of digits.

const (
	// DigitBits is the length of a digit, not counting its sign. The digit is stored with DigitBias
	// added, which makes it a positive number of 47 bits.
	DigitBits = 46
	DigitBias = 1 << DigitBits

	// maxDigits is the most digits of a number: enough for the product of all the standard primes.
	maxDigits = 94

	// groupDigits is the most digits whose products one call of addDigits sums. The generator
	// proves that its sums hold that many.
	groupDigits = 15
)

// digitWeights is what a Field needs to add up digits.
type digitWeights struct {
	powers  [maxDigits]factor     // powers[k] is the weight of digit k
	offsets [maxDigits + 1]uint64 // offsets[n] is the residue that cancels the biases of n digits
}

func (f *Field) digitWeights() *digitWeights {
	return scratch.Cached(&f.weights, func() *digitWeights {
		var w digitWeights
		power, offset := uint64(1), uint64(0)
		for k := range w.powers {
			w.powers[k] = f.factor(power)
			power = f.mul(power, 1<<DigitBits)
			offset = word.Sub(offset, power, f.p) // the bias of digit k is a unit of digit k+1
			w.offsets[k+1] = f.residue(offset)
		}
		return &w
	})
}

// LoadDigits sets rows[i][at:at+n] to the residues of the first n numbers of p, modulo fields[i].
// Their digits have DigitBits and DigitBias, and are overwritten. n is a multiple of transform.MinPoints.
func LoadDigits(fields []*Field, rows [][]uint64, at, n int, p *digit.Planes) {
	if p.Count == 1 {
		for i, f := range fields {
			f.LoadWords(rows[i][at:][:n], p.Words, &WordLoad{digits: 1, offset: f.digitWeights().offsets[1]})
		}
		return
	}

	// A digit is its own residue modulo every prime, so it takes their form only once.
	if fields[0].form == Float {
		for k := range p.Count {
			toFloats(p.Plane(k, n))
		}
	}
	for i, f := range fields {
		z, w := rows[i][at:][:n], f.digitWeights()
		sum, offset := p.Plane(0, n), w.offsets[p.Count]
		for k := 1; k < p.Count; k += groupDigits {
			f.addDigits(z, sum, offset, p.Words[k*p.Stride:], p.Stride, w.powers[k:min(p.Count, k+groupDigits)])
			sum, offset = z, 0
		}
	}
}
