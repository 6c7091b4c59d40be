package bigmod

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/longmod"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/plan"
)

// reducer returns the way to reduce about n coefficients, and the options that it leaves.
func (r *ring) reducer(a account.Account, n int) (*coeff.Modulus, spec.Options) {
	if r.prepared {
		return r.modulus, a.Options
	}
	return newModulus(a, r.m, n)
}

// newModulus returns the fastest way to reduce about n coefficients modulo m, and the options that
// its tables and temporaries leave.
func newModulus(a account.Account, m *big.Int, n int) (*coeff.Modulus, spec.Options) {
	o, t := a.Options, tuning.Active()
	limbs := limb.Count(limb.BitLen(m))
	modulus := &coeff.Modulus{M: m}

	// Several workers may reduce at once, each on one thread.
	worker := account.Account{Job: a.Job.Serial(), Options: spec.Options{Threads: 1, Watched: o.Watched}}
	tableFits := !a.Limited() || longmod.Bytes(limbs) <= o.MaxMemory/8
	switch {
	case limbs >= t.NewtonLimbs:
		// Each worker holds a remainder, a quotient and their products: four numbers of twice the
		// modulus. The workers share a quarter of the limit as scratch.
		workers := int64(min(o.Workers(math.Inf(1)), max(1, n)))
		if a.Limited() {
			numbers := 4 * size.SliceBytes(2*limbs)
			a.Require(float64(workers) * numbers)
			worker.Options.MaxMemory = o.MaxMemory/4/workers + int64(numbers)
		}
		modulus.Fast = byNewton(integer.Arith{Account: worker}, m)
		o = o.Less(workers * worker.Options.MaxMemory)
	case limbs > 1 && limbs <= t.TableLimbs && n >= tuning.TableCoefficients && tableFits:
		modulus.Fast = longmod.New(m).Residue
		o = o.Less(longmod.Bytes(limbs))
	case n >= tuning.FoldCoefficients:
		folds := newFolds(m)
		modulus.Fast = byFolds(integer.Arith{Account: worker}, m, folds)
		o = o.Less(int64(len(folds) * 2 * 8 * limbs)) // a weight keeps the memory of its power of two
	}
	return modulus, o
}

// byNewton returns a reduction by the reciprocal of m.
func byNewton(a integer.Arith, m *big.Int) func(x, _ *big.Int) []big.Word {
	divisor := a.NewDivisor(m, len(m.Bits())/2+2)
	return func(x, _ *big.Int) []big.Word {
		r := divisor.Rem(a, x.Bits())
		if x.Sign() < 0 && r.Sign() != 0 {
			r.Sub(m, r)
		}
		return r.Bits()
	}
}

// A fold shortens a number: it replaces the words from at up by their product with weight, which
// is B^at modulo m. A run of folds that each halve the excess over m takes as many products of
// words as a division, but at twice its speed.
type fold struct {
	at     int
	weight *big.Int
}

// newFolds returns the folds for numbers of twice the length of m. A short m has none.
func newFolds(m *big.Int) (folds []fold) {
	n := len(m.Bits())
	if n < tuning.FoldWords {
		return nil
	}
	for excess := n / 2; excess >= tuning.FoldWords/4; excess /= 2 {
		weight := new(big.Int).Lsh(big.NewInt(1), uint(n+excess)*bits.UintSize)
		folds = append(folds, fold{n + excess, weight.Mod(weight, m)})
	}
	return folds
}

// byFolds returns a reduction that folds a number, and divides what is left.
func byFolds(a integer.Arith, m *big.Int, folds []fold) func(x, spare *big.Int) []big.Word {
	return func(x, spare *big.Int) []big.Word {
		negative := x.Sign() < 0
		x.Abs(x)
		for _, f := range folds {
			w := x.Bits()
			if len(w) <= f.at {
				continue
			}
			var high big.Int
			plan.SetInt(a.Job, a.Options, spare, high.SetBits(w[f.at:]), f.weight)
			x.SetBits(w[:f.at])
			x.Add(x, spare)
		}
		if negative {
			x.Neg(x)
		}
		return coeff.Remainder(x, spare, m)
	}
}
