package piece

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func someFormat(rng limbtest.Rand) Format {
	for {
		f := Format{Primes: 2 + rng.IntN(MaxPrimes-1), PieceBits: 1 + rng.IntN(MaxPieceBits)}
		if f.Supported() {
			return f
		}
	}
}

// TestKernels compares every tier with math/big, on memory that starts or ends at an
// unmapped page.
func TestKernels(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for seed := range 200 {
			words := func(n int, next func() uint64) []uint64 {
				return limbtest.Guarded(t, limbtest.Fill(n, next), seed%2 == 0)
			}
			p, n := someFormat(rng).Converter(), 64*(1+rng.IntN(4))
			d, w := p.cut.digitCount, p.cut.digitBits

			src, planes := words(p.Limbs(n)+1, rng.Uint64), words((d-1)*field.PlaneWords+n, rng.Uint64)
			split(planes, n, src, p.cut)
			for i := range n * d {
				digit := new(big.Int).Rsh(limb.Int(src), uint(i*w))
				digit.And(digit, limbtest.Pow2(w, -1))
				if got := planes[i%d*field.PlaneWords+i/d]; got != digit.Uint64() {
					t.Fatalf("%+v: digit %d is %#x, want %#x", p.Format, i, got, digit)
				}
			}

			size := [...]int{1, 2, 58}[rng.IntN(3)] // small columns make long carries
			planes = words(2*d*field.PlaneWords+history+n, func() uint64 {
				return uint64(int64(rng.Uint64()) >> (64 - size))
			})
			carry, z := rng.Int64N(5)-2, words(p.Limbs(n), rng.Uint64)
			want := big.NewInt(carry)
			for j := range 2*d + 1 {
				for i := -j / d; i < n-j/d; i++ {
					column := big.NewInt(int64(planes[j*field.PlaneWords+history+i]))
					want.Add(want, column.Lsh(column, uint((i*d+j)*w)))
				}
			}
			got := big.NewInt(pack(z, planes, n, carry, p.cut))
			got.Lsh(got, uint(64*len(z))).Add(got, limb.Int(z))
			limbtest.EqualInts(t, got, want, fmt.Sprintf("the pieces of %+v", p.Format))
		}
	})
}
