package plan

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// The products must be planned as matrices, and agree with the definition at the largest residues.
func TestMatrices(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		rng, o := limbtest.NewRand(3), spec.Options{Threads: 1, Algorithm: spec.NTT}
		moduli := []*big.Int{big.NewInt(998244353), big.NewInt(2013265921), big.NewInt(1<<22 + 1), limbtest.Pow2(64, -59), limbtest.Pow2(147, -1)}
		planned := 0
		for round := range 40 {
			m, size := moduli[round%len(moduli)], []int{70, 300, 1100, 40_000}[round%4]
			if !m.IsUint64() {
				size = min(size, 500)
			}
			shape := spec.Matrices{Rows: uint8(1 + rng.IntN(2)), Inner: 2, Columns: uint8(1 + rng.IntN(2))}
			counts, _ := shape.Counts()
			x := Matrices[*big.Int]{Matrices: shape, Lo: rng.IntN(size) * (round % 3 / 2)}
			x.Hi = x.Lo + size + rng.IntN(2*size)
			for k, operand := range []*[][]*big.Int{&x.F, &x.G} {
				for i := range counts[k] {
					n := size + rng.IntN(size)*k - rng.IntN(size+1)*(i%2)
					*operand = append(*operand, limbtest.Reduce([][]*big.Int{rng.UniformPoly(n, 200), slices.Repeat([]*big.Int{big.NewInt(-1)}, n)}[round/20], m))
				}
			}
			var got [][]*big.Int
			scratch.Audit(func() {
				if !m.IsUint64() {
					got = SpecialPoly(&coeff.Modulus{M: m}).Matrices(work.Job{}, o, x)
					return
				}
				y := Matrices[uint64]{Matrices: shape, Lo: x.Lo, Hi: x.Hi, F: wordEntries(x.F), G: wordEntries(x.G)}
				for _, entry := range SpecialWords(m.Uint64()).Matrices(work.Job{}, o, y) {
					got = append(got, limbtest.Ints(entry))
				}
			})
			planned += min(1, len(got))
			for i, entry := range got {
				for k := 0; k < len(entry); k += 1 + rng.IntN(len(entry)/8) {
					var want, term big.Int
					for inner := range 2 {
						f, g := x.F[i/int(shape.Columns)*2+inner], x.G[inner*int(shape.Columns)+i%int(shape.Columns)]
						for a := max(0, x.Lo+k-len(g)+1); a < min(len(f), x.Lo+k+1); a++ {
							want.Add(&want, term.Mul(f[a], g[x.Lo+k-a]))
						}
					}
					limbtest.EqualInts(t, entry[k], want.Mod(&want, m), fmt.Sprint("round ", round, ", entry ", i, ", term ", k))
				}
			}
		}
		if planned < 30 {
			t.Errorf("only %d of 40 products were planned as matrices", planned)
		}
	})
}

func wordEntries(entries [][]*big.Int) (words [][]uint64) {
	for _, entry := range entries {
		f := make([]uint64, len(entry))
		for i, c := range entry {
			f[i] = c.Uint64()
		}
		words = append(words, f)
	}
	return words
}
