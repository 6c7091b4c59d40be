package schoolbook

import (
	"fmt"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// Every split gets the longest modulus that it takes for each count of terms, with residues
// whose digits are all as large as they can be.
func TestFloatsAtTheirLimits(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		tuning.Active().FloatSums = true
		rng := limbtest.NewRand(1)
		seen := map[split]bool{}
		for terms := 1; terms <= maxTerms; terms++ {
			for size := 1; size <= maxFloatBits; size++ {
				m := uint64(1)<<size - rng.Uint64N(2)
				s := splitFor(m, 0, terms)
				if s.none() {
					continue
				}
				// Take every case where one more term would change the split. Without
				// -short, take a sample of the others too.
				atLimit := s != splitFor(m, 0, terms+1)
				if !atLimit && (testing.Short() || rng.IntN(3*terms) > 0) {
					continue
				}
				seen[s] = true

				x, y := extremeResidue(m, size, s.f), extremeResidue(m, size, s.g)
				for _, c := range [][2]uint64{{m / 2, m / 2}, {m - 1, m / 2}, {x, y}, {(m - x) % m, y}} {
					f := slices.Repeat(c[:1], terms)
					g := append(slices.Repeat(c[1:], terms), rng.UniformWords(rng.IntN(20), m)...)
					checkFloats(t, s, f, g, m)
				}
			}
		}
		if len(seen) != 4 {
			t.Errorf("saw only %v", seen)
		}
	})
}

// extremeResidue returns a residue of at most m/2 whose balanced digits are about as large as
// they can be, when size bits are cut into the given number of digits.
func extremeResidue(m uint64, size int, digits uint8) uint64 {
	d := digitBits(size, digits)
	var c uint64
	for range digits {
		c = c<<d + 1<<(d-1) - 1
	}
	return c % (m/2 + 1)
}

// checkFloats checks the longest sums of f·g modulo m, and that a word of g which is not
// reduced is refused. It overwrites g[0].
func checkFloats(t *testing.T, s split, f, g []uint64, m uint64) {
	t.Helper()
	want := limbtest.ProductMod(f, g, m)
	lo := max(0, len(f)-20)
	h := make([]uint64, min(len(want)-lo, 45))
	if !s.sumInFloats(h, f, g, lo, m) {
		t.Fatal("reduced words were refused")
	}
	limbtest.EqualWords(t, h, want[lo:][:len(h)], fmt.Sprint(len(f), " terms modulo ", m, s))

	for _, unreduced := range []uint64{m, 1 << 63, 1<<64 - 1} {
		g[0] = unreduced
		if s.sumInFloats(h[:1], f, g, 0, m) {
			t.Fatalf("%d was taken modulo %d", unreduced, m)
		}
	}
}
