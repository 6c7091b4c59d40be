// Package schoolbook multiplies polynomials by the definition.
package schoolbook

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/work"
)

// Poly sets h to f·g, whose coefficients have at most that many bits.
func Poly(j work.Job, h, f, g []*big.Int, bits int64) {
	var sum, term big.Int
	sink := coeff.NewSink(len(h), bits)
	for k := range h {
		j.Report(k, len(h))
		sum.SetInt64(0)
		for i := max(0, k-len(g)+1); i <= min(k, len(f)-1); i++ {
			if f[i] != nil && g[k-i] != nil {
				j.Poll()
				sum.Add(&sum, term.Mul(f[i], g[k-i]))
			}
		}
		h[k] = sink.Copy(&sum)
	}
}
