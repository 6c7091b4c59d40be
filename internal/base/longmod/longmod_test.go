package longmod

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestSumRows(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for n := 1; n <= maxRows; n++ {
			atEnd := n%2 == 0
			next := rng.Uint64
			if n%4 < 2 {
				next = func() uint64 { return 1<<64 - 1 }
			}
			x := limbtest.Guarded(t, limbtest.Fill(n*digitBits/64+1, next), atEnd)
			words := limbtest.Guarded(t, limbtest.Fill(n*blockLimbs, next), atEnd)
			var sums halves
			sumRows(&sums, x, words)
			got := make([]uint64, blockLimbs+1)
			got[blockLimbs] = sums.addTo(got[:blockLimbs], 0)

			want := new(big.Int)
			for i := range n {
				digit := new(big.Int).Rsh(limb.Int(x), uint(i*digitBits))
				digit.And(digit, limbtest.Pow2(digitBits, -1))
				want.Add(want, digit.Mul(digit, limb.Int(words[i*blockLimbs:][:blockLimbs])))
			}
			limbtest.EqualInts(t, limb.Int(got), want, fmt.Sprint(n, " rows"))
		}
	})
}

func TestResidue(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		var x, spare big.Int // shared by all cases, so that their memory holds garbage
		for range 300 {
			m := rng.Awkward(64*rng.Size(7) - rng.IntN(2)*rng.IntN(64))
			m.Add(m, big.NewInt(1))
			table := New(m)
			for range 10 {
				value := rng.Signed(rng.Awkward(rng.IntN(4*m.BitLen() + 200)))
				if rng.IntN(2) == 0 {
					// Near a multiple of m, the estimate of the quotient falls short.
					value.Mul(value, m).Add(value, big.NewInt(rng.Int64N(3)-1))
				}
				got := new(big.Int).SetBits(table.Residue(x.Set(value), &spare))
				limbtest.EqualInts(t, got, new(big.Int).Mod(value, m), "modulo "+limbtest.Brief(m))
			}
		}
	})
}
