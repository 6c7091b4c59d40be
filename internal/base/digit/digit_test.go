package digit

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
)

// newPlanes returns the given number of planes, with garbage for n numbers in each.
// Their memory starts or ends at an unmapped page.
func newPlanes(t *testing.T, rng limbtest.Rand, planes, n int) Planes {
	stride := RoundUp(n) + rng.IntN(3)
	words := limbtest.Fill((planes-1)*stride+RoundUp(n), rng.Uint64)
	words = limbtest.Guarded(t, words, rng.IntN(2) == 0)
	return Planes{Words: words, Stride: stride, Count: planes, Bits: 16 + rng.IntN(32)}
}

// values returns the first n numbers of p, whose digits have had bias added.
func (p Planes) values(n int, bias uint64) []*big.Int {
	f := limbtest.Fill(n, func() *big.Int { return new(big.Int) })
	for k := p.Count - 1; k >= 0; k-- {
		for i, digit := range p.Plane(k, n) {
			f[i].Lsh(f[i], uint(p.Bits)).Add(f[i], big.NewInt(int64(digit-bias)))
		}
	}
	return f
}

// someRows returns n awkward numbers, and the same in rows that end at an unmapped page.
func someRows(t *testing.T, rng limbtest.Rand, n int) ([]*big.Int, *Rows) {
	width := rng.Size(3)
	r := &Rows{Width: width, Pitch: width + rng.IntN(2)*rng.IntN(3), SignMask: -uint64(rng.IntN(2))}
	limbs := limbtest.Pack(rng.Poly(n, 64*width), r.Pitch)
	var f []*big.Int
	for row := range slices.Chunk(limbs, r.Pitch) {
		if r.SignMask == 0 {
			f = append(f, limbtest.UnpackNaturals(row[:width], width)...)
		} else {
			f = append(f, limbtest.Unpack(row[:width], width)...)
		}
	}
	r.Limbs = limbtest.Guarded(t, limbs[:(n-1)*r.Pitch+width], true)
	return f, r
}

func TestGatherAndCut(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for range 300 {
			n, bias, size := rng.Size(8), rng.Uint64(), 16+rng.IntN(32)
			f, rows := someRows(t, rng, n)
			p := newPlanes(t, rng, (64*rows.Width+size-1)/size, n)
			p.Bits = size
			for k := rows.Width; k < p.Limbs(); k++ {
				clear(p.Plane(k, n))
			}

			signs := make([]int8, RoundUp(n))
			negative := p.Gather(rows, n, rows.Width, signs)
			if negative != slices.ContainsFunc(f, func(c *big.Int) bool { return c.Sign() < 0 }) {
				t.Fatalf("Gather reported %t for %v", negative, f)
			}
			p.Cut(signs, bias)
			limbtest.EqualPolys(t, p.values(n, bias), f, fmt.Sprintf("%d digits of %d bits", p.Count, p.Bits))
			for k := range p.Count {
				for _, digit := range p.Plane(k, n) {
					if size := big.NewInt(int64(digit - bias)).BitLen(); size > p.Bits {
						t.Fatalf("a digit has %d bits, want at most %d", size, p.Bits)
					}
				}
			}
		}
	})
}

func TestCarryAndScatter(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for range 300 {
			n, count := rng.Size(6), rng.Size(5)
			p := newPlanes(t, rng, count+2, n)
			size := [...]int{0, 1, 62}[rng.IntN(3)] // small digits make long carries
			for i := range p.Words {
				p.Words[i] = uint64(rng.Int64N(1<<size+1)) * [...]uint64{0, 1, 1<<64 - 1}[rng.IntN(3)]
			}
			p.Count = count
			want, what := p.values(n, 0), fmt.Sprintf("%d columns, %d bits apart", p.Count, p.Bits)
			width := limbtest.SignedWidth(want)
			rows := limbtest.Guarded(t, make([]uint64, n*width), rng.IntN(2) == 0)

			p.Carry(n, width)
			p.Scatter(rows, width)
			limbtest.EqualPolys(t, limbtest.Unpack(rows, width), want, what)

			p.Magnitudes(n, width)
			p.Scatter(rows, width)
			got := limbtest.UnpackNaturals(rows, width)
			for i, sign := range p.Plane(width, n) {
				got[i].Mul(got[i], big.NewInt(int64(sign|1)))
			}
			limbtest.EqualPolys(t, got, want, "the magnitudes of "+what)
		}
	})
}

func TestMerge(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(3)
		for range 200 {
			n, count := RoundUp(rng.Size(7)), rng.Size(2)
			p := newPlanes(t, rng, count, n)
			for i := range p.Words {
				p.Words[i] = uint64(rng.IntN(2)) << rng.IntN(64)
			}
			var want Tally
			nonzero := map[int]bool{}
			for k := count - 1; k >= 0; k-- {
				for i, limb := range p.Plane(k, n) {
					want.Union |= limb
					if limb != 0 {
						nonzero[i] = true
					}
				}
				want.Nonzero = len(nonzero)
				if got := p.Merge(n, k, count-1); got != want {
					t.Fatalf("plane %d of %d: got %+v, want %+v", k, count, got, want)
				}
			}
		}
	})
}
