package limb_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestAgainstMathBig(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 2000 {
		x, y, n, at := rng.Awkward(rng.Size(10)), rng.Awkward(rng.Size(10)), 17, rng.IntN(40)-20
		z := limbtest.Fill(n, rng.Uint64)
		limb.Set(z, x.Bits())
		limbtest.EqualInts(t, limb.Int(z), x, "Set")
		if limb.BitLen(x) != int64(x.BitLen()) || len(limb.Trim(z)) != limb.Count(limb.BitLen(x)) {
			t.Fatalf("%s has %d bits, and trims to %d limbs", limbtest.Brief(x), limb.BitLen(x), len(limb.Trim(z)))
		}
		limb.AddAt(z, limb.Of(y), at)
		limb.Decrement(z)
		want := new(big.Int).Lsh(y, uint(64*(20+at)))
		want.Rsh(want, 64*20).Add(want, x).Sub(want, big.NewInt(1)).And(want, limbtest.Pow2(64*n, -1))
		limbtest.EqualInts(t, limb.Int(z), want, fmt.Sprint("AddAt ", at, " and Decrement"))
	}
}

func TestOverlap(t *testing.T) {
	x := make([]uint64, 9)
	if limb.Overlap(x[:4], x[4:]) || limb.Overlap(x[4:], x[:4]) || limb.Overlap(x, x[3:3]) || !limb.Overlap(x[:5], x[4:]) || !limb.Overlap(x[2:3], x) {
		t.Error("an overlap was misjudged")
	}
}
