package mul_test

import (
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// At these shapes one algorithm is far ahead on every tier.
func TestAutoAtClearShapes(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		m := mul.Multiplier{Threads: 1}
		for what, c := range map[string]struct {
			got  mul.Estimate
			want mul.Algorithm
		}{
			"short polynomials":        {must(m.EstimatePoly(4, 4, 100, 100)), mul.Schoolbook},
			"a long one by a constant": {must(m.EstimatePoly(100_000, 1, 500, 500)), mul.Schoolbook},
			"small coefficients":       {must(m.EstimatePoly(100_000, 100_000, 60, 60)), mul.NTT},
			"small by large ones":      {must(m.EstimatePoly(20_000, 20_000, 16, 5000)), mul.Kronecker},
			"the paper's workload":     {must(m.EstimatePoly(8000, 8000, 8000, 8000)), mul.SchonhageStrassen},
			"short residues":           {must(m.EstimatePolyMod(20, 20, 1<<61-1)), mul.Schoolbook},
			"a transform's prime":      {must(m.EstimatePolyMod(100_000, 100_000, 998244353)), mul.NTT},
			"short integers":           {must(m.EstimateInt(1000, 1000)), mul.Schoolbook},
			"long integers":            {must(m.EstimateInt(3_000_000, 3_000_000)), mul.NTT},
		} {
			if c.got.Algorithm != c.want || c.got.Blocks != 1 {
				t.Errorf("%s: got %+v, want %v", what, c.got, c.want)
			}
		}
	})
}
