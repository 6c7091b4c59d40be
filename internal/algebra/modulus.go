package algebra

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/longmod"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// newModulus returns the way to reduce about that many coefficients modulo m, or
// nil if m is, and the options that it leaves.
func newModulus(j work.Job, o spec.Options, m *big.Int, coefficients int) (*coeff.Modulus, spec.Options) {
	// So many coefficients repay the constants of each method.
	const forTable, forFolds = 32, 16
	if m == nil {
		return nil, o
	}
	limbs, t := limb.Count(limb.BitLen(m)), tuning.Active()
	modulus, bytes := &coeff.Modulus{M: m}, limb.BitLen(m)/8
	inner := spec.Options{Threads: 1, Watched: o.Watched}
	switch {
	case limbs >= t.NewtonLimbs:
		// Each worker holds a few numbers of twice the modulus, and a product's scratch.
		workers := int64(min(o.Workers(math.Inf(1)), max(1, coefficients)))
		inner.MaxMemory = (o.MaxMemory/4 + workers - 1) / workers
		modulus.Fast, o = byNewton(j.Serial(), inner, m), o.Less(o.MaxMemory/4+8*workers*bytes)
	case limbs > 1 && limbs <= t.TableLimbs && coefficients >= forTable && (o.MaxMemory == 0 || longmod.Bytes(limbs) <= o.MaxMemory/8):
		modulus.Fast, o = longmod.New(m).Residue, o.Less(longmod.Bytes(limbs))
	case coefficients >= forFolds:
		folds := newFolds(m)
		modulus.Fast, o = byFolds(j.Serial(), inner, m, folds), o.Less(int64(16*limbs*len(folds)))
	}
	return modulus, o
}

// NewReducer returns the way to reduce any number of coefficients modulo m, for any job.
func NewReducer(m *big.Int) *coeff.Modulus {
	modulus, _ := newModulus(work.Job{}, spec.Options{}, m, math.MaxInt)
	return modulus
}

func byNewton(j work.Job, o spec.Options, m *big.Int) func(x, _ *big.Int) []big.Word {
	divisor := integer.Arith{Job: j, Options: o}.NewDivisor(m, len(m.Bits())/2+2)
	return func(x, _ *big.Int) []big.Word {
		_, r := divisor.Divide(x.Bits())
		if x.Sign() < 0 && r.Sign() != 0 {
			r.Sub(m, r)
		}
		return r.Bits()
	}
}

// A fold replaces the words of a number from at up by their product with weight,
// which is their unit modulo m. Folds that each halve the excess over m take as
// many word products as a division, but at twice its speed.
type fold struct {
	at     int
	weight *big.Int
}

func newFolds(m *big.Int) (folds []fold) {
	const minWords = 12
	n := len(m.Bits())
	for excess := n / 2; excess >= minWords/4 && n >= minWords; excess /= 2 {
		weight := new(big.Int).Lsh(big.NewInt(1), uint(n+excess)*bits.UintSize)
		folds = append(folds, fold{n + excess, weight.Mod(weight, m)})
	}
	return folds
}

// byFolds divides what the folds leave.
func byFolds(j work.Job, o spec.Options, m *big.Int, folds []fold) func(x, spare *big.Int) []big.Word {
	return func(x, spare *big.Int) []big.Word {
		negative := x.Sign() < 0
		for _, f := range folds {
			if w := x.Bits(); len(w) > f.at {
				var high big.Int
				plan.SetInt(j, o, spare, high.SetBits(w[f.at:]), f.weight)
				if x.SetBits(w[:f.at]).Add(x, spare); negative {
					x.Neg(x)
				}
			}
		}
		return coeff.Remainder(x, spare, m)
	}
}

// reduced returns a copy of f, reduced if m is not nil.
func reduced(j work.Job, o spec.Options, f []*big.Int, m *big.Int) []*big.Int {
	modulus, _ := newModulus(j, o, m, len(f))
	return coeff.Clone(j, f, modulus)
}

// shortened returns f modulo m, if that is much shorter and the copy fits, and the
// options that the copy leaves.
func shortened(j work.Job, o spec.Options, f []*big.Int, m *big.Int) ([]*big.Int, spec.Options) {
	size := limb.BitLen(m)
	bytes := int64(coeff.Dense(len(f), size+128).Bytes())
	if o.MaxMemory > 0 && bytes > o.MaxMemory/4 || coeff.Measure(j, f).Bits <= size+size/8+8 {
		return f, o
	}
	return reduced(j, o, f, m), o.Less(bytes)
}

// Range returns the coefficients lo to hi−1 of f·g. Modulo M, they are computed over Z,
// and each is reduced as it is stored.
func (r Integers) Range(j work.Job, o spec.Options, f, g []*big.Int, lo, hi int) []*big.Int {
	if r.M == nil {
		return plan.MulPoly(j, o, f, g, nil, lo, hi)
	}
	j.Check(o.CheckResult(coeff.Shape{Len: hi - lo}.Bytes()))
	part := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: lo, Hi: hi, Square: coeff.Equal(j, f, g)}.Clip()
	f, g = spec.Slice(part, f, g)
	if f, o = shortened(j, o, f, r.M); part.Square {
		g = f
	} else {
		g, o = shortened(j, o, g, r.M)
	}
	modulus := r.Reducer
	if modulus == nil {
		modulus, o = newModulus(j, o, r.M, part.Len())
	}
	return plan.MulPoly(j, o, f, g, modulus, part.Lo, part.Lo+hi-lo)
}
