package wordmod

import (
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// The shared step must be taken while it fits, and be given up before it passes the limit.
func TestInverseSharesATransform(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		const m, n = 1<<61 - 1, 6000
		f, algebra := limbtest.NewRand(1).UniformWords(n, m), New(m)
		known := algebra.With(account.Account{}).Inverse(f, n/2)
		var usual int64
		for _, tenths := range []int64{0, 20, 5} {
			o := spec.Options{Algorithm: spec.NTT, Threads: 1, MaxMemory: usual * tenths / 10}
			g := append(slices.Clone(known), make([]uint64, n-len(known))...)
			var shared bool
			peak := scratch.Audit(func() {
				shared = algebra.Ring.(*ring).sharedNewtonStep(algebra.With(account.Account{Options: o}), g, f, len(known))
			})
			usual = max(usual, peak)
			if shared != (tenths != 5) || tenths > 0 && peak > o.MaxMemory {
				t.Fatalf("with a limit of %d, the step was shared: %t, and borrowed %d bytes", o.MaxMemory, shared, peak)
			}
			if shared {
				limbtest.EqualWords(t, limbtest.ProductMod(f, g, m)[:n], append([]uint64{1}, make([]uint64, n-1)...), "f/f")
			}
		}
	})
}

func TestSumsOfUnequalLengths(t *testing.T) {
	a := New(7).With(account.Account{})
	f, g := []uint64{1, 5}, []uint64{2, 5, 3, 0}
	limbtest.EqualWords(t, a.Sum(f, g), []uint64{3, 3, 3, 0}, "f + g")
	limbtest.EqualWords(t, a.Difference(f, g), []uint64{6, 0, 4, 0}, "f − g")
	limbtest.EqualWords(t, a.Difference(g, f), []uint64{1, 0, 3, 0}, "g − f")
}
