package ntt

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestPrimes(t *testing.T) {
	for _, p := range primes {
		if !new(big.Int).SetUint64(p).ProbablyPrime(0) || p%(1<<34) != 1 || p >= 1<<49 || p <= 63<<43 {
			t.Errorf("%#x is not a prime that the kernels can use", p)
		}
	}
}

// No machine holds the longest transform, but any of its blocks can be multiplied.
// The node is x^n − W[node]², so x^(n−1)·x there must be W[node]².
func TestNodesOfTheLongestTransform(t *testing.T) {
	for _, tier := range cpu.Available() {
		for _, n := range []int{64, 4 * localPoints} {
			for _, node := range []int{0, 1, 77, maxPoints/n - 1} {
				r := &rig{Field: standardBasis(1, tier).fields[0]}
				x, y, want := make([]uint64, n), make([]uint64, n), make([]uint64, n)
				x[n-1], y[1] = r.residue(1), r.residue(1)
				c := r.newConvolver(n, 1)
				c.convolve(task{x: x, y: y}, node)
				// In bit-reversed order, W[node]² is a power of a root of order 2^30.
				root := new(big.Int).SetUint64(r.unity[30])
				want[0] = root.Exp(root, big.NewInt(int64(reversed(node, 1<<30))), new(big.Int).SetUint64(r.p)).Uint64()
				limbtest.EqualWords(t, r.decode(x), want, fmt.Sprintf("%v, node %d of %d points", tier, node, n))
			}
		}
	}
}

// The primes of every plan for integers exceed twice the largest sum of products.
func TestFormatsHoldTheirProducts(t *testing.T) {
	check := func(f Format, terms int) {
		t.Helper()
		largest := limbtest.Pow2(f.PieceBits, -1)
		largest.Mul(largest, largest).Mul(largest, big.NewInt(2*int64(terms)))
		if largest.Cmp(standardBasis(f.Primes, cpu.Generic).product) >= 0 {
			t.Fatalf("%+v overflows with %d terms", f, terms)
		}
	}
	limbtest.EachTier(func(tier cpu.Tier) {
		for limbs := 1; limbs < maxPoints/4; limbs += 1 + limbs/40 {
			for r := 2; r <= maxPiecePrimes; r++ {
				if f := longestFormat(r, limbs, tier); f.Primes > 0 {
					check(f, f.pieceCount(limbs))
				}
			}
			if p := PlanInt(spec.Range{Lens: [2]int{limbs, limbs}, Hi: 2 * limbs}, 0, spec.Options{}); !p.Found() {
				t.Fatalf("%v: no plan for %d limbs", tier, limbs)
			}
			p := PlanNegacyclic(64*int64(limbs), 64, tier)
			check(p.Format, p.Points)
		}
	})
}

// The same holds for a comb, whose teeth each start a piece.
func TestCombsHoldTheirProducts(t *testing.T) {
	limbtest.EachTier(func(tier cpu.Tier) {
		for toothBits := range MaxToothBits + 1 {
			for terms := 1; terms < maxPoints/4; terms += 1 + terms/2 {
				spacing := 4 + terms%200
				c := NewComb(0, spacing, int64(toothBits), terms, tier)
				largest := limbtest.Pow2(c.format.PieceBits+toothBits+1, 0)
				if c.Spacing < spacing || 64*c.Spacing%c.format.PieceBits != 0 ||
					largest.Mul(largest, big.NewInt(int64(terms))).Cmp(standardBasis(c.format.Primes, tier).product) >= 0 {
					t.Fatalf("%v: %+v for %d terms of %d bits, %d limbs apart", tier, c, terms, toothBits, spacing)
				}
			}
		}
	})
}

// A window that starts anywhere is within 2 of the product's limbs there.
func TestIntWindows(t *testing.T) {
	const n = 300
	x := limbtest.Pow2(64*n, -1)
	operand, whole := limb.Of(x), new(big.Int).Mul(x, x)
	limbtest.Tiers(t, func(t *testing.T) {
		for lo := range 2*n - 2 {
			w := spec.Range{Lens: [2]int{n, n}, Lo: lo, Hi: max(n, lo+2)}
			p, z := PlanInt(w, 0, spec.Options{}), make([]uint64, w.Len())
			p.Mul(work.Job{}, z, operand, operand)
			miss := new(big.Int).Rsh(whole, uint(64*lo))
			miss.Sub(miss, limb.Int(z)).Add(miss, big.NewInt(2)).Mod(miss, limbtest.Pow2(64*w.Len(), 0))
			if miss.Cmp(big.NewInt(4)) > 0 {
				t.Fatalf("from limb %d: off by %s less 2", lo, limbtest.Brief(miss))
			}
		}
	})
}
