package limb_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func zeros() uint64 { return 0 }
func ones() uint64  { return 1<<64 - 1 }

func TestDivisor(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		edge := func() uint64 { return []uint64{0, 1, 1 << 63, 1<<64 - 1}[rng.IntN(4)] }
		kinds := []func() uint64{rng.Uint64, edge, zeros, ones}
		some := func(n int) []uint64 { return limbtest.Fill(n, kinds[rng.IntN(len(kinds))]) }
		for range 4000 {
			n, length := 2+rng.IntN(rng.Size(5)), 1+rng.IntN(30)
			y := some(n)
			if rng.IntN(2) == 0 {
				y[n-1] >>= rng.IntN(64)
			}
			y[n-1] = max(1, y[n-1])

			wantQ, wantR := limb.Int(some(length)), limb.Int(some(n))
			wantR.Mod(wantR, limb.Int(y))
			if rng.IntN(3) == 0 {
				wantR.Sub(limb.Int(y), big.NewInt(1))
			}
			x := new(big.Int).Mul(wantQ, limb.Int(y))
			x.Add(x, wantR)

			garbage := func(n int) []uint64 { return limbtest.Fill(n, rng.Uint64)[:n:n] }
			q, u := garbage(length), garbage(length+n)
			limb.Set(u, x.Bits())
			d := limb.NewDivisor(y)
			d.Divide(q, u, garbage(n+limb.DivisorBlock))
			got := []*big.Int{limb.Int(q), limb.Int(u[:n])}
			limbtest.EqualPolys(t, got, []*big.Int{wantQ, wantR}, fmt.Sprintf("%x by %x", x, y))
		}
	})
}
