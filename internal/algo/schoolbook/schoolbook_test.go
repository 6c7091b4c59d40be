package schoolbook_test

import (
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
