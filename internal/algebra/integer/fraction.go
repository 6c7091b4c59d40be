package integer

import (
	"math"
	"math/big"
	"sync"
)

// A fractionPrinter prints numbers of up to k groups of digits, where a group is
// as many as fit a word. It needs no division. The fraction (x + ½)/scale^k has
// the same digits as x, and each product by scale moves a group out of its top.
//
// The fraction starts with k+2 words and drops one at each step. With B the base
// of the words, all that it loses is below k/B² of the last digit, far less than
// the half that was added.
type fractionPrinter struct {
	base, digits int      // of a group
	scale        *big.Int // base^digits
	k            int
	reciprocal   *big.Int // B^(2k+3)/(2·scale^k)
}

// fractionPrinters keeps each printer by its base and k, which takes few values.
var fractionPrinters sync.Map

// newFractionPrinter returns a printer for numbers no longer than digits.
func newFractionPrinter(base, digits int) *fractionPrinter {
	group, scale := 1, uint(base)
	for scale <= math.MaxUint/uint(base) {
		scale *= uint(base)
		group++
	}
	k := (digits/group + 8) &^ 7 // rounded up, so that few printers are kept
	key := [2]int{base, k}
	if p, ok := fractionPrinters.Load(key); ok {
		return p.(*fractionPrinter)
	}

	p := &fractionPrinter{base: base, digits: group, scale: view([]big.Word{big.Word(scale)}), k: k}
	divisor := new(big.Int).Exp(p.scale, big.NewInt(int64(k)), nil)
	divisor.Lsh(divisor, 1)
	p.reciprocal = new(big.Int).Quo(join(one, 2*k+3, nil), divisor)
	fractionPrinters.Store(key, p)
	return p
}

// print writes x at the end of text, which is all '0'.
func (p *fractionPrinter) print(a Arith, text []byte, x *big.Int) {
	odd := new(big.Int).Lsh(x, 1)
	odd.SetBit(odd, 0, 1)
	words := make([]big.Word, p.k+3) // the fraction, and a top word for the next group
	copy(words, above(a.Product(odd, p.reciprocal), p.k+1).Bits())

	var fraction big.Int
	for left := p.k - 1; left >= 0; left-- {
		top := len(words) - 1
		words[top] = 0
		fraction.SetBits(words[:top])
		fraction.Mul(&fraction, p.scale)
		if w := fraction.Bits(); len(w) > 0 && &w[0] != &words[0] { // math/big has moved it
			copy(words, w)
		}
		p.printGroup(text, len(text)-left*p.digits, uint(words[top]))
		words = words[1:]
	}
}

// printGroup writes a group that ends before text[end].
func (p *fractionPrinter) printGroup(text []byte, end int, group uint) {
	for p.base == 10 && group >= 1e4 { // a constant divisor is much faster
		four := uint32(group % 1e4)
		group /= 1e4
		high, low := byte(four/100), byte(four%100)
		end -= 4
		*(*[4]byte)(text[end:]) = [4]byte{'0' + high/10, '0' + high%10, '0' + low/10, '0' + low%10}
	}
	for base := uint(p.base); group > 0; group /= base {
		end--
		text[end] = digitNames[group%base]
	}
}
