package schoolbook

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// ShortPoly returns f·g, whose coefficients have up to a and b big.Words. It is for
// products so short that a plan would cost more than it could save.
func ShortPoly(f, g []*big.Int, a, b int) []*big.Int {
	n, room := len(f)+len(g)-1, a+b+2
	h := make([]*big.Int, n)
	ints, words := make([]big.Int, n), make([]big.Word, (n+min(len(f), len(g), 2)-1)*room)
	var term big.Int
	term.SetBits(words[n*room:][:0])
	for k := range h {
		first := max(0, k-len(g)+1)
		h[k] = limb.MulInt(ints[k].SetBits(words[k*room:][:0:room]), coeff.OrZero(f[first]), coeff.OrZero(g[k-first]))
		for i := first + 1; i <= min(k, len(f)-1); i++ {
			h[k].Add(h[k], limb.MulInt(&term, coeff.OrZero(f[i]), coeff.OrZero(g[k-i])))
		}
	}
	return h
}
