package all_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/all"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/forms"
)

func TestNegacyclic(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for _, e := range all.Engines {
			if e.Negacyclic == nil {
				continue
			}
			for range 100 {
				minN := int64(64 * rng.Size(12))
				step := int64(64) << rng.IntN(6)
				p := e.Negacyclic(minN, math.MaxInt64, step)
				if p.N == 0 && tuning.Active().FloatVectors == 0 && all.Negacyclic(minN, math.MaxInt64, step).N > 0 {
					continue // the tier does without this engine
				}
				if p.N < minN || p.N%step != 0 || e.Negacyclic(p.N, p.N, step).N != p.N {
					t.Fatalf("N = %d, from %d in steps of %d", p.N, minN, step)
				}
				checkPlan(t, rng, p)
			}
		}
	})
}

// checkPlan runs each kind of product of p on awkward operands, and checks its result and its scratch.
func checkPlan(t *testing.T, rng limbtest.Rand, p engine.NegacyclicPlan) {
	n := int(p.N)
	limbs := n / 64
	modulus := limbtest.Pow2(n, 1)
	operand := func() []uint64 {
		x := make([]uint64, limbs)
		copy(x, limb.Of(rng.Awkward(n)))
		return forms.WithMargins(t, rng, x)
	}
	value := func(operand []uint64) *big.Int {
		return limb.Int(operand[engine.Margin:][:limbs])
	}
	x, y := operand(), operand()
	z := limbtest.Fill(limbs+1, rng.Uint64)

	check := func(what string, y []uint64, multiply func() int64) {
		var rest int64
		peak := scratch.Audit(func() { rest = multiply() })
		if peak > 8*scratch.Bound(p.ScratchWords) {
			t.Errorf("N = %d: borrowed %d bytes, with a bound of %d words", n, peak, p.ScratchWords)
		}
		got := new(big.Int).Sub(limb.Int(z[:limbs]), big.NewInt(rest)) // 2^N is −1
		want := new(big.Int).Mul(value(x), value(y))
		limbtest.EqualInts(t, got.Mod(got, modulus), want.Mod(want, modulus), fmt.Sprint(what, " with N = ", n))
	}
	ring := p.New()
	prepared := ring.Prepare(y)
	check("a product", y, func() int64 { return ring.Mul(z, x, y) })
	check("a square", x, func() int64 { return ring.Mul(z, x, x) })
	check("a prepared product", y, func() int64 { return ring.MulPrepared(z, x, prepared) })
}

func TestNoEngineHasAnOddN(t *testing.T) {
	if p := all.Negacyclic(64*1021, 64*1021, 64); p.N != 0 {
		t.Errorf("got N = %d", p.N)
	}
}
