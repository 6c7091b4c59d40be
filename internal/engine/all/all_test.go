package all_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/engine/all"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestNegacyclic(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for _, e := range all.Engines {
			for i := 0; i < 100 && e.Negacyclic != nil; i++ {
				minN, step := int64(64*rng.Size(12)), int64(64)<<rng.IntN(6)
				p := e.Negacyclic(minN, math.MaxInt64, step)
				if p.N == 0 && tuning.Active().FloatVectors == 0 && all.Negacyclic(minN, math.MaxInt64, step).N > 0 {
					continue // the tier does without this engine
				}
				if p.N < minN || p.N%step != 0 || e.Negacyclic(p.N, p.N, step).N != p.N {
					t.Fatalf("N = %d, from %d in steps of %d", p.N, minN, step)
				}
				n, m := int(p.N), p.New()
				operand := func() []uint64 { // with garbage in the spare limb
					x := append(make([]uint64, n/64), rng.Uint64())
					copy(x, limb.Of(rng.Awkward(n)))
					return x
				}
				x, y, z, modulus := operand(), operand(), operand(), limbtest.Pow2(n, 1)
				check := func(what string, y []uint64, multiply func() int64) {
					var rest int64
					if peak := scratch.Audit(func() { rest = multiply() }); peak > 8*scratch.Bound(p.ScratchWords) {
						t.Errorf("N = %d: borrowed %d bytes, with a bound of %d words", n, peak, p.ScratchWords)
					}
					got, want := new(big.Int).Sub(limb.Int(z[:n/64]), big.NewInt(rest)), new(big.Int).Mul(limb.Int(x[:n/64]), limb.Int(y[:n/64]))
					limbtest.EqualInts(t, got.Mod(got, modulus), want.Mod(want, modulus), fmt.Sprint(what, " with N = ", n))
				}
				prepared := m.Prepare(y)
				check("a product", y, func() int64 { return m.Mul(z, x, y) })
				check("a square", x, func() int64 { return m.Mul(z, x, x) })
				check("a prepared product", y, func() int64 { return m.MulPrepared(z, x, prepared) })
			}
		}
	})
}

func TestNoEngineHasAnOddN(t *testing.T) {
	if p := all.Negacyclic(64*1021, 64*1021, 64); p.N != 0 {
		t.Errorf("got N = %d", p.N)
	}
}
