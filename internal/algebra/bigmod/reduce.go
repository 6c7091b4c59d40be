package bigmod

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/longmod"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// reducer returns the way to reduce about n coefficients, and the options that it leaves.
func (r *ring) reducer(a account.Account, n int) (*coeff.Modulus, spec.Options) {
	if r.prepared {
		return r.modulus, a.Options
	}
	return newModulus(a, limb.Of(r.m), n)
}

// newModulus returns the fastest way to reduce about n coefficients modulo m, which has no high zero
// limb. It also returns the options that its tables and temporaries leave.
func newModulus(a account.Account, m []uint64, n int) (*coeff.Modulus, spec.Options) {
	o, t := a.Options, tuning.Active()
	tableFits := !a.Limited() || longmod.Bytes(len(m)) <= o.MaxMemory/8
	switch {
	case len(m) >= t.NewtonLimbs:
		return newtonModulus(a, limb.Int(m), n)
	case len(m) <= t.TableLimbs && n >= tuning.TableCoefficients && tableFits:
		return cachedModulus(m, true), o.Less(longmod.Bytes(len(m)))
	case n >= tuning.FoldCoefficients:
		// There is at most one fold for each halving, and its weight has twice the memory of m.
		return cachedModulus(m, false), o.Less(int64(bits.Len(uint(len(m)/tuning.FoldWords)) * 4 * 8 * len(m)))
	}
	return &coeff.Modulus{M: limb.Int(m)}, o
}

// A knownModulus is a modulus with its own copy of its limbs.
type knownModulus struct {
	limbs []uint64
	coeff.Modulus
}

// recentModuli saves a loop of products from building the same tables at each turn.
var recentModuli scratch.Recent[knownModulus]

// cachedModulus returns the modulus m, which reduces by a table or else by folds.
func cachedModulus(m []uint64, table bool) *coeff.Modulus {
	known := recentModuli.Find(func(k *knownModulus) bool { return (k.Table != nil) == table && slices.Equal(k.limbs, m) })
	if known != nil {
		return &known.Modulus
	}

	known = &knownModulus{limbs: slices.Clone(m)}
	known.M = limb.Int(known.limbs)
	if table {
		known.Table = longmod.New(known.M)
	} else {
		known.Fast = byFolds(known.M, newFolds(known.M))
	}
	recentModuli.Add(known)
	return &known.Modulus
}

// newtonModulus is newModulus for a long m.
func newtonModulus(a account.Account, m *big.Int, n int) (*coeff.Modulus, spec.Options) {
	// Several workers may reduce at once, each on one thread.
	o := a.Options
	workers := int64(min(o.Workers(math.Inf(1)), max(1, n)))
	worker := account.Account{Job: a.Job.Serial(), Options: spec.Options{Threads: 1, Watched: o.Watched}}
	if a.Limited() {
		// Each worker holds a remainder, a quotient and their products: four numbers of twice the
		// modulus. The workers share a quarter of the limit as scratch.
		numbers := 4 * size.SliceBytes(2*limb.Count(limb.BitLen(m)))
		a.Require(float64(workers) * numbers)
		worker.Options.MaxMemory = o.MaxMemory/4/workers + int64(numbers)
	}
	modulus := &coeff.Modulus{M: m, Fast: byNewton(integer.Arith{Account: worker}, m)}
	return modulus, o.Less(workers * worker.Options.MaxMemory)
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
func byFolds(m *big.Int, folds []fold) func(x, spare *big.Int) []big.Word {
	return func(x, spare *big.Int) []big.Word {
		negative := x.Sign() < 0
		x.Abs(x)
		for _, f := range folds {
			w := x.Bits()
			if len(w) <= f.at {
				continue
			}
			var high big.Int
			plan.SetInt(work.Job{}, spec.Options{Threads: 1}, spare, high.SetBits(w[f.at:]), f.weight)
			x.SetBits(w[:f.at])
			x.Add(x, spare)
		}
		if negative {
			x.Neg(x)
		}
		return coeff.Remainder(x, spare, m)
	}
}
