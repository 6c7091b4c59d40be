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

// fractionPrinters keeps them by base and k, which takes few values.
var fractionPrinters sync.Map

func newFractionPrinter(base, digits int) *fractionPrinter {
	group, scale := 1, uint(base)
	for ; scale <= math.MaxUint/uint(base); scale *= uint(base) {
		group++
	}
	k := (digits/group + 8) &^ 7
	if p, ok := fractionPrinters.Load([2]int{base, k}); ok {
		return p.(*fractionPrinter)
	}
	p := &fractionPrinter{base, group, view([]big.Word{big.Word(scale)}), k, join(big.NewInt(1), 2*k+3, nil)}
	power := new(big.Int).Exp(p.scale, big.NewInt(int64(k)), nil)
	p.reciprocal.Quo(p.reciprocal, power.Lsh(power, 1))
	fractionPrinters.Store([2]int{base, k}, p)
	return p
}

// print writes x at the end of text, which is all '0'.
func (p *fractionPrinter) print(a Arith, text []byte, x *big.Int) {
	odd := new(big.Int).Lsh(x, 1)
	words := make([]big.Word, p.k+3)
	copy(words, above(a.product(odd.SetBit(odd, 0, 1), p.reciprocal), p.k+1).Bits())
	var fraction big.Int
	for left := p.k - 1; left >= 0; left, words = left-1, words[1:] {
		top := len(words) - 1
		words[top] = 0
		if w := fraction.SetBits(words[:top]).Mul(&fraction, p.scale).Bits(); len(w) > 0 && &w[0] != &words[0] {
			copy(words, w)
		}
		p.printGroup(text, len(text)-left*p.digits, uint(words[top]))
	}
}

// printGroup writes a group that ends before text[end].
func (p *fractionPrinter) printGroup(text []byte, end int, group uint) {
	for ; p.base == 10 && group >= 1e4; end, group = end-4, group/1e4 { // a constant divisor is much faster
		four := uint32(group % 1e4)
		high, low := byte(four/100), byte(four%100)
		*(*[4]byte)(text[end-4:]) = [4]byte{'0' + high/10, '0' + high%10, '0' + low/10, '0' + low%10}
	}
	for base := uint(p.base); group > 0; end, group = end-1, group/base {
		text[end-1] = digitNames[group%base]
	}
}
