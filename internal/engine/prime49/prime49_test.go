package prime49

import (
	"math"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/prime49/piece"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
)

func TestMethods(t *testing.T) { methodtest.Check(t, Engine.Methods) }

// checkHolds fails the test unless the product of f's primes exceeds twice the largest sum of
// terms products, each of a piece and a number of otherBits.
func checkHolds(t *testing.T, f piece.Format, otherBits, terms int) {
	t.Helper()
	largest, product := limbtest.Pow2(f.PieceBits, -1), big.NewInt(1)
	largest.Mul(largest, limbtest.Pow2(otherBits, 0)).Mul(largest, big.NewInt(2*int64(terms)))
	for _, prime := range crt.Standard(f.Primes).Fields {
		product.Mul(product, new(big.Int).SetUint64(prime.P()))
	}
	if largest.Cmp(product) >= 0 {
		t.Fatalf("%+v overflows with %d terms of %d bits", f, terms, otherBits)
	}
}

func TestFormatsHoldTheirProducts(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for limbs := 1; limbs < field.MaxPoints/4; limbs += 1 + limbs/40 {
			for r := 2; r <= piece.MaxPrimes; r++ {
				if f := piece.Longest(r, limbs); f.Primes > 0 {
					checkHolds(t, f, f.PieceBits, f.Count(limbs))
				}
			}
			if p := planInt(spec.WholeInt(limbs, limbs, false), spec.Options{}); !p.Found() {
				t.Fatalf("no plan for %d limbs", limbs)
			}
			m := planNegacyclic(64*int64(limbs), math.MaxInt64, 64).New().(*negacyclic)
			checkHolds(t, m.Format, m.PieceBits, m.points)
		}
	})
}

// Each digit of a spaced operand must also start a piece.
func TestSpacedFormatsHoldTheirProducts(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for bits := range 64 {
			for terms := 1; terms < field.MaxPoints/4; terms += 1 + terms/2 {
				s := spec.Spaced{Limbs: 4 + terms%200, Bits: int64(bits), Terms: terms}
				f, limbs := spacedFormat(s)
				checkHolds(t, f, bits, terms)
				if limbs < s.Limbs || 64*limbs%f.PieceBits != 0 {
					t.Fatalf("%+v is %d limbs apart in %+v", s, limbs, f)
				}
				s.Limbs = limbs
				if spacing(s) != limbs {
					t.Fatalf("%+v is not taken as it is", s)
				}
			}
		}
	})
}

// A range that starts anywhere is within 2 of the product's limbs there.
func TestIntRanges(t *testing.T) {
	const n = 300
	x := limbtest.Pow2(64*n, -1)
	operand, whole := limb.Of(x), new(big.Int).Mul(x, x)
	limbtest.Tiers(t, func(t *testing.T) {
		for lo := range 2*n - 2 {
			w := spec.Range{Lens: [2]int{n, n}, Lo: lo, Hi: max(n, lo+2)}
			p, z := planInt(spec.Int{Range: w}, spec.Options{}), make([]uint64, w.Len())
			p.Mul(work.Job{}, z, operand, operand)
			// miss is the error plus 2, modulo the size of z.
			miss := new(big.Int).Rsh(whole, uint(64*lo))
			miss.Sub(miss, limb.Int(z)).Add(miss, big.NewInt(2)).Mod(miss, limbtest.Pow2(64*w.Len(), 0))
			if miss.Cmp(big.NewInt(4)) > 0 {
				t.Fatalf("from limb %d: off by %s less 2", lo, limbtest.Brief(miss))
			}
		}
	})
}

// A negacyclic product takes the roots of a transform twice as long, which may not be tabulated.
func TestLongWrappedProductsKeepTheirBounds(t *testing.T) {
	const m = 1<<61 - 1
	for log := 15; log <= 18; log++ {
		f := limbtest.NewRand(1).UniformWords(1<<log, m)
		for _, wrap := range []int{1, -1} {
			p := spec.Words{
				Range:    spec.Range{Lens: [2]int{len(f), len(f)}, Hi: len(f), Wrap: wrap},
				Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}},
			}
			plan, h := Engine.Words[0].Plan(p, spec.Options{Threads: 1}), make([]uint64, len(f))
			if peak := scratch.Audit(func() { plan.Mul(work.Job{}, h, f, f) }); peak > plan.Scratch {
				t.Errorf("modulo x^%d − (%d): borrowed %d bytes, with a bound of %d", len(f), wrap, peak, plan.Scratch)
			}
		}
	}
}
