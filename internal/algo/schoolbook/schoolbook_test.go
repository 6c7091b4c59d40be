package schoolbook_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
	"github.com/limbfft/limbfft/internal/plan"
)

func TestMethods(t *testing.T) { methodtest.Check(t, schoolbook.New(plan.Integers{}).Methods) }

// A product that must poll goes to math/big in blocks.
func TestWatchedInt(t *testing.T) {
	rng := limbtest.NewRand(1)
	x, y := limbtest.Fill(30_001, rng.Uint64), limbtest.Fill(9000, rng.Uint64)
	z := make([]uint64, len(x)+len(y))
	method := schoolbook.New(plan.Integers{}).Int[0]
	p := method.Plan(spec.WholeInt(len(x), len(y), false), spec.Options{Watched: true})

	reports := 0
	err := work.Run(t.Context(), func(float64) { reports++ }, func(j work.Job) { p.Mul(j, z, x, y) })
	if err != nil || reports < 20 {
		t.Errorf("got the error %v after %d reports", err, reports)
	}
	limbtest.EqualInts(t, limb.Int(z), new(big.Int).Mul(limb.Int(x), limb.Int(y)), "the product")
}

// The lengths reach every case of ShortMod, with words that are reduced and words that are not.
func TestShortMod(t *testing.T) {
	lengths := []int{1, 2, 3, 4, 5, 7, 9, 13, 25, 26}
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for _, m := range []uint64{1, 7, 1 << 29, 1<<50 - 1, 1<<64 - 1} {
			for _, bound := range []uint64{m, 1<<64 - 1} {
				for _, a := range lengths {
					for _, b := range lengths {
						f, g := rng.UniformWords(a, bound), rng.UniformWords(b, bound)
						h := limbtest.Fill(a+b-1, rng.Uint64) // garbage, which must not matter
						schoolbook.ShortMod(h, f, g, m)
						limbtest.EqualWords(t, h, limbtest.ProductMod(f, g, m), fmt.Sprint(a, " by ", b, " modulo ", m))
					}
				}
			}
		}
	})
}
