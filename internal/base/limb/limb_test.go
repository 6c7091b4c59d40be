package limb_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestAgainstMathBig(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 2000 {
		const n = 17 // limbs, enough for x
		x, y := rng.Awkward(rng.Size(10)), rng.Awkward(rng.Size(10))
		at := rng.IntN(40) - 20
		z := limbtest.Fill(n, rng.Uint64)
		limb.Set(z, x.Bits())
		limbtest.EqualInts(t, limb.Int(z), x, "Set")
		bits, limbs := limb.BitLen(x), len(limb.Trim(z))
		if bits != int64(x.BitLen()) || limbs != limb.Count(bits) {
			t.Fatalf("%s has %d bits, and trims to %d limbs", limbtest.Brief(x), bits, limbs)
		}
		limb.AddAt(z, limb.Of(y), at)
		limb.Decrement(z)
		want := new(big.Int).Lsh(y, uint(64*(20+at)))
		want.Rsh(want, 64*20) // y, shifted by at limbs in either direction
		want.Add(want, x)
		want.Sub(want, big.NewInt(1))
		want.And(want, limbtest.Pow2(64*n, -1))
		limbtest.EqualInts(t, limb.Int(z), want, fmt.Sprint("AddAt ", at, " and Decrement"))
	}
}

func TestMod(t *testing.T) {
	rng := limbtest.NewRand(2)
	for range 100 {
		// The sizes lie on both sides of LinearDivisor and BalancedQuotient.
		m := rng.Awkward(1 + rng.IntN(2*64*limb.LinearDivisor))
		m.Add(m, big.NewInt(1))
		x := rng.Signed(rng.Awkward(1 + rng.IntN(4*limb.BalancedQuotient*m.BitLen())))
		want := new(big.Int).Mod(x, m)
		limbtest.EqualInts(t, limb.Mod(x, m, new(big.Int)), want, "modulo "+limbtest.Brief(m))
	}
}

func TestOverlap(t *testing.T) {
	x := make([]uint64, 9)
	if limb.Overlap(x[:4], x[4:]) || limb.Overlap(x[4:], x[:4]) || limb.Overlap(x, x[3:3]) {
		t.Error("slices with no common element were said to overlap")
	}
	if !limb.Overlap(x[:5], x[4:]) || !limb.Overlap(x[2:3], x) {
		t.Error("an overlap was missed")
	}
}

func TestXorAndFill(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(3)
		for _, n := range []int{0, 1, 7, 8, 9, 31, 64, 1<<16 + 11} {
			x, mask := limbtest.Fill(n, rng.Uint64), rng.Uint64()
			want := make([]uint64, n)
			for i := range want {
				want[i] = x[i] ^ mask
			}
			z := limbtest.Guarded(t, make([]uint64, n), true)
			limb.Xor(z, x, mask)
			limbtest.EqualWords(t, z, want, "Xor")
			limb.Xor(z, z, mask)
			limbtest.EqualWords(t, z, x, "Xor in place")
			limb.Fill(z, mask)
			limbtest.EqualWords(t, z, slices.Repeat([]uint64{mask}, n), "Fill")
		}
	})
}
