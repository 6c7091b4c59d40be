package polymul

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/intdiv"
	"github.com/limbfft/limbfft/internal/intmul"
	"github.com/limbfft/limbfft/internal/limb"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/tuning"
	"github.com/limbfft/limbfft/internal/work"
)

// A fold replaces the words of a number from at up by their product with weight,
// which is their unit modulo m. Folds that each halve the excess over m take as
// many word products as a division, but at twice its speed.
type fold struct {
	at     int
	weight *big.Int
}

// newModulus returns the way to reduce about that many coefficients modulo m, or
// nil if m is, and the options that it leaves.
func newModulus(j work.Job, o plan.Options, m *big.Int, coefficients int) (*coeff.Modulus, plan.Options) {
	const minWords, minCoefficients = 12, 16
	if m == nil {
		return nil, o
	}
	n, j := len(m.Bits()), j.Serial()
	inner := plan.Options{Threads: 1, Watched: o.Watched}
	if n >= tuning.Active().NewtonLimbs*limb.Words {
		// Each worker holds a few numbers of twice the modulus, and a product's scratch.
		workers, bytes := int64(min(o.Workers(math.Inf(1)), max(1, coefficients))), limb.BitLen(m)/8
		inner.MaxMemory = (o.MaxMemory/4 + workers - 1) / workers
		divisor := intdiv.New(func(x, y *big.Int) *big.Int {
			z := new(big.Int)
			intmul.Set(j, inner, z, x, y)
			return z
		}, m, n/2+2)
		return &coeff.Modulus{M: m, Shorten: func(z, _ *big.Int) {
			_, r := divisor.Divide(z.Bits())
			if z.Sign() < 0 {
				r.Neg(r)
			}
			z.Set(r)
		}}, o.Less(o.MaxMemory/4 + 8*workers*bytes)
	}
	var folds []fold
	for excess := n / 2; excess >= minWords/4 && n >= minWords && coefficients >= minCoefficients; excess /= 2 {
		weight := intdiv.Join(big.NewInt(1), n+excess, nil)
		folds = append(folds, fold{n + excess, weight.Mod(weight, m)})
	}
	return &coeff.Modulus{M: m, Shorten: func(z, spare *big.Int) {
		negative := z.Sign() < 0
		for _, f := range folds {
			if w := z.Bits(); len(w) > f.at {
				var high big.Int
				intmul.Set(j, inner, spare, high.SetBits(w[f.at:]), f.weight)
				if z.SetBits(w[:f.at]).Add(z, spare); negative {
					z.Neg(z)
				}
			}
		}
	}}, o.Less(int64(16 * n * len(folds)))
}

// Reduced returns a copy of f, reduced if m is not nil.
func Reduced(j work.Job, o plan.Options, f []*big.Int, m *big.Int) []*big.Int {
	modulus, _ := newModulus(j, o, m, len(f))
	return coeff.Clone(j, f, modulus)
}
