package bigmod

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// Each way to reduce takes over at some length of the modulus.
func TestEachReduction(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(3)
		for _, limbs := range []int{1, 5, 140, tuning.Active().NewtonLimbs} {
			m, f := limbtest.Pow2(64*limbs-3, -1), rng.Poly(33, 128*limbs)
			got, _ := New(m).Reduced(account.Account{}, f)
			limbtest.EqualPolys(t, got, limbtest.Reduce(f, m), fmt.Sprint(limbs, " limbs"))
		}
	})
}

// Add and Sub replace the elements of h, and leave the coefficients that those pointed to.
func TestSumsChangeNoCoefficient(t *testing.T) {
	of := func(f ...int64) []*big.Int { return limbtest.Ints(f) }
	r, f, g := New(big.NewInt(7)), of(1, 5), of(2, 5, 3)
	sum, difference := slices.Clone(g), slices.Clone(g)
	r.Add(work.Job{}, sum, f, sum)
	r.Sub(work.Job{}, difference, f, difference)
	limbtest.EqualPolys(t, slices.Concat(sum, difference, f, g), of(3, 3, 3, 6, 0, 4, 1, 5, 2, 5, 3), "the sums, and then the operands")
}
