package fermatplan_test

import (
	"testing"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/fermatplan"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestElementWordsBoundsARing(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for n := 64; n < 100_000; n += 64 * (1 + n/2000) {
			ring, err := fermat.NewRing(n)
			if err != nil {
				t.Fatal(err)
			}
			got := int64(scratch.Stride(ring.Words()))
			bound := fermatplan.ElementWords(int64(n))
			if got > bound {
				t.Errorf("N = %d: an element takes %d words, with a bound of %d", n, got, bound)
			}
		}
	})
}

func TestProductAndRings(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for n := int64(64); n < 1<<30; n += 64 * (1 + n/500) {
			p := fermatplan.Product(n)
			byTransform := p.N == n || p.N >= 2*n
			byLimbs := p.N == 0 && n <= 1<<20
			if !(byTransform || byLimbs) || p.Time <= 0 {
				t.Errorf("N = %d is multiplied modulo 2^%d+1, in %g ns", n, p.N, p.Time)
			}
			for _, ring := range fermatplan.Rings(n, 1024) {
				if ring < n || ring%1024 != 0 {
					t.Errorf("got the ring %d for %d bits", ring, n)
				}
			}
		}
	})
}
