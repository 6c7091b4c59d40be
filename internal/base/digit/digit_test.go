package digit

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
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
		for i, digit := range p.plane(k, n) {
			f[i].Lsh(f[i], uint(p.Bits)).Add(f[i], big.NewInt(int64(digit-bias)))
		}
	}
	return f
}

func TestSplit(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for range 200 {
			n, bias := rng.Size(10), rng.Uint64()
			p := newPlanes(t, rng, rng.Size(5), n)
			f := rng.Poly(rng.IntN(n+1), p.Count*p.Bits)
			p.Split(f, n, bias)
			what := fmt.Sprintf("%d digits of %d bits", p.Count, p.Bits)
			limbtest.EqualPolys(t, p.values(n, bias), limbtest.Range(f, 0, n), what)
			for k := range p.Count {
				for _, digit := range p.plane(k, n) {
					if size := big.NewInt(int64(digit - bias)).BitLen(); size > p.Bits {
						t.Fatalf("a digit has %d bits, want at most %d", size, p.Bits)
					}
				}
			}
		}
	})
}

func TestJoin(t *testing.T) {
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
			want := p.values(n, 0)
			out := coeff.Output{H: make([]*big.Int, n), Bits: coeff.ShapeOf(want).Bits, Add: rng.IntN(2) == 0}
			p.Join(&out.Sinks(1).Of[0], 0, n)
			limbtest.EqualPolys(t, out.H, want, fmt.Sprintf("%d columns, %d bits apart", p.Count, p.Bits))
		}
	})
}

func TestRecut(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(3)
		for range 300 {
			n, count, bias := rng.Size(7), rng.Size(5), rng.Uint64()
			padded := RoundUp(n + rng.IntN(64))
			p := newPlanes(t, rng, count+3, padded)
			for k := range count {
				size := rng.IntN(63)
				for i := range n {
					p.plane(k, n)[i] = uint64(rng.Int64N(1<<size) - rng.Int64N(1<<size))
				}
			}
			p.Count = count
			want := p.values(n, 0)
			bits := coeff.ShapeOf(want).Bits
			width := 16 + rng.IntN(32)
			bound := max(1, bits+rng.Int64N(64))
			to := newPlanes(t, rng, (int(bound)+width-1)/width, padded)
			to.Bits = width
			got := p.Recut(to, n, padded, bound, bias)
			if got != bits {
				t.Fatalf("the longest has %d bits, want %d", got, bits)
			}
			what := fmt.Sprintf("%d bits in digits of %d", bound, width)
			limbtest.EqualPolys(t, to.values(padded, bias), limbtest.Range(want, 0, padded), what)
		}
	})
}
