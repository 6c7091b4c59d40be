package schoolbook

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// ShortPoly returns f·g, for a product so short that a plan would cost more than it could save.
// Neither operand may be empty. Their coefficients have at most fWords and gWords big.Words.
func ShortPoly(f, g []*big.Int, fWords, gWords int) []*big.Int {
	// One allocation has room for each of the n sums, and then for the term that is
	// being added, unless no sum has a second term.
	n := len(f) + len(g) - 1
	room := fWords + gWords + 2 // a product, the carry of the sum, and a word that Add asks for
	spares := min(len(f), len(g), 2) - 1
	h := make([]*big.Int, n)
	sums := make([]big.Int, n)
	words := make([]big.Word, (n+spares)*room)
	var term big.Int
	term.SetBits(words[n*room:][:0])

	for k := range h {
		first, last := max(0, k-len(g)+1), min(k, len(f)-1)
		sum := sums[k].SetBits(words[k*room:][:0:room])
		limb.MulInt(sum, coeff.OrZero(f[first]), coeff.OrZero(g[k-first]))
		for i := first + 1; i <= last; i++ {
			limb.MulInt(&term, coeff.OrZero(f[i]), coeff.OrZero(g[k-i]))
			sum.Add(sum, &term)
		}
		h[k] = sum
	}
	return h
}
