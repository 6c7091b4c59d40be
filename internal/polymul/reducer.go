package polymul

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/intmul"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/work"
)

// A fold replaces the words of a number from at up by their product with weight,
// which is their unit modulo m. Folds that each halve the excess over m take as
// many word products as a division, but at twice its speed, and for a huge m
// they are quasi-linear.
type fold struct {
	at     int
	weight *big.Int
}

// newModulus returns m, with folds if there are enough coefficients to repay them.
func newModulus(j work.Job, o plan.Options, m *big.Int, coefficients int) *coeff.Modulus {
	const minWords, minCoefficients = 12, 16
	if m == nil {
		return nil
	}
	n := len(m.Bits())
	var folds []fold
	for excess := n / 2; excess >= minWords/4 && n >= minWords && coefficients >= minCoefficients; excess /= 2 {
		j.Poll()
		unit := make([]big.Word, n+excess+1)
		unit[n+excess] = 1
		weight := new(big.Int).SetBits(unit)
		folds = append(folds, fold{n + excess, weight.Mod(weight, m)})
	}
	o = plan.Options{Threads: 1, Watched: o.Watched}
	return &coeff.Modulus{M: m, Shorten: func(z, spare *big.Int) {
		negative := z.Sign() < 0
		for _, f := range folds {
			if w := z.Bits(); len(w) > f.at {
				var high big.Int
				intmul.Set(j.Serial(), o, spare, high.SetBits(w[f.at:]), f.weight)
				if z.SetBits(w[:f.at]).Add(z, spare); negative {
					z.Neg(z)
				}
			}
		}
	}}
}
